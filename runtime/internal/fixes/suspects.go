package fixes

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// suspect is a cell of the filing that a failing rule reads.
type suspect struct {
	place
	// findings are those whose rules read it.
	findings []int
	// examined is set once all its slips have been considered, and respelt once its spellings have.
	examined, respelt bool
}

// isOn reports whether the cell is the one that the finding names.
func (s *search) isOn(finding int, cell place) bool {
	item := s.findings[finding].Item
	return item != nil && item.Column == cell.column && s.findings[finding].Row == cell.judged
}

// isOutOfRange reports whether a cell's value breaks one of BR's rules, whatever the others are.
func (s *search) isOutOfRange(cell *suspect) bool {
	return slices.ContainsFunc(cell.findings, func(i int) bool {
		rule := s.findings[i].Rule
		return s.isOn(i, cell.place) && len(rule.Reads) == 0 && rule.Status == runtime.Generated && !rule.Advice
	})
}

func (s *search) hasFatalFinding(cell place) bool {
	found := s.byCell[cell.cell()]
	return found != nil && slices.ContainsFunc(found.findings, func(i int) bool { return s.findings[i].Severity == runtime.Fatal })
}

// staysSuspect reports whether a cell is read by a finding that a slip does not explain.
func (s *search) staysSuspect(cell place, found *slip) bool {
	other := s.byCell[cell.cell()]
	return other != nil && !found.clearsAll(other.findings)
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
		// A rule on a beam or a group may fail because of a frequency below it.
		if slices.Contains(finding.Rule.Reads, srs.AssgnFreqAssgnColumn) && row.Table.Parent != nil {
			for _, assignment := range rowsWithin(row, srs.AssgnTable, maxListed) {
				s.suspectVisible(i, assignment, srs.AssgnFreqAssgnColumn)
			}
		}
		// A wrong type shows in values that it forbids, or in many that it calls for.
		if finding.Rule.Scope == runtime.OtherNoticeTypes || len(s.findings) > 2 && finding.Item != nil && !finding.Value.Present() {
			s.suspectVisible(i, row, s.typeColumns...)
		}
	}
}

// suspectVisible adds the cells that the row sees, where they are the filer's to change.
func (s *search) suspectVisible(finding int, from *runtime.Row, columns ...*runtime.Column) {
	for _, column := range columns {
		if cell, isFiled := placeOf(from.See(column.Table), column); isFiled {
			s.suspect(finding, cell)
		}
	}
}

// placeOf returns a cell of a row as the rules saw it, which may be nil. isFiled is false unless a fix can name the row.
func placeOf(judged *runtime.Row, column *runtime.Column) (cell place, isFiled bool) {
	if judged == nil || judged.Index < 0 || judged.Parent == nil && column.Table.Parent != nil || judged.Suppressed || judged.Inherited(nil) {
		return cell, false
	}
	cell = place{judged, cmp.Or(judged.Submitted, judged), column}
	return cell, !sharesKey(cell.filed)
}

// rowsWithin returns the first rows of a table at any depth below a row.
func rowsWithin(row *runtime.Row, table *runtime.Table, limit int) (rows []*runtime.Row) {
	for i, below := range row.Below {
		for j := 0; j < len(below) && len(rows) < limit && table.Within(row.Table.Children[i]); j++ {
			if below[j].Table == table {
				rows = append(rows, &below[j])
			} else {
				rows = append(rows, rowsWithin(&below[j], table, limit-len(rows))...)
			}
		}
	}
	return rows
}

// suspectJoin adds the cells that should have joined an orphan to a row above, and those of the rows that have nothing below.
func (s *search) suspectJoin(finding int, orphan *runtime.Row) {
	orphan.Inputs = s.trial.Tree.Filed.Inputs
	s.orphans = append(s.orphans, orphan)
	parents := s.parentsFor(orphan)
	for _, column := range orphan.Table.Join {
		if !sharesKey(orphan) {
			s.suspect(finding, place{orphan, orphan, column})
		}
		for i := range parents {
			if parent := &parents[i]; !parent.Suppressed && len(parent.Below[orphan.Table.Position]) == 0 && !sharesKey(parent) {
				s.suspect(finding, place{parent, parent, parent.Table.Column(column.Name)})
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

func (s *search) suspect(finding int, cell place) {
	filed, column := cell.filed, cell.column
	// A row that has a parent keeps its join, and follows a change there.
	isJoined := filed.Parent != nil && slices.Contains(column.Table.Join, column)
	if !cell.isFilers() || isJoined || selectsRows(column) || column == srs.EStnCtryColumn && len(s.trial.Tree.Areas) > 0 {
		return
	}
	found := s.byCell[cell.cell()]
	if found == nil {
		found = &suspect{place: cell}
		s.byCell[cell.cell()] = found
		s.all = append(s.all, found)
	}
	if !slices.Contains(s.suspects[finding], found) {
		found.findings, s.suspects[finding] = append(found.findings, finding), append(s.suspects[finding], found)
	}
}

// selectsRows reports whether the column's numbers decided which rows were loaded, so that a change in it cannot be verified.
func selectsRows(column *runtime.Column) bool {
	return column.Name == srs.NoticeNtcIDColumn.Name || column.Name == srs.GrpGrpIDColumn.Name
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
