package compile

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A sentence may name items of which its row has many, as a notice has many beams. A condition then
// means "some row", and conditions joined by "and" mean the same row. A requirement means "every row",
// and if it asks for a value, also that there is a row.

// inView is the tables of which one row is in scope.
type inView []*runtime.Table

func (v inView) with(table *runtime.Table) inView { return append(slices.Clip(v), table) }

func (v inView) sees(table *runtime.Table) bool {
	return slices.ContainsFunc(v, func(row *runtime.Table) bool { return row.Sees(table) })
}

// steps returns the tables that need a quantifier next: for each table that the expression reads and that is
// out of view, the highest table above it, or itself, that is out of view too.
func (v inView) steps(expr rule.Expr) []*runtime.Table {
	var steps []*runtime.Table
	add := func(table *runtime.Table) {
		if !slices.Contains(steps, table) {
			steps = append(steps, table)
		}
	}
	switch expr.(type) {
	case rule.Exists, rule.Every:
		return nil // the sentence has said which rows it means
	case rule.Call:
		return nil // it finds its own rows
	}
	for _, table := range rule.TablesRead(expr) {
		if !v.sees(table) {
			for !v.sees(table.Parent) {
				table = table.Parent
			}
			add(table)
		}
	}
	for _, part := range rule.Parts(expr) {
		for _, table := range v.steps(part) {
			add(table)
		}
	}
	return steps
}

// quantify says for which rows each part of a rule holds.
func quantify(expr rule.Expr, view inView) rule.Expr {
	return quantifyRequirement(quantifyInside(expr, view), view)
}

// quantifyInside completes the inside of each quantifier that the sentence itself states.
func quantifyInside(expr rule.Expr, view inView) rule.Expr {
	switch expr := expr.(type) {
	case rule.Exists:
		view = view.with(expr.Table)
		return rule.Exists{Table: expr.Table, Expr: quantifyCondition(quantifyInside(expr.Expr, view), view)}
	case rule.Every:
		return rule.Every{Table: expr.Table, Expr: quantify(expr.Expr, view.with(expr.Table))}
	}
	return rule.MapParts(expr, func(part rule.Expr) rule.Expr { return quantifyInside(part, view) })
}

func quantifyRequirement(expr rule.Expr, view inView) rule.Expr {
	steps := view.steps(expr)
	if steps == nil {
		return expr
	}
	switch expr := expr.(type) {
	case rule.All:
		return rule.MapParts(expr, func(part rule.Expr) rule.Expr { return quantifyRequirement(part, view) })
	case rule.Graded:
		return rule.Graded{Expr: quantifyRequirement(expr.Expr, view), When: quantifyCondition(expr.When, view), Severity: expr.Severity}
	case rule.If:
		steps = view.steps(expr.Then)
		if steps == nil {
			return rule.If{Condition: quantifyCondition(expr.Condition, view), Then: expr.Then}
		}
		if !slices.ContainsFunc(view.steps(expr.Condition), func(step *runtime.Table) bool { return slices.Contains(steps, step) }) {
			return rule.If{Condition: quantifyCondition(expr.Condition, view), Then: quantifyRequirement(expr.Then, view)}
		}
	}
	every := rule.Every{Table: steps[0], Expr: quantifyRequirement(expr, view.with(steps[0]))}
	if _, conditional := expr.(rule.If); conditional || !failsWithoutRow(expr, steps[0]) {
		return every
	}
	return rule.And(quantifyCondition(expr, view), every)
}

// failsWithoutRow reports whether a requirement reads a table, and may fail if nothing in or below it is provided.
func failsWithoutRow(expr rule.Expr, table *runtime.Table) bool {
	if all, ok := expr.(rule.All); ok {
		return slices.ContainsFunc(all, func(part rule.Expr) bool { return failsWithoutRow(part, table) })
	}
	return reads(expr, table) && mayBe(false, expr, table)
}

// reads reports whether an expression reads, searches or counts the rows of a table, or of one below it.
func reads(expr rule.Expr, table *runtime.Table) bool {
	for node := range rule.Walk(expr) {
		if searched := rule.Searched(node); searched != nil && searched.Within(table) || counts(node, table) {
			return true
		}
	}
	return slices.ContainsFunc(rule.Fields(expr), func(field *runtime.Column) bool { return field.Table.Within(table) })
}

// counts reports whether a node, or an operand inside it, is a number of rows or values in or below a table.
func counts(node rule.Node, table *runtime.Table) bool {
	switch node := node.(type) {
	case rule.Count:
		return node.Table.Within(table)
	case rule.Summary:
		return node.Counts() && node.Field.Table.Within(table)
	}
	return slices.ContainsFunc(rule.Operands(node), func(operand rule.Operand) bool { return counts(operand, table) })
}

// countMayBe is mayBe for a predicate on a count that is 0. It is sure only of a plain count with a fixed limit.
func countMayBe(met bool, expr rule.Expr) bool {
	compare, _ := expr.(rule.Compare)
	_, fixed := compare.Right.(rule.Constant)
	switch compare.Left.(type) {
	case rule.Count, rule.Summary:
		compare.Left = rule.Constant(0)
		return !fixed || rule.Env{}.Eval(compare).Met() == met
	}
	return true
}

// mayBe reports whether an expression may be met, or may fail, if nothing in or below a table is provided.
func mayBe(met bool, expr rule.Expr, table *runtime.Table) bool {
	if !reads(expr, table) {
		return true
	}
	partMay := func(part rule.Expr) bool { return mayBe(met, part, table) }
	switch expr := expr.(type) {
	case rule.Not:
		return mayBe(!met, expr.Expr, table)
	case rule.If:
		return mayBe(met, rule.Any{rule.Not{Expr: expr.Condition}, expr.Then}, table)
	case rule.Graded, rule.Unless, rule.Counting, rule.Known:
		return partMay(rule.Parts(expr)[0])
	case rule.Exists, rule.Every:
		_, metWithoutRows := expr.(rule.Every)
		return rule.Searched(expr).Within(table) && met == metWithoutRows
	case rule.All, rule.Any:
		if _, alternatives := expr.(rule.Any); alternatives == met {
			return slices.ContainsFunc(rule.Parts(expr), partMay)
		}
		return !slices.ContainsFunc(rule.Parts(expr), func(part rule.Expr) bool { return !partMay(part) })
	}
	if counts(expr, table) {
		return countMayBe(met, expr)
	}
	return slices.ContainsFunc(rule.Blanks(expr), func(blank rule.Blank) bool {
		return blank.Note == "" && blank.Field != nil && blank.Field.Table.Within(table) && blank.Verdict == runtime.Holds(met).Verdict()
	})
}

func quantifyCondition(expr rule.Expr, view inView) rule.Expr {
	steps := view.steps(expr)
	if steps == nil {
		return expr
	}
	switch expr := expr.(type) {
	case rule.Any, rule.Not:
		return rule.MapParts(expr, func(part rule.Expr) rule.Expr { return quantifyCondition(part, view) })
	case rule.All:
		return quantifyTogether(expr, view)
	}
	return rule.Exists{Table: steps[0], Expr: quantifyCondition(expr, view.with(steps[0]))}
}

// quantifyTogether puts the conditions that lead through one table under one row of it.
func quantifyTogether(all rule.All, view inView) rule.Expr {
	var parts []rule.Expr
	for rest := slices.Clone(all); len(rest) > 0; {
		steps := view.steps(rest[0])
		together, others := []rule.Expr{rest[0]}, rule.All{}
		for _, part := range rest[1:] {
			if steps != nil && slices.Contains(view.steps(part), steps[0]) {
				together = append(together, part)
			} else {
				others = append(others, part)
			}
		}
		if len(together) == 1 {
			parts = append(parts, quantifyCondition(rest[0], view))
		} else {
			parts = append(parts, rule.Exists{Table: steps[0], Expr: quantifyCondition(rule.All(together), view.with(steps[0]))})
		}
		rest = others
	}
	return rule.And(parts...)
}
