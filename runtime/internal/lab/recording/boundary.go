package recording

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// boundary is the smallest change of a value that turns a failure into a pass, or the reverse. It is zero if none does.
type boundary struct {
	column *runtime.Column
	// at is the value, or a text's length. It is 0 for a hand-written check, whose limits move with its other values.
	at float64
	// side is 1 if the other verdict is above the value, and -1 if it is below.
	side int
}

func (s subject) boundaryBetween(column *runtime.Column, cell, next runtime.Cell) boundary {
	size := func(cell runtime.Cell) float64 {
		if cell.IsNumber() || column != nil && column.Kind == runtime.KindDate {
			return cell.Float()
		}
		return float64(len(cell.String()))
	}
	found := boundary{column: column, side: cmp.Compare(size(next), size(cell))}
	if s.Calls == "" {
		found.at = size(cell)
	}
	return found
}

// boundaryAt tries the neighbours of each value that the rule holds against a limit, in the rows that rowsOf gives.
func (s subject) boundaryAt(row *runtime.Row, outcome runtime.Outcome, rowsOf func(*runtime.Table) []*runtime.Row) boundary {
	for _, column := range s.limitedColumns() {
		for _, target := range rowsOf(column.Table) {
			cell := target.Cells[column.Index]
			for _, next := range neighbours(column, cell) {
				if opposite(outcome, s.Check(changed(row, target, column, next))) {
					return s.boundaryBetween(column, cell, next)
				}
			}
		}
	}
	return boundary{}
}

// countBoundaryAt tries one row more, and one fewer, in each table whose rows the rule holds against a limit.
func (s subject) countBoundaryAt(row *runtime.Row, outcome runtime.Outcome) boundary {
	for _, table := range s.countedTables() {
		rows := rowsRead(row, table)
		for _, by := range []int{-1, 1} {
			if len(rows) > 0 && opposite(outcome, s.Check(recounted(row, rows[0], by))) {
				return boundary{side: by}
			}
		}
	}
	return boundary{}
}

// countedTables lists the tables whose rows a limit counts or summarises.
func (s subject) countedTables() (tables []*runtime.Table) {
	for node := range rule.Walk(rule.RootOf(s.Tree)) {
		if isLimit(node) {
			tables = lists.AppendNew(tables, rule.Summarised(node)...)
		}
	}
	return tables
}

func (s subject) judgeText(text runtime.Text, outcome runtime.Outcome) judgement {
	judged, cell := judgement{applied: true}, text.Cell
	for _, next := range neighbours(text.Column, cell) {
		text.Cell = next
		if opposite(outcome, s.CheckText(text)) {
			judged.boundary = s.boundaryBetween(nil, cell, next) // without the column, so that one item serves for all
		}
	}
	return judged
}

func opposite(a, b runtime.Outcome) bool {
	return a.Met() && b.Verdict() == runtime.False || b.Met() && a.Verdict() == runtime.False
}

// limitedColumns lists the columns that the rule holds against a limit, its own item's first. Of a hand-written
// check, those are the quantities and dates that it reads.
func (s subject) limitedColumns() (columns []*runtime.Column) {
	for node := range rule.Walk(rule.RootOf(s.Tree)) {
		if s.Calls == "" && isLimit(node) {
			columns = lists.AppendNew(columns, append(rule.OwnFields(node), spectrumColumns(node)...)...)
		}
	}
	for _, column := range s.columns() {
		if s.Calls != "" && (column.Unit != "" || column.UnitFrom != "" || column.Kind == runtime.KindDate) {
			columns = lists.AppendNew(columns, column)
		}
	}
	if own := slices.Index(columns, s.item.Column); own > 0 {
		columns[0], columns[own] = columns[own], columns[0]
	}
	return columns
}

// isLimit reports whether a predicate puts values in an order, or counts characters. A list of values has no boundary.
func isLimit(node rule.Expr) bool {
	switch node := node.(type) {
	case rule.Compare:
		return node.Relation != rule.Equal
	case rule.InBands:
		return node.Unlisted == "" // beyond a list that is not whole, nothing is checked
	case rule.Between, rule.Near, rule.ClockTime, rule.Length, rule.Code:
		return true
	}
	return rule.TraitsOf(node).Reach == rule.Spectrum
}

// statedBoundaries counts the sides on which the rule's requirement has a limit, and says whether any part of it has one.
func (s subject) statedBoundaries() (sides int, anywhere bool) {
	tree := rule.RootOf(s.Printed().Tree)
	if call, handWritten := rule.First[rule.Call](tree); handWritten {
		for _, argument := range call.Arguments {
			if argument.Kind == rule.NumberArgument || argument.Kind == rule.LimitsArgument {
				return 1, true
			}
		}
		return 0, false
	}
	for node := range rule.Walk(rule.All(rule.Consequences(tree))) {
		if between, isRange := node.(rule.Between); isRange && rule.Summarised(between) == nil {
			return 2, true
		}
		if isLimit(node) {
			sides = 1
		}
	}
	return sides, slices.ContainsFunc(slices.Collect(rule.Walk(tree)), isLimit)
}

// coarsestStep is tried too where a format is finer, as a frequency's is: nobody writes a case to the last hertz.
const coarsestStep = 0.001

// neighbours returns the values next to a cell's: one step of the format, one day or one character away.
func neighbours(column *runtime.Column, cell runtime.Cell) (cells []runtime.Cell) {
	switch {
	case !cell.HasValue():
	case column.Kind == runtime.KindSymbol:
		letters := []rune(cell.String())
		cells = append(cells, runtime.SymbolCell(string(letters[:len(letters)-1])), runtime.SymbolCell(cell.String()+"A"))
	case column.Kind == runtime.KindDate:
		day := runtime.Date{Cell: cell}
		cells = append(cells, day.PlusDays(-1).Cell, day.PlusDays(1).Cell)
	default:
		for _, step := range slices.Compact([]float64{column.Format.Step(), max(column.Format.Step(), coarsestStep)}) {
			cells = append(cells, runtime.NumberCell(runtime.Exact(cell.Float()-step)), runtime.NumberCell(runtime.Exact(cell.Float()+step)))
		}
	}
	return cells
}
