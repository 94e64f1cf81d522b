package check

import (
	"slices"
	"sort"

	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// constraint is a clause that every valid notice obeys.
type constraint struct {
	clause
	formula *solve.Formula
	// fields is all that the clause reads, and constrained what its consequent reads.
	fields, constrained []*runtime.Column
	// order is the clause's place in the document; notice types come first.
	order int
}

// theory is all that the analysis understands of the rules.
type theory struct {
	solve.Theory
	constraints []*constraint
}

func newTheory(clauses []clause) *theory {
	var trees []rule.Expr
	for _, c := range clauses {
		trees = append(trees, c.applies, c.when, c.then, rule.Provided{Field: c.item.Field})
	}
	t := &theory{Theory: solve.NewTheory(trees)}
	for i, c := range clauses {
		whole := rule.If{Condition: rule.And(c.applies, c.when), Then: c.then}
		t.constraints = append(t.constraints, &constraint{
			clause: c, formula: t.Passed(whole),
			fields: rule.Fields(whole), constrained: rule.Fields(c.then), order: i,
		})
	}
	return t
}

// allows reports whether a notice in a situation can obey the constraints.
func (t *theory) allows(situation *solve.Formula, constraints []*constraint) bool {
	formulas := append(make([]*solve.Formula, 0, 1+len(constraints)), situation)
	for _, c := range constraints {
		formulas = append(formulas, c.formula)
	}
	return t.Satisfiable(formulas...)
}

func (t *theory) where(keep func(*constraint) bool) []*constraint {
	return slices.DeleteFunc(slices.Clone(t.constraints), func(c *constraint) bool { return !keep(c) })
}

// near returns the constraints that read no other fields than c does.
func (t *theory) near(c *constraint) []*constraint {
	return t.where(func(other *constraint) bool {
		return !slices.ContainsFunc(other.fields, func(field *runtime.Column) bool { return !slices.Contains(c.fields, field) })
	})
}

// causes reduces the constraints that exclude a situation to a minimal set, in the document's order.
// It prefers unconditional and early constraints, and takes own only if it must.
func (t *theory) causes(situation *solve.Formula, constraints []*constraint, own *constraint) []*constraint {
	rank := func(c *constraint) int {
		switch {
		case c == own:
			return 2
		case c.unconditional():
			return 0
		}
		return 1
	}
	rest := slices.Clone(constraints)
	slices.SortStableFunc(rest, func(a, b *constraint) int { return rank(a) - rank(b) })
	var needed []*constraint
	for len(rest) > 0 && t.allows(situation, needed) {
		// The shortest start of the rest that still excludes the situation ends in a cause.
		last := sort.Search(len(rest)-1, func(i int) bool { return !t.allows(situation, slices.Concat(needed, rest[:i+1])) })
		needed, rest = append(needed, rest[last]), rest[:last]
	}
	slices.SortFunc(needed, func(a, b *constraint) int { return a.order - b.order })
	return needed
}

// waive lifts a constraint in a situation, so that one defect is not found again in all that follows from it.
func (c *constraint) waive(situation *solve.Formula) { c.formula = solve.AnyOf(situation, c.formula) }
