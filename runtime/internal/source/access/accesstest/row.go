package accesstest

import (
	"fmt"
	"slices"
)

// rowEncoder reuses its buffers from row to row.
type rowEncoder struct {
	row     []byte
	offsets []uint16
}

func (e *rowEncoder) encode(columns []Column, values []Value) ([]byte, error) {
	if len(values) != len(columns) {
		return nil, fmt.Errorf("%d values for %d columns", len(values), len(columns))
	}
	var nullMask [(maxColumns + 7) / 8]byte
	row := le.AppendUint16(e.row[:0], uint16(len(columns)))
	for i, value := range values {
		if value != Null() {
			if value.of != columns[i].Type {
				return nil, fmt.Errorf("the value for column %s is of another type", columns[i].Name)
			}
			nullMask[i/8] |= 1 << (i % 8)
		}
		row = le.AppendUint64(row, value.bits)[:len(row)+columns[i].Type.fixedWidth()]
	}

	offsets := e.offsets[:0]
	for i, c := range columns {
		if c.Type.fixedWidth() > 0 {
			continue
		}
		if utf16Len(values[i].text) > maxTextLen {
			return nil, fmt.Errorf("the text for column %s is longer than %d characters", c.Name, maxTextLen)
		}
		offsets = append(offsets, uint16(len(row)))
		row = appendText(row, values[i].text, c.Compressed)
	}
	if len(offsets) > 0 {
		row = le.AppendUint16(row, uint16(len(row)))
		for _, offset := range slices.Backward(offsets) {
			row = le.AppendUint16(row, offset)
		}
		row = le.AppendUint16(row, uint16(len(offsets)))
	}

	row = append(row, nullMask[:(len(columns)+7)/8]...)
	e.row, e.offsets = row, offsets
	if len(row) > maxRowLen {
		return nil, fmt.Errorf("a row of %d bytes does not fit in a page", len(row))
	}
	return row, nil
}
