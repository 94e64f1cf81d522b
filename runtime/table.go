package runtime

import (
	"cmp"
	"math"
	"slices"
)

// Column describes a column of an SRS table or a reference table.
type Column struct {
	Name string
	// Aliases are other names under which a source may hold the column.
	Aliases []string
	Kind    Kind
	// Item is the number of the column's item in the rules document, or 0, and Format is that item's.
	Item   int
	Format Format
	// Short marks numbers of at most seven digits, which Access keeps as 32-bit floats.
	Short bool
	// DroppedIn is the first version of the SRS without the column, or 0. Successor says what took its place.
	DroppedIn int
	Successor string

	// Label is what a filer calls the column, in lower case, or "".
	Label string
	// Names are other words for it.
	Names []string
	// Phrase is what a message calls it after "the", where the label would not do.
	Phrase string
	// Unit is what its numbers count, or "". UnitFrom names the column that says so, where it differs by row.
	Unit, UnitFrom string
	// Circular marks an angle in degrees that goes round a circle, as an azimuth or a signed longitude does.
	Circular bool
	// Role says what a fix may do with its values.
	Role Role
	// UpTo names, for the start of a range, the column of its end.
	UpTo string
	// Ap4 is its place in today's Appendix 4, or "". Item.Ap4 is the one that the document gives.
	Ap4 string
	// Meanings explains some or all of its symbols.
	Meanings []Meaning
	// Confirm words what a filer must confirm by hand when a rule on the column cannot be checked. The first that fits is used.
	Confirm []Confirmation

	// Table and Index are set by NewSchema. A reference table's columns have neither.
	Table *Table
	Index int
}

// Confirmation is the words that follow "Confirm that".
type Confirmation struct {
	// In is a table. The words fit only a rule that consults it.
	In string
	// That is said once, and Each is listed after it for each row. Each may name values as {table.column},
	// and then fits only a row that has them all.
	That, Each string
}

// Role is what a column's values are to a filing. Most columns have none.
type Role string

// The roles.
const (
	// RoleFact is of a declaration that only the filer can make: an agreement, a commitment, a publication, a date.
	RoleFact Role = "fact"
	// RoleCategory is of a symbol that decides which other values a notice has.
	RoleCategory Role = "category"
	// RoleName is of a name that people choose.
	RoleName Role = "name"
)

// String returns table.column.
func (c *Column) String() string { return c.Table.Name + "." + c.Name }

// Format is a data format of the rules document, such as X(3) or S9(2).9(4).
type Format struct {
	Text            string
	Numeric, Signed bool
	// Width counts characters, or digits before the point.
	Width, Decimals int
}

// Step is the smallest difference that the format can hold.
func (f Format) Step() float64 { return math.Pow10(-f.Decimals) }

// Largest is the largest number that the format can hold.
func (f Format) Largest() float64 {
	return (math.Pow10(f.Width+f.Decimals) - 1) / math.Pow10(f.Decimals)
}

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
	// Plural is "" where it is the title with an "s". Messages use PluralTitle.
	Plural string
	// AddedIn is the first version of the SRS with the table, or 0.
	AddedIn int
	// Frequency is set for the table of groups.
	Frequency *FrequencyColumns

	// The rest is set by NewSchema.
	Children []*Table
	Index    int // in Schema.AllTables
	Position int // in Parent.Children
	empty    *Row
	// joined has the parent's column for each of Join.
	joined []*Column
}

// PluralTitle returns what several rows are called: "beams".
func (t *Table) PluralTitle() string { return cmp.Or(t.Plural, t.Title+"s") }

// Within reports whether t is the other table or lies below it.
func (t *Table) Within(other *Table) bool {
	return t != nil && (t == other || t.Parent.Within(other))
}

// Sees reports whether a row of t has exactly one row of the other table in view.
func (t *Table) Sees(other *Table) bool {
	return t.Within(other) || other.Single && t.Sees(other.Parent)
}

// Owner returns the table whose number the rows carry in their first join column, and through which they
// find their notice: the highest one above them whose key starts with that column. It is nil without a parent.
func (t *Table) Owner() *Table {
	owner := t.Parent
	for above := t.Parent; above != nil; above = above.Parent {
		if above.Key[0].Name == t.Join[0].Name {
			owner = above
		}
	}
	return owner
}

// ParentJoin returns the parent's column for each of Join.
func (t *Table) ParentJoin() []*Column { return t.joined }

// Column returns the column of that name, or nil.
func (t *Table) Column(name string) *Column {
	if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.Name == name }); i >= 0 {
		return t.Columns[i]
	}
	return nil
}

// Schema is every table that srsval reads.
type Schema struct {
	// Tables has the notice first, and each parent before its children.
	Tables     []*Table
	References []*Reference
	// Consulted holds the tables on whose rows no rule runs, such as the satellites'. None is among its parent's Children.
	Consulted []*Table
}

// NewSchema links the tables with each other and with their columns.
func NewSchema(tables []*Table, references []*Reference) *Schema {
	for i, table := range tables {
		table.link(i)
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

// WithConsulted gives the schema its consulted tables, and returns it.
func (s *Schema) WithConsulted(tables []*Table) *Schema {
	s.Consulted = tables
	for i, table := range tables {
		table.link(len(s.Tables) + i)
	}
	return s
}

func (t *Table) link(index int) {
	t.Index = index
	t.empty = &Row{Table: t, Cells: make([]Cell, len(t.Columns))}
	for i, column := range t.Columns {
		column.Table, column.Index = t, i
	}
	if t.Parent != nil {
		t.joined = make([]*Column, len(t.Join))
		for i, column := range t.Join {
			t.joined[i] = t.Parent.Column(column.Name)
		}
	}
}

// AllTables returns the tables of a notice, and then the consulted ones.
func (s *Schema) AllTables() []*Table { return slices.Concat(s.Tables, s.Consulted) }

// Table returns the table of a notice or the consulted table that has the name, or nil.
func (s *Schema) Table(name string) *Table {
	for _, table := range s.AllTables() {
		if table.Name == name {
			return table
		}
	}
	return nil
}

// Reference returns the reference table of that name, or nil.
func (s *Schema) Reference(name string) *Reference {
	for _, reference := range s.References {
		if reference.Name == name {
			return reference
		}
	}
	return nil
}

// Reference describes a reference table. A look-up compares its first columns, in order.
type Reference struct {
	Name    string
	Columns []*Column
	// Title is "" for a table that the layout does not list. Messages use Called.
	Title string
	// Keys is the most columns that a look-up compares.
	Keys int
	// Printed is where the Preface to the BR IFIC has the table, or "": "Table 1A".
	Printed string
	// InSRS says that the SRS holds the table or what it is made from, and BuiltIn that srsval has a copy.
	InSRS, BuiltIn bool
	index          int
}

// Called returns what a message calls the table: "BR's list of satellites".
func (r *Reference) Called() string { return cmp.Or(r.Title, "BR's reference list "+r.Name) }

// Meaning is what a symbol stands for, and other words for that.
type Meaning struct {
	Symbol, Means string
	Names         []string
	// Says is the symbol as the reason for a finding, or "": "this beam transmits".
	Says string
}

// Called returns what a filer calls the column: its label, or else its phrase or its name.
func (c *Column) Called() string { return cmp.Or(c.Label, c.Phrase, c.Name) }

// Means returns what a symbol of the column stands for, or "".
func (c *Column) Means(symbol string) string {
	for _, meaning := range c.Meanings {
		if symbol == meaning.Symbol {
			return meaning.Means
		}
	}
	return ""
}

// Show returns a value with the column's unit or its meaning: "21 dBW", "E (transmitting)". It is "" where there is none.
func (c *Column) Show(value Cell) string {
	if means := c.Means(value.String()); means != "" {
		return value.String() + " (" + means + ")"
	}
	return withUnit(value, c.Unit)
}

// Show returns the row's value in one of its columns, as Column.Show does, but also with a unit that differs by row.
func (r *Row) Show(column *Column) string {
	if from := r.Table.Column(column.UnitFrom); from != nil {
		return withUnit(r.Cells[column.Index], from.Means(r.Cells[from.Index].String()))
	}
	return column.Show(r.Cells[column.Index])
}

func withUnit(value Cell, unit string) string {
	if unit == "" || !value.HasValue() || !value.IsNumber() {
		return value.String()
	}
	if number := value.Float(); number == 1 || number == -1 {
		unit = cmp.Or(singularUnits[unit], unit)
	}
	return value.String() + " " + unit
}

var singularUnits = map[string]string{"degrees": "degree", "minutes": "minute", "seconds": "second"}
