package model

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Kind is the type of a value.
type Kind string

// The kinds.
const (
	Symbol Kind = "symbol"
	Number Kind = "number"
	Date   Kind = "date"
)

// Table is an SRS table.
type Table struct {
	Name, Title      string
	Parent           *Table
	Fields           []*Field
	Join, Key        []*Field
	Single, Distinct bool
	// Plural is "" where it is the title with an "s".
	Plural string
	// AddedIn is the first version of the SRS with the table, or 0.
	AddedIn int
	// Frequency is set for the table of groups.
	Frequency Frequency
}

// Field returns the field of that name, or nil.
func (t *Table) Field(name string) *Field {
	return find(t.Fields, func(field *Field) bool { return field.Name == name })
}

// Within reports whether t is the other table or lies below it.
func (t *Table) Within(other *Table) bool {
	return t != nil && (t == other || t.Parent.Within(other))
}

// Sees reports whether a row of t has exactly one row of the other table in view.
func (t *Table) Sees(other *Table) bool {
	return t.Within(other) || other.Single && t.Sees(other.Parent)
}

// Field is a column of an SRS table.
type Field struct {
	Table   *Table
	Name    string
	Aliases []string
	Kind    Kind
	Format  Format
	// Measure is set where the layout says that the format is short.
	Measure bool
	// Item is nil for a column that the document has no row for.
	Item *Item
	// DroppedIn is the first version of the SRS without the column, or 0. Successor says what took its place.
	DroppedIn int
	Successor string
	// Label is what a filer would call the column, or "". Names are other words for it.
	Label string
	Names []string
	// Phrase is what a message calls it after "the", where the label would not do.
	Phrase string
	// Unit is what its numbers count, or "". UnitFrom is the column that says so, where it differs by row.
	Unit     string
	UnitFrom *Field
	// Ap4 is its place in today's Appendix 4, which need not be the one that the document gives.
	Ap4 string
	// Meanings explains some of its symbols.
	Meanings []Meaning
}

// Meaning is what a symbol stands for, and other words for that.
type Meaning struct {
	Symbol, Means string
	Names         []string
	// Says is the symbol as the reason for a finding, or "": "this beam transmits".
	Says string
}

// String returns table.field.
func (f *Field) String() string { return f.Table.Name + "." + f.Name }

// Reference is a reference table.
type Reference struct {
	Name    string
	Columns []ReferenceColumn
	// Title is what a message calls the table, or "".
	Title string
	// Printed is where the Preface has it, or "".
	Printed string
	// InSRS says that the SRS holds it or what it is made from, and BuiltIn that srsval has a copy.
	InSRS, BuiltIn bool
	// Called is how a sentence refers to the table without naming it.
	Called string
	// Lists is the field whose symbols the table pairs with an administration.
	Lists *Field
}

// ReferenceColumn is a column of a reference table.
type ReferenceColumn struct {
	Name   string
	Kind   Kind
	Format Format
	// From is the field that every look-up compares with this column.
	From *Field
}

// Format is a cell of the Data Format column, such as X(3) or S9(2).9(4).
type Format struct {
	Text            string
	Numeric, Signed bool
	// Width counts characters, or digits before the point.
	Width, Decimals int
}

var (
	textFormat    = regexp.MustCompile(`^X(?:\((\d{1,4})\))?$`)
	numericFormat = regexp.MustCompile(`^(S?)(9\(\d{1,2}\)|9{1,20})(?:[.V](9\(\d{1,2}\)|9{1,20}))?$`)
)

// ParseFormat reads a data format.
func ParseFormat(text string) (Format, bool) {
	compact := strings.ToUpper(strings.ReplaceAll(text, " ", ""))
	if match := textFormat.FindStringSubmatch(compact); match != nil {
		width, _ := strconv.Atoi(match[1])
		return Format{Text: text, Width: max(width, 1)}, true
	}
	if match := numericFormat.FindStringSubmatch(compact); match != nil {
		return Format{Text: text, Numeric: true, Signed: match[1] != "", Width: countDigits(match[2]), Decimals: countDigits(match[3])}, true
	}
	return Format{Text: text}, false
}

func countDigits(picture string) int {
	if count, repeated := strings.CutPrefix(picture, "9("); repeated {
		n, _ := strconv.Atoi(strings.TrimSuffix(count, ")"))
		return n
	}
	return len(picture)
}

// Kind returns Number or Symbol: a format alone does not tell a date.
func (f Format) Kind() Kind {
	if f.Numeric {
		return Number
	}
	return Symbol
}

// Short reports whether a 32-bit float holds every value of a format with decimals.
func (f Format) Short() bool { return f.Decimals > 0 && f.Width+f.Decimals <= 7 }

// Step is the smallest difference that the format can hold.
func (f Format) Step() float64 { return math.Pow10(-f.Decimals) }

// Largest is the largest number that the format can hold.
func (f Format) Largest() float64 {
	return (math.Pow10(f.Width+f.Decimals) - 1) / math.Pow10(f.Decimals)
}
