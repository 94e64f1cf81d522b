package runtime

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math"
)

// packedRows holds a reference table as bytes. The largest has a row for every station of the SRS,
// and as cells it would take most of a run's memory.
type packedRows struct {
	// data holds the rows one after another. A row is a link, and then its cells' keys. The link is the offset of the
	// previous row with the same first cell.
	data  []byte
	count int
	// slots is an open hash table, from a row's first cells to the last row that starts with them.
	slots []slot
	used  int
}

type slot struct {
	hash uint32
	row  rowOffset
}

// rowOffset is where a row's cells start in data.
type rowOffset uint32

const none rowOffset = 0

const linkSize = 4

var seed = maphash.MakeSeed()

// add appends a row, which can then be found by up to keys of its first cells.
func (p *packedRows) add(cells []Cell, keys int) {
	for 4*(p.used+keys) > 3*len(p.slots) {
		p.grow()
	}
	p.data = binary.LittleEndian.AppendUint32(p.data, uint32(p.last(cells[0])))
	start := len(p.data)
	for i, cell := range cells {
		p.data = cell.AppendKey(p.data)
		if i < keys {
			found, hash := p.find(p.data[start:])
			if found.row == none {
				p.used++
			}
			*found = slot{hash, rowOffset(start)}
		}
	}
	p.count++
}

func (p *packedRows) grow() {
	old := p.slots
	p.slots = make([]slot, max(2*len(old), 64))
	mask := uint32(len(p.slots) - 1)
	for _, moved := range old {
		if moved.row == none {
			continue
		}
		at := moved.hash & mask
		for p.slots[at].row != none {
			at = (at + 1) & mask
		}
		p.slots[at] = moved
	}
}

// last returns the last row that starts with the cells.
func (p *packedRows) last(cells ...Cell) rowOffset {
	if p.count == 0 {
		return none
	}
	key := make([]byte, 0, 96)
	for _, cell := range cells {
		key = cell.AppendKey(key)
	}
	found, _ := p.find(key)
	return found.row
}

// find returns the key's slot, or the free one that it would take.
func (p *packedRows) find(key []byte) (found *slot, hash uint32) {
	hash, mask := uint32(maphash.Bytes(seed, key)), uint32(len(p.slots)-1)
	for at := hash; ; at++ {
		found = &p.slots[at&mask]
		if found.row == none || found.hash == hash && bytes.HasPrefix(p.data[found.row:], key) {
			return found, hash
		}
	}
}

// read fills in all of a row's cells except the first. It returns the previous row with the same first cell.
func (p *packedRows) read(row rowOffset, cells []Cell, columns []*Column) rowOffset {
	unpack(p.data[row:], cells, columns, 1)
	return rowOffset(binary.LittleEndian.Uint32(p.data[row-linkSize:]))
}

// unpack fills in the cells of the row that data starts with, and returns what follows it. It may skip the cells before first.
func unpack(data []byte, cells []Cell, columns []*Column, first int) []byte {
	for i, column := range columns {
		if data[0] == numberKey {
			cells[i], data = Cell{number: math.Float64frombits(binary.LittleEndian.Uint64(data[1:])), state: valid, kind: column.Kind}, data[9:]
			continue
		}
		length, size := binary.Uvarint(data[1:])
		end := 1 + size + int(length)
		if i >= first {
			cells[i] = Cell{text: string(data[1+size : end]), state: state(data[0])}
		}
		data = data[end:]
	}
	return data
}
