package merge

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/store/arena"
)

// The action codes of a beam or a group that inherits, and of one that is new.
const modify, add = "M", "A"

func (m *Merger) beams(root *runtime.Row) []runtime.Row {
	// A target's beam goes if it is modified, and if a submitted one has its name.
	gone := map[beamKey]bool{}
	for beam := range runtime.Rows[srs.EAnt](root.Submitted, srs.EAntTable) {
		gone[keyOf(beam)], gone[formerKey(beam)] = true, true
	}
	stays := func(beam *runtime.Row) bool { return !gone[keyOf(srs.EAnt{Row: beam})] }
	return m.combine(root, srs.EAntTable, below(root.Target, srs.EAntTable), stays, m.beam)
}

func (m *Merger) beam(row *runtime.Row) {
	submitted := srs.EAnt{Row: row.Submitted}
	var staying []runtime.Row
	action := submitted.ActCode()
	row.Target = m.target.beam(formerKey(submitted))
	if row.Target != nil && !action.Available() {
		row.Target = unknownBeam(action.Reason())
	}
	if row.Target != nil && (!action.Present() || action.Is(modify).Met()) {
		m.inherit(row, m.withheld(row.Submitted, row.Target))
		// A group with no action restates the beam whole.
		restated := slices.ContainsFunc(below(row.Submitted, srs.GrpTable), func(group runtime.Row) bool { return !srs.Grp{Row: &group}.ActCode().Present() })
		if gap := unreadAction(submitted); !gap.IsZero() {
			staying = below(unknownBeam(gap), srs.GrpTable)
		} else if !restated {
			staying = below(row.Target, srs.GrpTable)
		}
	}
	row.Below[srs.GrpTable.Position] = m.combine(row, srs.GrpTable, staying, func(group *runtime.Row) bool { return !m.named[group] }, m.group)
}

// unreadAction says why it cannot be told which of the target's groups a beam's own displace, if it cannot.
func unreadAction(beam srs.EAnt) runtime.Reason {
	for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
		if action := group.ActCode(); !action.Available() {
			return action.Reason()
		} else if id := group.TgtGrpID(); !id.Available() && action.Present() && !action.Is(add).Met() {
			return id.Reason()
		}
	}
	return runtime.Reason{}
}

func (m *Merger) group(row *runtime.Row) {
	submitted := srs.Grp{Row: row.Submitted}
	action := submitted.ActCode()
	if row.Target = m.target.group(submitted.TgtGrpID().Cell); row.Target != nil && !action.Available() {
		row.Target = m.target.group(action.Cell)
	} else if row.Target == nil || !action.Is(modify).Met() {
		m.asSubmitted(row)
		return
	}
	withheld := m.withheld(row.Submitted, row.Target)
	m.inherit(row, withheld)
	for i, table := range row.Table.Children {
		row.Below[i] = m.wholeTable(row, table, withheld)
	}
}

func (m *Merger) nameGroups(submitted *runtime.Row) {
	m.named = arena.Emptied(m.named)
	for beam := range runtime.Rows[srs.EAnt](submitted, srs.EAntTable) {
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			m.named[m.target.group(group.TgtGrpID().Cell)] = true
		}
	}
}
