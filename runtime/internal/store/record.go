package store

import (
	"encoding/binary"
	"math"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// A record is a row's values, each a tag and what that needs.
const (
	nullTag = iota
	wholeTag
	floatTag
	textTag
	dateTag
)

var littleEndian = binary.LittleEndian

func encode(record []byte, values []source.Value) []byte {
	for i := range values {
		switch value := &values[i]; value.Kind {
		case source.Null:
			record = append(record, nullTag)
		case source.Number:
			if whole := int32(value.Number); float64(whole) == value.Number {
				record = littleEndian.AppendUint32(append(record, wholeTag), uint32(whole))
			} else {
				record = littleEndian.AppendUint64(append(record, floatTag), math.Float64bits(value.Number))
			}
		case source.Text:
			record = append(binary.AppendUvarint(append(record, textTag), uint64(len(value.Text))), value.Text...)
		case source.Date:
			record = littleEndian.AppendUint32(append(record, dateTag), uint32(int32(value.Number)))
		}
	}
	return record
}

// decode reads the record that starts at the given place into cells.
func (s *selection) decode(cells []runtime.Cell, data []byte, at int, known *texts) {
	for i, column := range s.columns {
		if s.places[i] < 0 {
			cells[i] = s.template[i]
			continue
		}
		tag := data[at]
		at++
		switch tag {
		case nullTag:
			cells[i] = runtime.Cell{}
		case wholeTag:
			whole := float64(int32(littleEndian.Uint32(data[at:])))
			if at += 4; column.Kind == runtime.KindNumber {
				cells[i] = runtime.NumberCell(whole)
			} else {
				cells[i] = numberCell(whole, column)
			}
		case floatTag:
			cells[i] = numberCell(math.Float64frombits(littleEndian.Uint64(data[at:])), column)
			at += 8
		case dateTag:
			cells[i] = dayCell(int(int32(littleEndian.Uint32(data[at:]))), column)
			at += 4
		case textTag:
			length, size := binary.Uvarint(data[at:])
			at += size + int(length)
			cells[i] = known.cell(data[at-int(length):at], column)
		}
	}
}
