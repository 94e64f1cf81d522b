package lookup

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// markMalformed makes a row's malformed values unavailable. No rule reports on a row that is only
// looked up, so they would pass for blanks. The row's first cell names it.
func markMalformed(table string, columns []*runtime.Column, row []runtime.Cell) {
	for i := 1; i < len(row); i++ {
		if row[i].Present() && !row[i].HasValue() {
			row[i] = badValue(table, columns, row, i, "a plain number").UnavailableCell()
		}
	}
}

// badValue names no file, so that it reads the same wherever the SRS is kept.
func badValue(table string, columns []*runtime.Column, row []runtime.Cell, place int, wanted string) runtime.Reason {
	detail := fmt.Sprintf("%s %s has %s %s, which is not %s", columns[0].Name, row[0], columns[place].Name, row[place].Describe(), wanted)
	return reason.BadValue.With(reason.Facts{Table: table, Column: columns[place].Name, Detail: detail})
}

// firstReason chooses between two reasons, either of which may be zero, whatever the order of the rows.
func firstReason(a, b runtime.Reason) runtime.Reason {
	if a.IsZero() || !b.IsZero() && b.Compare(a) < 0 {
		return b
	}
	return a
}

// circularLack says why what a circular lacks may still exist. It is zero for any other database.
func circularLack(ctx context.Context, database *parts.Database) (runtime.Reason, error) {
	label, err := database.Label(ctx)
	if label.Circular == "" {
		return runtime.Reason{}, err
	}
	return reason.Circular.With(reason.Facts{Source: strconv.Quote(label.Circular)}), err
}

// unjoinedRow names a row, by its value in a column of keys, that cannot be joined to the others.
func unjoinedRow(key *runtime.Column, value runtime.Cell, fault string) runtime.Reason {
	row := "no " + key.Name
	if value.Present() {
		row = key.Name + " " + value.Describe()
	}
	return reason.BadValue.With(reason.Facts{Table: key.Table.Name, Column: key.Name, Detail: row + " " + fault})
}

// tableLack says why rows that are looked up in a table may be missing.
type tableLack struct {
	table *runtime.Table
	// everywhere is a missing table or column.
	everywhere runtime.Reason
	// lacking are the parts for whose rows the table is absent.
	lacking []source.Source
	// unjoined names a row with a faulty key. It could be any owner's.
	unjoined runtime.Reason
	// withoutRows holds the owners that were asked for, and have no row in the table.
	withoutRows map[runtime.Cell]bool
}

// hasNoRowFor reports whether any of the owners has no row in the table.
func (t tableLack) hasNoRowFor(owners ...runtime.Cell) bool {
	return slices.ContainsFunc(owners, func(id runtime.Cell) bool { return t.withoutRows[id] })
}

// forRowsOf says why rows may be missing for an owner that is in these parts.
func (t tableLack) forRowsOf(owners ...source.Source) runtime.Reason {
	if !t.everywhere.IsZero() || len(owners) == 0 {
		return t.everywhere
	}
	for _, part := range owners {
		if slices.Contains(t.lacking, part) {
			return lackInPart(part, reason.NoTable.With(reason.Facts{Table: t.table.Name}))
		}
	}
	return t.unjoined
}

func lackInPart(part source.Source, lack runtime.Reason) runtime.Reason {
	return reason.LackInPart.With(reason.Facts{Source: part.Name(), Cause: lack})
}

// scanBelow is Database.Select for a table whose rows carry an owner's key. The first `required` columns must exist.
func scanBelow(ctx context.Context, from *parts.Database, columns []*runtime.Column, required int, read func(*scan.Selection) error) (tableLack, error) {
	table := columns[0].Table
	lack, err := from.Select(ctx, columns, columns[:required], read)
	if err != nil || !lack.IsZero() {
		return tableLack{table: table, everywhere: lack}, err
	}
	lacking, err := from.Lacking(ctx, table)
	return tableLack{table: table, lacking: lacking}, err
}
