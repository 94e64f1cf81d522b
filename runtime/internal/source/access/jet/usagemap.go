package jet

import (
	"bytes"
	"fmt"
	"math/bits"
)

const (
	mapTypeInline   = 0
	mapTypeIndirect = 1

	inlineBitsOffset = 5
	bitmapBitsOffset = 4
	pagesPerBitmap   = (pageSize - bitmapBitsOffset) * 8

	// The map of the whole file's free pages is row 0 of page 1.
	freePagesPointer rowPointer = 1 << 8
)

// bitmap has a bit for each page from first on.
type bitmap struct {
	first uint32
	bits  []byte
}

func (b bitmap) end() uint32 { return b.first + uint32(len(b.bits))*8 }

func (b bitmap) covers(number uint32) bool { return number >= b.first && number < b.end() }

func (b bitmap) has(number uint32) bool {
	i := number - b.first
	return b.covers(number) && b.bits[i/8]>>(i%8)&1 != 0
}

// usageMap is a set of pages, as bitmaps in ascending order.
type usageMap []bitmap

func (m usageMap) has(number uint32) bool {
	for _, b := range m {
		if b.covers(number) {
			return b.has(number)
		}
	}
	return false
}

func (db *DB) readUsageMap(at rowPointer) (usageMap, error) {
	var cache pageCache
	holder, err := cache.read(db, at.page())
	if err != nil {
		return nil, err
	}
	if holder.kind() != pageTypeData {
		return nil, damaged(holder.number, "it should hold a usage map but is "+holder.describe())
	}
	row, _, err := holder.row(at.slot())
	if err != nil {
		return nil, err
	}
	switch {
	case len(row) < inlineBitsOffset:
		return nil, damaged(holder.number, "a usage map is too short")
	case row[0] == mapTypeIndirect:
		return db.readBitmapPages(row[1:])
	case row[0] != mapTypeInline:
		return nil, damaged(holder.number, fmt.Sprintf("a usage map has the unknown type %d", row[0]))
	case uint32At(row, 1) >= maxPages:
		return nil, damaged(holder.number, "a usage map starts at an impossible page")
	}
	return usageMap{{first: uint32At(row, 1), bits: row[inlineBitsOffset:]}}, nil
}

func (db *DB) readBitmapPages(numbers []byte) (usageMap, error) {
	var m usageMap
	var cache pageCache
	for i := range len(numbers) / 4 {
		number := uint32At(numbers, 4*i)
		if number == 0 {
			continue
		}
		p, err := cache.read(db, number)
		if err != nil {
			return nil, err
		}
		if p.kind() != pageTypeBitmap {
			return nil, damaged(number, "it should be part of a usage map but is "+p.describe())
		}
		m = append(m, bitmap{first: uint32(i) * pagesPerBitmap, bits: bytes.Clone(p.bytes[bitmapBitsOffset:])})
	}
	return m, nil
}

// listPages returns the members of a table's map, which must all be in the file.
func (db *DB) listPages(m usageMap) ([]uint32, error) {
	var numbers []uint32
	for _, b := range m {
		for i, eight := range b.bits {
			for ; eight != 0; eight &= eight - 1 {
				number := b.first + uint32(8*i+bits.TrailingZeros8(eight))
				if number >= db.pageCount {
					return nil, db.pastTheEnd(number)
				}
				numbers = append(numbers, number)
			}
		}
	}
	return numbers, nil
}
