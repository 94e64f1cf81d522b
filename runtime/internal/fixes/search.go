// Package fixes looks for the one changed value that clears a finding. It takes candidates from the rules
// and from common slips, and has the engine prove each by validating the notice again.
package fixes

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// The work on one notice is bounded: it is validated again until rowBudget rows have been gone through,
// but at least fewestTries and at most mostTries times.
const (
	rowBudget   = 500_000
	fewestTries = 8
	mostTries   = 1000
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

// proof is a candidate with the findings that it clears, in order.
type proof struct {
	candidate
	suspect *suspect
	cleared []int
	// named is 1 if one of them names the cell, and otherwise 0.
	named int
}

// Suggest gives the notice's findings their fixes.
func (f *Finder) Suggest(checked engine.Checked) {
	s := &search{Finder: f, trial: newTrial(checked), findings: checked.Notice.Findings}
	s.tries = min(max(rowBudget/max(s.trial.rowCount(), 1), fewestTries), mostTries)
	s.findSuspects()
	for i := range s.findings {
		if s.findings[i].Fix != nil {
			continue
		}
		for _, cell := range s.suspects[i] {
			if !cell.examined && !s.examine(cell, s.best(i)) {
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

// examine tries a cell's candidates, the likeliest first, as long as one could match the lead, which may be
// nil. It returns false if the bound is reached.
func (s *search) examine(cell *suspect, lead *proof) bool {
	cell.examined = true
	// last is the latest origin that could, and outranked says that even this one would lose.
	last, outranked := emptied, false
	if lead != nil && lead.clearsAll(cell.findings) {
		last, outranked = lead.origin, lead.named == 1 && !slices.ContainsFunc(cell.findings, func(i int) bool { return s.isAt(i, cell) })
	}
	// Once a value clears all that the cell is suspected of, another can at most tie with it.
	var complete []*proof
	for _, next := range s.candidates(cell) {
		if next.origin > last || next.origin == last && outranked || len(complete) > 1 || len(complete) == 1 && complete[0].origin != next.origin {
			break
		}
		s.tries--
		if s.tries < 0 {
			return false
		}
		found := &proof{candidate: next, suspect: cell, cleared: s.trial.try(cell.filed, cell.column, next.value)}
		if len(found.cleared) == 0 || !s.credible(found) {
			continue
		}
		if slices.ContainsFunc(found.cleared, func(i int) bool { return s.isAt(i, cell) }) {
			found.named = 1
		}
		cell.proofs = append(cell.proofs, found)
		if found.clearsAll(cell.findings) {
			complete = append(complete, found)
		}
	}
	return true
}

func (p *proof) clears(finding int) bool {
	_, found := slices.BinarySearch(p.cleared, finding)
	return found
}

func (p *proof) clearsAll(findings []int) bool {
	return !slices.ContainsFunc(findings, func(finding int) bool { return !p.clears(finding) })
}

// best returns the proof that clears the finding and most others. Of equals it takes the likeliest, then
// the one in the field that the finding names, and otherwise none.
func (s *search) best(finding int) (best *proof) {
	tied := false
	for _, cell := range s.suspects[finding] {
		for _, next := range cell.proofs {
			if !next.clears(finding) {
				continue
			}
			order := -1
			if best != nil {
				order = cmp.Or(cmp.Compare(len(best.cleared), len(next.cleared)), cmp.Compare(next.origin, best.origin), cmp.Compare(best.named, next.named))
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

// adopt gives a fix to the findings that have no greater one. A cell is offered only one value.
func (s *search) adopt(p *proof) {
	if p.suspect.offered {
		return
	}
	p.suspect.offered = true
	fix := engine.NewFix(p.suspect.filed, p.suspect.column, p.value, len(p.cleared))
	for _, i := range p.cleared {
		if held := s.findings[i].Fix; held == nil || held.Clears < fix.Clears {
			s.findings[i].Fix = fix
		}
	}
}
