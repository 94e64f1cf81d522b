// Package trial proves that two forms of a rule give the same findings, by trying every class of
// values that the two can tell apart.
//
// A test that it cannot see into, such as a look-up, is tried with every outcome. So it may miss a
// proof, but finds none that does not hold.
package trial

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Proof says how two forms were found to be equivalent.
type Proof struct {
	// Tried counts the combinations of classes.
	Tried int
	// NotRun counts those in which the forms differ, but an early exit or the notice's type leaves the rule out.
	NotRun int
}

// maxCombinations bounds a trial. One that needs more proves nothing.
const maxCombinations = 1_000_000

// Equivalent reports whether the other form of a rule gives the same finding, or lack of one, on every
// row on which the rule runs. With printed, the exits and notice types are those without amendments.
func Equivalent(m *model.Model, rule, other *model.Rule, printed bool) (Proof, bool) {
	w := &world{domains: map[*runtime.Column]*domain{}, opaque: map[string]*variable{}}
	first, second, runs := w.compile(rule.Expr), w.compile(other.Expr), w.runs(m, rule, printed)
	var proof Proof
	for more := true; more; more = w.next() {
		if proof.Tried++; proof.Tried > maxCombinations {
			return Proof{}, false
		}
		if first().shown(rule.Severity) != second().shown(other.Severity) {
			if runs() {
				return Proof{}, false
			}
			proof.NotRun++
		}
	}
	return proof, true
}

// shown is what a report shows of an outcome.
func (o outcome) shown(severity runtime.Severity) outcome {
	switch o.verdict {
	case failed:
		return outcome{failed, cmp.Or(o.severity, severity)}
	case unknown:
		return outcome{verdict: unknown}
	default:
		return outcome{}
	}
}

// runs tells whether the engine runs the rule on the notice in hand.
func (w *world) runs(m *model.Model, r *model.Rule, printed bool) func() bool {
	form := func(asPrinted, amended rule.Expr) test {
		if printed || amended == nil {
			return w.compile(asPrinted)
		}
		return w.compile(amended)
	}
	type exit struct {
		when test
		runs bool
	}
	var exits []exit
	if m.Satellite != nil {
		// A mistyped earth station is held to the rules of the item that makes it a satellite.
		exits = append(exits, exit{w.compile(m.Satellite), slices.Contains(rule.Fields(m.Satellite), r.Item.Field)})
	}
	for _, early := range m.Exits {
		listed := slices.ContainsFunc(early.Rules, func(other *model.Rule) bool { return other.ID() == r.ID() })
		exits = append(exits, exit{form(early.When, early.Amended), listed})
	}
	applies := w.compile(rule.All{})
	if noticeType := m.NoticeType(r.Item.TypeCode); noticeType != nil && noticeType.Applies != nil && !r.Item.General {
		applies = form(noticeType.Applies, noticeType.Amended)
	}
	return func() bool {
		for _, exit := range exits {
			if exit.when().verdict == met {
				return exit.runs
			}
		}
		return applies().verdict != failed
	}
}

// world is one combination after another. A variable gets a value only when a test asks for it, so a
// combination stands for all the values of the variables that it did not need.
type world struct {
	domains map[*runtime.Column]*domain
	opaque  map[string]*variable
	chosen  []*variable
	// counting holds the amendments that take one symbol for another around the test being compiled.
	counting []counted
}

// variable is a choice among size things.
type variable struct{ size, choice int }

func (w *world) choose(v *variable, size int) int {
	if v.size == 0 {
		v.size, w.chosen = size, append(w.chosen, v)
	}
	return v.choice
}

// next moves to the next combination, and reports whether there is one.
func (w *world) next() bool {
	for len(w.chosen) > 0 {
		last := w.chosen[len(w.chosen)-1]
		if last.choice++; last.choice < last.size {
			return true
		}
		*last, w.chosen = variable{}, w.chosen[:len(w.chosen)-1]
	}
	return false
}
