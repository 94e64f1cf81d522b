package notices

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// The SRS layouts whose differences are allowed for.
const oldestVersion, newestVersion = 9, 10

// version is the layout of a database.
type version struct {
	// number is blank if nothing tells it.
	number runtime.Cell
	// byTable is the table that told it, where the database does not state it.
	byTable string
}

func versionOf(ctx context.Context, database *parts.Database) (found version, err error) {
	label, err := database.Label(ctx)
	if err == nil && label.Part != nil {
		found.number, err = statedVersion(ctx, label.Part)
	}
	if err != nil || found.number.HasValue() {
		return found, err
	}
	// A table that came with a version shows that version in a database that states none.
	for _, table := range srs.Schema.AllTables() {
		if float64(table.AddedIn) <= found.number.Float() {
			continue
		}
		holders, err := database.Holders(ctx, table.Name)
		if scan.IgnoreOtherSchema(err) != nil {
			return found, err
		}
		if len(holders) > 0 {
			found = version{runtime.NumberCell(float64(table.AddedIn)), table.Name}
		}
	}
	return found, nil
}

func statedVersion(ctx context.Context, from source.Source) (latest runtime.Cell, err error) {
	_, err = scan.FindIn(ctx, from, srs.SrsOoakVersionNoColumn, func(stated runtime.Cell) bool {
		if !latest.Present() || stated.Compare(latest) > 0 {
			latest = stated
		}
		return false
	})
	return latest, err
}

func (v version) dropped(column *runtime.Column) bool {
	return column.DroppedIn != 0 && v.number.Float() >= float64(column.DroppedIn)
}

// markDropped keeps the columns that the version has dropped from counting as missing.
func (v version) markDropped(selection *scan.Selection) {
	for i, column := range selection.Columns {
		if v.dropped(column) && !selection.Defaults[i].Available() {
			detail := fmt.Sprintf("SRS version %d dropped %s: %s", column.DroppedIn, column, column.Successor)
			selection.Defaults[i] = reason.DroppedColumn.With(reason.Facts{Table: column.Table.Name, Column: column.Name, Detail: detail}).DroppedCell()
		}
	}
}

// describe formats the version for a report. Columns are found by name whatever it is.
func (v version) describe(schema *runtime.Schema) string {
	if !v.number.Present() {
		return ""
	}
	text, major := fmt.Sprint("SRS version ", v.number), math.Floor(v.number.Float())
	if v.byTable != "" {
		text += " (it has the table " + v.byTable + ")"
	}
	if major < oldestVersion || major > newestVersion {
		text += fmt.Sprintf(", which is not known to srsval: it was read by the column names of versions %d and %d", oldestVersion, newestVersion)
	}
	if major > newestVersion || slices.ContainsFunc(schema.Tables, func(t *runtime.Table) bool { return slices.ContainsFunc(t.Columns, v.dropped) }) {
		text += "; this layout is newer than the rules, and what it adds is not validated"
	}
	return text
}

// allowForAreas makes a station's area blank, and not unavailable, where the table es_ctry of version 10
// has taken the place of its column.
func (d *database) allowForAreas() {
	areas := d.tables[len(d.tables)-1]
	if !areas.unreadable.IsZero() {
		return
	}
	for _, stations := range d.tables[srs.EStnTable.Index].parts {
		notices := d.root().partIn(stations.Source)
		if notices == nil || notices.absentBelow[areas].IsZero() {
			stations.Defaults[srs.EStnCtryColumn.Index] = runtime.Cell{}
		}
	}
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
