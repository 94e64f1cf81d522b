package fixes

import (
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// proposeSymbols proposes a cell's other symbols. The rest of a notice can show which category was meant. Any other
// symbol is the filer's choice, and only a rival of the values that it forbids.
func (s *search) proposeSymbols(cell *suspect) {
	if cell.column.Kind != runtime.KindSymbol {
		return
	}
	forbidsAnother := func(i int) bool { return s.findings[i].Rule.ForbidsValue && !s.isOn(i, cell.place) }
	isCategory, other := cell.column.Role == runtime.RoleCategory, kind{rivalOnly: true}
	if isCategory {
		other = s.otherCategory(cell)
	} else if !slices.ContainsFunc(cell.findings, forbidsAnother) {
		return
	}
	symbols := s.fields[cell.column].vocabulary().listed
	proved := false
	for _, symbol := range symbols[:min(len(symbols), maxListed)] {
		proved = s.consider(other, cell.toSymbol(symbol)) || proved
	}
	if isCategory && !proved && len(symbols) == 2 && cell.filed.Parent != nil && cell.filed.Index == 0 {
		other.cause = other.causeOfSeveral()
		s.consider(other, s.reverseAll(cell.column, symbols)...)
	}
}

// otherCategory is the kind of slip that puts a notice or a beam in the wrong category.
func (s *search) otherCategory(cell *suspect) kind {
	other := kind{cause: "The other values fit another " + strings.TrimPrefix(named(cell.column), "the ") + "."}
	if marked := cell.column.Means(cell.filedValue().String()); cell.column == srs.EAntEmiRcpColumn && marked != "" {
		other.cause = english.Sentence(engine.BeamName(cell.filed) + " is marked as " + marked + ", but has the values of the other direction")
		other.sharedCause = "Each of these beams has the values of the other direction."
	}
	// One or two values that are missing are likelier forgotten than a sign of another category.
	other.holds = func(found *slip) bool {
		return len(found.cleared) > 2 || slices.ContainsFunc(found.cleared, func(i int) bool { return s.findings[i].Value.Present() || s.isOn(i, cell.place) })
	}
	return other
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

// proposeOtherColumns exchanges two values of a row that were each put in the other's field. Two numbers need the
// evidence, and two symbols must each be refused where they stand.
func (s *search) proposeOtherColumns(cell *suspect) {
	for _, column := range cell.column.Table.Columns {
		other := s.byCell[cell.beside(column).cell()]
		if other == nil || column.Index <= cell.column.Index || column.Role == runtime.RoleFact {
			continue
		}
		exchanged := kind{cause: "Each of these values seems to be in the other's field.", prior: -1}
		switch {
		case isMeasure(cell.place) && isMeasure(other.place) && !areEnds(cell.column, column):
			exchanged.needs = int(exact + near)
		case column.Kind == runtime.KindSymbol && column.Means(cell.filedValue().String()) != "" && cell.column.Means(other.filedValue().String()) != "":
			exchanged.holds = func(*slip) bool { return s.isOutOfRange(cell) && s.isOutOfRange(other) }
		default:
			continue
		}
		s.consider(exchanged, swap(cell.place, other.place)...)
	}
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
	filed := cell.filedValue()
	if !filed.IsNumber() {
		return
	}
	mistyped := kind{cause: "The number seems to be mistyped."}
	switch cell.column {
	case srs.GrpTgtGrpIDColumn:
		target := cell.judged.Inputs.Register.Target
		if target == nil || len(target.Groups) > maxListed {
			return
		}
		for _, group := range target.Groups {
			of := mistyped
			if !spelling.IsOneSlipApart(filed.String(), group.String()) {
				of.prior, of.rivalOnly = -2, true
			}
			s.consider(of, cell.to(group))
		}
	case srs.NoticeTgtNtcIDColumn:
		// Notices that were filed together have neighbouring numbers, so the filed one may be true and not at hand.
		if likely := s.trial.likelyTarget(); likely.IsNumber() && math.Floor(filed.Float()/10) != math.Floor(likely.Float()/10) {
			s.consider(mistyped, cell.to(likely))
		}
	}
}
