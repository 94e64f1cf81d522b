package vet

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/model"
)

// part is a piece of a rule, and the situation in which it takes effect.
type part struct{ test, situation model.Expr }

// demand is what a condition or a quantifier leads to. Its situation is that it fails.
type demand struct {
	part
	// within puts a test on the rows that the demand is about, without the conditions.
	within func(model.Expr) model.Expr
}

// parts is a rule taken apart.
type parts struct {
	// alternatives are the sides of each "or" in a condition, and symbols the entries of each list.
	conditions, alternatives, symbols []part
	demands                           []demand
}

// collect takes a demand apart. under puts a test under all that the demand stands under.
func (p *parts) collect(test model.Expr, under func(model.Expr) model.Expr, tables ...*model.Table) {
	descend := func(then model.Expr, under func(model.Expr) model.Expr, tables []*model.Table) {
		p.demands = append(p.demands, demand{part{then, under(logic.Fails(then))}, func(test model.Expr) model.Expr {
			for _, table := range slices.Backward(tables) {
				test = model.Exists{Table: table, Test: test}
			}
			return test
		}})
		p.collect(then, under, tables...)
	}
	switch test := test.(type) {
	case model.All:
		for _, each := range test {
			p.collect(each, under, tables...)
		}
	case model.Graded:
		p.condition(test.When, under)
		p.collect(test.Test, under, tables...)
	case model.Every:
		descend(test.Test, func(inner model.Expr) model.Expr { return under(model.Exists{Table: test.Table, Test: inner}) }, append(slices.Clip(tables), test.Table))
	case model.If:
		p.condition(test.Condition, under)
		descend(test.Then, func(inner model.Expr) model.Expr { return under(model.All{test.Condition, inner}) }, tables)
	}
}

func (p *parts) condition(test model.Expr, under func(model.Expr) model.Expr) {
	p.conditions = append(p.conditions, part{test, under(test)})
	p.choices(test, under)
}

func (p *parts) choices(test model.Expr, under func(model.Expr) model.Expr) {
	switch test := test.(type) {
	case model.All:
		for i, each := range test {
			p.choices(each, func(inner model.Expr) model.Expr { return under(slices.Replace(slices.Clone(test), i, i+1, inner)) })
		}
	case model.Exists:
		p.choices(test.Test, func(inner model.Expr) model.Expr { return under(model.Exists{Table: test.Table, Test: inner}) })
	case model.Any:
		for _, each := range test {
			p.alternatives = append(p.alternatives, part{each, under(each)})
			p.choices(each, under)
		}
	case model.OneOf:
		for _, symbol := range test.Symbols {
			one := model.OneOf{Field: test.Field, Symbols: []string{symbol}}
			p.symbols = append(p.symbols, part{one, under(one)})
		}
	}
}
