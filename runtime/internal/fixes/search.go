// Package fixes looks for the slips that explain a notice's findings. Each kind of slip proposes its undoing for the
// cells that the failing rules read. A proposal is weighed by how well the filing's values then agree with each
// other, and proved by having the engine check the notice again.
package fixes

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// The work on one notice is bounded. At most maxSuspects cells are examined, and the notice is validated again
// until rowBudget rows have been gone through, but at least minTries and at most maxTries times.
const (
	maxSuspects = 4000
	rowBudget   = 500_000
	minTries    = 16
	maxTries    = 1000
)

// maxListed is the length up to which every entry of a list is tried or compared.
const maxListed = 16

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
	// suspects has the cells that may be the cause of each finding, and all has each of them once.
	suspects [][]*suspect
	all      []*suspect
	byCell   map[*runtime.Cell]*suspect
	// byText is made when it is first needed.
	byText map[runtime.Cell][]*suspect
	// orphans are the rows that no row above them takes.
	orphans []*runtime.Row
	// proposed holds the shared slips that have been considered.
	proposed []sharedSlip
	// tried holds the findings that each set of edits clears, and proved the slips that clear any.
	tried  map[string][]int
	proved []*slip
	// dominant holds, by finding, the best proved slip in a category that clears it.
	dominant map[int]*slip
}

// Suggest gives the notice's findings their fixes.
func (f *Finder) Suggest(checked engine.Checked) {
	s := &search{Finder: f, trial: newTrial(checked), findings: checked.Notice.Findings, tried: map[string][]int{}, dominant: map[int]*slip{}}
	s.tries = min(max(rowBudget/max(s.trial.rowCount(), 1), minTries), maxTries)
	s.findSuspects()
	// A wrong category explains many findings at once, whose own cells then need no examination.
	slices.SortStableFunc(s.all, func(a, b *suspect) int { return b.urgency() - a.urgency() })
	examined := 0
	for _, cell := range s.all {
		if !s.isExplained(cell) {
			examined++
			s.propose(cell)
		}
		if s.tries < 0 || examined > maxSuspects {
			checked.Notice.FixesCut = true
			break
		}
		cell.examined = true
	}
	for _, chosen := range s.merge(s.choose()) {
		s.adopt(chosen)
	}
}

// isExplained reports whether a wrong category accounts for all that the cell is suspected of, and for more.
func (s *search) isExplained(cell *suspect) bool {
	leader := s.dominant[cell.findings[0]]
	return leader != nil && cell.column.Role != runtime.RoleCategory && len(leader.cleared) > len(cell.findings) && leader.clearsAll(cell.findings)
}

// propose considers every kind of slip that a cell may hold.
func (s *search) propose(cell *suspect) {
	respelt := s.proposeSpellings(cell)
	if respelt || cell.column.Role == runtime.RoleFact {
		return
	}
	if from := derivationOf(cell.column); from != nil {
		s.proposeDerived(cell, from)
		return
	}
	s.proposeBlanks(cell)
	s.proposeSymbols(cell)
	s.proposeNames(cell)
	s.proposeJoins(cell)
	s.proposeTargets(cell)
	s.proposeNumbers(cell)
	s.proposeFrequencies(cell)
	s.proposeBandwidths(cell)
	s.proposePositions(cell)
	s.proposePointing(cell)
}

// sharedSlip identifies a slip that several suspects lead to.
type sharedSlip struct {
	column *runtime.Column
	filed  runtime.Cell
	meant  string
}

// isFirst reports whether a shared slip is yet to be considered, and notes that it now is.
func (s *search) isFirst(shared sharedSlip) bool {
	before := len(s.proposed)
	s.proposed = lists.AppendNew(s.proposed, shared)
	return len(s.proposed) > before
}

// consider weighs the undoing of a slip and, unless the evidence rules it out, tries it. It reports whether it is proved.
func (s *search) consider(of kind, edits ...edit) bool {
	edits = slices.DeleteFunc(edits, func(e edit) bool { return e.value == e.filedValue() })
	if len(edits) == 0 || slices.ContainsFunc(edits, func(e edit) bool { return !e.isFilers() || e.waivesProtection() }) {
		return false
	}
	evidence := 0
	if !of.literal {
		var conflicts bool
		evidence, conflicts = weigh(edits)
		if conflicts || evidence < min(of.needs, int(exact)) {
			return false
		}
	}
	found := &slip{kind: of, edits: withRowsBelow(edits), evidence: evidence}
	found.cleared = s.try(found.edits)
	if len(found.cleared) == 0 || s.leavesFault(found) || of.holds != nil && !of.holds(found) {
		return false
	}
	s.proved = append(s.proved, found)
	if edits[0].column.Role == runtime.RoleCategory && found.isOffered() {
		for _, i := range found.cleared {
			if held := s.dominant[i]; held == nil || len(held.cleared) < len(found.cleared) {
				s.dominant[i] = found
			}
		}
	}
	return true
}

// try returns the findings that the edits clear. It returns none once the tries have run out.
func (s *search) try(edits []edit) []int {
	key := keyOf(edits)
	cleared, known := s.tried[key]
	if known {
		return cleared
	}
	s.tries--
	if s.tries < 0 {
		return nil
	}
	s.tried[key] = s.trial.try(edits)
	return s.tried[key]
}

// leavesFault reports whether a changed value still has a finding. One that is only respelt may keep a warning.
func (s *search) leavesFault(found *slip) bool {
	for _, e := range found.edits {
		cell := s.byCell[e.cell()]
		if cell == nil {
			continue
		}
		for _, i := range cell.findings {
			if s.isOn(i, cell.place) && !found.clears(i) && (!found.literal || s.findings[i].Severity == runtime.Fatal) {
				return true
			}
		}
	}
	return false
}

// no44Column is nil in an edition without the item.
var no44Column = srs.GrpTable.Column("f_no_intfr")

// waivesProtection reports whether the edit puts a group under No. 4.4. That gives up all protection and
// silences the advice on allocations, so only the filer may do it.
func (e edit) waivesProtection() bool { return e.column == no44Column && e.value.Present() }
