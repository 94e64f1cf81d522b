package model

import (
	"slices"
	"strconv"
)

// Item is a row of the document's tables.
type Item struct {
	Line, Number int
	// Name is table.field, as the row has it after errata.
	Name string
	// Field is nil for the item about all tables, and for a row that could not be resolved.
	Field *Field
	// General marks the item about all tables.
	General               bool
	TypeCode, Ap4, Format string
	Errata                []Erratum
	Rules                 []*Rule

	Mandatory, NotValidated, ZeroIsBlank bool
	// Allowed is where an amendment lets the item be provided outside its notice type, or nil.
	Allowed Expr
}

// Status says how far a rule can be run.
type Status string

// The statuses. A model with a Broken rule can be compared and linted, but not emitted.
const (
	Generated   Status = "generated"
	Extended    Status = "extended"
	Declarative Status = "declarative"
	Pending     Status = "pending"
	Broken      Status = "broken"
)

// Severity is the document's letter, or "" where it has none.
type Severity string

// The severities.
const (
	Fatal   Severity = "F"
	Warning Severity = "W"
)

// Scope says which rows a rule runs on. The names are those of package runtime.
type Scope string

// The scopes.
const (
	EachRow          Scope = "EachRow"
	EachRowOrNone    Scope = "EachRowOrNone"
	OtherNoticeTypes Scope = "OtherNoticeTypes"
	RequiredTables   Scope = "RequiredTables"
	EachText         Scope = "EachText"
)

// Rule is a numbered rule.
type Rule struct {
	Item   *Item
	Line   int
	Number string
	// Printed is the text in the document ("" for a rule that an erratum adds), and Text the corrected one.
	Printed, Text string
	Errata        []Erratum
	// Restatement is what Text has in the place of the printed sentence, or nil.
	Restatement *Restatement
	Severity    Severity
	Status      Status
	Scope       Scope

	// Stated is what the sentence says. Expr adds what goes without saying: which rows are meant, and
	// when the rule is skipped. Both are nil for a rule with nothing to run.
	Stated, Expr Expr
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

	Hints      []Hint
	Amendments []Amendment
	// Amended is the rule as the amendments leave it, or nil where they do not change its test.
	Amended *Rule
	// Advice is nil for a rule of the document.
	Advice *Advice
}

// Restatement is a sentence as a maintainer has said it again for the grammar.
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

// Call returns the hand-written check that the rule calls, if any.
func (r *Rule) Call() (Call, bool) { return First[Call](r.Expr) }

// Reads returns the fields that the rule reads besides its item's.
func (r *Rule) Reads() []*Field {
	return slices.DeleteFunc(Fields(r.Expr), func(field *Field) bool { return field == r.Item.Field })
}

// Consults returns the names of the other tables and the appendices that the rule reads.
func (r *Rule) Consults() []string {
	var names []string
	for node := range Walk(r.Expr) {
		switch node := node.(type) {
		case Lookup:
			names = appendNew(names, node.Reference.Name)
		case Paired:
			names = appendNew(names, node.Reference.Name)
		case InBands:
			names = appendNew(names, node.Appendix.Name())
		case Call:
			names = appendNew(names, node.Consults...)
		}
	}
	return names
}

// Name returns "Appendix 4".
func (a *Appendix) Name() string { return "Appendix " + strconv.Itoa(a.Number) }

func appendNew[T comparable](list []T, values ...T) []T {
	for _, value := range values {
		if !slices.Contains(list, value) {
			list = append(list, value)
		}
	}
	return list
}
