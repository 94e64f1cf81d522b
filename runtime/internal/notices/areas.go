package notices

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// A station's area is the column e_stn.ctry up to version 9 of the SRS, and rows of es_ctry from version 10 on.
// An edition of the rules may have its item in either place, so each is filled from the other.

// AreasAreTable reports whether the edition has made es_ctry a table of the notice, on whose rows rules run.
func AreasAreTable() bool { return srs.EsCtryTable.Index < len(srs.Schema.Tables) }

// allowForAreas keeps each of the two places from counting as missing where the database has the other.
func (d *database) allowForAreas() {
	areas, stations := d.areas, d.tables[srs.EStnTable.Index]
	for _, p := range stations.parts {
		notices := d.root().partIn(p.Source)
		if areas.unreadable.IsZero() && (notices == nil || notices.absentBelow[areas].IsZero()) {
			p.Defaults[srs.EStnCtryColumn.Index] = runtime.Cell{}
		}
	}
	if !AreasAreTable() || !areas.unreadable.IsZero() && len(areas.parts) > 0 {
		return
	}
	hasColumn := func(p *tablePart) bool { return p.Readable() && p.Defaults[srs.EStnCtryColumn.Index].Available() }
	for _, notices := range d.root().parts {
		own := stations.partIn(notices.Source)
		inColumn := own != nil && hasColumn(own) || own == nil && slices.ContainsFunc(stations.parts, hasColumn)
		if inColumn && areas.partIn(notices.Source) == nil {
			delete(notices.absentBelow, areas)
		} else if !areas.unreadable.IsZero() {
			notices.absentBelow[areas] = areas.unreadable
		}
	}
	areas.unreadable = runtime.Reason{}
}

// addAreaRows adds a row of es_ctry for an area that only the station's column has, and returns how many it added.
func (n *Notice) addAreaRows() (added int) {
	table, column := srs.EsCtryTable, srs.EsCtryCtryColumn
	for _, station := range n.Rows[srs.EStnTable.Index] {
		area := station[srs.EStnCtryColumn.Index]
		hasArea := func(row []runtime.Cell) bool { return row[column.Index] == area }
		if !area.Present() || slices.ContainsFunc(n.Rows[table.Index], hasArea) {
			continue
		}
		row := make([]runtime.Cell, len(table.Columns))
		for _, other := range table.Columns {
			row[other.Index] = reason.NoColumn.With(reason.Facts{Table: table.Name, Column: other.Name}).UnavailableCell()
		}
		row[srs.EsCtryNtcIDColumn.Index], row[column.Index] = station[srs.EStnNtcIDColumn.Index], area
		n.Rows[table.Index] = append(n.Rows[table.Index], row)
		added++
	}
	return added
}

// takeAreas gives the station the first of its areas in es_ctry, and lists them all if there are several.
func (n *Notice) takeAreas(rows [][]runtime.Cell) {
	if len(rows) == 0 {
		return
	}
	stations, place := n.Rows[srs.EStnTable.Index], srs.EStnCtryColumn.Index
	var areas []runtime.Cell
	for _, row := range rows {
		areas = append(areas, row[srs.EsCtryCtryColumn.Index])
	}
	for _, station := range stations {
		areas = append(areas, station[place])
	}
	slices.SortFunc(areas, runtime.Cell.Compare) // blanks go last
	for _, station := range stations {
		station[place] = areas[0]
	}
	areas = slices.DeleteFunc(slices.Compact(areas), func(area runtime.Cell) bool { return !area.Present() })
	if len(areas) > 1 || len(stations) == 0 {
		n.Areas = areas
	}
}
