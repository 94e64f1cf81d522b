package model

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Item is a row of the document's tables.
type Item struct {
	Line, Number int
	// Name is table.field, as the row has it after errata.
	Name string
	// Formerly is the table.field from which the item has moved, or "".
	Formerly string
	// Field is nil for the item about all tables, and for a row that could not be resolved.
	Field *runtime.Column
	// FormerColumns holds the Names that the item had in earlier editions.
	FormerColumns []string
	// General marks the item about all tables.
	General               bool
	TypeCode, Ap4, Format string
	Errata                []runtime.Erratum
	Rules                 []*Rule

	Mandatory, NotValidated, ZeroIsBlank bool
	// Allowed is where an amendment lets the item be provided outside its notice type, or nil.
	Allowed rule.Expr
}

// Broken is the status of a rule that is not understood. A model with one can be compared and linted, but not emitted.
const Broken runtime.Status = "broken"

// Rule is a numbered rule.
type Rule struct {
	Item   *Item
	Line   int
	Number string
	// Identity and Unconfirmed are as in runtime.Rule. Package confirmed sets them.
	Identity    string
	Unconfirmed bool
	// Printed is the text in the document ("" for a rule that an erratum adds), and Text the corrected one.
	Printed, Text string
	Errata        []runtime.Erratum
	// Restatement is what Text has in the place of the printed sentence, or nil.
	Restatement *Restatement
	Severity    runtime.Severity
	Status      runtime.Status
	Scope       runtime.Scope

	// Stated is what the sentence says. Expr adds what it leaves implicit: which rows are meant, and
	// when the rule is skipped. Both are nil for a rule with nothing to run.
	Stated, Expr rule.Expr
	// Declares holds what the sentence says without testing it: "optional".
	Declares []string
	// Asides holds the parts of the sentence that only explain.
	Asides []string
	// Internal rules are left out of a filer's view.
	Internal bool
	// Stops marks a rule whose failure ends the notice's validation.
	Stops bool
	// Postponed is why a pending rule is not run.
	Postponed string

	Hints []Hint
	// About heads a finding in the place of the item's label, or is "".
	About      string
	Amendments []runtime.Amendment
	// Amended is the rule as the amendments leave it, or nil where they do not change its expression.
	Amended *Rule
	// Advice is nil for a rule of the document.
	Advice *Advice
}

// Hint is what a rule's findings on a table add. When is nil where it is for all of them.
type Hint struct {
	Table *runtime.Table
	When  rule.Expr
	Text  string
	// Replaces is set if Text takes the place of the rule's own message.
	Replaces bool
	// Values lists the columns whose values Text gives.
	Values []*runtime.Column
}

// Advice marks a rule of srsval's own. Such a rule has an Item to itself, which has no notice type and
// is not among the model's Items.
type Advice struct {
	ID, Basis string
	// Part counts from 1 where several rules have the ID, and is otherwise 0.
	Part int
	// PointsAt is the item of a row below at which findings are reported, or nil.
	PointsAt *Item
	// YieldsTo holds the rules whose finding on a row takes the place of this one's.
	YieldsTo []*Rule
}

// Restatement is a sentence as a maintainer has rewritten it for the grammar.
type Restatement struct {
	Read   string `json:"read"`
	Reason string `json:"reason"`
}

// String gives the words and the reason.
func (r *Restatement) String() string { return "[" + r.Read + "]. " + r.Reason }

// ID returns item/number, or the id of advice.
func (r *Rule) ID() string {
	if r.Advice != nil {
		return r.Advice.ID
	}
	return strconv.Itoa(r.Item.Number) + "/" + r.Number
}

// Quoted returns the text to quote for the rule: as printed, if it is.
func (r *Rule) Quoted() string {
	if r.Printed == "" {
		return r.Text
	}
	return r.Printed
}

// InPractice returns the rule as it runs by default.
func (r *Rule) InPractice() *Rule {
	if r.Amended != nil {
		return r.Amended
	}
	return r
}

// Call returns the hand-written check that the rule calls, if any.
func (r *Rule) Call() (rule.Call, bool) { return rule.First[rule.Call](r.Expr) }

// Reads returns the fields that the rule reads besides its item's.
func (r *Rule) Reads() []*runtime.Column {
	return slices.DeleteFunc(rule.Fields(r.Expr), func(field *runtime.Column) bool { return field == r.Item.Field })
}

// Consults returns the names of the other tables and the appendices that the rule reads.
func (r *Rule) Consults() []string {
	var names []string
	for node := range rule.Walk(r.Expr) {
		if reference := rule.ReferenceOf(node); reference != nil {
			names = lists.AppendNew(names, reference.Name)
		}
		switch node := node.(type) {
		case rule.InBands:
			names = lists.AppendNew(names, node.Appendix.Name())
		case rule.InRegion:
			names = lists.AppendNew(names, runtime.RegionsTable)
		case rule.Call:
			names = lists.AppendNew(names, node.Consults...)
		}
	}
	return names
}

// Understood returns the rule's expression, with the rows on which it runs.
func (r *Rule) Understood() rule.Reading {
	reading := rule.Reading{Expr: r.Expr, Scope: r.Scope}
	if r.Item.Field != nil {
		reading.Table = r.Item.Field.Table
	}
	return reading
}

// Reading writes the rule back from its expression, in the language of the phrasebook.
func (r *Rule) Reading() string { return r.print(rule.Reading.String) }

// StableReading is Reading with {table.field} for each field, so that no new label or item number changes it.
func (r *Rule) StableReading() string { return r.print(rule.Reading.Stable) }

func (r *Rule) print(printer func(rule.Reading) string) string {
	switch {
	case r.Status == runtime.Pending:
		return "not checked: " + r.Postponed
	case r.Status == Broken:
		return "not understood"
	case r.Expr == nil:
		return "nothing to check: " + strings.Join(r.Declares, "; ")
	}
	return printer(r.Understood())
}

// Expects is what a compiled rule asks of its item, in the document's terms.
func (r *Rule) Expects() string {
	if r.Status != runtime.Generated {
		return ""
	}
	stated := r.Stated
	if graded, isGraded := stated.(rule.Graded); isGraded {
		stated = graded.Expr
	}
	return rule.Requirement(stated)
}

// Missing says what the rule does with values that are not provided.
func (r *Rule) Missing() string {
	if call, bound := r.Call(); bound {
		return call.BlankNote()
	}
	notes := rule.BlankNotes(r.Expr)
	if r.Expr != nil && r.Scope == runtime.EachRowOrNone {
		notes = append(notes, "It also runs when table "+r.Item.Field.Table.Name+" has no row.")
	}
	return strings.Join(notes, " ")
}

// ParseSeverity reads the document's letter, "F" or "W". Any other text has no severity.
func ParseSeverity(letter string) runtime.Severity {
	return map[string]runtime.Severity{"F": runtime.Fatal, "W": runtime.Warning}[letter]
}
