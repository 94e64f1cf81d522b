package logic

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// view is the rows that the quantifiers around a test have chosen, the innermost last. Of any other table,
// the row in hand is the first.
type view []choice

type choice struct {
	table *runtime.Table
	row   string
}

// row names the row of a table that is in view, as "notice/e_ant 2/grp 1".
func (v view) row(table *runtime.Table) string {
	for _, chosen := range slices.Backward(v) {
		if chosen.table == table {
			return chosen.row
		}
	}
	switch {
	case table.Parent == nil:
		return table.Name
	case table.Single:
		return v.nthRow(table, 1)
	}
	return view{}.nthRow(table, 1)
}

func (v view) nthRow(table *runtime.Table, n int) string {
	return fmt.Sprintf("%s/%s %d", v.row(table.Parent), table.Name, n)
}

// name is the same for two operands only if they must have the same value.
func (v view) name(operand rule.Operand) string {
	if value, whole := operand.(rule.Value); whole && value.Field != nil {
		return v.row(value.Field.Table) + "." + value.Field.Name
	}
	return fmt.Sprintf("%T%#v on %v", operand, operand, v)
}

// makeRoom gives each table a row for every search of it, and one for the row in hand. That is enough: the
// outcome of a search rests on one row, so a notice keeps its outcomes when it loses all the others.
func makeRoom(inHand *runtime.Table, test rule.Expr) map[*runtime.Table]int {
	room, seen := map[*runtime.Table]int{}, map[string]bool{}
	for table := inHand; table != nil; table = table.Parent {
		room[table]++
	}
	for node := range rule.Walk(test) {
		if table := searched(node); table != nil {
			if name := fmt.Sprintf("%#v", node); !seen[name] {
				seen[name] = true
				room[table]++
			}
		}
	}
	return room
}

func searched(test rule.Expr) *runtime.Table {
	switch test := test.(type) {
	case rule.Exists:
		return test.Table
	case rule.Every:
		return test.Table
	}
	return nil
}

// maxRows bounds the rows of one table under one parent. A test that needs more is not seen into.
const maxRows = 6

func (e *encoder) someRow(table *runtime.Table, test rule.Expr, at view) outcome {
	// Inside a search of another branch, each row of that might need a row of its own here.
	aside := len(at) > 0 && at[len(at)-1].table != table.Parent
	if aside || table.Single || e.room[table] > maxRows {
		return e.opaque(rule.Exists{Table: table, Expr: test}, at)
	}
	whole := outcome{never, always}
	for n := range e.room[table] {
		row := at.nthRow(table, n+1)
		whole = whole.or(e.twoValued(e.exists(row)).and(e.encode(test, append(slices.Clip(at), choice{table, row}))))
	}
	return whole
}

func (e *encoder) exists(row string) *Formula {
	return e.atom(row, []sample{{number: 1}}, func(s sample) bool { return s.number == 1 })
}

// lacks reports whether a solution does without the row, or one above it.
func (e *encoder) lacks(row string, solution func(name string) sample) bool {
	if _, searched := e.numbers[row]; searched && solution(row).number == 0 {
		return true
	}
	above := strings.LastIndexByte(row, '/')
	return above > 0 && e.lacks(row[:above], solution)
}
