package rule

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Env is the rows on which a node is evaluated: the rule's own, and one for each quantifier around the node.
type Env struct {
	// ItemCell is the value that a rule about every item is given.
	ItemCell runtime.Cell
	rows     []*runtime.Row
}

// At returns the environment of a rule that runs on the row.
func At(row *runtime.Row) Env { return Env{rows: []*runtime.Row{row}} }

// With returns the environment inside a quantifier that has chosen the row.
func (e Env) With(row *runtime.Row) Env {
	e.rows = append(slices.Clip(e.rows), row)
	return e
}

// Eval returns the same outcome as the expression's generated code.
func (e Env) Eval(expr Expr) runtime.Outcome { return expr.operator().evaluate(expr, e) }

// Value returns an operand's value.
func (e Env) Value(operand Operand) runtime.Cell { return operand.operator().evaluate(operand, e) }

// Row returns the row of a table: the innermost in scope, or else the one that the innermost row sees.
// A compiled tree names no table that is out of view.
func (e Env) Row(table *runtime.Table) *runtime.Row {
	for _, row := range slices.Backward(e.rows) {
		if row.Table == table {
			return row
		}
	}
	for _, row := range slices.Backward(e.rows) {
		if row.Table.Sees(table) {
			return follow(row, table)
		}
	}
	panic("no row of " + table.Name + " is in view: the expression was not quantified")
}

// sees reports whether a row of each table is in view.
func (e Env) sees(tables []*runtime.Table) bool {
	return !slices.ContainsFunc(tables, func(table *runtime.Table) bool {
		return !slices.ContainsFunc(e.rows, func(row *runtime.Row) bool { return row.Table.Sees(table) })
	})
}

// follow leads from a row to the row of a table that it sees.
func follow(row *runtime.Row, table *runtime.Table) *runtime.Row {
	if !row.Table.Within(table) {
		return follow(row, table.Parent).Only(table)
	}
	for row.Table != table {
		row = row.Parent
	}
	return row
}

// Cell returns a field's value, or ItemCell for a nil field.
func (e Env) Cell(field *runtime.Column) runtime.Cell {
	if field == nil {
		return e.ItemCell
	}
	return e.Row(field.Table).Cells[field.Index]
}

func (e Env) ownRow() *runtime.Row { return e.rows[0] }

func (e Env) number(operand Operand) runtime.Number { return runtime.Number{Cell: e.Value(operand)} }

func (e Env) date(operand Operand) runtime.Date { return runtime.Date{Cell: e.Value(operand)} }

func (e Env) symbol(field *runtime.Column) runtime.Symbol { return runtime.Symbol{Cell: e.Cell(field)} }

// Tree is a rule's expression in the catalogue.
type Tree struct{ Root Expr }

// Eval implements runtime.Tree.
func (t Tree) Eval(row *runtime.Row) runtime.Outcome { return At(row).Eval(t.Root) }

// RootOf returns the expression of a tree in the catalogue, or nil if there is none.
func RootOf(tree runtime.Tree) Expr {
	own, _ := tree.(Tree)
	return own.Root
}
