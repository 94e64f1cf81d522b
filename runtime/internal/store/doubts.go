package store

import (
	"context"
	"fmt"
	"strconv"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source/parts"
)

// markMalformed makes a row's malformed values unavailable. No rule reports on a row that is only
// looked up, so they would pass for blanks. The row's first cell names it.
func markMalformed(table string, columns []*runtime.Column, row []runtime.Cell) {
	for i := 1; i < len(row); i++ {
		if row[i].Present() && !row[i].HasValue() {
			row[i] = faultIn(table, columns, row, i, "a plain number").UnavailableCell()
		}
	}
}

// faultIn names no file, so that it reads the same wherever the SRS is kept.
func faultIn(table string, columns []*runtime.Column, row []runtime.Cell, place int, wanted string) runtime.Reason {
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

// extractGap says why what a circular lacks may still exist. It is zero for any other database.
func extractGap(ctx context.Context, database *parts.Database) (runtime.Reason, error) {
	label, err := database.Label(ctx)
	if label.Circular == "" {
		return runtime.Reason{}, err
	}
	return reason.Circular.With(reason.Facts{Source: strconv.Quote(label.Circular)}), err
}
