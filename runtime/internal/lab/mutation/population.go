package mutation

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// population is the mutants of a run, by what they change.
type population struct {
	byRule  map[string][]changedRule
	byItem  map[int][]*candidate
	ofMerge []*candidate
	// bySwitch has the mutants of hand-written code by their switch, and nil for one that is not in the run.
	bySwitch   []*candidate
	hasPrinted bool
}

// changedRule is a mutant's form of one rule.
type changedRule struct {
	Form
	mutant *candidate
}

func newPopulation(candidates []candidate) *population {
	p := &population{byRule: map[string][]changedRule{}, byItem: map[int][]*candidate{}}
	for i := range candidates {
		switch next := &candidates[i]; {
		case next.Switch != nil:
			for len(p.bySwitch) <= *next.Switch {
				p.bySwitch = append(p.bySwitch, nil)
			}
			p.bySwitch[*next.Switch] = next
		case next.Modification != nil:
			p.ofMerge = append(p.ofMerge, next)
		case next.Allowed != nil:
			p.byItem[next.Item] = append(p.byItem[next.Item], next)
		default:
			p.hasPrinted = p.hasPrinted || next.Printed
			for _, form := range next.Rules {
				p.byRule[form.ID] = append(p.byRule[form.ID], changedRule{form, next})
			}
		}
	}
	return p
}

// infected holds the living mutants that give another outcome than the real catalogue on some row of a case. The case
// can kill no other, so one run that finds them saves a run for each of the rest.
type infected map[*candidate]bool

// watch returns the real catalogue, in which each check also tries its mutants. It is for one worker.
func (s infected) watch(p *population, original *runtime.Catalogue, tries func(changedRule) bool) *runtime.Catalogue {
	catalogue := edited(original, func(item *runtime.Item) {
		for i := range item.Rules {
			rule := &item.Rules[i]
			s.watchRule(rule, slices.DeleteFunc(slices.Clone(p.byRule[rule.ID]), func(r changedRule) bool { return r.mutant.killed.Load() || !tries(r) || !r.isOf(rule) }))
		}
		if allowed := item.Allowed; allowed != nil {
			item.Allowed = func(row *runtime.Row) runtime.Outcome {
				s.add(p.byItem[item.Number], func(mutant *candidate) bool { return mutant.Allowed(row).Verdict() != allowed(row).Verdict() })
				return allowed(row)
			}
		}
	})
	if method := original.Modification; method != nil {
		catalogue.Modification = new(*method)
		catalogue.Modification.When = func(row *runtime.Row) runtime.Outcome {
			s.add(p.ofMerge, func(mutant *candidate) bool { return method.When(row).Met() || mutant.Modification.When(row).Met() })
			return method.When(row)
		}
	}
	return catalogue
}

func (s infected) add(mutants []*candidate, differs func(*candidate) bool) {
	for _, mutant := range mutants {
		if !mutant.killed.Load() && differs(mutant) {
			s[mutant] = true
		}
	}
}

func (s infected) watchRule(rule *runtime.Rule, changed []changedRule) {
	original := *rule
	compare := func(outcome runtime.Outcome, check func(changedRule) runtime.Outcome) runtime.Outcome {
		for _, other := range changed {
			if effectOf(check(other), other.Severity) != effectOf(outcome, original.Severity) {
				s[other.mutant] = true
			}
		}
		return outcome
	}
	if original.Check != nil {
		rule.Check = func(row *runtime.Row) runtime.Outcome {
			return compare(original.Check(row), func(other changedRule) runtime.Outcome { return other.Check(row) })
		}
	}
	if original.CheckText != nil {
		rule.CheckText = func(text runtime.Text) runtime.Outcome {
			return compare(original.CheckText(text), func(other changedRule) runtime.Outcome { return other.CheckText(text) })
		}
	}
	if original.CheckValue != nil {
		rule.CheckValue = func(cell runtime.Cell) runtime.Outcome {
			return compare(original.CheckValue(cell), func(other changedRule) runtime.Outcome { return other.CheckValue(cell) })
		}
	}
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

// edited returns a copy of the catalogue in which edit has been applied to each item.
func edited(original *runtime.Catalogue, edit func(*runtime.Item)) *runtime.Catalogue {
	catalogue := *original
	catalogue.Items = slices.Clone(catalogue.Items)
	for i, item := range catalogue.Items {
		item = new(*item)
		item.Rules = slices.Clone(item.Rules)
		edit(item)
		catalogue.Items[i] = item
	}
	return &catalogue
}
