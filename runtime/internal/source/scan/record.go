package scan

import (
	"encoding/binary"
	"math"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
)

// A record is a row's values in a few bytes. Each value starts with one of these tags.
const (
	nullTag = iota
	integerTag
	floatTag
	textTag
	dateTag
)

var littleEndian = binary.LittleEndian

// AppendRecord appends the record of a row.
func AppendRecord(record []byte, values []source.Value) []byte {
	for i := range values {
		value := &values[i]
		switch value.Kind {
		case source.Null:
			record = append(record, nullTag)
		case source.Number:
			if integer := int32(value.Number); float64(integer) == value.Number {
				record = littleEndian.AppendUint32(append(record, integerTag), uint32(integer))
			} else {
				record = littleEndian.AppendUint64(append(record, floatTag), math.Float64bits(value.Number))
			}
		case source.Text:
			record = binary.AppendUvarint(append(record, textTag), uint64(len(value.Text)))
			record = append(record, value.Text...)
		case source.Date:
			record = littleEndian.AppendUint32(append(record, dateTag), uint32(int32(value.Number)))
		}
	}
	return record
}

// Decode is Fill for the record with which the data starts.
func (s *Selection) Decode(cells []runtime.Cell, data []byte) {
	at := 0
	for i, column := range s.Columns {
		if s.places[i] < 0 {
			cells[i] = s.Defaults[i]
			continue
		}
		tag := data[at]
		at++
		switch tag {
		case nullTag:
			cells[i] = runtime.Cell{}
		case integerTag:
			integer := float64(int32(littleEndian.Uint32(data[at:])))
			at += 4
			if column.Kind == runtime.KindNumber {
				cells[i] = runtime.NumberCell(integer)
			} else {
				cells[i] = numberCell(integer, column)
			}
		case floatTag:
			cells[i] = numberCell(math.Float64frombits(littleEndian.Uint64(data[at:])), column)
			at += 8
		case dateTag:
			cells[i] = dayCell(int(int32(littleEndian.Uint32(data[at:]))), column)
			at += 4
		case textTag:
			length, size := binary.Uvarint(data[at:])
			start := at + size
			at = start + int(length)
			cells[i] = TextCell(string(data[start:at]), column)
		}
	}
}
