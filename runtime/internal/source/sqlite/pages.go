package sqlite

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"math"
)

// The layout of a table's pages, from https://www.sqlite.org/fileformat2.html.
const (
	interiorPage, leafPage           = 5, 13
	interiorIndexPage, leafIndexPage = 2, 10
	maxTreeDepth                     = 20
	// pageSlack lets a cell's header be read at any 16-bit offset without a test of bounds.
	pageSlack = 1<<16 + 32
)

// pageCheck walks a table's pages. SQLite trusts a page's count of rows and its pointers, so damage
// there reads as fewer rows.
type pageCheck struct {
	file             io.ReaderAt
	pageSize, usable int
	// lastRow is the highest row number so far. It must rise, which also keeps a page from being walked twice.
	lastRow int64
	sawRow  bool
	// buffers holds a page for each level of the tree.
	buffers [maxTreeDepth][]byte
}

func checkPages(ctx context.Context, file io.ReaderAt, header []byte, root uint32) error {
	size := pageSizeOf(header)
	check := pageCheck{file: file, pageSize: size, usable: size - int(header[20]), lastRow: math.MinInt64}
	return check.walk(ctx, root, 0)
}

func (c *pageCheck) walk(ctx context.Context, number uint32, depth int) error {
	damaged := func(how string) error { return fmt.Errorf("the SQLite file is damaged: page %d %s", number, how) }
	if depth == maxTreeDepth {
		return damaged("leads back to itself")
	}
	if c.buffers[depth] == nil {
		c.buffers[depth] = make([]byte, pageSlack)
	}
	page := c.buffers[depth]
	if _, err := c.file.ReadAt(page[:c.pageSize], (int64(number)-1)*int64(c.pageSize)); err != nil {
		return damaged("cannot be read: " + err.Error())
	}
	kind, cells, pointers := page[0], word(page, 3), 8
	switch {
	case depth == 0 && (kind == interiorIndexPage || kind == leafIndexPage):
		return nil // a table WITHOUT ROWID
	case kind == interiorPage:
		pointers = 12
	case kind != leafPage:
		return damaged("is no page of a table")
	}
	if pointers+2*cells > c.usable || cells == 0 && depth > 0 {
		return damaged("has a wrong count of rows")
	}
	used := 0
	for i := range cells {
		cell := page[word(page, pointers+2*i):]
		if kind == interiorPage {
			if err := c.walk(ctx, binary.BigEndian.Uint32(cell), depth+1); err != nil {
				return err
			}
		}
		row, size := c.measure(kind, cell)
		if row < c.lastRow || row == c.lastRow && kind == leafPage && c.sawRow {
			return damaged("has rows out of order")
		}
		c.lastRow, c.sawRow, used = row, true, used+size
	}
	switch {
	case used+freeBytes(page) != c.usable-sizeOr64K(word(page, 5), 0):
		return damaged("has content that belongs to no row")
	case kind == leafPage:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return c.walk(ctx, binary.BigEndian.Uint32(page[8:]), depth+1)
}

// measure returns a cell's row number, and the room that it takes on its page.
func (c *pageCheck) measure(kind byte, cell []byte) (row int64, size int) {
	if kind == interiorPage {
		row, size = varint(cell[4:])
		return row, 4 + size
	}
	payload, first := varint(cell)
	row, second := varint(cell[first:])
	if most := int64(c.usable - 35); payload > most {
		// The rest is on other pages, to which four bytes point.
		least := int64((c.usable-12)*32/255 - 23)
		payload = least + (payload-least)%int64(c.usable-4)
		if payload > most {
			payload = least
		}
		payload += 4
	}
	return row, max(4, first+second+int(payload))
}

// freeBytes adds up the gaps between a page's cells.
func freeBytes(page []byte) int {
	free := int(page[7])
	for last, at := 0, word(page, 1); at > last; last, at = at, word(page, at) {
		free += word(page, at+2)
	}
	return free
}

func word(data []byte, at int) int { return int(binary.BigEndian.Uint16(data[at:])) }

// sizeOr64K reads a 16-bit size, in which the value max64K means 65,536.
func sizeOr64K(size, max64K int) int {
	if size == max64K {
		return 1 << 16
	}
	return size
}

func pageSizeOf(header []byte) int { return sizeOr64K(word(header, 16), 1) }

func varint(data []byte) (value int64, size int) {
	for i, part := range data[:8] {
		value = value<<7 | int64(part&0x7f)
		if part < 0x80 {
			return value, i + 1
		}
	}
	return value<<8 | int64(data[8]), 9
}
