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
	// data has each row as the offset of the one before it with the same first cell, and then its cells' keys.
	data  []byte
	count int
	// lasts leads from the hash of a row's first cells to the last row that starts with them.
	lasts map[uint64]rowOffset
}

// rowOffset is where a row's cells start in data.
type rowOffset uint32

const (
	none     rowOffset = 0
	linkSize           = 4
)

var seed = maphash.MakeSeed()

// add appends a row, which can then be found by up to keys of its first cells.
func (p *packedRows) add(cells []Cell, keys int) {
	if p.lasts == nil {
		p.lasts = map[uint64]rowOffset{}
	}
	p.data = binary.LittleEndian.AppendUint32(p.data, uint32(p.last(cells[0])))
	start := len(p.data)
	for i, cell := range cells {
		if p.data = cell.AppendKey(p.data); i < keys {
			slot, _ := p.find(p.data[start:])
			p.lasts[slot] = rowOffset(start)
		}
	}
	p.count++
}

// last returns the last row that starts with the cells.
func (p *packedRows) last(cells ...Cell) rowOffset {
	key := make([]byte, 0, 96)
	for _, cell := range cells {
		key = cell.AppendKey(key)
	}
	_, row := p.find(key)
	return row
}

func (p *packedRows) find(key []byte) (slot uint64, row rowOffset) {
	for slot = maphash.Bytes(seed, key); ; slot++ {
		if row = p.lasts[slot]; row == none || bytes.HasPrefix(p.data[row:], key) {
			return slot, row
		}
	}
}

// read fills in a row's cells but the first, and returns the row before it with the same first cell.
func (p *packedRows) read(row rowOffset, cells []Cell, columns []*Column) rowOffset {
	data := p.data[row:]
	for i, column := range columns {
		if data[0] == numberKey {
			cells[i], data = Cell{number: math.Float64frombits(binary.LittleEndian.Uint64(data[1:])), state: valid, kind: column.Kind}, data[9:]
			continue
		}
		length, size := binary.Uvarint(data[1:])
		end := 1 + size + int(length)
		if i > 0 {
			cells[i] = Cell{text: string(data[1+size : end]), state: state(data[0])}
		}
		data = data[end:]
	}
	return rowOffset(binary.LittleEndian.Uint32(p.data[row-linkSize:]))
}
