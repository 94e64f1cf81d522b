package merge

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

type beamKey struct{ direction, name runtime.Cell }

func keyOf(beam srs.EAnt) beamKey { return beamKey{beam.EmiRcp().Cell, beam.BeamName().Cell} }

// formerKey is what a submitted beam is called in the target.
func formerKey(beam srs.EAnt) beamKey {
	if old := beam.BeamOld().Cell; old.Present() {
		return beamKey{beam.EmiRcp().Cell, old}
	}
	return keyOf(beam)
}

// counterparts finds the target's beams and groups. Those that the target suppresses are not there.
type counterparts struct {
	// beams is sorted by key, and groups by number. Of several with the same, the first counts.
	beams, groups []*runtime.Row
	// anyBeam and anyGroup answer every search in a target that is not known.
	anyBeam, anyGroup *runtime.Row
}

func compareBeam(beam *runtime.Row, key beamKey) int {
	own := keyOf(srs.EAnt{Row: beam})
	return cmp.Or(own.direction.Compare(key.direction), own.name.Compare(key.name))
}

func compareGroup(group *runtime.Row, id runtime.Cell) int {
	return srs.Grp{Row: group}.GrpID().Compare(id)
}

func (c *counterparts) index(target *runtime.Row) {
	*c = counterparts{beams: appendUnsuppressed(c.beams[:0], below(target, srs.EAntTable)), groups: c.groups[:0]}
	byKey := func(a, b *runtime.Row) int { return compareBeam(a, keyOf(srs.EAnt{Row: b})) }
	slices.SortStableFunc(c.beams, byKey)
	c.beams = slices.CompactFunc(c.beams, func(a, b *runtime.Row) bool { return byKey(a, b) == 0 })
	for _, beam := range c.beams {
		c.groups = appendUnsuppressed(c.groups, below(beam, srs.GrpTable))
	}
	slices.SortStableFunc(c.groups, func(a, b *runtime.Row) int { return compareGroup(a, srs.Grp{Row: b}.GrpID().Cell) })
}

func appendUnsuppressed(list []*runtime.Row, rows []runtime.Row) []*runtime.Row {
	for i := range rows {
		if !rows[i].Suppressed {
			list = append(list, &rows[i])
		}
	}
	return list
}

func search[Key any](rows []*runtime.Row, key Key, compare func(*runtime.Row, Key) int) *runtime.Row {
	place, found := slices.BinarySearchFunc(rows, key, compare)
	if !found {
		return nil
	}
	return rows[place]
}

// suppose returns a target of which nothing is known.
func (c *counterparts) suppose(notice *runtime.Table, reason runtime.Reason) *runtime.Row {
	root := unknownRow(notice, nil, reason)
	*c = counterparts{anyBeam: unknownRow(srs.EAntTable, root, reason)}
	c.anyGroup = unknownRow(srs.GrpTable, c.anyBeam, reason)
	return root
}

// unknownRow has only unavailable cells, and a placeholder row in each table below it but those of beams and groups.
func unknownRow(table *runtime.Table, parent *runtime.Row, reason runtime.Reason) *runtime.Row {
	row := &runtime.Row{Table: table, Parent: parent, Cells: slices.Repeat([]runtime.Cell{reason.UnavailableCell()}, len(table.Columns))}
	row.Below = make([][]runtime.Row, len(table.Children))
	for i, child := range table.Children {
		if child != srs.EAntTable && child != srs.GrpTable {
			row.Below[i] = []runtime.Row{*unknownRow(child, row, reason)}
		}
	}
	return row
}

// unknownBeam has a placeholder for the groups that it may have.
func unknownBeam(reason runtime.Reason) *runtime.Row {
	beam := unknownRow(srs.EAntTable, &runtime.Row{}, reason)
	beam.Below[srs.GrpTable.Position] = []runtime.Row{*unknownRow(srs.GrpTable, beam, reason)}
	return beam
}

func (c *counterparts) beam(key beamKey) *runtime.Row {
	if c.anyBeam != nil && key.name.Present() && key.direction.Present() {
		return c.anyBeam
	}
	return search(c.beams, key, compareBeam)
}

func (c *counterparts) group(id runtime.Cell) *runtime.Row {
	switch {
	case !id.Available():
		return unknownRow(srs.GrpTable, &runtime.Row{}, id.Reason())
	case !id.HasValue():
		return nil
	case c.anyGroup != nil:
		return c.anyGroup
	}
	return search(c.groups, id, compareGroup)
}
