package compile

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A sentence may name items of which its row has many, as a notice has many beams. A condition then
// means "some row", and conditions joined by "and" mean the same row. A consequence means "every row".

// inView is the tables of which one row is in hand.
type inView []*runtime.Table

func (v inView) with(table *runtime.Table) inView { return append(slices.Clip(v), table) }

func (v inView) sees(table *runtime.Table) bool {
	return slices.ContainsFunc(v, func(row *runtime.Table) bool { return row.Sees(table) })
}

// steps returns the tables, just below those in view, that lead to what the test reads.
func (v inView) steps(test rule.Expr) []*runtime.Table {
	var steps []*runtime.Table
	add := func(table *runtime.Table) {
		if !slices.Contains(steps, table) {
			steps = append(steps, table)
		}
	}
	switch test.(type) {
	case rule.Exists, rule.Every:
		return nil // the sentence has said which rows it means
	case rule.Call:
		return nil // it finds its own rows
	}
	for _, table := range rule.TablesRead(test) {
		if !v.sees(table) {
			for !v.sees(table.Parent) {
				table = table.Parent
			}
			add(table)
		}
	}
	for _, part := range rule.Parts(test) {
		for _, table := range v.steps(part) {
			add(table)
		}
	}
	return steps
}

// quantify says for which rows each part of a rule holds.
func quantify(test rule.Expr, view inView) rule.Expr {
	return quantifyDemand(quantifyInside(test, view), view)
}

// quantifyInside completes the tests that the sentence itself asks of some row, or of every row.
func quantifyInside(test rule.Expr, view inView) rule.Expr {
	switch test := test.(type) {
	case rule.Exists:
		view = view.with(test.Table)
		return rule.Exists{Table: test.Table, Expr: quantifyCondition(quantifyInside(test.Expr, view), view)}
	case rule.Every:
		return rule.Every{Table: test.Table, Expr: quantify(test.Expr, view.with(test.Table))}
	}
	return rule.MapParts(test, func(part rule.Expr) rule.Expr { return quantifyInside(part, view) })
}

func quantifyDemand(test rule.Expr, view inView) rule.Expr {
	steps := view.steps(test)
	if steps == nil {
		return test
	}
	switch test := test.(type) {
	case rule.All:
		return rule.MapParts(test, func(part rule.Expr) rule.Expr { return quantifyDemand(part, view) })
	case rule.Graded:
		return rule.Graded{Expr: quantifyDemand(test.Expr, view), When: quantifyCondition(test.When, view), Severity: test.Severity}
	case rule.If:
		if steps = view.steps(test.Then); steps == nil {
			return rule.If{Condition: quantifyCondition(test.Condition, view), Then: test.Then}
		}
		if !slices.ContainsFunc(view.steps(test.Condition), func(step *runtime.Table) bool { return slices.Contains(steps, step) }) {
			return rule.If{Condition: quantifyCondition(test.Condition, view), Then: quantifyDemand(test.Then, view)}
		}
	}
	return rule.Every{Table: steps[0], Expr: quantifyDemand(test, view.with(steps[0]))}
}

func quantifyCondition(test rule.Expr, view inView) rule.Expr {
	steps := view.steps(test)
	if steps == nil {
		return test
	}
	switch test := test.(type) {
	case rule.Any, rule.Not:
		return rule.MapParts(test, func(part rule.Expr) rule.Expr { return quantifyCondition(part, view) })
	case rule.All:
		return quantifyTogether(test, view)
	}
	return rule.Exists{Table: steps[0], Expr: quantifyCondition(test, view.with(steps[0]))}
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
