package fixes

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// suspect is a cell of the filing that a failing rule reads.
type suspect struct {
	// judged is the row as the rules saw it, and filed the same as it was submitted.
	judged, filed *runtime.Row
	column        *runtime.Column
	// findings are those whose rules read it.
	findings          []int
	verified          []*verifiedFix
	examined, offered bool
}

func (c *suspect) value() runtime.Cell { return c.filed.Cells[c.column.Index] }

// isOn reports whether the cell is the one that the finding names.
func (s *search) isOn(finding int, cell *suspect) bool {
	item := s.findings[finding].Item
	return item != nil && item.Column == cell.column && s.findings[finding].Row == cell.judged
}

func (s *search) findSuspects() {
	s.suspects, s.byCell = make([][]*suspect, len(s.findings)), map[*runtime.Cell]*suspect{}
	for i := range s.findings {
		finding, row := &s.findings[i], s.findings[i].Row
		if finding.Rule == engine.Duplicate {
			continue
		}
		if finding.Rule == engine.Orphan {
			s.suspectJoin(i, row)
			continue
		}
		if finding.Item != nil {
			s.suspectVisible(i, row, finding.Item.Column)
		}
		s.suspectVisible(i, row, finding.Rule.Reads...)
		// A wrong type shows in values that it forbids, or in many that it calls for.
		if finding.Rule.Scope == runtime.OtherNoticeTypes || len(s.findings) > 2 && finding.Item != nil && !finding.Value.Present() {
			s.suspectVisible(i, row, s.typeColumns...)
		}
	}
}

// suspectVisible adds the cells that the row sees, where they are the filer's to change.
func (s *search) suspectVisible(finding int, from *runtime.Row, columns ...*runtime.Column) {
	for _, column := range columns {
		judged := from.See(column.Table)
		if judged == nil || judged.Index < 0 || judged.Parent == nil && column.Table.Parent != nil || judged.Suppressed || judged.Inherited(column) {
			continue
		}
		filed := judged
		if judged.Submitted != nil {
			filed = judged.Submitted
		}
		if !sharesKey(filed) {
			s.suspect(finding, judged, filed, column)
		}
	}
}

// suspectJoin adds the cells that should have joined an orphan to a row above, and those of the rows that have nothing below.
func (s *search) suspectJoin(finding int, orphan *runtime.Row) {
	orphan.Inputs = s.trial.Tree.Filed.Inputs
	s.orphans = append(s.orphans, orphan)
	parents := s.parentsFor(orphan)
	for _, column := range orphan.Table.Join {
		if !sharesKey(orphan) {
			s.suspect(finding, orphan, orphan, column)
		}
		for i := range parents {
			if parent := &parents[i]; !parent.Suppressed && len(parent.Below[orphan.Table.Position]) == 0 && !sharesKey(parent) {
				s.suspect(finding, parent, parent, parent.Table.Column(column.Name))
			}
		}
	}
}

// parentsFor returns the rows that an orphan might belong to, unless they are too many to try.
func (s *search) parentsFor(orphan *runtime.Row) []runtime.Row {
	if above := orphan.Table.Parent; above.Parent == s.trial.Tree.Filed.Table && len(s.trial.Tree.Filed.Below[above.Position]) <= maxListed {
		return s.trial.Tree.Filed.Below[above.Position]
	}
	return nil
}

func (s *search) suspect(finding int, judged, filed *runtime.Row, column *runtime.Column) {
	cell := &filed.Cells[column.Index]
	lacking := !cell.Present() && *cell != runtime.Cell{}
	if lacking || selectsRows(column) || column == srs.EStnCtryColumn && len(s.trial.Tree.Areas) > 0 {
		return
	}
	found := s.byCell[cell]
	if found == nil {
		found = &suspect{judged: judged, filed: filed, column: column}
		s.byCell[cell] = found
	}
	if !slices.Contains(s.suspects[finding], found) {
		found.findings, s.suspects[finding] = append(found.findings, finding), append(s.suspects[finding], found)
	}
}

// selectsRows reports whether the column's numbers decided which rows were loaded, so that a change in it cannot be verified.
func selectsRows(column *runtime.Column) bool {
	return column.Name == srs.NoticeNtcIDColumn.Name || column.Name == srs.GrpGrpIDColumn.Name || column == srs.NoticeTgtNtcIDColumn
}

// sharesKey reports whether the row's key does not tell it from another, so that a fix could not name it.
func sharesKey(row *runtime.Row) bool {
	if id := row.Table.Column(srs.GrpGrpIDColumn.Name); id != nil && row.Inputs.Repeats[srs.GrpGrpIDColumn][row.Cells[id.Index]] > 1 {
		return true
	}
	if row.Parent == nil {
		return false
	}
	// Rows are sorted by their keys.
	siblings := row.Parent.Below[row.Table.Position]
	for _, place := range [...]int{row.Index - 1, row.Index + 1} {
		if place >= 0 && place < len(siblings) && engine.SameKey(row, &siblings[place]) {
			return true
		}
	}
	return false
}
