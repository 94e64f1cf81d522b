package runtime

import "slices"

// Column describes a column of an SRS table or a reference table.
type Column struct {
	Name string
	// Aliases are other names under which a source may hold the column.
	Aliases []string
	Kind    Kind
	// Short marks numbers of at most seven digits, which Access keeps as 32-bit floats.
	Short bool
	// DroppedIn is the first version of the SRS without the column, or 0. Successor says what took its place.
	DroppedIn int
	Successor string

	// Label is what a filer calls the column, in lower case, or "".
	Label string
	// Phrase is what a message calls it after "the", where the label would not do.
	Phrase string
	// Unit is what its numbers count, or "". UnitFrom names the column that says so, where it differs by row.
	Unit, UnitFrom string
	// Ap4 is its place in today's Appendix 4, or "". Item.Ap4 is the one that the document gives.
	Ap4 string
	// Meanings explains some or all of its symbols.
	Meanings []Meaning

	// Table and Index are set by NewSchema. A reference table's columns have neither.
	Table *Table
	Index int
}

// String returns table.column.
func (c *Column) String() string { return c.Table.Name + "." + c.Name }

// Table describes an SRS table and its place in a notice.
type Table struct {
	Name string
	// Title is what one row is called: "beam".
	Title   string
	Parent  *Table
	Columns []*Column
	// Join holds the columns that have the same values as their namesakes in the parent row.
	Join []*Column
	// Key identifies a row in a finding.
	Key []*Column
	// Single marks a table with one row for each parent.
	Single bool
	// Distinct marks a table whose key no rule guards, so that a repeat is a fault of structure.
	Distinct bool

	// The rest is set by NewSchema.
	Children []*Table
	Index    int // in Schema.Tables
	Position int // in Parent.Children
	empty    *Row
}

// Column returns the column of that name, or nil.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Schema is every table that the rules read.
type Schema struct {
	// Tables has the notice first, and each parent before its children.
	Tables     []*Table
	References []*Reference
}

// NewSchema links the tables with each other and with their columns.
func NewSchema(tables []*Table, references []*Reference) *Schema {
	for i, table := range tables {
		table.Index = i
		table.empty = &Row{Table: table, Cells: make([]Cell, len(table.Columns))}
		for j, column := range table.Columns {
			column.Table, column.Index = table, j
		}
		if parent := table.Parent; parent != nil {
			table.Position = len(parent.Children)
			parent.Children = append(parent.Children, table)
		}
	}
	for i, reference := range references {
		reference.index = i
	}
	return &Schema{Tables: tables, References: references}
}

// Root returns the notice table.
func (s *Schema) Root() *Table { return s.Tables[0] }
