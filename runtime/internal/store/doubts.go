package store

import (
	"context"
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// markMalformed makes a row's malformed values unavailable. No rule reports on a row that is only
// looked up, so they would pass for blanks. The row's first cell names it.
func markMalformed(table string, columns []*runtime.Column, row []runtime.Cell) {
	for i := 1; i < len(row); i++ {
		if row[i].Present() && !row[i].HasValue() {
			row[i] = runtime.UnavailableCell(faultIn(table, columns, row, i, "a plain number"))
		}
	}
}

// faultIn names no file, so that it reads the same wherever the SRS is kept.
func faultIn(table string, columns []*runtime.Column, row []runtime.Cell, place int, wanted string) string {
	return fmt.Sprintf("in table %s, the row with %s %s has %s %s, which is not %s", table, columns[0].Name, row[0], columns[place].Name, row[place].Describe(), wanted)
}

// firstReason chooses between two reasons, either of which may be "", whatever the order of the rows.
func firstReason(a, b string) string {
	if a == "" || b != "" && b < a {
		return b
	}
	return a
}

// extractGap says why what a circular lacks may still exist. It is "" for any other database.
func extractGap(ctx context.Context, database *parts.Database) (string, error) {
	label, err := database.Label(ctx)
	if label.Circular == "" {
		return "", err
	}
	return fmt.Sprintf("the circular %q holds only a part of the SRS; give the whole SRS with --srs", label.Circular), err
}
