package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// AllUnchecked lists the rules that were not checked. Before them, entries with no rule count the notices that were stopped or lack their target.
func AllUnchecked(s validation.Summary) []engine.Unchecked {
	notices := []engine.Unchecked{{Reason: reason.Stopped.Reason(), Notices: s.Stopped}, {Reason: reason.Unmerged.Reason(), Notices: s.Unmerged}}
	return append(slices.DeleteFunc(notices, func(entry engine.Unchecked) bool { return entry.Notices == 0 }), s.Unchecked...)
}

// Unchecked is something that was not checked, in a filer's words.
type Unchecked struct {
	// Rules is empty for a part of a notice: the rest of one that a fault stopped, or what a modification inherits.
	Rules []string
	// Fields has the labels of the fields that the rules are about, or the name of that part.
	Fields []string
	// Values has what to confirm of those fields, with what is filed in them as far as that is known.
	Values []engine.FieldValues
	// Fatal, Warnings and Advice count the rules by the worst that each could have found.
	Fatal, Warnings, Advice int
	// Notices is the most that any of the rules missed.
	Notices int
	// Reason is the engine's, which programs read. Why is a sentence for a filer.
	Reason, Why string
	Remedy      Remedy
}

// Rule is the rules' ids on one line.
func (u Unchecked) Rule() string { return strings.Join(u.Rules, ", ") }

// CouldBeFatal reports whether BR may find a fatal fault where srsval could not look.
func (u Unchecked) CouldBeFatal() bool { return u.Fatal > 0 || len(u.Rules) == 0 }

// Subject says what was not checked: "Operating agency".
func (u Unchecked) Subject() string {
	return Capital(listAtMost(4, u.Fields, func(rest int) string { return Count(rest, "more field") }))
}

// Weight says how much could be at stake: "2 fatal rules".
func (u Unchecked) Weight() string {
	var counts []string
	add := func(count int, noun string) {
		if count > 0 {
			counts = append(counts, Count(count, noun))
		}
	}
	add(u.Fatal, "fatal rule")
	add(u.Warnings, "warning rule")
	add(u.Advice, "advice check")
	return cmp.Or(strings.Join(counts, ", "), "could be fatal")
}

// Sentence is "Operating agency (2 fatal rules): BR's list of agencies was not given."
func (u Unchecked) Sentence() string {
	return fmt.Sprintf("%s (%s): %s", u.Subject(), u.Weight(), u.Why)
}

// WithRemedy is the sentence and the remedy.
func (u Unchecked) WithRemedy() string { return u.Sentence() + " " + u.Remedy.String() }

// UncheckedByCause puts together the rules that were not checked for one cause. Those that could be fatal come first.
func (r Run) UncheckedByCause(s validation.Summary) (groups []Unchecked) {
	type cause struct {
		why    string
		remedy Remedy
	}
	places := map[cause]int{}
	for _, entry := range r.UncheckedByRule(s) {
		key := cause{entry.Why, entry.Remedy}
		if place, seen := places[key]; seen {
			groups[place].add(entry)
		} else {
			places[key] = len(groups)
			groups = append(groups, entry)
		}
	}
	couldBeFatal := slices.DeleteFunc(slices.Clone(groups), func(group Unchecked) bool { return !group.CouldBeFatal() })
	return append(couldBeFatal, slices.DeleteFunc(groups, Unchecked.CouldBeFatal)...)
}

func (u *Unchecked) add(one Unchecked) {
	u.Notices = max(u.Notices, one.Notices)
	u.Values = engine.MergeValues(u.Values, one.Values...)
	if slices.Contains(u.Rules, one.Rule()) {
		return
	}
	u.Rules = append(u.Rules, one.Rules...)
	u.Fatal += one.Fatal
	u.Warnings += one.Warnings
	u.Advice += one.Advice
	if !slices.Contains(u.Fields, one.Fields[0]) {
		u.Fields = append(u.Fields, one.Fields[0])
	}
}

// UncheckedByRule explains each entry of AllUnchecked, in the same order.
func (r Run) UncheckedByRule(s validation.Summary) (entries []Unchecked) {
	rules := rulesByID(r.Catalogue)
	// A table such as grp is both in the filing and in the SRS. If a rule that consults no SRS misses it, the filing lacks it.
	inFiling := map[runtime.Reason]bool{}
	for _, unchecked := range s.Unchecked {
		if !rules[unchecked.Rule].consultsSRS() {
			inFiling[unchecked.Reason] = true
		}
	}
	for _, unchecked := range AllUnchecked(s) {
		entry := Unchecked{Reason: unchecked.Reason.String(), Notices: unchecked.Notices}
		given := circumstances{schema: r.Catalogue.Schema, hasSRS: len(r.SRS) > 0, hasRef: len(r.Ref) > 0, inPage: r.InPage}
		if rule := rules[unchecked.Rule]; rule.consultsSRS() && !inFiling[unchecked.Reason] {
			given.lookedUp = rule.Consults
		}
		entry.Why, entry.Remedy = explainReason(unchecked.Reason, given)
		switch reason.KindOf(unchecked.Reason) {
		case reason.Stopped:
			entry.Fields = []string{"the rest of " + Count(entry.Notices, "notice")}
		case reason.Unmerged:
			entry.Fields = []string{"what " + Count(entry.Notices, "modification") + " would inherit"}
		default:
			rules[unchecked.Rule].describe(unchecked.Rule, &entry)
		}
		entry.Values = valuesOf(unchecked, entry.Fields[0], s.Checklist)
		entries = append(entries, entry)
	}
	return entries
}

// itemRule is a rule with its item. Both are nil for an id that the catalogue lacks.
type itemRule struct {
	*runtime.Rule
	item *runtime.Item
}

func rulesByID(catalogue *runtime.Catalogue) map[string]itemRule {
	rules := map[string]itemRule{}
	// One id of advice may be on several items. Going backwards lets the first of them win.
	for _, item := range slices.Backward(catalogue.Items) {
		for i := range item.Rules {
			rules[item.Rules[i].ID] = itemRule{&item.Rules[i], item}
		}
	}
	return rules
}

func (r itemRule) consultsSRS() bool { return r.Rule != nil && slices.Contains(r.Consults, "notice") }

func (r itemRule) describe(id string, entry *Unchecked) {
	entry.Rules, entry.Fields = []string{id}, []string{"the notice's completeness"}
	if r.item != nil && r.item.Column != nil {
		entry.Fields[0] = cmp.Or(r.About, r.item.Column.Called())
	}
	switch {
	case r.Rule != nil && r.Advice:
		entry.Advice = 1
	case r.Rule != nil && r.Severity == runtime.Warning && !r.FatalInSomeCases:
		entry.Warnings = 1
	default:
		entry.Fatal = 1
	}
}

// UncheckedRules counts the rules that could not be checked, for whatever reasons.
func UncheckedRules(s validation.Summary) int {
	rules := map[string]bool{}
	for _, entry := range s.Unchecked {
		rules[entry.Rule] = true
	}
	return len(rules)
}
