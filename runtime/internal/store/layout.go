package store

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// areasTable describes es_ctry, in which version 10 keeps a station's geographical areas, as one more table after the schema's.
func areasTable(schema *runtime.Schema) *runtime.Table {
	if srs.EsCtryTable.Index == len(schema.Tables) {
		return srs.EsCtryTable
	}
	described := *srs.EsCtryTable
	described.Index = len(schema.Tables)
	return &described
}

// allowForAreas makes a station's area blank, and not unavailable, where es_ctry stands for its column.
func (d *database) allowForAreas() {
	areas := d.tables[len(d.tables)-1]
	if !areas.gap.IsZero() {
		return
	}
	for _, station := range d.tables[srs.EStnTable.Index].pieces {
		notices := d.tables[0].pieceIn(station.source)
		if notices == nil || notices.absent[areas.Index].IsZero() {
			station.template[srs.EStnCtryColumn.Index] = runtime.Cell{}
		}
	}
}

// takeAreas gives the station the first of its areas, and lists them all if there are several.
func (n *Notice) takeAreas(rows [][]runtime.Cell) {
	stations, place := n.Rows[srs.EStnTable.Index], srs.EStnCtryColumn.Index
	if len(rows) == 0 {
		return
	}
	for _, row := range rows {
		n.Areas = append(n.Areas, row[srs.EsCtryCtryColumn.Index])
	}
	for _, station := range stations {
		n.Areas = append(n.Areas, station[place])
	}
	slices.SortFunc(n.Areas, runtime.Cell.Compare) // blanks go last
	n.Areas = slices.Compact(n.Areas)
	for _, station := range stations {
		station[place] = n.Areas[0]
	}
	if n.Areas = slices.DeleteFunc(n.Areas, func(area runtime.Cell) bool { return !area.Present() }); len(n.Areas) == 1 && len(stations) > 0 {
		n.Areas = n.Areas[:0]
	}
}
