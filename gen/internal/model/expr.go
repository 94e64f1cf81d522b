package model

// Expr is a test of a row. Conditions and consequences are the same kinds of test.
type Expr interface{ expr() }

// Connectives.
type (
	// All is met when every part is; with no part, always.
	All []Expr
	// Any is met when one part is.
	Any []Expr
	// Not negates a test.
	Not struct{ Test Expr }
	// If fails when its condition is met and its consequence is not.
	If struct{ Condition, Then Expr }
	// Exists is met when some row of a table below meets the test.
	Exists struct {
		Table *Table
		Test  Expr
	}
	// Every is met when all the rows of a table below meet the test.
	Every struct {
		Table *Table
		Test  Expr
	}
	// Graded gives a failure another severity under a condition.
	Graded struct {
		Test, When Expr
		Severity   Severity
	}
)

// Tests of values.
type (
	// Provided tests for any value. In a rule about every item, Field is nil.
	Provided struct{ Field *Field }
	// WellFormed tests that a value is a number or a date, as its field wants.
	WellFormed struct{ Field *Field }
	// OneOf tests a symbol against a list, which may allow a blank.
	OneOf struct {
		Field   *Field
		Symbols []string
		OrBlank bool
	}
	// NumberIn tests a number against a list.
	NumberIn struct {
		Value   Operand
		Numbers []float64
	}
	// Between tests a range.
	Between struct {
		Value     Operand
		Low, High Bound
	}
	// Compare relates two values of one kind.
	Compare struct {
		Left     Operand
		Relation Relation
		Right    Operand
	}
	// ClockTime tests for hhmm.
	ClockTime struct{ Field *Field }
)

// Tests of a symbol's form.
type (
	// Printable tests for printable ASCII.
	Printable struct{ Field *Field }
	// Prefix tests that a symbol starts with Text.
	Prefix struct {
		Field *Field
		Text  string
	}
	// Length tests for one of the lengths.
	Length struct {
		Field   *Field
		Lengths []int
	}
	// Code tests for exactly Length characters of A-Z, 0-9 and "-".
	Code struct {
		Field  *Field
		Length int
	}
	// Characters tests that exactly Count of the characters From to To are in Set.
	Characters struct {
		Field           *Field
		From, To, Count int
		Set             string
	}
)

// Tests that look beyond the row.
type (
	// Lookup tests for a row of a reference table that starts with the fields' values.
	Lookup struct {
		Reference *Reference
		Fields    []*Field
		// AddedByBR marks a look-up that is about BR having registered a new value.
		AddedByBR bool
	}
	// Paired tests that a reference table lists a symbol with its owner.
	Paired struct {
		Reference     *Reference
		Symbol, Owner *Field
		// NeedsOwner makes a listed symbol fail without an owner, as any equality does.
		NeedsOwner bool
	}
	// Unique tests that no earlier row under the same parent has the same values.
	Unique struct {
		Fields []*Field
		// EveryRow compares the rows that lack the first field too.
		EveryRow bool
		// Within is the table above the parent under whose row the rows are compared, or nil.
		Within *Table
	}
	// UniqueInTable tests that no other row of the whole table has the value.
	UniqueInTable struct{ Field *Field }
	// Uniform tests that the rows under one parent that have a value have the same.
	Uniform struct{ Field *Field }
	// Smallest is met by the row with the smallest value under its parent.
	Smallest struct{ Field *Field }
	// InBand is met when an assignment of a row of Group overlaps the band.
	InBand struct {
		Group *Table
		Band  Band
	}
	// InBands is InBand for any band of an appendix.
	InBands struct {
		Group    *Table
		Appendix *Appendix
		// Unlisted names the bands that the sentence means too, but the appendix lacks.
		Unlisted string
	}
	// Call hands the row to a hand-written check.
	Call struct {
		Func             string
		Arguments        []Argument
		Reading, Missing string
		Reads            []*Field
		Consults         []string
		// OfText hands it a text item's value in the place of the row.
		OfText bool
	}
)

func (All) expr()           {}
func (Any) expr()           {}
func (Not) expr()           {}
func (If) expr()            {}
func (Exists) expr()        {}
func (Every) expr()         {}
func (Graded) expr()        {}
func (Provided) expr()      {}
func (WellFormed) expr()    {}
func (OneOf) expr()         {}
func (NumberIn) expr()      {}
func (Between) expr()       {}
func (Compare) expr()       {}
func (ClockTime) expr()     {}
func (Printable) expr()     {}
func (Prefix) expr()        {}
func (Length) expr()        {}
func (Code) expr()          {}
func (Characters) expr()    {}
func (Lookup) expr()        {}
func (Paired) expr()        {}
func (Unique) expr()        {}
func (UniqueInTable) expr() {}
func (Uniform) expr()       {}
func (Smallest) expr()      {}
func (InBand) expr()        {}
func (InBands) expr()       {}
func (Call) expr()          {}

// Bound is an end of a range.
type Bound struct {
	Limit     float64
	Inclusive bool
}

// Relation is how two values compare.
type Relation string

// The relations.
const (
	Equal   Relation = "="
	Below   Relation = "<"
	AtMost  Relation = "<="
	Above   Relation = ">"
	AtLeast Relation = ">="
)

// ArgumentKind is the type of an argument of a hand-written check.
type ArgumentKind string

// The kinds of argument.
const (
	NumberArgument  ArgumentKind = "number"
	SymbolsArgument ArgumentKind = "symbols"
	LimitsArgument  ArgumentKind = "limits"
	PairsArgument   ArgumentKind = "pairs"
)

// Argument is a value that a bound sentence hands to its check.
type Argument struct {
	Name     string
	Kind     ArgumentKind
	Number   float64
	Symbols  []string
	Appendix *Appendix
}

// Operand is a value that a test compares.
type Operand interface{ Kind() Kind }

// The operands besides Value's.
type (
	// Value is a field's value.
	Value struct{ Field *Field }
	// Constant is a number in the sentence.
	Constant float64
	// Day is a date in the sentence.
	Day struct{ Year, Month, Day int }
	// DayOfRun is the day of the validation.
	DayOfRun struct{}
	// Receipt is the date of receipt. In a filer's view, the day of the run stands in for a blank one.
	Receipt struct{ Field *Field }
	// ReceiptLimit is the day of the run as a date that receipt precedes. In a filer's view it is the next day.
	ReceiptLimit struct{}
	// Digits is part of a number that is padded to its format's width.
	Digits struct {
		Field    *Field
		From, To int
	}
	// LastDigits is the end of a number, or of a date's year.
	LastDigits struct {
		Field *Field
		Count int
	}
	// Shifted is a date some months later, or some days, but not both.
	Shifted struct {
		Date         Operand
		Months, Days int
	}
)

// Kind implements Operand.
func (v Value) Kind() Kind { return v.Field.Kind }

// Kind implements Operand.
func (Constant) Kind() Kind { return Number }

// Kind implements Operand.
func (Day) Kind() Kind { return Date }

// Kind implements Operand.
func (DayOfRun) Kind() Kind { return Date }

// Kind implements Operand.
func (Receipt) Kind() Kind { return Date }

// Kind implements Operand.
func (ReceiptLimit) Kind() Kind { return Date }

// Kind implements Operand.
func (Digits) Kind() Kind { return Number }

// Kind implements Operand.
func (LastDigits) Kind() Kind { return Number }

// Kind implements Operand.
func (Shifted) Kind() Kind { return Date }
