// Package fixes looks for the one changed value that clears a finding. It takes candidates from the rules
// and from common slips, and verifies each by having the engine check the notice again.
package fixes

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// The work on one notice is bounded: it is validated again until rowBudget rows have been gone through,
// but at least minTries and at most maxTries times.
const (
	rowBudget = 500_000
	minTries  = 8
	maxTries  = 1000
)

// Finder holds what is known of each field in one run. It may be used by several goroutines.
type Finder struct {
	fields map[*runtime.Column]*field
	// typeColumns are those that decide which items a notice has.
	typeColumns []*runtime.Column
	loaded      *notices.Store
}

// New returns a finder for the notices of a store that was loaded with Options.Suggest.
func New(catalogue *runtime.Catalogue, loaded *notices.Store) *Finder {
	f := &Finder{loaded: loaded}
	f.readCatalogue(catalogue)
	return f
}

// search is the work on one notice.
type search struct {
	*Finder
	trial    *trial
	findings []engine.Finding
	tries    int
	// suspects has the cells that may be the cause of each finding.
	suspects [][]*suspect
	byCell   map[*runtime.Cell]*suspect
	// orphans are the rows that no row above them takes.
	orphans []*runtime.Row
}

// verifiedFix is a candidate with the findings that it clears, in order.
type verifiedFix struct {
	candidate
	suspect *suspect
	cleared []int
	// named is set if one of them is on the changed cell.
	named bool
}

// Suggest gives the notice's findings their fixes.
func (f *Finder) Suggest(checked engine.Checked) {
	s := &search{Finder: f, trial: newTrial(checked), findings: checked.Notice.Findings}
	s.tries = min(max(rowBudget/max(s.trial.rowCount(), 1), minTries), maxTries)
	s.findSuspects()
	for i := range s.findings {
		if s.findings[i].Fix != nil {
			continue
		}
		for _, cell := range s.suspects[i] {
			if cell.examined {
				continue
			}
			finished := s.examine(cell, s.best(i))
			if !finished {
				// A candidate that was not tried might tie with one that was.
				checked.Notice.FixesCut = true
				return
			}
		}
		if best := s.best(i); best != nil {
			s.adopt(best)
		}
	}
}

// examine tries a cell's candidates, the likeliest first, as long as one could equal the best fix so far,
// which may be nil. It returns false if the limit on tries is reached.
func (s *search) examine(cell *suspect, leader *verifiedFix) bool {
	cell.examined = true
	// last is the least likely origin whose candidates could equal the leader. outranked says that even those would
	// lose, because a finding names the leader's field and none names this one.
	last, outranked := emptied, false
	if leader != nil && leader.clearsAll(cell.findings) {
		last, outranked = leader.origin, leader.named && !slices.ContainsFunc(cell.findings, func(i int) bool { return s.isOn(i, cell) })
	}
	// Once a value clears all that the cell is suspected of, another can at most tie with it.
	var complete []*verifiedFix
	for _, next := range s.candidates(cell) {
		wouldLose := next.origin > last || next.origin == last && outranked
		settled := len(complete) > 1 || len(complete) == 1 && complete[0].origin != next.origin
		if wouldLose || settled {
			break
		}
		s.tries--
		if s.tries < 0 {
			return false
		}
		found := &verifiedFix{candidate: next, suspect: cell, cleared: s.trial.try(cell.filed, cell.column, next.value)}
		if len(found.cleared) == 0 || !s.isPlausible(found) {
			continue
		}
		found.named = slices.ContainsFunc(found.cleared, func(i int) bool { return s.isOn(i, cell) })
		cell.verified = append(cell.verified, found)
		if found.clearsAll(cell.findings) {
			complete = append(complete, found)
		}
	}
	return true
}

func (v *verifiedFix) clears(finding int) bool {
	_, found := slices.BinarySearch(v.cleared, finding)
	return found
}

func (v *verifiedFix) clearsAll(findings []int) bool {
	return !slices.ContainsFunc(findings, func(finding int) bool { return !v.clears(finding) })
}

// compare is negative if v is the better fix: it clears more findings, or else is likelier, or else is in a field
// that a finding names.
func (v *verifiedFix) compare(other *verifiedFix) int {
	order := cmp.Or(cmp.Compare(len(other.cleared), len(v.cleared)), cmp.Compare(v.origin, other.origin))
	switch {
	case order != 0 || v.named == other.named:
		return order
	case v.named:
		return -1
	}
	return 1
}

// best returns the best fix that clears the finding. It returns nil if there is none, or two are equally good.
func (s *search) best(finding int) (best *verifiedFix) {
	tied := false
	for _, cell := range s.suspects[finding] {
		for _, next := range cell.verified {
			if !next.clears(finding) {
				continue
			}
			order := -1
			if best != nil {
				order = next.compare(best)
			}
			if order < 0 {
				best = next
			}
			tied = order == 0 || tied && order > 0
		}
	}
	if tied {
		return nil
	}
	return best
}

// adopt gives a fix to the findings that it clears, unless they have one that clears as many. A cell is offered only one value.
func (s *search) adopt(v *verifiedFix) {
	if v.suspect.offered {
		return
	}
	v.suspect.offered = true
	fix := &engine.Fix{Changes: []engine.Change{engine.NewChange(v.suspect.filed, v.suspect.column, v.value)}, Clears: len(v.cleared)}
	for _, i := range v.cleared {
		if held := s.findings[i].Fix; held == nil || held.Clears < fix.Clears {
			s.findings[i].Fix = fix
		}
	}
}
