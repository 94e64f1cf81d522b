package check

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// part is a piece of a rule, and the situation in which it takes effect.
type part struct{ tree, situation rule.Expr }

// consequent is what a condition or a quantifier leads to. Its situation is that it fails.
type consequent struct {
	part
	// within puts a tree on the rows that the consequent is about, without the conditions.
	within func(rule.Expr) rule.Expr
}

// parts is a rule taken apart.
type parts struct {
	// alternatives are the sides of each "or" in a condition, and symbols the entries of each list.
	conditions, alternatives, symbols []part
	consequents                       []consequent
}

// collect takes a consequent apart. under wraps a tree in the consequent's conditions and quantifiers.
func (p *parts) collect(tree rule.Expr, under func(rule.Expr) rule.Expr, tables ...*runtime.Table) {
	descend := func(then rule.Expr, under func(rule.Expr) rule.Expr, tables []*runtime.Table) {
		p.consequents = append(p.consequents, consequent{part{then, under(solve.Fails(then))}, func(tree rule.Expr) rule.Expr {
			for _, table := range slices.Backward(tables) {
				tree = rule.Exists{Table: table, Expr: tree}
			}
			return tree
		}})
		p.collect(then, under, tables...)
	}
	switch tree := tree.(type) {
	case rule.All:
		for _, each := range tree {
			p.collect(each, under, tables...)
		}
	case rule.Graded:
		p.condition(tree.When, under)
		p.collect(tree.Expr, under, tables...)
	case rule.Every:
		descend(tree.Expr, func(inner rule.Expr) rule.Expr { return under(rule.Exists{Table: tree.Table, Expr: inner}) }, append(slices.Clip(tables), tree.Table))
	case rule.If:
		p.condition(tree.Condition, under)
		descend(tree.Then, func(inner rule.Expr) rule.Expr { return under(rule.All{tree.Condition, inner}) }, tables)
	}
}

func (p *parts) condition(tree rule.Expr, under func(rule.Expr) rule.Expr) {
	p.conditions = append(p.conditions, part{tree, under(tree)})
	p.choices(tree, under)
}

func (p *parts) choices(tree rule.Expr, under func(rule.Expr) rule.Expr) {
	switch tree := tree.(type) {
	case rule.All:
		for i, each := range tree {
			p.choices(each, func(inner rule.Expr) rule.Expr { return under(slices.Replace(slices.Clone(tree), i, i+1, inner)) })
		}
	case rule.Exists:
		p.choices(tree.Expr, func(inner rule.Expr) rule.Expr { return under(rule.Exists{Table: tree.Table, Expr: inner}) })
	case rule.Any:
		for _, each := range tree {
			p.alternatives = append(p.alternatives, part{each, under(each)})
			p.choices(each, under)
		}
	case rule.OneOf:
		for _, symbol := range tree.Symbols {
			one := rule.OneOf{Field: tree.Field, Symbols: []string{symbol}}
			p.symbols = append(p.symbols, part{one, under(one)})
		}
	}
}
