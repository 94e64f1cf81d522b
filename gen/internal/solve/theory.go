package solve

import "github.com/srsval/srsval/internal/rule"

// Theory reasons about all the rules at once, on one row of each table. What holds in all the rows of every valid
// notice holds in those, so no valid notice is in a situation that the formulas exclude.
//
// It supposes that no rule is passed by a malformed value, and that an opaque predicate is met or fails.
type Theory struct{ *encoder }

// maxTheoryBranches bounds the search over one document, which needs far less.
const maxTheoryBranches = 1_000_000

// NewTheory must be given every tree that is to be part of a formula.
func NewTheory(trees []rule.Expr) Theory {
	t := Theory{newEncoder(oneRowEach, trees...)}
	t.branches = maxTheoryBranches
	return t
}

// Met holds where a notice is in a situation. The current rows are taken to be those that its quantifiers mean.
func (t Theory) Met(situation rule.Expr) *Formula {
	return t.encode(situation, binding{chosen: true}).met
}

// Passed holds where a notice gets no finding from a tree.
func (t Theory) Passed(tree rule.Expr) *Formula {
	return t.reduce(t.not(t.encode(tree, binding{}).failed), t.domains)
}

// currentRow is "some row meets the tree" where only the current row is known. If that does not meet it, another may.
func (e *encoder) currentRow(tree rule.Expr, at binding) verdicts {
	v := e.encode(tree, at)
	if at.chosen {
		return v
	}
	return verdicts{v.met, never, e.not(v.met)}
}
