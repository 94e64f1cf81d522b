package accesstest

import (
	"fmt"
	"slices"
	"strings"
)

const (
	maxColumns = 255
	maxNameLen = 64
)

// Column describes a column of a new table.
type Column struct {
	Name string
	Type Type
	// Compressed stores Latin-1 text at a byte a character, as Access's
	// Unicode Compression does.
	Compressed bool
}

// Table is a table being written. Rows may go to several tables in turn.
type Table struct {
	file           *File
	name           string
	columns        []Column
	definitionPage uint32
	dataPages      []uint32
	rowCount       uint32
	current        *dataPage
	encoder        rowEncoder
}

// Table adds an empty table.
func (f *File) Table(name string, columns ...Column) (*Table, error) {
	if !validName(name) || slices.ContainsFunc(f.tables, func(t *Table) bool { return strings.EqualFold(t.name, name) }) {
		return nil, fmt.Errorf("table name %q is empty, too long or taken", name)
	}
	if len(columns) == 0 || len(columns) > maxColumns {
		return nil, fmt.Errorf("table %s has %d columns, not 1 to %d", name, len(columns), maxColumns)
	}
	for _, c := range columns {
		if !validName(c.Name) || c.Type != Text && c.Type.fixedWidth() == 0 {
			return nil, fmt.Errorf("column %q of table %s has a bad name or type", c.Name, name)
		}
	}
	table := f.newTable(name, f.reservePage(), slices.Clone(columns))
	f.tables = append(f.tables, table)
	return table, f.err
}

func validName(name string) bool {
	return name != "" && utf16Len(name) <= maxNameLen
}

func (f *File) newTable(name string, definitionPage uint32, columns []Column) *Table {
	return &Table{file: f, name: name, columns: columns, definitionPage: definitionPage, current: newDataPage(definitionPage)}
}

// Append adds a row: for each column, NULL or a value of its type.
func (t *Table) Append(values ...Value) error {
	row, err := t.encoder.encode(t.columns, values)
	if err != nil {
		return fmt.Errorf("table %s: %w", t.name, err)
	}
	if !t.current.fits(row) {
		t.flush()
	}
	t.current.add(row)
	t.rowCount++
	return t.file.err
}

func (t *Table) flush() {
	t.dataPages = append(t.dataPages, t.file.appendPage(t.current.bytes[:]))
	t.current.reset(t.definitionPage)
}

func (t *Table) finish() {
	if t.current.rows > 0 {
		t.flush()
	}
	t.writeDefinition(t.file.writeUsageMaps(t.dataPages))
}
