package report

import (
	"cmp"
	"maps"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// maxAdministrations bounds a Tally's memory: the ITU has about 200, but a faulty column may hold anything.
const maxAdministrations = 500

// The names in the totals by administration that are not symbols.
const (
	noAdministration     = "(not given)"
	otherAdministrations = "(others)"
	rowsOfNoNotice       = "(rows of no notice)"
)

// Tally adds up a run's findings by rule and by administration. Its zero value is ready for use.
type Tally struct {
	// All counts every finding, and Notices the notices, with or without findings.
	All     Counts
	Notices int

	rules           map[string]*RuleTotal
	administrations map[string]*AdministrationTotal
}

// RuleTotal is the findings of one rule.
type RuleTotal struct {
	Counts
	Rule *runtime.Rule
	// Subject is the field that the findings are on. It is "" if they are on several, or on whole rows.
	Subject string
	// Notices counts those with an open finding of the rule.
	Notices int

	item *runtime.Item
	// lastNotice is the value of Tally.Notices at the latest of them.
	lastNotice int
}

// AdministrationTotal is the notices of one administration, and their findings.
type AdministrationTotal struct {
	Counts
	// Name is its symbol, or a few words in brackets.
	Name string
	// Failing counts those of Notices that have an open fatal finding.
	Notices, Failing int
}

// Add counts a notice and its findings, and returns the notice's own counts.
func (t *Tally) Add(notice *engine.Notice) (own Counts) {
	if t.rules == nil {
		t.rules, t.administrations = map[string]*RuleTotal{}, map[string]*AdministrationTotal{}
	}
	administration := t.administrationOf(notice)
	if !notice.Unowned {
		t.Notices++
		administration.Notices++
	}
	for i := range notice.Findings {
		f := &notice.Findings[i]
		own.Add(f)
		t.All.Add(f)
		administration.Add(f)
		rule := t.ruleOf(f)
		rule.Add(f)
		if f.Accepted == "" && !notice.Unowned && rule.lastNotice != t.Notices {
			rule.lastNotice = t.Notices
			rule.Notices++
		}
	}
	if own.Fatal > 0 && !notice.Unowned {
		administration.Failing++
	}
	return own
}

func (t *Tally) ruleOf(f *engine.Finding) *RuleTotal {
	total := t.rules[f.Rule.ID]
	switch {
	case total == nil:
		total = &RuleTotal{Rule: f.Rule, item: f.Item}
		if f.Item != nil {
			total.Subject = Subject(f)
		}
		t.rules[f.Rule.ID] = total
	case total.item != f.Item && total.Subject != "" && total.Subject != Subject(f):
		total.Subject = ""
	}
	return total
}

func (t *Tally) administrationOf(notice *engine.Notice) *AdministrationTotal {
	name := cmp.Or(notice.Administration, noAdministration)
	switch {
	case notice.Unowned:
		name = rowsOfNoNotice
	case t.administrations[name] == nil && len(t.administrations) >= maxAdministrations:
		name = otherAdministrations
	}
	if t.administrations[name] == nil {
		t.administrations[name] = &AdministrationTotal{Name: name}
	}
	return t.administrations[name]
}

// ByRule lists the rules with a finding, the worst first. Those with only accepted ones are last.
func (t *Tally) ByRule() []*RuleTotal {
	return slices.SortedFunc(maps.Values(t.rules), func(a, b *RuleTotal) int {
		return cmp.Or(WorstFirst(a.Counts, b.Counts), cmp.Compare(a.Rule.ID, b.Rule.ID))
	})
}

// ByAdministration lists every administration with a notice, the worst first. Its counts add up to All.
func (t *Tally) ByAdministration() []*AdministrationTotal {
	return slices.SortedFunc(maps.Values(t.administrations), func(a, b *AdministrationTotal) int {
		return cmp.Or(WorstFirst(a.Counts, b.Counts), cmp.Compare(a.Name, b.Name))
	})
}

// WorstFirst orders counts by their fatal findings, then their warnings, then the accepted ones.
func WorstFirst(a, b Counts) int {
	return cmp.Or(b.Fatal-a.Fatal, b.Warnings-a.Warnings, b.Accepted-a.Accepted)
}
