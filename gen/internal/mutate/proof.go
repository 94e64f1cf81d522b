package mutate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
)

// Prove marks the survivors that are equivalent to their rules. It tries the killed mutants too: a
// proof for one of those shows that the solver no longer means what the validator does.
func Prove(m *model.Model, results []Result) error {
	for i, result := range results {
		if result.Rules == nil && result.Item == nil {
			continue
		}
		proof := prove(m, result.Mutant)
		switch {
		case proof.Proved && result.Fate == Killed:
			return fmt.Errorf("the solver is at fault: it proves a mutant equivalent that a case kills: %s", result.Mutant)
		case proof.Proved && proof.OnlyWhereRun:
			results[i].Fate, results[i].Why = Proved, "it differs only on rows on which the rule does not run"
		case proof.Proved:
			results[i].Fate, results[i].Why = Proved, "it gives the same findings on every row"
		case result.Fate == Unexplained && proof.Opaque != nil:
			results[i].Why = "it may be equivalent, since the solver cannot see into: " + describeEach(proof.Opaque)
		}
	}
	return nil
}

func describeEach(trees []rule.Expr) string {
	var texts []string
	for _, tree := range trees {
		texts = append(texts, rule.Describe(tree))
	}
	return strings.Join(slices.Compact(texts), "; ")
}

// prove compares each rule that the mutant changes with what it becomes.
func prove(m *model.Model, mutant Mutant) solve.Equivalence {
	form := solve.Amended
	if mutant.Printed {
		form = solve.AsPrinted
	}
	onlyWhereRun := false
	for _, pair := range pairs(m, mutant) {
		proof := solve.Equivalent(m, pair[0], pair[1], form)
		if !proof.Proved {
			return proof
		}
		onlyWhereRun = onlyWhereRun || proof.OnlyWhereRun
	}
	return solve.Equivalence{Proved: true, OnlyWhereRun: onlyWhereRun}
}

// pairs returns each rule that the mutant changes, and what it becomes.
func pairs(m *model.Model, mutant Mutant) (all [][2]*model.Rule) {
	for _, changed := range mutant.Rules {
		original := m.Original(changed)
		if !mutant.Printed {
			original = original.InPractice()
		}
		all = append(all, [2]*model.Rule{original, changed})
	}
	if mutant.Item != nil {
		as := func(tree rule.Expr) *model.Rule {
			changed := *m.Rule(mutant.Subject)
			changed.Expr = tree
			return &changed
		}
		// A rule shows the same whether it is met or has no value, but an item is allowed only where its condition is met.
		before, after := m.Item(mutant.Item.Number).Allowed, mutant.Item.Allowed
		all = append(all, [2]*model.Rule{as(before), as(after)}, [2]*model.Rule{as(solve.Met(before)), as(solve.Met(after))})
	}
	return all
}
