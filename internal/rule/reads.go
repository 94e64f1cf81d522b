package rule

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// What an operand reads is taken from its generated call, and no entry declares it. Code can reach other rows only
// if its call names a table or a column, and a test holds each evaluation against its call. So a new operand cannot
// pass for one of cells, which would let the solver prove what is false.

// callLeaves returns the terms of a call that hold no other.
func callLeaves(term Term) (leaves []Term) {
	switch term := term.(type) {
	case Operand:
		return callLeaves(OperandCallOf(term))
	case Selector:
		return callLeaves(term.Of)
	case MethodCall:
		for _, part := range append([]Term{term.Receiver}, term.Arguments...) {
			leaves = append(leaves, callLeaves(part)...)
		}
		return leaves
	}
	return []Term{term}
}

// operandLeaves returns the leaves of an operand's call, or of the calls of a predicate's operands.
func operandLeaves(node Node) (leaves []Term) {
	if operand, ok := node.(Operand); ok {
		return callLeaves(operand)
	}
	for _, operand := range Operands(node) {
		leaves = append(leaves, callLeaves(operand)...)
	}
	return leaves
}

// readsRows reports whether an operand, or one of a predicate's, reads more than single cells and the day of the run.
func readsRows(node Node) bool { return slices.ContainsFunc(operandLeaves(node), leadsToRows) }

func leadsToRows(leaf Term) bool {
	switch leaf := leaf.(type) {
	case nil, Accessor, string, int, float64, bool:
		return false
	case RowOf:
		return leaf.Table != nil
	}
	return true
}

// cellFields returns the fields that a node reads in the rows that are in view.
func cellFields(node Node) (fields []*runtime.Column) {
	for _, leaf := range operandLeaves(node) {
		if accessor, ok := leaf.(Accessor); ok {
			fields = append(fields, accessor.Field)
		}
	}
	return fields
}

// IsFixed reports whether an operand reads nothing of the notice.
func IsFixed(operand Operand) bool { return cellFields(operand) == nil && !readsRows(operand) }

// TablesRead returns the tables of which a predicate needs a row in view.
func TablesRead(expr Expr) (tables []*runtime.Table) {
	if group, _ := BandsOf(expr); group != nil {
		return []*runtime.Table{group}
	}
	for _, leaf := range operandLeaves(expr) {
		if accessor, ok := leaf.(Accessor); ok {
			tables = append(tables, accessor.Field.Table)
		} else if row, _ := leaf.(RowOf); row.Table != nil {
			tables = append(tables, row.Table)
		}
	}
	return tables
}

// Summarised returns the tables whose rows the operands of a predicate count or search.
func Summarised(expr Expr) (tables []*runtime.Table) {
	for _, leaf := range operandLeaves(expr) {
		switch leaf := leaf.(type) {
		case *runtime.Table:
			tables = append(tables, leaf)
		case *runtime.Column:
			tables = append(tables, leaf.Table)
		}
	}
	return tables
}
