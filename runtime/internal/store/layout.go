package store

import (
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// areasTable describes es_ctry, where version 10 keeps a station's geographical areas.
func areasTable(notice *runtime.Table) *runtime.Table {
	columns := []*runtime.Column{numberColumn("ntc_id"), symbolColumn(srs.EStnCtryColumn.Name)}
	described := &runtime.Table{Name: "es_ctry", Title: "area", Parent: notice, Columns: columns, Join: columns[:1], Key: columns}
	for i, column := range columns {
		column.Table, column.Index = described, i
	}
	return described
}

// chooseAreas adds es_ctry after the schema's tables, if the source has it.
func (s *Store) chooseAreas(ctx context.Context) error {
	described := areasTable(s.catalogue.Schema.Root())
	chosen, err := choose(ctx, s.sources.Main, described.Name, described.Columns, described.Columns...)
	if err != nil || chosen.gap != "" {
		return err
	}
	s.tables = append(s.tables, newTable(described, chosen))
	s.tables[srs.EStnTable.Index].template[srs.EStnCtryColumn.Index] = runtime.Cell{}
	return nil
}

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
	if n.Areas = slices.DeleteFunc(n.Areas, func(area runtime.Cell) bool { return !area.Present() }); len(n.Areas) == 1 {
		n.Areas = n.Areas[:0]
	}
}
