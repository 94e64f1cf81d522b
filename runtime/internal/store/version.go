package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// The SRS layouts whose differences are allowed for.
const oldestVersion, newestVersion = 9, 10

// version is the layout of a database.
type version struct {
	// number is not provided if nothing tells it.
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
		columns, err := database.Columns(ctx, table.Name)
		if err != nil && !errors.Is(err, source.ErrOtherSchema) {
			return found, err
		}
		if columns != nil {
			found = version{runtime.NumberCell(float64(table.AddedIn)), table.Name}
		}
	}
	return found, nil
}

func statedVersion(ctx context.Context, from source.Source) (latest runtime.Cell, err error) {
	column := srs.SrsOoakVersionNoColumn
	chosen, err := choose(ctx, from, column.Table.Name, []*runtime.Column{column}, column)
	if err != nil {
		return latest, err
	}
	err = chosen.scan(ctx, func(row []runtime.Cell) {
		if row[0].Present() && (!latest.Present() || row[0].Compare(latest) > 0) {
			latest = row[0]
		}
	})
	return latest, err
}

func (v version) dropped(column *runtime.Column) bool {
	return column.DroppedIn != 0 && v.number.Float() >= float64(column.DroppedIn)
}

// excuse keeps the columns that the version has dropped from counting as missing.
func (v version) excuse(chosen *selection) {
	for i, column := range chosen.columns {
		if v.dropped(column) && !chosen.template[i].Available() {
			detail := fmt.Sprintf("SRS version %d dropped %s: %s", column.DroppedIn, column, column.Successor)
			chosen.template[i] = reason.DroppedColumn.With(reason.Facts{Table: chosen.query.Table, Column: column.Name, Detail: detail}).DroppedCell()
		}
	}
}

// describe words the version for a report. Columns are found by name whatever it is.
func (v version) describe(schema *runtime.Schema) string {
	if !v.number.Present() {
		return ""
	}
	words, major := fmt.Sprint("SRS version ", v.number), math.Floor(v.number.Float())
	if v.byTable != "" {
		words += " (it has the table " + v.byTable + ")"
	}
	if major < oldestVersion || major > newestVersion {
		words += fmt.Sprintf(", which is not known to srsval: it was read by the column names of versions %d and %d", oldestVersion, newestVersion)
	}
	if major > newestVersion || slices.ContainsFunc(schema.Tables, func(t *runtime.Table) bool { return slices.ContainsFunc(t.Columns, v.dropped) }) {
		words += "; this layout is newer than the rules, and what it adds is not validated"
	}
	return words
}
