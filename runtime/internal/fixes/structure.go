package fixes

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// proposeSymbols proposes a cell's other symbols. The rest of a notice can show which category was meant. Any other
// symbol is the filer's choice, and only a rival of the values that depend on it.
func (s *search) proposeSymbols(cell *suspect) {
	isCategory := cell.column.Role == runtime.RoleCategory
	if cell.column.Kind != runtime.KindSymbol || !isCategory && !slices.ContainsFunc(cell.findings, func(i int) bool { return s.findings[i].Rule.ForbidsValue && !s.isOn(i, cell.place) }) {
		return
	}
	// One or two values that are missing are likelier forgotten than a sign of another category.
	isShown := func(found *slip) bool {
		return len(found.cleared) > 2 || slices.ContainsFunc(found.cleared, func(i int) bool { return s.findings[i].Value.Present() || s.isOn(i, cell.place) })
	}
	other := kind{cause: "The other values fit another " + strings.TrimPrefix(named(cell.column), "the ") + ".", holds: isShown}
	if !isCategory {
		other = kind{rivalOnly: true}
	}
	symbols := s.fields[cell.column].vocabulary().listed
	proved := false
	for _, symbol := range symbols[:min(len(symbols), maxListed)] {
		proved = s.consider(other, cell.toSymbol(symbol)) || proved
	}
	if isCategory && !proved && len(symbols) == 2 && cell.filed.Parent != nil && cell.filed.Index == 0 {
		s.consider(other, s.reverseAll(cell.column, symbols)...)
	}
}

// reverseAll gives every suspect of a column the other of two symbols. Two beams of one name can only change together.
func (s *search) reverseAll(column *runtime.Column, symbols []string) (edits []edit) {
	for _, cell := range s.all {
		if at := slices.Index(symbols, cell.filedValue().String()); cell.column == column && at >= 0 {
			edits = append(edits, cell.toSymbol(symbols[1-at]))
		}
	}
	return edits
}

// proposeBlanks empties a zero that stands for nothing, or a value that the rest of the notice forbids.
func (s *search) proposeBlanks(cell *suspect) {
	if cell.column == srs.NoticeTgtNtcIDColumn {
		return // the action may be the slip, and that is a fact
	}
	if cell.filedValue().IsZero() {
		zero := kind{cause: "BR takes 0 as a value, not as a blank.", prior: 2, literal: true, holds: func(found *slip) bool { return s.isOnlyCause(cell, found) }}
		var inRow []edit
		for _, column := range cell.column.Table.Columns {
			if other := s.byCell[cell.beside(column).cell()]; other != nil && other.filedValue().IsZero() && s.isForbidden(other) {
				inRow = append(inRow, other.to(runtime.Cell{}))
			}
		}
		// A zero that a rule only reads may be true, unless several findings say otherwise.
		if (len(inRow) < 2 || !s.consider(zero, inRow...)) && (s.isOutOfRange(cell) || s.isForbidden(cell) || len(cell.findings) > 2) {
			s.consider(zero, cell.to(runtime.Cell{}))
		}
		return
	}
	if !cell.filedValue().Present() || !s.isForbidden(cell) {
		return
	}
	stray := kind{holds: func(found *slip) bool { return s.isOnlyCause(cell, found) }}
	for _, i := range cell.findings {
		// Unless a category forbids it, the other value may as well be the slip.
		stray.rivalOnly = stray.rivalOnly || slices.ContainsFunc(s.suspects[i], func(other *suspect) bool {
			return s.forbids(i, cell) && other != cell && other.column.Role != runtime.RoleCategory
		})
	}
	s.consider(stray, cell.to(runtime.Cell{}))
}

func (s *search) isForbidden(cell *suspect) bool {
	return slices.ContainsFunc(cell.findings, func(i int) bool { return s.forbids(i, cell) })
}

// forbids reports whether the finding is that the cell is provided at all.
func (s *search) forbids(finding int, cell *suspect) bool {
	rule := s.findings[finding].Rule
	return s.isOn(finding, cell.place) && (rule.Scope == runtime.OtherNoticeTypes || rule.ForbidsValue)
}

// isOnlyCause reports whether the values that forbid a cell are beyond doubt: each is provided, and no finding
// speaks against it, other than that it forbids a zero or this field in another row.
func (s *search) isOnlyCause(cell *suspect, found *slip) bool {
	for _, i := range cell.findings {
		if !s.forbids(i, cell) {
			continue
		}
		for _, other := range s.suspects[i] {
			against := func(j int) bool {
				finding := &s.findings[j]
				return !found.clears(j) && finding.Rule != s.findings[i].Rule && !finding.Value.IsZero() && (finding.Rule.ForbidsValue || !finding.Value.Present())
			}
			if other != cell && (!other.filedValue().Present() && !cell.filedValue().IsZero() || slices.ContainsFunc(other.findings, against)) {
				return false
			}
		}
	}
	return true
}

// proposeJoins joins orphans to a row above, by changing either them or that row. The fewer changes are the likelier.
func (s *search) proposeJoins(cell *suspect) {
	if len(s.orphans) == 0 {
		return
	}
	propose := func(value runtime.Cell, cells ...*suspect) {
		filed := cell.filedValue().String()
		if !value.HasValue() || cell.column.Meanings == nil && !spelling.IsSlipOf(filed, value.String()) {
			return
		}
		var edits []edit
		for _, each := range cells {
			edits = append(edits, each.to(value))
		}
		s.consider(kind{cause: "A group and its beam must have the same name and direction.", prior: -2 * (len(edits) - 1)}, edits...)
	}
	table := cell.column.Table
	for _, orphan := range s.orphans[:min(len(s.orphans), maxListed)] {
		if at := slices.Index(orphan.Table.ParentJoin(), cell.column); at >= 0 {
			propose(orphan.Cells[orphan.Table.Join[at].Index], cell)
		}
	}
	at := slices.Index(table.Join, cell.column)
	if cell.filed.Parent != nil || at < 0 {
		return
	}
	alike := slices.DeleteFunc(slices.Clone(s.withText(cell.filedValue())), func(other *suspect) bool { return other.column != cell.column })
	if alike[0] != cell {
		return
	}
	parents := s.parentsFor(cell.filed)
	for i := range parents {
		propose(parents[i].Cells[table.ParentJoin()[at].Index], alike...)
	}
}

// proposeTargets proposes the notice or the group that a mistyped target stands for.
func (s *search) proposeTargets(cell *suspect) {
	if !cell.filedValue().IsNumber() {
		return
	}
	mistyped := kind{cause: "The number seems to be mistyped."}
	register, filed := cell.judged.Inputs.Register, cell.filedValue().Float()
	switch cell.column {
	case srs.GrpTgtGrpIDColumn:
		if register.Target == nil || len(register.Target.Groups) > maxListed {
			return
		}
		for _, group := range register.Target.Groups {
			of := mistyped
			if !isMistyped(filed, group.Float()) {
				of.prior, of.rivalOnly = -2, true
			}
			s.consider(of, cell.to(group))
		}
	case srs.NoticeTgtNtcIDColumn:
		if register.Target == nil {
			s.proposeTargetNotice(cell, mistyped)
		}
	}
}

// proposeTargetNotice proposes another notice of the station. Its rows are not loaded, so the notice cannot be checked
// again with it. The findings on the number are taken as cleared, since it is known that the target would be found.
func (s *search) proposeTargetNotice(cell *suspect, of kind) {
	notice, filed := srs.Notice{Row: cell.judged}, cell.filedValue().Float()
	cleared := slices.DeleteFunc(slices.Clone(cell.findings), func(i int) bool { return !s.isOn(i, cell.place) || s.findings[i].Rule.ForbidsValue })
	if len(cleared) == 0 || s.trial.Tree.Modification == nil {
		return
	}
	station := runtime.Station{Name: notice.Station().StnName().String(), Administration: notice.Adm().String()}
	for _, other := range cell.judged.Inputs.Register.NoticesOf(station) {
		// Notices that were filed together have neighbouring numbers, so the filed one may be true and not at hand.
		isNeighbour := math.Floor(filed/10) == math.Floor(other.Float()/10)
		if other != notice.NtcID().Cell && isMistyped(filed, other.Float()) {
			of.rivalOnly = isNeighbour
			s.proved = append(s.proved, &slip{kind: of, edits: []edit{cell.to(other)}, cleared: cleared})
		}
	}
}

func isMistyped(filed, meant float64) bool {
	return slices.Contains(transpositions(filed), meant) || slices.Contains(otherDigits(filed), meant) || slices.Contains(otherDigits(meant), filed)
}
