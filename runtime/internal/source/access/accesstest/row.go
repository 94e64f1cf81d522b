package accesstest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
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

const maxTextLen = 255

func utf16Len(s string) (units int) {
	for _, r := range s {
		units += utf16.RuneLen(r)
	}
	return units
}

func appendText(dst []byte, s string, compress bool) []byte {
	needsTwoBytes := func(r rune) bool { return r == 0 || r > unicode.MaxLatin1 }
	if compress && len(s) > 2 && !strings.ContainsFunc(s, needsTwoBytes) {
		dst = append(dst, 0xff, 0xfe)
		for _, r := range s {
			dst = append(dst, byte(r))
		}
		return dst
	}
	var units [2]uint16
	for _, r := range s {
		for _, unit := range utf16.AppendRune(units[:0], r) {
			dst = le.AppendUint16(dst, unit)
		}
	}
	return dst
}

const (
	dataHeaderLen  = 14
	maxRowsPerPage = 255 // a pointer has one byte for the row
	maxRowLen      = pageSize - dataHeaderLen - 2
)

// dataPage fills with slots from its start and with rows from its end.
type dataPage struct {
	bytes     [pageSize]byte
	rows      int
	rowsStart int
}

func newDataPage(owner uint32) *dataPage {
	p := new(dataPage)
	p.reset(owner)
	return p
}

func (p *dataPage) reset(owner uint32) {
	*p = dataPage{rowsStart: pageSize}
	p.bytes[0], p.bytes[1] = 1, 1
	le.PutUint32(p.bytes[4:], owner)
}

func (p *dataPage) free() int { return p.rowsStart - dataHeaderLen - 2*p.rows }

func (p *dataPage) fits(row []byte) bool {
	return p.rows < maxRowsPerPage && len(row)+2 <= p.free()
}

func (p *dataPage) add(row []byte) {
	p.rowsStart -= len(row)
	copy(p.bytes[p.rowsStart:], row)
	le.PutUint16(p.bytes[dataHeaderLen+2*p.rows:], uint16(p.rowsStart))
	p.rows++
	le.PutUint16(p.bytes[2:], uint16(p.free()))
	le.PutUint16(p.bytes[12:], uint16(p.rows))
}
