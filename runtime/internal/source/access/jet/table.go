package jet

import (
	"fmt"
	"slices"
)

// The layout of a table definition, counted from the start of its first page.
const (
	nextPageOffset      = 4
	definitionHeaderLen = 8 // repeated on each further page
	statedRowsOffset    = 16
	maxColumnsOffset    = 41
	columnCountOffset   = 45
	indexCountOffset    = 51
	usageMapOffset      = 55
	indexBlocksOffset   = 63
	indexBlockLen       = 12

	// 255 columns and 32 indexes, Access's limits, need about a third of this.
	maxDefinitionPages = 64
)

// Table is a table's definition. It is safe for concurrent use.
type Table struct {
	Name    string
	Columns []Column // in stored order

	db             *DB
	definitionPage uint32
	dataPages      []uint32
	statedRows     int64 // may be wrong in a sound file
	maxColumns     int   // dropped columns included
}

func (db *DB) readTable(name string, definitionPage uint32) (*Table, error) {
	definition, err := db.readDefinition(definitionPage)
	if err != nil {
		return nil, err
	}
	t := &Table{
		Name:           name,
		db:             db,
		definitionPage: definitionPage,
		statedRows:     int64(uint32At(definition, statedRowsOffset)),
		maxColumns:     uint16At(definition, maxColumnsOffset),
	}
	if err := t.readColumns(definition); err != nil {
		return nil, err
	}
	owned, err := db.readUsageMap(rowPointer(uint32At(definition, usageMapOffset)))
	if err != nil {
		return nil, err
	}
	t.dataPages, err = db.listPages(owned)
	if err != nil {
		return nil, err
	}
	return t, nil
}

// readDefinition joins the pages of a table definition.
func (db *DB) readDefinition(number uint32) ([]byte, error) {
	var definition []byte
	var cache pageCache
	for range maxDefinitionPages {
		p, err := cache.read(db, number)
		if err != nil {
			return nil, err
		}
		if p.kind() != pageTypeDefinition {
			return nil, damaged(number, "it should hold a table definition but is "+p.describe())
		}
		if definition == nil {
			definition = slices.Clone(p.bytes)
		} else {
			definition = append(definition, p.bytes[definitionHeaderLen:]...)
		}
		number = uint32At(p.bytes, nextPageOffset)
		if number == 0 {
			return definition, nil
		}
	}
	return nil, damaged(number, "the pages of a table definition form a loop")
}

func (t *Table) readColumns(definition []byte) error {
	count := uint16At(definition, columnCountOffset)
	blocksStart := indexBlocksOffset + indexBlockLen*int64(uint32At(definition, indexCountOffset))
	namesStart := blocksStart + int64(count)*columnBlockLen
	if count == 0 || namesStart > int64(len(definition)) {
		return damaged(t.definitionPage, "the table definition has an impossible number of columns or indexes")
	}
	blocks, names := definition[blocksStart:namesStart], definition[namesStart:]
	for block := range slices.Chunk(blocks, columnBlockLen) {
		if len(names) < 2 || uint16At(names, 0) == 0 || len(names) < 2+uint16At(names, 0) {
			return damaged(t.definitionPage, "a column's name is empty or runs past the table definition")
		}
		end := 2 + uint16At(names, 0)
		column := parseColumn(string(appendText(nil, names[2:end])), block)
		if column.number >= t.maxColumns {
			return damaged(t.definitionPage, fmt.Sprintf("column %s has number %d of %d", column.Name, column.number, t.maxColumns))
		}
		t.Columns = append(t.Columns, column)
		names = names[end:]
	}
	slices.SortStableFunc(t.Columns, func(a, b Column) int { return a.number - b.number })
	return nil
}
