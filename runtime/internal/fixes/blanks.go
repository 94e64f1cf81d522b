package fixes

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// proposeZeros empties the zeros that stand for nothing: all those of the cell's table, or else of its row, or else itself.
func (s *search) proposeZeros(cell *suspect) {
	if !cell.filedValue().IsZero() || !mayBeEmptied(cell.column) {
		return
	}
	empty := func(zeros ...*suspect) bool {
		of := kind{cause: "BR takes 0 as a value, not as a blank.", prior: 2, literal: true}
		of.holds = func(found *slip) bool { return s.areOnlyCause(found, zeros...) }
		return s.consider(of, lists.Map(zeros, func(zero *suspect) edit { return zero.to(runtime.Cell{}) })...)
	}
	isRefused := func(other *suspect) bool { return s.isOutOfRange(other) || s.isForbidden(other) }
	emptied := false
	s.once(sharedSlip{name: "zeros in " + cell.column.Table.Name}, func() {
		inTable := slices.DeleteFunc(slices.Clone(s.withText(cell.filedValue())), func(other *suspect) bool {
			return other.column.Table != cell.column.Table || !mayBeEmptied(other.column) || !isRefused(other)
		})
		// A few rows are each weighed against their own rivals.
		emptied = len(inTable) > maxListed && empty(inTable...)
	})
	var inRow []*suspect
	for _, column := range cell.column.Table.Columns {
		if other := s.byCell[cell.beside(column).cell()]; other != nil && other.filedValue().IsZero() && mayBeEmptied(column) && s.isForbidden(other) {
			inRow = append(inRow, other)
		}
	}
	emptied = emptied || len(inRow) > 1 && empty(inRow...)
	// A zero that a rule only reads may be true, unless several findings say otherwise.
	if !emptied && (isRefused(cell) || len(cell.findings) > 2) {
		empty(cell)
	}
}

// mayBeEmptied is false of a fact and of a derived value. It is false of the target too, since the action may be the slip.
func mayBeEmptied(column *runtime.Column) bool {
	return column.Role != runtime.RoleFact && derivationOf(column) == nil && column != srs.NoticeTgtNtcIDColumn
}

// proposeStray empties a value that the rest of the notice forbids.
func (s *search) proposeStray(cell *suspect) {
	if filed := cell.filedValue(); !filed.Present() || filed.IsZero() || !mayBeEmptied(cell.column) || !s.isForbidden(cell) {
		return
	}
	stray := kind{holds: func(found *slip) bool { return s.areOnlyCause(found, cell) }}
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
	return s.isOn(finding, cell.place) && forbidsItsValue(&s.findings[finding])
}

func forbidsItsValue(finding *engine.Finding) bool {
	return finding.Rule.Scope == runtime.OtherNoticeTypes || finding.Rule.ForbidsValue
}

// areOnlyCause reports whether the values that forbid the cells are beyond doubt: each is provided, and no finding
// speaks against it, other than that it forbids a zero or this field in another row.
func (s *search) areOnlyCause(found *slip, cells ...*suspect) bool {
	type ground struct {
		value *suspect
		rule  *runtime.Rule
	}
	grounds := map[ground]bool{} // one beam may forbid the values of thousands of rows
	for _, cell := range cells {
		for _, i := range cell.findings {
			for _, other := range s.suspects[i] {
				switch {
				case other == cell || !s.forbids(i, cell):
				case !other.filedValue().Present() && !cell.filedValue().IsZero():
					return false
				default:
					grounds[ground{other, s.findings[i].Rule}] = true
				}
			}
		}
	}
	for g := range grounds {
		speaksAgainst := func(i int) bool {
			finding := &s.findings[i]
			return !found.clears(i) && finding.Rule != g.rule && !finding.Value.IsZero() && (finding.Rule.ForbidsValue || !finding.Value.Present())
		}
		if slices.ContainsFunc(g.value.findings, speaksAgainst) {
			return false
		}
	}
	return true
}
