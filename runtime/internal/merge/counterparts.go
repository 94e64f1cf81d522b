package merge

import (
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
	beams  map[beamKey]*runtime.Row
	groups map[runtime.Cell]*runtime.Row
	// anyBeam and anyGroup answer every search in a target that is not known.
	anyBeam, anyGroup *runtime.Row
}

func (c *counterparts) index(target *runtime.Row) {
	*c = counterparts{beams: map[beamKey]*runtime.Row{}, groups: map[runtime.Cell]*runtime.Row{}}
	for beam := range runtime.Rows[srs.EAnt](target, srs.EAntTable) {
		if beam.Suppressed || c.beams[keyOf(beam)] != nil {
			continue
		}
		c.beams[keyOf(beam)] = beam.Row
		for group := range runtime.Rows[srs.Grp](beam.Row, srs.GrpTable) {
			if id := group.GrpID().Cell; !group.Suppressed && c.groups[id] == nil {
				c.groups[id] = group.Row
			}
		}
	}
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
	return c.beams[key]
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
	return c.groups[id]
}
