package grammar

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// This file finds the ambiguities that show only in a sentence's whole tree.

// doubtAbout returns why a sentence that compiles to the expression has two readings, or nil.
func (p *parser) doubtAbout(expr rule.Expr) *Error {
	if expr == nil || p.Self == nil {
		return nil
	}
	if field := splitsComparedRows(expr); field != nil {
		return &Error{Cause: TwoReadings, Message: "it has two readings: only the rows that meet the condition on " + field.String() + " are compared, or each of those with all rows"}
	}
	switch {
	case hasSpecialCase(expr):
		return replacesOrAdds.at(0)
	case p.leavesRowsOpen(expr, []*runtime.Table{p.Self.Table}, true):
		return someOrEvery.at(0)
	case slices.ContainsFunc(slices.Collect(rule.Walk(expr)), p.searchesApart):
		return whichRows.at(0)
	case isBand(expr) && p.aboutAssignment(expr):
		return whichFrequency.at(0)
	case slices.ContainsFunc(slices.Collect(rule.Walk(expr)), func(node rule.Expr) bool { return addsOnCircle(node) }):
		return whichWayRound.at(0)
	}
	return nil
}

// addsOnCircle reports whether a node adds to or subtracts an angle on a circle as if it were a plain number.
func addsOnCircle(node rule.Node) bool {
	sum, _ := node.(rule.Arithmetic)
	if (sum.Operator == rule.Plus || sum.Operator == rule.Minus) && (isCircular(sum.Left) || isCircular(sum.Right)) {
		return true
	}
	return slices.ContainsFunc(rule.Operands(node), func(operand rule.Operand) bool { return addsOnCircle(operand) })
}

func (p *parser) aboutAssignment(expr rule.Expr) bool {
	assignment := p.Model.Frequency.Megahertz.Table
	return p.Self.Table == assignment || slices.ContainsFunc(rule.Fields(expr), func(field *runtime.Column) bool { return field.Table == assignment })
}

// leavesRowsOpen reports whether a predicate on an item of several rows could as well mean other rows than package
// compile would take. A limit is meant for every row, but one row may be enough for a required value. And a value
// of a table beside it may be compared with just one row, such as that of the same azimuth. One row
// of each table of the view is in scope.
func (p *parser) leavesRowsOpen(expr rule.Expr, view []*runtime.Table, required bool) bool {
	switch expr := expr.(type) {
	case rule.If:
		return p.leavesRowsOpen(expr.Condition, view, false) || p.leavesRowsOpen(expr.Then, slices.Concat(view, tablesUnder(expr.Condition)), required)
	case rule.Graded:
		return p.leavesRowsOpen(expr.When, view, false) || p.leavesRowsOpen(expr.Expr, view, required)
	case rule.Exists, rule.Every, rule.Unless, rule.Counting, rule.Known:
		return false // the sentence says which rows it means, or no loose wording gives the node
	case rule.Not:
		return p.leavesRowsOpen(expr.Expr, view, false)
	case rule.All, rule.Any:
		return slices.ContainsFunc(rule.Parts(expr), func(part rule.Expr) bool { return p.leavesRowsOpen(part, view, required) })
	}
	fields := rule.Fields(expr)
	return slices.ContainsFunc(fields, func(field *runtime.Column) bool {
		if slices.ContainsFunc(view, func(table *runtime.Table) bool { return table.Sees(field.Table) }) {
			return false
		}
		switch expr := expr.(type) {
		case rule.OneOf, rule.NumberIn, rule.Prefix:
			return required
		case rule.Lookup, rule.Paired:
			return false
		case rule.Compare:
			if required && expr.Relation == rule.Equal {
				return true
			}
		}
		return slices.ContainsFunc(fields, func(other *runtime.Column) bool {
			return !other.Table.Within(field.Table) && !field.Table.Within(other.Table)
		})
	})
}

// searchesApart reports whether a conditional has a search, such as "at least one service", that other words may be
// meant to share a row with. After "if item 1642 > 500", the service may be of that group, or of any. A required search
// of the condition's own table plainly chooses anew.
func (p *parser) searchesApart(expr rule.Expr) bool {
	conditional, ok := expr.(rule.If)
	if !ok {
		return false
	}
	meets := func(node rule.Expr, others []*runtime.Table) bool {
		searched := rule.Searched(node)
		return searched != nil && !p.Self.Table.Sees(searched) && slices.ContainsFunc(others, func(table *runtime.Table) bool { return table.Within(searched) })
	}
	for node := range rule.Walk(conditional.Condition) {
		if meets(node, tablesOutsideSearches(conditional)) {
			return true
		}
	}
	for node := range rule.Walk(conditional.Then) {
		search, _ := node.(rule.Exists)
		if _, leadsFurther := search.Expr.(rule.Exists); leadsFurther && meets(node, tablesOutsideSearches(conditional.Condition)) {
			return true
		}
	}
	return false
}

// tablesOutsideSearches returns the tables that an expression reads without saying which rows it means.
func tablesOutsideSearches(expr rule.Expr) []*runtime.Table {
	if rule.Searched(expr) != nil {
		return nil
	}
	tables := rule.TablesRead(expr)
	for _, part := range rule.Parts(expr) {
		tables = append(tables, tablesOutsideSearches(part)...)
	}
	return tables
}

// hasSpecialCase reports whether one part of an expression may be meant as an exception to another.
func hasSpecialCase(expr rule.Expr) bool {
	for node := range rule.Walk(expr) {
		clauses, _ := node.(rule.All)
		for i, clause := range clauses {
			if slices.ContainsFunc(clauses[:i], func(earlier rule.Expr) bool { return isSpecialCase(clause, earlier) || isSpecialCase(earlier, clause) }) {
				return true
			}
		}
	}
	return false
}

// isSpecialCase reports whether a clause covers some of the cases of a general one, and competes with it there.
func isSpecialCase(clause, general rule.Expr) bool {
	special, ok := clause.(rule.If)
	if !ok {
		return false
	}
	wider, conditional := general.(rule.If)
	if !conditional {
		return compete(special.Then, general)
	}
	related := shareAny(rule.Fields(special.Condition), rule.Fields(wider.Condition)) || bandsOverlap(special.Condition, wider.Condition)
	return related && !exclusive(special.Condition, wider.Condition) && compete(special.Then, wider.Then)
}

func bandsOverlap(a, b rule.Expr) bool {
	for one := range rule.Walk(a) {
		for other := range rule.Walk(b) {
			first, isBand := one.(rule.InBand)
			second, alsoBand := other.(rule.InBand)
			if isBand && alsoBand && first.Band.Low < second.Band.High && second.Band.Low < first.Band.High {
				return true
			}
		}
	}
	return false
}

// splitsComparedRows returns the field, if any, of a condition that only some of the compared rows may meet.
func splitsComparedRows(expr rule.Expr) *runtime.Column {
	for node := range rule.Walk(expr) {
		conditional, ok := node.(rule.If)
		if !ok {
			continue
		}
		compared, within := comparedRows(conditional.Then)
		if compared == nil {
			continue
		}
		table := compared[0].Table
		for _, field := range rule.Fields(conditional.Condition) {
			if !cmp.Or(within, table.Parent).Sees(field.Table) && table.Within(field.Table) && !slices.Contains(compared, field) {
				return field
			}
		}
	}
	return nil
}

// comparedRows returns the fields, if any, that an expression compares from row to row, and the table that it names above them, if any.
func comparedRows(expr rule.Expr) (fields []*runtime.Column, within *runtime.Table) {
	if uniform, found := rule.First[rule.Uniform](expr); found {
		return []*runtime.Column{uniform.Field}, uniform.Within
	}
	unique, _ := rule.First[rule.Unique](expr)
	return unique.Fields, unique.Within
}
