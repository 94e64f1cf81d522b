package store

import (
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// areasName is the table in which version 10 keeps a station's geographical areas.
const areasName = "es_ctry"

// areasTable describes it as one more after the schema's.
func areasTable(schema *runtime.Schema) *runtime.Table {
	columns := []*runtime.Column{numberColumn("ntc_id"), symbolColumn(srs.EStnCtryColumn.Name)}
	described := &runtime.Table{Name: areasName, Title: "area", Index: len(schema.Tables), Parent: schema.Root(), Columns: columns, Join: columns[:1], Key: columns}
	for i, column := range columns {
		column.Table, column.Index = described, i
	}
	return described
}

// chooseAreas adds es_ctry after the schema's tables, if the source has it.
func (s *Store) chooseAreas(ctx context.Context) error {
	described := areasTable(s.catalogue.Schema)
	chosen, err := choose(ctx, s.sources.Main, described.Name, described.Columns, requiredColumns(described)...)
	if err != nil || !chosen.gap.IsZero() {
		return err
	}
	s.tables = append(s.tables, newTable(described, chosen))
	s.tables[srs.EStnTable.Index].takesAreas()
	return nil
}

// takesAreas makes a station's area blank, and not unavailable, where its table has no column for it.
func (t *table) takesAreas() { t.template[srs.EStnCtryColumn.Index] = runtime.Cell{} }

// takeAreas gives the station the first of its areas, and lists them all if there are several.
func (n *Notice) takeAreas(rows [][]runtime.Cell) {
	stations, place := n.Rows[srs.EStnTable.Index], srs.EStnCtryColumn.Index
	if len(rows) == 0 {
		return
	}
	for _, row := range rows {
		n.Areas = append(n.Areas, row[1])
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
