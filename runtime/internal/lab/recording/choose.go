package recording

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/lists"
)

// The most examples of one verdict that a rule shows: at its boundaries, and in all if it has fewer of those.
var quotas = []struct {
	verdict             examples.Verdict
	atBoundaries, inAll int
}{{examples.Passes, 4, 1}, {examples.Fails, 4, 2}, {examples.NoFinding, 2, 1}}

// choose returns a few examples that differ from each other: first the passes, then the failures, then the others.
func choose(seen []observation) (shown []examples.Example) {
	slices.SortStableFunc(seen, plainestFirst)
	for _, quota := range quotas {
		var kept []observation
		keep := func(limit int, wanted func(observation) bool, alike func(a, b observation) bool) {
			for _, o := range seen {
				if o.Verdict == quota.verdict && len(kept) < limit && wanted(o) &&
					!slices.ContainsFunc(kept, func(other observation) bool { return alike(o, other) || slices.Equal(o.Values, other.Values) }) {
					kept = append(kept, o)
				}
			}
		}
		keep(quota.atBoundaries, func(o observation) bool { return o.AtBoundary && o.about }, sameBoundary)
		slices.SortStableFunc(kept, func(a, b observation) int { return cmp.Compare(a.boundary.at, b.boundary.at) })
		keep(1, func(o observation) bool { return o.AtBoundary }, sameBoundary)
		keep(quota.inAll, func(o observation) bool { return o.about || kept == nil }, sameWording)
		shown = append(shown, lists.Map(kept, func(o observation) examples.Example { return o.Example })...)
	}
	return shown
}

// plainestFirst prefers a run without flags, values that are there, a case that was written for the rule, and short values.
func plainestFirst(a, b observation) int {
	return cmp.Or(slices.Compare(a.oddities(), b.oddities()), strings.Compare(a.from.File, b.from.File), a.from.Line-b.from.Line)
}

func (o observation) oddities() []int {
	var missing, length, borrowed int
	for _, value := range o.Values {
		length += len(value.Text)
		if value.Text == blank || value.Text == noRows || value.Text == unknown {
			missing++
		}
	}
	if !o.about {
		borrowed = 1 + len(o.from.SQL)
	}
	return []int{len(o.from.Flags), missing, borrowed, length}
}

func sameBoundary(a, b observation) bool { return a.boundary == b.boundary }

var someValue = regexp.MustCompile(`"[^"]*"|\([^)]*\)|-?\b[A-Z]*[0-9][-0-9.A-Z]*|\b[A-Z]+\b`)

// sameWording reports whether two messages differ only in their values.
func sameWording(a, b observation) bool {
	return a.Severity == b.Severity && someValue.ReplaceAllString(a.Message, "") == someValue.ReplaceAllString(b.Message, "")
}
