// Package phrasebook parses the controlled language in which readings are printed, and in which a maintainer restates
// a sentence. It knows no operator: it tries every pattern of package rule's table, follows all that match, and
// accepts a sentence only if they give one tree.
package phrasebook

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Scope is what a sentence can name.
type Scope struct {
	Model *model.Model
	// Self is the field of "this item", on whose rows the rule runs. It is nil in a rule about all tables.
	Self *runtime.Column
	// NewField returns a column that the model lacks but a sentence may name, or nil. It may itself be nil.
	NewField func(table *runtime.Table, name string) *runtime.Column
	// Checks are the hand-written checks whose descriptions the sentence may hold.
	Checks []rule.Call
}

// Error says where a sentence leaves the language.
type Error struct {
	// Offset is in bytes from the sentence's start.
	Offset  int
	Message string
	// Unsound marks words that fit a pattern, but make no sense.
	Unsound bool
}

func (e *Error) Error() string { return e.Message }

// anyItem is the one rule about all tables that is not hand-written.
var anyItem = rule.Reading{Expr: rule.Not{Expr: rule.Provided{}}, Scope: runtime.OtherNoticeTypes}

// Parse returns the one reading of a sentence.
func Parse(text string, scope Scope) (rule.Reading, *Error) {
	if scope.Self == nil && SameWords(text, anyItem.String()) {
		return anyItem, nil
	}
	p := newParser(text, scope)
	reading, err := p.sentence()
	if err != nil || scope.Self == nil {
		return reading, err
	}
	return reading, p.checkView(reading.Expr, view{scope.Self.Table})
}

// Verify returns an error unless the text parses to the rule's expression and scope.
func Verify(m *model.Model, r *model.Rule, text string) *Error {
	scope := Scope{Model: m, Self: r.Item.Field}
	if call, bound := r.Call(); bound {
		scope.Checks = []rule.Call{call}
	}
	got, err := Parse(text, scope)
	if err != nil {
		return err
	}
	if !rule.Same(got.Expr, rule.Simplified(r.Expr)) || (got.Scope == runtime.EachRowOrNone) != (r.Scope == runtime.EachRowOrNone) {
		return &Error{Message: "it is read as " + got.String()}
	}
	return nil
}

// sentence parses the whole text.
func (p *parser) sentence() (rule.Reading, *Error) {
	var readings []rule.Reading
	for _, found := range p.exprs(0, true, rule.Trailing) {
		reading, whole := p.ending(found)
		same := func(other rule.Reading) bool {
			return other.Scope == reading.Scope && rule.Same(other.Expr, reading.Expr)
		}
		if whole && !slices.ContainsFunc(readings, same) {
			readings = append(readings, reading)
		}
	}
	switch len(readings) {
	case 0:
		return rule.Reading{}, p.failure()
	case 1:
		return readings[0], nil
	}
	return rule.Reading{}, &Error{Unsound: true, Message: fmt.Sprintf("it has two readings: (1) %s; (2) %s", readings[0], readings[1])}
}

// ending reads what may follow the expression, and reports whether that ends the sentence.
func (p *parser) ending(found match) (reading rule.Reading, whole bool) {
	reading = rule.Reading{Expr: found.value.(rule.Expr), Scope: runtime.EachRow}
	end := found.end
	if p.Self != nil {
		reading.Table = p.Self.Table
		_, withoutRows := rule.Reading{Scope: runtime.EachRowOrNone, Table: reading.Table}.ScopeWords()
		if after, ok := p.words(end, withoutRows); ok && after > end {
			reading.Scope, end = runtime.EachRowOrNone, after
		}
	}
	if end < len(p.tokens) {
		p.expect(end, expectation{text: "the end of the sentence"})
		return reading, false
	}
	reading.Expr = rule.Simplified(reading.Expr)
	return reading, true
}
