package compile

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// A sentence may name items of which its row has many, as a notice has many beams. A condition then
// means "some row", and conditions joined by "and" mean the same row. A consequence means "every row".

// inView is the tables of which one row is in hand.
type inView []*model.Table

func (v inView) with(table *model.Table) inView { return append(slices.Clip(v), table) }

func (v inView) sees(table *model.Table) bool {
	return slices.ContainsFunc(v, func(row *model.Table) bool { return row.Sees(table) })
}

// steps returns the tables, just below those in view, that lead to what the test reads.
func (v inView) steps(test model.Expr) []*model.Table {
	var steps []*model.Table
	add := func(table *model.Table) {
		if !slices.Contains(steps, table) {
			steps = append(steps, table)
		}
	}
	switch test.(type) {
	case model.Exists, model.Every:
		return nil // the sentence has said which rows it means
	}
	for _, table := range tablesRead(test) {
		if !v.sees(table) {
			for !v.sees(table.Parent) {
				table = table.Parent
			}
			add(table)
		}
	}
	for _, part := range model.Parts(test) {
		for _, table := range v.steps(part) {
			add(table)
		}
	}
	return steps
}

// quantify says for which rows each part of a rule holds.
func quantify(test model.Expr, view inView) model.Expr {
	return quantifyDemand(quantifyInside(test, view), view)
}

// quantifyInside completes the tests that the sentence itself asks of some row, or of every row.
func quantifyInside(test model.Expr, view inView) model.Expr {
	switch test := test.(type) {
	case model.Exists:
		view = view.with(test.Table)
		return model.Exists{Table: test.Table, Test: quantifyCondition(quantifyInside(test.Test, view), view)}
	case model.Every:
		return model.Every{Table: test.Table, Test: quantify(test.Test, view.with(test.Table))}
	}
	return model.MapParts(test, func(part model.Expr) model.Expr { return quantifyInside(part, view) })
}

func tablesRead(node model.Expr) (tables []*model.Table) {
	switch node := node.(type) {
	case model.Call:
		return nil // it finds its own rows
	case model.InBand:
		return []*model.Table{node.Group}
	case model.InBands:
		return []*model.Table{node.Group}
	}
	for _, field := range model.OwnFields(node) {
		tables = append(tables, field.Table)
	}
	return tables
}

func quantifyDemand(test model.Expr, view inView) model.Expr {
	steps := view.steps(test)
	if steps == nil {
		return test
	}
	switch test := test.(type) {
	case model.All:
		return model.MapParts(test, func(part model.Expr) model.Expr { return quantifyDemand(part, view) })
	case model.Graded:
		return model.Graded{Test: quantifyDemand(test.Test, view), When: quantifyCondition(test.When, view), Severity: test.Severity}
	case model.If:
		if steps = view.steps(test.Then); steps == nil {
			return model.If{Condition: quantifyCondition(test.Condition, view), Then: test.Then}
		}
		if !slices.ContainsFunc(view.steps(test.Condition), func(step *model.Table) bool { return slices.Contains(steps, step) }) {
			return model.If{Condition: quantifyCondition(test.Condition, view), Then: quantifyDemand(test.Then, view)}
		}
	}
	return model.Every{Table: steps[0], Test: quantifyDemand(test, view.with(steps[0]))}
}

func quantifyCondition(test model.Expr, view inView) model.Expr {
	steps := view.steps(test)
	if steps == nil {
		return test
	}
	switch test := test.(type) {
	case model.Any, model.Not:
		return model.MapParts(test, func(part model.Expr) model.Expr { return quantifyCondition(part, view) })
	case model.All:
		return quantifyTogether(test, view)
	}
	return model.Exists{Table: steps[0], Test: quantifyCondition(test, view.with(steps[0]))}
}

// quantifyTogether puts the conditions that lead through one table under one row of it.
func quantifyTogether(all model.All, view inView) model.Expr {
	var parts []model.Expr
	for rest := slices.Clone(all); len(rest) > 0; {
		steps := view.steps(rest[0])
		together, others := []model.Expr{rest[0]}, model.All{}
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
			parts = append(parts, model.Exists{Table: steps[0], Test: quantifyCondition(model.All(together), view.with(steps[0]))})
		}
		rest = others
	}
	return model.And(parts...)
}
