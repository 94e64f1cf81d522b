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
