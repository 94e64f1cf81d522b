package mutation

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// field is the mutants of a run, by what they change.
type field struct {
	byRule  map[string][]rival
	byItem  map[int][]*candidate
	ofMerge []*candidate
	// switched has the mutants of hand-written code by their switch, and nil for one that is not in the run.
	switched   []*candidate
	hasPrinted bool
}

// rival is a mutant's form of one rule.
type rival struct {
	Form
	of *candidate
}

func newField(candidates []candidate) *field {
	f := &field{byRule: map[string][]rival{}, byItem: map[int][]*candidate{}}
	for i := range candidates {
		switch next := &candidates[i]; {
		case next.Switch != nil:
			for len(f.switched) <= *next.Switch {
				f.switched = append(f.switched, nil)
			}
			f.switched[*next.Switch] = next
		case next.Modification != nil:
			f.ofMerge = append(f.ofMerge, next)
		case next.Allowed != nil:
			f.byItem[next.Item] = append(f.byItem[next.Item], next)
		default:
			f.hasPrinted = f.hasPrinted || next.Printed
			for _, form := range next.Rules {
				f.byRule[form.ID] = append(f.byRule[form.ID], rival{form, next})
			}
		}
	}
	return f
}

// suspects are the living mutants that differ from the real catalogue on some row of a case. The case
// cannot kill any other, so finding them in one run spares a run for each of the rest.
type suspects map[*candidate]bool

// watch returns the real catalogue, in which each test also tries its mutants. It is for one worker.
func (s suspects) watch(f *field, original *runtime.Catalogue, tries func(rival) bool) *runtime.Catalogue {
	catalogue := edited(original, func(item *runtime.Item) {
		for i := range item.Rules {
			rule := &item.Rules[i]
			s.watchRule(rule, slices.DeleteFunc(slices.Clone(f.byRule[rule.ID]), func(r rival) bool { return r.of.killed.Load() || !tries(r) || !r.isOf(rule) }))
		}
		if allowed := item.Allowed; allowed != nil {
			item.Allowed = func(row *runtime.Row) runtime.Outcome {
				s.add(f.byItem[item.Number], func(mutant *candidate) bool { return mutant.Allowed(row).Verdict() != allowed(row).Verdict() })
				return allowed(row)
			}
		}
	})
	if method := original.Modification; method != nil {
		catalogue.Modification = new(*method)
		catalogue.Modification.When = func(row *runtime.Row) runtime.Outcome {
			s.add(f.ofMerge, func(mutant *candidate) bool { return method.When(row).Met() || mutant.Modification.When(row).Met() })
			return method.When(row)
		}
	}
	return catalogue
}

func (s suspects) add(mutants []*candidate, differs func(*candidate) bool) {
	for _, mutant := range mutants {
		if !mutant.killed.Load() && differs(mutant) {
			s[mutant] = true
		}
	}
}

func (s suspects) watchRule(rule *runtime.Rule, rivals []rival) {
	original := *rule
	compare := func(outcome runtime.Outcome, check func(rival) runtime.Outcome) runtime.Outcome {
		for _, other := range rivals {
			if effectOf(check(other), other.Severity) != effectOf(outcome, original.Severity) {
				s[other.of] = true
			}
		}
		return outcome
	}
	if original.Check != nil {
		rule.Check = func(row *runtime.Row) runtime.Outcome {
			return compare(original.Check(row), func(other rival) runtime.Outcome { return other.Check(row) })
		}
	}
	if original.CheckText != nil {
		rule.CheckText = func(text runtime.Text) runtime.Outcome {
			return compare(original.CheckText(text), func(other rival) runtime.Outcome { return other.CheckText(text) })
		}
	}
	if original.CheckValue != nil {
		rule.CheckValue = func(cell runtime.Cell) runtime.Outcome {
			return compare(original.CheckValue(cell), func(other rival) runtime.Outcome { return other.CheckValue(cell) })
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
