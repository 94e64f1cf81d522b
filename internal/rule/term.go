package rule

import (
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// Term is a piece of generated code, as data. It is one of:
//   - a type of this file;
//   - a Node, which stands for its own call;
//   - a column, table, reference table, severity or the Regulations, which stands for its name in Go;
//   - a string, int, float64 or bool.
type Term any

type (
	// MethodCall calls a method, or without a Receiver a function of package runtime.
	MethodCall struct {
		Receiver  Term
		Name      string
		Arguments []Term
	}
	// Selector is a member of a struct.
	Selector struct {
		Of   Term
		Name string
	}
	// RowOf is the typed row of a table in scope. Without a table, it is the rule's own row.
	RowOf struct{ Table *runtime.Table }
	// Accessor is the typed value of a field. Without a field, it is the value that a rule about every item is given.
	Accessor struct{ Field *runtime.Column }
	// Search tries an expression on the rows of a table. Quantifier is "Any" or "Every".
	Search struct {
		Quantifier string
		Table      *runtime.Table
		Expr       Expr
	}
	// Closure is a function without parameters that returns the outcome of an expression.
	Closure struct{ Expr Expr }
	// AppendixBands is the list of an appendix's bands.
	AppendixBands struct{ Appendix *Appendix }
	// CheckCall calls a hand-written check.
	CheckCall struct{ Call Call }
)

// CallOf returns the code of an expression.
func CallOf(expr Expr) Term { return expr.operator().callOf(expr) }

// OperandCallOf returns the code of an operand.
func OperandCallOf(operand Operand) Term { return operand.operator().callOf(operand) }

func method(receiver Term, name string, arguments ...Term) Term {
	return MethodCall{receiver, name, arguments}
}

func function(name string, arguments ...Term) Term { return MethodCall{nil, name, arguments} }

func terms[T any](values []T) []Term { return lists.Map(values, func(value T) Term { return value }) }
