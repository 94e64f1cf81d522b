package jet

import "fmt"

// A row is its column count, the fixed values, the variable values, their
// offsets from last to first, the number of those, and the null mask.
const rowHeaderLen = 2

// Row is the row that a scan is at.
type Row struct {
	table       *Table
	page        uint32
	body        []byte // all but the null mask
	nullMask    []byte
	columnCount int    // of the table when the row was written
	decoded     []byte // backs the Bytes of this row's values
	long        longValueReader
}

func (r *Row) reset(data []byte, page uint32) error {
	if len(data) < rowHeaderLen {
		return damaged(page, "a row is too short to be one")
	}
	count := uint16At(data, 0)
	maskStart := len(data) - (count+7)>>3
	if count == 0 || count > r.table.maxColumns || maskStart < rowHeaderLen {
		return r.table.wrongColumnCount(page, len(data), count)
	}
	r.page, r.columnCount = page, count
	r.body, r.nullMask = data[:maskStart], data[maskStart:]
	r.decoded = r.decoded[:0]
	return nil
}

// wrongColumnCount is apart from reset to keep the frame of that hot function small.
func (t *Table) wrongColumnCount(page uint32, size, count int) error {
	return damaged(page, fmt.Sprintf("a row of %d bytes claims %d columns where table %s has %d", size, count, t.Name, t.maxColumns))
}

// has reports a column's bit in the null mask. A column added after the row
// was written has no bit.
func (r *Row) has(c *Column) bool {
	return c.number < r.columnCount && r.nullMask[c.number>>3]>>(c.number&7)&1 != 0
}

func (r *Row) fixedBytes(c *Column) (stored []byte, ok bool) {
	start := rowHeaderLen + c.fixedOffset
	end := start + c.fixedLength
	if end > len(r.body) {
		return nil, false
	}
	return r.body[start:end], true
}

func (r *Row) variableBytes(c *Column) (stored []byte, ok bool) {
	countAt := len(r.body) - 2
	count := uint16At(r.body, countAt)
	offsetsStart := countAt - 2*(count+1)
	if c.variableIndex >= count || offsetsStart < rowHeaderLen {
		return nil, false
	}
	startAt := countAt - 2*(c.variableIndex+1)
	start, end := uint16At(r.body, startAt), uint16At(r.body, startAt-2)
	if start < rowHeaderLen || start > end || end > offsetsStart {
		return nil, false
	}
	return r.body[start:end], true
}

func (r *Row) damagedValue(c *Column, cause string) error {
	return damaged(r.page, fmt.Sprintf("a value of %s.%s %s", r.table.Name, c.Name, cause))
}
