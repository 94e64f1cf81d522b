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
	for node := range model.Walk(test) {
		for _, table := range tablesRead(node) {
			if v.sees(table) {
				continue
			}
			for !v.sees(table.Parent) {
				table = table.Parent
			}
			if !slices.Contains(steps, table) {
				steps = append(steps, table)
			}
		}
	}
	return steps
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
