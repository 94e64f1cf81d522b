package mutation

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
)

// suspects are the living mutants that differ from their rule on some row of a case. The case cannot
// kill any other, so finding them in one run spares a run for each of the rest.
type suspects map[*candidate]bool

// watch returns the real catalogue, in which each rule also tries its mutants. It is for one worker.
func (s suspects) watch(byRule map[string][]*candidate) *runtime.Catalogue {
	return edited(func(rule *runtime.Rule) {
		original, mutants := *rule, byRule[rule.ID]
		compare := func(outcome runtime.Outcome, check func(*candidate) runtime.Outcome) runtime.Outcome {
			for _, mutant := range mutants {
				if !mutant.killed.Load() && effectOf(check(mutant), mutant.Severity) != effectOf(outcome, original.Severity) {
					s[mutant] = true
				}
			}
			return outcome
		}
		if original.Check != nil {
			rule.Check = func(row *runtime.Row) runtime.Outcome {
				return compare(original.Check(row), func(mutant *candidate) runtime.Outcome { return mutant.Check(row) })
			}
		}
		if original.CheckValue != nil {
			rule.CheckValue = func(cell runtime.Cell) runtime.Outcome {
				return compare(original.CheckValue(cell), func(mutant *candidate) runtime.Outcome { return mutant.CheckValue(cell) })
			}
		}
	})
}

// effect is what a report shows of an outcome.
type effect struct {
	finding   runtime.Severity
	unchecked bool
}

func effectOf(outcome runtime.Outcome, severity runtime.Severity) effect {
	if outcome.Verdict() == runtime.False {
		return effect{finding: cmp.Or(outcome.Severity(), severity)}
	}
	return effect{unchecked: outcome.Verdict() == runtime.Unknown}
}

// edited returns a copy of the catalogue in which edit has been applied to each rule.
func edited(edit func(*runtime.Rule)) *runtime.Catalogue {
	catalogue := *rules.Catalogue
	catalogue.Items = slices.Clone(catalogue.Items)
	for i, original := range catalogue.Items {
		item := *original
		item.Rules = slices.Clone(item.Rules)
		for j := range item.Rules {
			edit(&item.Rules[j])
		}
		catalogue.Items[i] = &item
	}
	return &catalogue
}
