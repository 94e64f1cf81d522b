package solve

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// binding is the rows and the counted symbols that the connectives around a tree have fixed. Each list has the innermost last.
type binding struct {
	// rows are those that the quantifiers have chosen. Of any other table, the current row is the first.
	rows    []boundRow
	counted []countedSymbol
	// chosen is set in Theory.Met, where a quantifier ranges over the current row alone.
	chosen bool
}

type boundRow struct {
	table *runtime.Table
	name  string
}

// countedSymbol is a cell, and the symbol that an amendment reads in the place of its value.
type countedSymbol struct{ cell, symbol string }

// String is the same for two bindings only if they have the same rows and counted symbols.
func (b binding) String() string {
	text := ""
	for _, row := range b.rows {
		text += " on " + row.name
	}
	for _, counted := range b.counted {
		text += " with " + counted.cell + " as " + counted.symbol
	}
	return text
}

// countedAs returns the symbol that an amendment puts in the operand's place, if one does.
func (b binding) countedAs(operand rule.Operand) (symbol string, ok bool) {
	for _, counted := range slices.Backward(b.counted) {
		if counted.cell == b.name(operand) {
			return counted.symbol, true
		}
	}
	return "", false
}

// row names the current row of a table, as "notice/e_ant 2/grp 1".
func (b binding) row(table *runtime.Table) string {
	for _, bound := range slices.Backward(b.rows) {
		if bound.table == table {
			return bound.name
		}
	}
	switch {
	case table.Parent == nil:
		return table.Name
	case table.Single:
		return b.nthRow(table, 1)
	}
	return binding{}.nthRow(table, 1)
}

func (b binding) nthRow(table *runtime.Table, n int) string {
	return fmt.Sprintf("%s/%s %d", b.row(table.Parent), table.Name, n)
}

// name is the same for two operands only if they must have the same value.
func (b binding) name(operand rule.Operand) string {
	if value, plain := operand.(rule.Value); plain && value.Field != nil {
		return b.row(value.Field.Table) + "." + value.Field.Name
	}
	return rule.Key(operand) + b.String()
}

// placeOn makes the rule's row the current one, and returns the formula that the rows exist which its scope needs.
//
// It allows each table one row for each quantifier over it, plus the current row. That is enough: a quantifier's verdict
// rests on one row, so a notice keeps its verdicts when it loses all the others.
func (e *encoder) placeOn(r *model.Rule, trees ...rule.Expr) *Formula {
	field := r.Item.Field
	e.rowBounds = map[*runtime.Table]int{}
	seen := map[string]bool{}
	for node := range rule.Walk(rule.All(trees)) {
		table := rule.Searched(node)
		if table == nil || seen[identity(node)] {
			continue
		}
		seen[identity(node)] = true
		if e.rowBounds[table] == 0 && (field == nil || field.Table.Within(table)) {
			e.rowBounds[table]++
		}
		e.rowBounds[table]++
	}
	if field == nil {
		return always
	}
	var rows []*Formula
	for table := field.Table; table != nil; table = table.Parent {
		if table != field.Table || r.Scope == runtime.EachRow {
			rows = append(rows, e.exists(binding{}.row(table)))
		}
	}
	return AllOf(rows...)
}

// maxRows bounds the rows of one table under one parent. A quantifier that needs more is opaque.
const maxRows = 6

func (e *encoder) someRow(table *runtime.Table, tree rule.Expr, at binding) verdicts {
	if e.sources == oneRowEach {
		return e.currentRow(tree, at)
	}
	// Inside a quantifier over another branch, or with a symbol counted as another, this one might need more rows.
	unbounded := len(at.rows) > 0 && at.rows[len(at.rows)-1].table != table.Parent || at.counted != nil
	bound := e.rowBounds[table]
	if unbounded || table.Single || bound > maxRows {
		return e.opaque(rule.Exists{Table: table, Expr: tree}, at)
	}
	var rows []verdicts
	for n := range bound {
		name := at.nthRow(table, n+1)
		inner := binding{rows: append(slices.Clip(at.rows), boundRow{table, name})}
		rows = append(rows, e.and(e.twoValued(e.exists(name)), e.encode(tree, inner)))
	}
	return e.or(rows...)
}

func (e *encoder) exists(row string) *Formula { return e.variable(row, 2).is(1) }
