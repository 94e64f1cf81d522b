package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// uncheckedCounts counts, for each rule and reason, the notices for which the rule could not be checked.
type uncheckedCounts struct {
	byStep [][]reasonCount
	// notice numbers the current notice, so that it counts once however many of its rows give a reason.
	notice int
}

type reasonCount struct {
	reason              runtime.Reason
	notices, lastNotice int
}

func newUncheckedCounts(p *plan) uncheckedCounts {
	return uncheckedCounts{byStep: make([][]reasonCount, len(p.steps))}
}

func (u *uncheckedCounts) nextNotice() { u.notice++ }

// add reports whether this is the first time in the current notice.
func (u *uncheckedCounts) add(step *Step, reason runtime.Reason) bool {
	count := u.find(step.first, reason)
	if count.lastNotice == u.notice {
		return false
	}
	count.lastNotice = u.notice
	count.notices++
	return true
}

// find returns the count of a step and a reason, which it adds if there is none.
func (u *uncheckedCounts) find(step int, reason runtime.Reason) *reasonCount {
	known := u.byStep[step]
	for i := range known {
		if known[i].reason == reason {
			return &known[i]
		}
	}
	u.byStep[step] = append(known, reasonCount{reason: reason})
	return &u.byStep[step][len(known)]
}

// listUnchecked adds up the workers' counts, in the document's order. A pending rule is listed even if it ran on no row.
func listUnchecked(p *plan, workers []*worker) []Unchecked {
	total := newUncheckedCounts(p)
	for _, w := range workers {
		for step, counts := range w.unchecked.byStep {
			for _, count := range counts {
				total.find(step, count.reason).notices += count.notices
			}
		}
	}
	for _, step := range p.steps {
		if step.Status == runtime.Pending && len(total.byStep[step.first]) == 0 {
			total.find(step.first, step.Check(nil).Reason())
		}
	}
	list := []Unchecked{}
	for i, counts := range total.byStep {
		slices.SortFunc(counts, func(a, b reasonCount) int { return a.reason.Compare(b.reason) })
		for _, count := range counts {
			list = append(list, Unchecked{p.steps[i].ID, count.reason, count.notices})
		}
	}
	return list
}
