package accesstest

import "slices"

const (
	structureTag     = 1625
	sortOrderGeneral = 0x409
	linkLen          = 8 // each page of a definition starts with its type and the next page
)

// writeDefinition spreads the definition over as many pages as it needs.
func (t *Table) writeDefinition(mapsPage uint32) {
	parts := slices.Collect(slices.Chunk(t.definition(mapsPage)[linkLen:], pageSize-linkLen))
	number := t.definitionPage
	for i, part := range parts {
		var next uint32
		if i+1 < len(parts) {
			next = t.file.reservePage()
		}
		t.file.fillPage(number, append(le.AppendUint32([]byte{2, 1, 0, 0}, next), part...))
		number = next
	}
}

func (t *Table) definition(mapsPage uint32) []byte {
	const (
		headLen   = 63
		userTable = 0x4e
	)
	def := make([]byte, headLen)
	var fixedOffset, variableCount int
	for number, c := range t.columns {
		def = append(def, columnBlock(c, number, fixedOffset, variableCount)...)
		fixedOffset += c.Type.fixedWidth()
		if c.Type.fixedWidth() == 0 {
			variableCount++
		}
	}
	for _, c := range t.columns {
		def = appendText(le.AppendUint16(def, uint16(2*utf16Len(c.Name))), c.Name, false)
	}
	def = le.AppendUint16(def, 0xffff) // no column has long-value pages

	le.PutUint32(def[8:], uint32(len(def)))
	le.PutUint32(def[12:], structureTag)
	le.PutUint32(def[16:], t.rowCount)
	def[40] = userTable
	le.PutUint16(def[41:], uint16(len(t.columns))) // counting dropped columns
	le.PutUint16(def[43:], uint16(variableCount))
	le.PutUint16(def[45:], uint16(len(t.columns)))
	le.PutUint32(def[55:], mapsPage<<8)   // row 0: the table's pages
	le.PutUint32(def[59:], mapsPage<<8|1) // row 1: those with room left
	return def
}

func columnBlock(c Column, number, fixedOffset, variableIndex int) []byte {
	const (
		blockLen       = 25
		flagFixed      = 0x01
		flagUpdatable  = 0x02
		flagCompressed = 0x01
	)
	block := make([]byte, blockLen)
	block[0] = byte(c.Type)
	le.PutUint32(block[1:], structureTag)
	le.PutUint16(block[5:], uint16(number))
	le.PutUint16(block[7:], uint16(variableIndex))
	le.PutUint16(block[9:], uint16(number))
	block[15] = flagUpdatable
	if width := c.Type.fixedWidth(); width > 0 {
		block[15] |= flagFixed
		le.PutUint16(block[21:], uint16(fixedOffset))
		le.PutUint16(block[23:], uint16(width))
	}
	if c.Type == Text {
		le.PutUint16(block[11:], sortOrderGeneral)
		le.PutUint16(block[23:], 2*maxTextLen)
		if c.Compressed {
			block[16] = flagCompressed
		}
	}
	return block
}
