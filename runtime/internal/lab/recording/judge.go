package recording

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// judgement is what an outcome shows of its rule.
type judgement struct {
	// applied is set if the rule's condition was met and its values were there.
	applied  bool
	boundary boundary
	// inSiblings is a column that a hand-written check is seen to read in the other rows of its table, or nil.
	inSiblings *runtime.Column
}

func (s subject) judge(row *runtime.Row, outcome runtime.Outcome) (judged judgement) {
	tree := rule.RootOf(s.Tree)
	if tree == nil {
		return judged
	}
	judged.boundary = s.boundaryAt(row, outcome, func(table *runtime.Table) []*runtime.Row { return rowsRead(row, table) })
	judged.boundary = cmp.Or(judged.boundary, s.countBoundaryAt(row, outcome))
	if s.Calls != "" {
		judged.inSiblings = s.boundaryAt(row, outcome, func(table *runtime.Table) []*runtime.Row {
			return slices.DeleteFunc(otherRows(row, row.Table.Parent), func(other *runtime.Row) bool { return other.Table != table })
		}).column
	}
	judged.applied = outcome.Met() && applied(tree, rule.At(row))
	if judged.applied && s.Calls != "" {
		judged.applied = row.Cells[s.item.Column.Index].HasValue() && (judged.boundary != boundary{} || s.couldFail(row))
	}
	return judged
}

// applied reports whether an expression is met by its requirement, and not for want of a condition, a row or a value.
func applied(expr rule.Expr, env rule.Env) bool {
	if !env.Eval(expr).Met() {
		return false
	}
	inPart := func(part rule.Expr) bool { return applied(part, env) }
	switch expr := expr.(type) {
	case rule.If:
		return env.Eval(expr.Condition).Met() && inPart(expr.Then)
	case rule.Unless:
		return !env.Eval(expr.When).Met() && inPart(expr.Expr)
	case rule.Counting:
		inner := func() runtime.Outcome { return runtime.Holds(inPart(expr.Expr)) }
		return runtime.CountAs(env.Row(expr.Field.Table), expr.Field, expr.Symbol, expr.As, env.Eval(expr.When), inner).Met()
	case rule.Not:
		return hasValues(expr.Expr, env)
	}
	if table := rule.Searched(expr); table != nil {
		return slices.ContainsFunc(rowsBelow(env.Row(table.Parent), table), func(row *runtime.Row) bool {
			return applied(rule.Parts(expr)[0], env.With(row))
		})
	}
	if inner, modified := rule.Modified(expr); modified {
		return inPart(inner)
	}
	return hasValues(expr, env) && (rule.IsPredicate(expr) || slices.ContainsFunc(rule.Parts(expr), inPart))
}

// hasValues reports whether a predicate has something to test. One about presence always has, and so has a connective.
func hasValues(expr rule.Expr, env rule.Env) bool {
	if _, presence := expr.(rule.Provided); presence || rule.TraitsOf(expr).Reach == rule.HandWritten {
		return true
	}
	operands := rule.Operands(expr)
	return len(operands) == 0 || env.Value(operands[0]).HasValue()
}

// couldFail reports whether another value in the row would fail. A hand-written check has no tree to show that its
// condition was met, so this takes the place of one. Other items' symbols stay as they are, since conditions test those.
func (s subject) couldFail(row *runtime.Row) bool {
	for _, column := range s.columns() {
		if column.Table != row.Table || column != s.item.Column && column.Meanings != nil {
			continue
		}
		for _, other := range otherValues(column, row.Cells[column.Index]) {
			if s.Check(changed(row, row, column, other)).Verdict() == runtime.False {
				return true
			}
		}
	}
	return false
}

// otherValues returns some values that could be wrong where the cell's is right.
func otherValues(column *runtime.Column, cell runtime.Cell) []runtime.Cell {
	others := append(neighbours(column, cell), runtime.Cell{})
	for _, meaning := range column.Meanings {
		others = append(others, runtime.SymbolCell(meaning.Symbol))
	}
	if column.Kind == runtime.KindNumber {
		others = append(others, runtime.NumberCell(0), runtime.NumberCell(column.Format.Largest()))
	}
	return others
}
