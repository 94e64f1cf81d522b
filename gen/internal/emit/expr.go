package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// exprWriter writes the calls that the operators' entries describe.
type exprWriter struct {
	model *model.Model
	// scope lists the tables of which the function has a row in a variable, the innermost last.
	scope []*runtime.Table
}

// row leads to the row of a table from the innermost variable that sees it.
func (w exprWriter) row(table *runtime.Table) *jen.Statement {
	if slices.Contains(w.scope, table) {
		return jen.Id(variable(table))
	}
	for _, from := range slices.Backward(w.scope) {
		if from.Sees(table) {
			return jen.Id(variable(from)).Dot(accessor(table)).Call()
		}
	}
	panic("no row of " + table.Name + " is in view: the expression was not quantified")
}

// ownRow is the variable of the rule's own row.
func (w exprWriter) ownRow() *jen.Statement {
	if len(w.scope) == 0 {
		return jen.Id("row")
	}
	return jen.Id(variable(w.scope[0]))
}

func (w exprWriter) value(field *runtime.Column) *jen.Statement {
	if field == nil {
		return jen.Id("value")
	}
	return w.row(field.Table).Dot(method(w.model, field)).Call()
}

// term writes a piece of an operator's call.
func (w exprWriter) term(term rule.Term) *jen.Statement {
	switch term := term.(type) {
	case rule.Expr:
		return w.term(rule.CallOf(term))
	case rule.Operand:
		return w.term(rule.OperandCallOf(term))
	case rule.MethodCall:
		return w.call(term)
	case rule.Selector:
		return w.term(term.Of).Dot(term.Name)
	case rule.RowOf:
		if term.Table == nil {
			return w.ownRow()
		}
		return w.row(term.Table)
	case rule.Accessor:
		return w.value(term.Field)
	case rule.Search:
		return w.search(term)
	case rule.Closure:
		return jen.Func().Params().Add(rt("Outcome")).Block(jen.Return(w.term(term.Expr)))
	case rule.AppendixBands:
		return jen.Qual(srsPath, appendixName(term.Appendix, "Bands"))
	case rule.CheckCall:
		return w.checkCall(term.Call)
	}
	return literal(w.model, term)
}

// Limits at which a call is broken into lines.
const (
	// chainWidth is the length of code from which a step that takes an outcome gets a line.
	chainWidth = 100
	// longText is the length from which a text gets a line.
	longText         = 60
	argumentsPerLine = 10
)

func (w exprWriter) call(call rule.MethodCall) *jen.Statement {
	arguments := each(call.Arguments, w.term)
	takesOutcome := false
	for i, argument := range call.Arguments {
		text, _ := argument.(string)
		if len(text) >= longText || len(arguments) > argumentsPerLine && i%argumentsPerLine == 0 {
			arguments[i] = jen.Line().Add(arguments[i])
		}
		_, takesOutcome = argument.(rule.Expr)
	}
	if call.Receiver == nil {
		return rt(call.Name).Call(arguments...)
	}
	receiver := w.term(call.Receiver)
	if takesOutcome && len(fmt.Sprintf("%#v", receiver.Clone().Dot(call.Name).Call(arguments...))) > chainWidth {
		return receiver.Op(".").Line().Id(call.Name).Call(arguments...)
	}
	return receiver.Dot(call.Name).Call(arguments...)
}

func (w exprWriter) search(search rule.Search) *jen.Statement {
	table := search.Table
	if rule.SharesSearch(w.scope, table, search.Expr) {
		shared := exprWriter{w.model, []*runtime.Table{table.Parent}}.search(search)
		head := signature(table.Parent, rule.Exists{Table: table, Expr: search.Expr})
		return rt("Once").Call(w.row(table.Parent), jen.Func().Add(head).Block(jen.Return(shared)))
	}
	inner := exprWriter{w.model, append(slices.Clip(w.scope), table)}
	body := jen.Func().Add(signature(table, search.Expr)).Block(jen.Return(inner.term(search.Expr)))
	return w.row(table.Parent).Dot(search.Quantifier + accessor(table)).Call(body)
}

// signature leaves the parameter unnamed if the expression is a constant.
func signature(table *runtime.Table, expr rule.Expr) *jen.Statement {
	name := variable(table)
	if rule.Same(expr, rule.All{}) || rule.Same(expr, rule.Any{}) || expr == nil {
		name = "_"
	}
	return jen.Params(jen.Id(name).Qual(srsPath, rowType(table))).Add(rt("Outcome"))
}

func (w exprWriter) checkCall(call rule.Call) *jen.Statement {
	subject := w.ownRow()
	if call.OfText {
		subject = jen.Id("text")
	}
	return jen.Qual(extendedPath, call.Func).Call(append([]jen.Code{subject}, each(call.Arguments, w.argument)...)...)
}

func (w exprWriter) argument(argument rule.Argument) *jen.Statement {
	switch argument.Kind {
	case rule.NumberArgument:
		return number(argument.Number).Comment("/* " + argument.Name + " */")
	case rule.SymbolsArgument:
		return literal(w.model, argument.Symbols)
	default:
		return jen.Qual(srsPath, appendixName(argument.Appendix, exported(string(argument.Kind))))
	}
}

// check writes a runtime.Check for rows of the table.
func check(m *model.Model, table *runtime.Table, expr rule.Expr) *jen.Statement {
	if call, handWritten := expr.(rule.Call); handWritten && len(call.Arguments) == 0 {
		return rt("On").Call(jen.Qual(extendedPath, call.Func))
	}
	return rt("On").Call(jen.Func().Add(signature(table, expr)).Block(jen.Return(exprWriter{m, []*runtime.Table{table}}.term(expr))))
}
