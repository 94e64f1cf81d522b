package solve

import "github.com/srsval/srsval/internal/rule"

// Theory reasons about all the rules at once, on one row of each table. What holds in all the rows of every valid
// notice holds in those, so no valid notice is in a situation that the formulas exclude.
//
// It supposes that a value is of its kind unless a predicate asks that, and that an opaque predicate is met or fails.
type Theory struct{ *encoder }

// maxTheoryBranches bounds the search over one document, which needs far less.
const maxTheoryBranches = 1_000_000

// NewTheory must be given every tree that is to be part of a formula.
func NewTheory(trees []rule.Expr) Theory {
	t := Theory{newEncoder(oneRowEach, trees...)}
	t.branches = maxTheoryBranches
	return t
}

// claim is what a formula says of a tree, which may be met, fail or lack a value.
type claim struct {
	// failed asks for the tree to fail, and orNoValue also accepts that it lacks a value.
	failed, orNoValue bool
	// chosenRows is set where the current rows may be chosen as those that "some row" means.
	chosenRows bool
}

// Met holds where a notice is in a situation.
func (t Theory) Met(situation rule.Expr) *Formula {
	return t.formula(situation, claim{chosenRows: true})
}

// Passed holds where a notice gets no finding from a tree.
func (t Theory) Passed(tree rule.Expr) *Formula {
	return t.reduce(t.formula(tree, claim{orNoValue: true}), t.domains)
}

func (t Theory) formula(tree rule.Expr, c claim) *Formula {
	switch tree := tree.(type) {
	case rule.All:
		return t.join(tree, c, c.failed)
	case rule.Any:
		return t.join(tree, c, !c.failed)
	case rule.Not:
		c.failed = !c.failed
		return t.formula(tree.Expr, c)
	case rule.If:
		condition := t.formula(tree.Condition, claim{failed: !c.failed, orNoValue: !c.failed, chosenRows: c.chosenRows})
		return junction([]*Formula{condition, t.formula(tree.Then, c)}, !c.failed)
	case rule.Graded:
		return t.formula(tree.Expr, c)
	case rule.Exists:
		return t.quantified(tree.Expr, c, !c.failed)
	case rule.Every:
		return t.quantified(tree.Expr, c, c.failed)
	case rule.Known, rule.Unless, rule.Counting:
		// These are encoded whole, like a predicate.
	}
	v := t.encode(tree, binding{})
	if c.failed {
		v = v.not()
	}
	if c.orNoValue {
		return t.not(v.failed)
	}
	return v.met
}

func (t Theory) join(trees []rule.Expr, c claim, isAny bool) *Formula {
	parts := make([]*Formula, len(trees))
	for i, tree := range trees {
		parts[i] = t.formula(tree, c)
	}
	return junction(parts, isAny)
}

func (t Theory) quantified(tree rule.Expr, c claim, someRow bool) *Formula {
	if someRow && !c.chosenRows {
		return always // another row may meet it
	}
	return t.formula(tree, c)
}
