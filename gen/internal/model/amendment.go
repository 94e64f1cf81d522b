package model

import "fmt"

// Amendment says how BR's practice changes a rule, and how that is known.
type Amendment struct {
	Change   string `json:"change"`
	Evidence string `json:"evidence"`
}

// String returns the change and its evidence.
func (a Amendment) String() string { return a.Change + ". Evidence: " + a.Evidence }

// Hint is what a rule's findings on a table add. When is nil where it is for all of them.
type Hint struct {
	Table *Table
	When  Expr
	Text  string
}

// InPractice returns the rule as it runs by default.
func (r *Rule) InPractice() *Rule {
	if r.Amended != nil {
		return r.Amended
	}
	return r
}

// The connectives that only amendments have.
type (
	// Unless is met where When is, and is Test elsewhere.
	Unless struct{ Test, When Expr }
	// Counting is Test with one symbol of a field taken for another, where When is met.
	Counting struct {
		Test, When Expr
		Field      *Field
		Symbol, As string
	}
	// Known is not met, rather than not checked, where the source lacks a column that Test reads.
	Known struct{ Test Expr }
)

func (Unless) expr()   {}
func (Counting) expr() {}
func (Known) expr()    {}

// Change words what is taken for what.
func (c Counting) Change() string {
	return fmt.Sprintf("in %s, %q counts as %q when %s", voice{}.field(c.Field), c.Symbol, c.As, Describe(c.When))
}
