package model

import (
	"iter"
	"slices"
)

// And joins tests, without nesting or a wrapper for one.
func And(parts ...Expr) Expr { return flatten[All](parts) }

// Or joins alternatives, without nesting or a wrapper for one.
func Or(parts ...Expr) Expr { return flatten[Any](parts) }

func flatten[List interface {
	All | Any
	Expr
}](parts []Expr) Expr {
	list := List{}
	for _, part := range parts {
		if nested, same := part.(List); same {
			list = append(list, nested...)
		} else {
			list = append(list, part)
		}
	}
	if len(list) == 1 {
		return list[0]
	}
	return list
}

// Negate returns the opposite test.
func Negate(test Expr) Expr {
	if not, negated := test.(Not); negated {
		return not.Test
	}
	return Not{test}
}

// When puts a test under a condition, joining it with one that the test already has.
func When(condition, test Expr) Expr {
	if inner, conditional := test.(If); conditional {
		return If{And(condition, inner.Condition), inner.Then}
	}
	return If{condition, test}
}

// Conjuncts returns the parts that must all be met.
func Conjuncts(test Expr) []Expr {
	if all, joined := test.(All); joined {
		return all
	}
	return []Expr{test}
}

// Parts returns the tests directly inside a connective.
func Parts(test Expr) []Expr {
	switch test := test.(type) {
	case All:
		return test
	case Any:
		return test
	case Not:
		return []Expr{test.Test}
	case If:
		return []Expr{test.Condition, test.Then}
	case Exists:
		return []Expr{test.Test}
	case Every:
		return []Expr{test.Test}
	case Graded:
		return []Expr{test.Test, test.When}
	case Unless:
		return []Expr{test.Test, test.When}
	case Counting:
		return []Expr{test.Test, test.When}
	case Known:
		return []Expr{test.Test}
	}
	return nil
}

// WithParts returns the connective with other parts, in the order of Parts.
func WithParts(test Expr, parts []Expr) Expr {
	switch test := test.(type) {
	case All:
		return And(parts...)
	case Any:
		return Or(parts...)
	case Not:
		return Negate(parts[0])
	case If:
		return If{parts[0], parts[1]}
	case Exists:
		return Exists{test.Table, parts[0]}
	case Every:
		return Every{test.Table, parts[0]}
	case Graded:
		return Graded{parts[0], parts[1], test.Severity}
	case Unless:
		return Unless{parts[0], parts[1]}
	case Counting:
		return Counting{parts[0], parts[1], test.Field, test.Symbol, test.As}
	case Known:
		return Known{parts[0]}
	}
	return test
}

// MapParts returns the connective with each of its parts changed.
func MapParts(test Expr, change func(Expr) Expr) Expr {
	parts := slices.Clone(Parts(test))
	for i, part := range parts {
		parts[i] = change(part)
	}
	return WithParts(test, parts)
}

// Rewrite changes every node, the innermost first.
func Rewrite(test Expr, change func(Expr) Expr) Expr {
	return change(MapParts(test, func(part Expr) Expr { return Rewrite(part, change) }))
}

// Walk yields a test and everything inside it.
func Walk(test Expr) iter.Seq[Expr] {
	return func(yield func(Expr) bool) { walk(test, yield) }
}

func walk(test Expr, yield func(Expr) bool) bool {
	return test == nil || yield(test) && !slices.ContainsFunc(Parts(test), func(part Expr) bool { return !walk(part, yield) })
}

// First returns the first node of a kind.
func First[Node Expr](test Expr) (Node, bool) {
	for node := range Walk(test) {
		if wanted, found := node.(Node); found {
			return wanted, true
		}
	}
	var none Node
	return none, false
}

// Fields returns every field that a test reads, each once.
func Fields(test Expr) []*Field {
	var fields []*Field
	for node := range Walk(test) {
		fields = appendNew(fields, OwnFields(node)...)
	}
	return slices.DeleteFunc(fields, func(field *Field) bool { return field == nil })
}

// OwnFields returns the fields that one node reads, apart from its parts.
func OwnFields(test Expr) []*Field {
	switch test := test.(type) {
	case Provided:
		return []*Field{test.Field}
	case WellFormed:
		return []*Field{test.Field}
	case OneOf:
		return []*Field{test.Field}
	case NumberIn:
		return operandFields(test.Value)
	case Between:
		return operandFields(test.Value)
	case MultipleOf:
		return operandFields(test.Value)
	case Compare:
		return append(operandFields(test.Left), operandFields(test.Right)...)
	case ClockTime:
		return []*Field{test.Field}
	case Printable:
		return []*Field{test.Field}
	case Prefix:
		return []*Field{test.Field}
	case Length:
		return []*Field{test.Field}
	case Code:
		return []*Field{test.Field}
	case Characters:
		return []*Field{test.Field}
	case Lookup:
		return test.Fields
	case Paired:
		return []*Field{test.Symbol, test.Owner}
	case Unique:
		return test.Fields
	case UniqueInTable:
		return []*Field{test.Field}
	case Uniform:
		return []*Field{test.Field}
	case Smallest:
		return []*Field{test.Field}
	case Call:
		return test.Reads
	}
	return nil
}

func operandFields(operand Operand) []*Field {
	switch operand := operand.(type) {
	case Value:
		return []*Field{operand.Field}
	case Receipt:
		return []*Field{operand.Field}
	case Digits:
		return []*Field{operand.Field}
	case LastDigits:
		return []*Field{operand.Field}
	case Arithmetic:
		return append(operandFields(operand.Left), operandFields(operand.Right)...)
	case Absolute:
		return operandFields(operand.Value)
	case Decibels:
		return operandFields(operand.Value)
	case Shifted:
		return operandFields(operand.Date)
	}
	return nil
}

// Consequences yields the tests that a rule demands, without the conditions that they stand under.
func Consequences(test Expr) iter.Seq[Expr] {
	return func(yield func(Expr) bool) { consequences(test, yield) }
}

func consequences(test Expr, yield func(Expr) bool) bool {
	switch test := test.(type) {
	case nil:
		return true
	case If:
		return consequences(test.Then, yield)
	case Graded, Unless, Counting:
		return consequences(Parts(test)[0], yield)
	case All, Any, Every:
		return !slices.ContainsFunc(Parts(test), func(part Expr) bool { return !consequences(part, yield) })
	}
	return yield(test)
}
