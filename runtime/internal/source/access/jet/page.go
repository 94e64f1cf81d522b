package jet

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const pageSize = 4096

// The first byte of a page gives its type.
const (
	pageTypeData       = 1
	pageTypeDefinition = 2
	pageTypeBitmap     = 5
)

// The header of a data page, and the bits of the slots that follow it.
const (
	freeSpaceOffset = 2
	ownerOffset     = 4
	slotCountOffset = 12
	slotsOffset     = 14

	slotDeleted    = 0x8000 // also set on a moved row, to hide it from the scan
	slotPointer    = 0x4000
	slotOffsetMask = 0x1fff
)

func uint16At(b []byte, offset int) int    { return int(binary.LittleEndian.Uint16(b[offset:])) }
func uint32At(b []byte, offset int) uint32 { return binary.LittleEndian.Uint32(b[offset:]) }

// rowPointer locates a row: a page in the high 24 bits, a slot in the low 8.
type rowPointer uint32

func (p rowPointer) page() uint32 { return uint32(p >> 8) }
func (p rowPointer) slot() int    { return int(p & 0xff) }

// page is the bytes of one page, with its number for error messages.
type page struct {
	number uint32
	bytes  []byte
}

func (p page) kind() byte     { return p.bytes[0] }
func (p page) owner() uint32  { return uint32At(p.bytes, ownerOffset) }
func (p page) slotCount() int { return uint16At(p.bytes, slotCountOffset) }
func (p page) slot(i int) int { return uint16At(p.bytes, slotsOffset+2*i) }

func (p page) isDataOf(owner uint32) bool {
	return p.kind() == pageTypeData && p.owner() == owner
}

// describe says what a page is, for when it is not what was expected.
func (p page) describe() string {
	switch p.kind() {
	case 0:
		return "blank"
	case pageTypeData:
		return "a data page of something else"
	}
	return fmt.Sprintf("of type %d", p.kind())
}

// row returns the bytes and flags of a slot. Rows are packed from the end of
// the page, so each ends where that of the slot before it starts.
func (p page) row(i int) (data []byte, flags int, err error) {
	count := p.slotCount()
	slotsEnd := slotsOffset + 2*count
	if slotsEnd > pageSize {
		return nil, 0, damaged(p.number, fmt.Sprintf("%d rows cannot fit in a page", count))
	}
	if i >= count {
		return nil, 0, damaged(p.number, fmt.Sprintf("row %d is needed but the page has %d rows", i, count))
	}
	slot := p.slot(i)
	start, end := slot&slotOffsetMask, pageSize
	if i > 0 {
		end = p.slot(i-1) & slotOffsetMask
	}
	if start < slotsEnd || start > end || end > pageSize {
		return nil, 0, damaged(p.number, fmt.Sprintf("row %d has a bad offset: it would run from byte %d to %d", i, start, end))
	}
	return p.bytes[start:end:end], slot &^ slotOffsetMask, nil
}

// freeSpaceAddsUp reports whether the header's free space is the gap between
// the slots and the rows. The slot count must be known to fit the page.
func (p page) freeSpaceAddsUp() bool {
	count, rowsStart := p.slotCount(), pageSize
	if count > 0 {
		rowsStart = p.slot(count-1) & slotOffsetMask
	}
	return uint16At(p.bytes, freeSpaceOffset) == rowsStart-slotsOffset-2*count
}

// readPages fills buffer with consecutive pages.
func (db *DB) readPages(first uint32, buffer []byte) error {
	if first >= db.pageCount {
		return db.pastTheEnd(first)
	}
	n, err := db.file.ReadAt(buffer, int64(first)*pageSize)
	switch {
	case n == len(buffer):
		return nil
	case errors.Is(err, io.EOF):
		return cutOff(first+uint32(n/pageSize), "the file shrank while it was being read")
	}
	return fmt.Errorf("reading page %d: %w", first, err)
}

func (db *DB) pastTheEnd(number uint32) error {
	return cutOff(number, fmt.Sprintf("the page is in use, but the file ends after page %d", db.pageCount-1))
}

// pageCache keeps the page last read, as pointers in neighbouring rows tend to
// lead to the same page. What it returns is valid until its next read.
type pageCache struct {
	last  page
	valid bool
}

func (c *pageCache) read(db *DB, number uint32) (page, error) {
	if c.valid && c.last.number == number {
		return c.last, nil
	}
	if c.last.bytes == nil {
		c.last.bytes = make([]byte, pageSize)
	}
	c.last.number = number
	err := db.readPages(number, c.last.bytes)
	c.valid = err == nil
	return c.last, err
}
