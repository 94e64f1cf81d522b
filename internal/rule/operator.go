// Package rule is the rule language: the tree of a compiled sentence, and the table of its operators.
//
// Each kind of node is a struct, and its entry in the table stands beside it. The entry gives the node's
// generated call, its evaluation, its English, its part of a finding's message, what a blank does to it, and its
// boundary values. Walking, rewriting and equality work on the members of any struct, and so
// need nothing of a new kind.
package rule

import (
	"errors"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Node is an Expr or an Operand.
type Node any

// Expr is a node that has an outcome: a predicate, or a connective over other expressions.
type Expr interface{ operator() operator }

// Operand is a node that has a value.
type Operand interface{ operator() operandOperator }

// predicate is the entry of an expression without parts. It must have every member but validate and traits.
type predicate[T Expr] struct {
	// call is the code that is generated for the node.
	call func(T) Term
	// eval must call the same methods of package runtime as that code.
	eval func(T, Env) runtime.Outcome
	// english prints and parses the node.
	english forms[T]
	// validate says why values that fit the pattern make no sense together.
	validate func(T) error
	// message returns what a finding says of the node, with the values that were filed.
	message func(T, describer) clause.Clause
	// blank says what the verdict is without each of the fields.
	blank func(T) []Blank
	// boundaries returns the values at which the verdict may change. See Env.Boundaries.
	boundaries func(node T, env Env, current runtime.Cell) []runtime.Cell
	traits     Traits
}

// connective is the entry of an expression that has parts.
type connective[T Expr] struct {
	call     func(T) Term
	eval     func(T, Env) runtime.Outcome
	english  forms[T]
	validate func(T) error
	// level says where its English needs brackets. A Trailing connective only says when, or how much, a failure of its first part counts.
	level Level
}

// operand is the entry of an operand. It must have kind, call, eval, english and message.
type operand[T Operand] struct {
	kind     func(T) runtime.Kind
	call     func(T) Term
	eval     func(T, Env) runtime.Cell
	english  forms[T]
	validate func(T) error
	message  func(T, describer) clause.Value
	// blank is set where a blank field does not simply leave the operand without a value.
	blank func(T) []Blank
	// unit returns that of the value, where that is sure.
	unit func(T) string
	// inverse returns the field's value, near the current one, for which the operand has the wanted number.
	inverse func(node T, wanted float64, current runtime.Cell) runtime.Cell
}

// Traits is what analyses need to know of a predicate. The zero value is safe for one that reads only its operands.
type Traits struct {
	Reach Reach
	// Exact marks a verdict that depends only on the operands' states, and on how their values compare with each
	// other and with the boundaries.
	Exact bool
	// WholeNumbers marks a predicate that fails on every fraction.
	WholeNumbers bool
	// CaseSensitive marks a predicate that letter case alone can fail.
	CaseSensitive bool
}

// Reach is what a predicate reads besides its operands.
type Reach uint8

// The reaches.
const (
	// Cells is nothing else.
	Cells Reach = iota
	ReferenceTable
	// OtherRows is other rows of the operands' table, or the rows that an operand summarises.
	OtherRows
	// Spectrum is the bands that a group's assignments occupy.
	Spectrum
	// HandWritten is whatever a hand-written check reads.
	HandWritten
)

// The interfaces below give access to an entry without its type parameter.
type (
	operator interface {
		callOf(Expr) Term
		evaluate(Expr, Env) runtime.Outcome
		formsOf() []*Form
		levelOf() Level
	}
	predicateOperator interface {
		clauseOf(Expr, describer) clause.Clause
		blanksOf(Expr) []Blank
		boundariesOf(Expr, Env, runtime.Cell) []runtime.Cell
		traitsOf() Traits
	}
	operandOperator interface {
		kindOf(Operand) runtime.Kind
		callOf(Operand) Term
		evaluate(Operand, Env) runtime.Cell
		formsOf() []*Form
		describe(Operand, describer) clause.Value
		blanksOf(Operand) []Blank
		unitOf(Operand) string
		invert(node Operand, wanted float64, current runtime.Cell) (runtime.Cell, bool)
	}
)

func (o *predicate[T]) callOf(node Expr) Term                       { return o.call(node.(T)) }
func (o *predicate[T]) evaluate(node Expr, env Env) runtime.Outcome { return o.eval(node.(T), env) }
func (o *predicate[T]) formsOf() []*Form                            { return o.english.compile(Closed, o.validate) }
func (o *predicate[T]) levelOf() Level                              { return Closed }
func (o *predicate[T]) blanksOf(node Expr) []Blank                  { return o.blank(node.(T)) }
func (o *predicate[T]) traitsOf() Traits                            { return o.traits }

func (o *predicate[T]) clauseOf(node Expr, d describer) clause.Clause { return o.message(node.(T), d) }

func (o *predicate[T]) boundariesOf(node Expr, env Env, current runtime.Cell) []runtime.Cell {
	return o.boundaries(node.(T), env, current)
}

func (o *connective[T]) callOf(node Expr) Term                       { return o.call(node.(T)) }
func (o *connective[T]) evaluate(node Expr, env Env) runtime.Outcome { return o.eval(node.(T), env) }
func (o *connective[T]) formsOf() []*Form                            { return o.english.compile(o.level, o.validate) }
func (o *connective[T]) levelOf() Level                              { return o.level }

func (o *operand[T]) kindOf(node Operand) runtime.Kind            { return o.kind(node.(T)) }
func (o *operand[T]) callOf(node Operand) Term                    { return o.call(node.(T)) }
func (o *operand[T]) evaluate(node Operand, env Env) runtime.Cell { return o.eval(node.(T), env) }
func (o *operand[T]) formsOf() []*Form                            { return o.english.compile(Closed, o.validate) }

func (o *operand[T]) describe(node Operand, d describer) clause.Value { return o.message(node.(T), d) }

func (o *operand[T]) blanksOf(node Operand) []Blank {
	if o.blank == nil {
		return nil
	}
	return o.blank(node.(T))
}

func (o *operand[T]) unitOf(node Operand) string {
	if o.unit == nil {
		return ""
	}
	return o.unit(node.(T))
}

func (o *operand[T]) invert(node Operand, wanted float64, current runtime.Cell) (runtime.Cell, bool) {
	if o.inverse == nil {
		return runtime.Cell{}, false
	}
	return o.inverse(node.(T), wanted, current), true
}

func predicateOf(expr Expr) (predicateOperator, bool) {
	if expr == nil {
		return nil, false
	}
	entry, ok := expr.operator().(predicateOperator)
	return entry, ok
}

// KindOf returns the kind of an operand's value.
func KindOf(operand Operand) runtime.Kind { return operand.operator().kindOf(operand) }

// IsPredicate reports whether an expression is no connective.
func IsPredicate(expr Expr) bool {
	_, ok := predicateOf(expr)
	return ok
}

// TraitsOf returns a predicate's traits. A connective has none. An operand that reads other rows gives its predicate that reach.
func TraitsOf(expr Expr) Traits {
	entry, ok := predicateOf(expr)
	if !ok {
		return Traits{}
	}
	traits := entry.traitsOf()
	if traits.Reach == Cells && readsRows(expr) {
		traits.Reach, traits.Exact = OtherRows, false
	}
	return traits
}

// Boundaries returns values of a predicate's operands at which its verdict may change, the most natural first. For
// a band they are frequencies in MHz. They are complete only if the predicate is Exact, and are otherwise guesses
// near the operand's current value.
func (e Env) Boundaries(expr Expr, current runtime.Cell) []runtime.Cell {
	if entry, ok := predicateOf(expr); ok {
		return entry.boundariesOf(expr, e, current)
	}
	return nil
}

// FieldFor returns the value of a field, near its current one, that gives some of its digits, or its length, the wanted
// value. It reports false for any other operand.
func FieldFor(part Operand, wanted, current runtime.Cell) (runtime.Cell, bool) {
	return part.operator().invert(part, wanted.Float(), current)
}

// require returns an error with the text unless the condition holds.
func require(condition bool, text string) error {
	if condition {
		return nil
	}
	return errors.New(text)
}

func noBoundaries[T Expr](T, Env, runtime.Cell) []runtime.Cell { return nil }

func numberCells(numbers ...float64) []runtime.Cell { return lists.Map(numbers, runtime.NumberCell) }

// symbolCells leaves out the texts that no cell can hold.
func symbolCells(texts ...string) []runtime.Cell {
	var cells []runtime.Cell
	for _, text := range texts {
		if cell := runtime.SymbolCell(text); cell.HasValue() && cell.String() == text {
			cells = append(cells, cell)
		}
	}
	return cells
}
