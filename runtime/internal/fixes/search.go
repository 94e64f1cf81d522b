// Package fixes looks for the slips that explain a notice's findings. Each kind of slip proposes its undoing for the
// cells that the failing rules read. A proposal is weighed by how well the filing's values then agree with each
// other, and proved by having the engine check the notice again.
package fixes

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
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

// maxChanges is the most values that one fix may change. Each finding carries its whole fix, so a report grows as the square of this.
const maxChanges = 500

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
	proposed map[sharedSlip]bool
	// tried holds the findings that each set of edits clears, and proved the slips that clear any.
	tried  map[string][]int
	proved []*slip
	// dominant holds, by finding, the best proved slip that clears it, of those that are literal or in a category.
	dominant map[int]*slip
}

// Suggest gives the notice's findings their fixes.
func (f *Finder) Suggest(checked engine.Checked) {
	s := &search{
		Finder: f, trial: newTrial(checked), findings: checked.Notice.Findings,
		proposed: map[sharedSlip]bool{}, tried: map[string][]int{}, dominant: map[int]*slip{},
	}
	s.tries = min(max(rowBudget/max(s.trial.rowCount(), 1), minTries), maxTries)
	s.findSuspects()
	checked.Notice.FixesCut = !s.examine()
	for _, chosen := range s.merge(s.choose()) {
		if len(chosen.edits) > maxChanges {
			checked.Notice.FixesCut = true
			continue
		}
		s.adopt(chosen)
	}
}

// examine goes through the suspects, and reports whether it got to the end within the bounds. It starts with the slips
// that explain many findings in one try. The rest follow finding by finding, so that the first ones are settled in any case.
func (s *search) examine() bool {
	for _, cell := range s.all {
		if cell.column.Role == runtime.RoleCategory && s.tries >= 0 {
			s.proposeLiterals(cell)
			s.proposeOthers(cell)
		}
	}
	for _, cell := range s.all {
		if !cell.examined && !s.isExplained(cell) && s.tries >= 0 {
			s.proposeLiterals(cell)
		}
	}
	examined := 0
	for _, cell := range s.all {
		switch {
		case cell.examined:
		case s.isExplained(cell):
			cell.examined = true
		case s.tries >= 0 && examined < maxSuspects:
			examined++
			s.proposeOthers(cell)
		}
	}
	return !slices.ContainsFunc(s.all, func(cell *suspect) bool { return !cell.examined })
}

// isExplained reports whether one slip accounts for all that the cell is suspected of, and for more.
func (s *search) isExplained(cell *suspect) bool {
	leader := s.dominant[cell.findings[0]]
	return leader != nil && len(leader.cleared) > len(cell.findings) && leader.clearsAll(cell.findings)
}

// proposeLiterals considers the slips in which a value is only written in another way.
func (s *search) proposeLiterals(cell *suspect) {
	isPlain := s.proposeSpellings(cell)
	if isPlain || cell.column.Role == runtime.RoleFact {
		cell.examined = s.tries >= 0
		return
	}
	s.proposeZeros(cell)
}

// proposeOthers considers the slips that change what a value says.
func (s *search) proposeOthers(cell *suspect) {
	from := derivationOf(cell.column)
	switch {
	case cell.examined:
		return
	case from != nil:
		s.proposeDerived(cell, from)
	default:
		s.proposeStray(cell)
		s.proposeSymbols(cell)
		s.proposeNames(cell)
		s.proposeJoins(cell)
		s.proposeTargets(cell)
		s.proposeOtherColumns(cell)
		s.proposeNumbers(cell)
		s.proposeFrequencies(cell)
		s.proposeBandwidths(cell)
		s.proposePositions(cell)
		s.proposePointing(cell)
	}
	cell.examined = s.tries >= 0
}

// sharedSlip identifies the slips that several suspects lead to, by their name and by the cells that share them.
type sharedSlip struct {
	name   string
	column *runtime.Column
	filed  runtime.Cell
}

// once proposes shared slips, unless another suspect has led to them.
func (s *search) once(shared sharedSlip, propose func()) {
	if !s.proposed[shared] {
		s.proposed[shared] = true
		propose()
	}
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
	if len(found.cleared) == 0 || s.leavesFault(found) || s.leavesPositionInDoubt(found) || of.holds != nil && !of.holds(found) {
		return false
	}
	s.proved = append(s.proved, found)
	if (of.literal || edits[0].column.Role == runtime.RoleCategory) && found.isOffered() {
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
