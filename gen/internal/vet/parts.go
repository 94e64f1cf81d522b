package vet

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// part is a piece of a rule, and the situation in which it takes effect.
type part struct{ test, situation rule.Expr }

// demand is what a condition or a quantifier leads to. Its situation is that it fails.
type demand struct {
	part
	// within puts a test on the rows that the demand is about, without the conditions.
	within func(rule.Expr) rule.Expr
}

// parts is a rule taken apart.
type parts struct {
	// alternatives are the sides of each "or" in a condition, and symbols the entries of each list.
	conditions, alternatives, symbols []part
	demands                           []demand
}

// collect takes a demand apart. under puts a test under all that the demand stands under.
func (p *parts) collect(test rule.Expr, under func(rule.Expr) rule.Expr, tables ...*runtime.Table) {
	descend := func(then rule.Expr, under func(rule.Expr) rule.Expr, tables []*runtime.Table) {
		p.demands = append(p.demands, demand{part{then, under(logic.Fails(then))}, func(test rule.Expr) rule.Expr {
			for _, table := range slices.Backward(tables) {
				test = rule.Exists{Table: table, Expr: test}
			}
			return test
		}})
		p.collect(then, under, tables...)
	}
	switch test := test.(type) {
	case rule.All:
		for _, each := range test {
			p.collect(each, under, tables...)
		}
	case rule.Graded:
		p.condition(test.When, under)
		p.collect(test.Expr, under, tables...)
	case rule.Every:
		descend(test.Expr, func(inner rule.Expr) rule.Expr { return under(rule.Exists{Table: test.Table, Expr: inner}) }, append(slices.Clip(tables), test.Table))
	case rule.If:
		p.condition(test.Condition, under)
		descend(test.Then, func(inner rule.Expr) rule.Expr { return under(rule.All{test.Condition, inner}) }, tables)
	}
}

func (p *parts) condition(test rule.Expr, under func(rule.Expr) rule.Expr) {
	p.conditions = append(p.conditions, part{test, under(test)})
	p.choices(test, under)
}

func (p *parts) choices(test rule.Expr, under func(rule.Expr) rule.Expr) {
	switch test := test.(type) {
	case rule.All:
		for i, each := range test {
			p.choices(each, func(inner rule.Expr) rule.Expr { return under(slices.Replace(slices.Clone(test), i, i+1, inner)) })
		}
	case rule.Exists:
		p.choices(test.Expr, func(inner rule.Expr) rule.Expr { return under(rule.Exists{Table: test.Table, Expr: inner}) })
	case rule.Any:
		for _, each := range test {
			p.alternatives = append(p.alternatives, part{each, under(each)})
			p.choices(each, under)
		}
	case rule.OneOf:
		for _, symbol := range test.Symbols {
			one := rule.OneOf{Field: test.Field, Symbols: []string{symbol}}
			p.symbols = append(p.symbols, part{one, under(one)})
		}
	}
}
