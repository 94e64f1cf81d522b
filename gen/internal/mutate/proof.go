package mutate

import (
	"fmt"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/mutate/trial"
	"github.com/srsval/srsval/internal/rule"
)

// Prove marks the survivors that are equivalent to their rules. It tries the killed mutants too: a
// proof for one of those shows that the trial no longer means what the validator does.
func Prove(m *model.Model, results []Result) error {
	for i, result := range results {
		switch how, proved := proof(m, result.Mutant); {
		case proved && result.Fate == Killed:
			return fmt.Errorf("the trial is at fault: it proves a mutant equivalent that a case kills: %s", result.Mutant)
		case proved:
			results[i].Fate, results[i].Why = Proved, how
		}
	}
	return nil
}

func proof(m *model.Model, mutant Mutant) (how string, proved bool) {
	var total trial.Proof
	for _, pair := range pairs(m, mutant) {
		next, proved := trial.Equivalent(m, pair[0], pair[1], mutant.Printed)
		if !proved {
			return "", false
		}
		total.Tried, total.NotRun = total.Tried+next.Tried, total.NotRun+next.NotRun
	}
	if total.NotRun == 0 {
		return fmt.Sprintf("the same outcome in all %d combinations of values", total.Tried), total.Tried > 0
	}
	return fmt.Sprintf("the same outcome in %d combinations of values, and the rule does not run in the other %d", total.Tried-total.NotRun, total.NotRun), true
}

// pairs returns each rule that the mutant changes, and what it becomes.
func pairs(m *model.Model, mutant Mutant) (all [][2]*model.Rule) {
	for _, changed := range mutant.Rules {
		r := m.Original(changed)
		if !mutant.Printed {
			r = r.InPractice()
		}
		all = append(all, [2]*model.Rule{r, changed})
	}
	if mutant.Item != nil {
		as := func(test rule.Expr) *model.Rule {
			r := *m.Rule(mutant.Subject)
			r.Expr = test
			return &r
		}
		// A rule shows the same whether it is met or has no value, but an item is allowed only where its condition is met.
		before, after := m.Item(mutant.Item.Number).Allowed, mutant.Item.Allowed
		all = append(all, [2]*model.Rule{as(before), as(after)}, [2]*model.Rule{as(rule.Known{Expr: before}), as(rule.Known{Expr: after})})
	}
	return all
}
