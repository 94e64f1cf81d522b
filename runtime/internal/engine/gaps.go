package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// gaps counts, for each rule and reason, the notices for which the rule could not be checked.
type gaps struct {
	byStep [][]gap
	notice int
}

type gap struct {
	reason              runtime.Reason
	notices, lastNotice int
}

func newGaps(p *plan) gaps { return gaps{byStep: make([][]gap, len(p.steps))} }

func (g *gaps) nextNotice() { g.notice++ }

func (g *gaps) add(rule *step, reason runtime.Reason) {
	if found := g.find(rule.first, reason); found.lastNotice != g.notice {
		found.lastNotice = g.notice
		found.notices++
	}
}

func (g *gaps) find(step int, reason runtime.Reason) *gap {
	known := g.byStep[step]
	for i := range known {
		if known[i].reason == reason {
			return &known[i]
		}
	}
	g.byStep[step] = append(known, gap{reason: reason})
	return &g.byStep[step][len(known)]
}

func (g *gaps) merge(other gaps) {
	for step, list := range other.byStep {
		for _, counted := range list {
			g.find(step, counted.reason).notices += counted.notices
		}
	}
}

// list returns the gaps in the document's order. A pending rule is listed even if no row came to it.
func (g *gaps) list(p *plan) []Unchecked {
	unchecked := []Unchecked{}
	for _, rule := range p.steps {
		if rule.Status == runtime.Pending && len(g.byStep[rule.first]) == 0 {
			g.find(rule.first, rule.Check(nil).Reason())
		}
	}
	for i, rule := range p.steps {
		slices.SortFunc(g.byStep[i], func(a, b gap) int { return a.reason.Compare(b.reason) })
		for _, counted := range g.byStep[i] {
			unchecked = append(unchecked, Unchecked{rule.ID, counted.reason, counted.notices})
		}
	}
	return unchecked
}
