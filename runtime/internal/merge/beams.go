package merge

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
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
	action := submitted.ActCode()
	row.Target = m.target.beam(formerKey(submitted))
	if row.Target != nil && !action.Available() {
		row.Target = unknownBeam(action.Reason())
	}
	if row.Target != nil && (!action.Present() || action.Is(modify).Met()) {
		m.inheritAll(row)
	} else {
		m.asSubmitted(row)
	}
}

// inheritAll gives a beam or a group its Target's values for its blanks, and merges the tables below it.
func (m *Merger) inheritAll(row *runtime.Row) {
	withheld := m.withheld(row.Submitted, row.Target)
	m.inherit(row, withheld)
	m.inheritBelow(row, withheld)
}

// groups gives a beam its submitted groups, and those of the staying ones that no submitted group names.
func (m *Merger) groups(beam *runtime.Row, staying []runtime.Row) []runtime.Row {
	return m.combine(beam, srs.GrpTable, staying, func(group *runtime.Row) bool { return !m.named[group] }, m.group)
}

// stayingGroups returns the groups that a beam which inherits may keep from its Target.
func stayingGroups(beam *runtime.Row) []runtime.Row {
	if why := unreadAction(srs.EAnt{Row: beam.Submitted}); !why.IsZero() {
		return below(unknownBeam(why), srs.GrpTable)
	}
	for group := range runtime.Rows[srs.Grp](beam.Submitted, srs.GrpTable) {
		if !group.ActCode().Present() {
			return nil // a group with no action restates the beam's groups whole
		}
	}
	return below(beam.Target, srs.GrpTable)
}

// unreadAction says why it cannot be told which of the target's groups a beam's own displace, if it cannot.
func unreadAction(beam srs.EAnt) runtime.Reason {
	for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
		action, id := group.ActCode(), group.TgtGrpID()
		if !action.Available() {
			return action.Reason()
		}
		if !id.Available() && action.Present() && !action.Is(add).Met() {
			return id.Reason()
		}
	}
	return runtime.Reason{}
}

var targetLacksGroup = reason.NoTargetGroup.Reason()

func (m *Merger) group(row *runtime.Row) {
	submitted := srs.Grp{Row: row.Submitted}
	action, id := submitted.ActCode(), submitted.TgtGrpID()
	row.Target = m.target.group(id.Cell)
	switch {
	case row.Target != nil && !action.Available():
		row.Target = m.target.group(action.Cell)
		m.inheritAll(row)
	case !action.Is(modify).Met(), row.Target == nil && !id.HasValue():
		m.asSubmitted(row)
	case row.Target == nil:
		m.groupThatTargetLacks(row)
	default:
		m.inheritAll(row)
	}
}

// groupThatTargetLacks makes the group's empty tables unknown. Its blanks are unknown too if the target
// may be outdated, since BR may have recorded the group since.
func (m *Merger) groupThatTargetLacks(row *runtime.Row) {
	row.Target = unknownRow(srs.GrpTable, &runtime.Row{}, targetLacksGroup)
	withheld := m.withheld(row.Submitted, row.Target)
	if m.TargetMayBeOutdated {
		m.inherit(row, withheld)
	}
	m.inheritBelow(row, withheld)
	row.Target = nil
}

func (m *Merger) nameGroups(submitted *runtime.Row) {
	m.named = map[*runtime.Row]bool{}
	for beam := range runtime.Rows[srs.EAnt](submitted, srs.EAntTable) {
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			m.named[m.target.group(group.TgtGrpID().Cell)] = true
		}
	}
}
