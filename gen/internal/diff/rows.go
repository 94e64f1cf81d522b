package diff

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/pairing"
)

// row is a printed row of an appendix.
type row struct {
	document.Row
	// key is the cells without their spacing.
	key string
	// value is what the rules take from the row, or "" if that is not known.
	value string
}

func (a *appendix) rows() (rows []*row) {
	for i, printed := range a.Rows {
		r := &row{Row: printed, key: pairing.Despaced(cells(printed.Cells))}
		switch compiled := a.compiled; {
		case !slices.Equal(printed.Cells, compiled.Rows[i].Cells): // an erratum would hide the printed value
		case len(compiled.Bands) == len(a.Rows):
			r.value = fmt.Sprint(compiled.Bands[i])
		case len(compiled.Limits) == len(a.Rows):
			r.value = fmt.Sprint(compiled.Limits[i])
		case len(compiled.Pairs) == len(a.Rows):
			r.value = fmt.Sprint(compiled.Pairs[i])
		}
		rows = append(rows, r)
	}
	return rows
}

func (r *row) version() *Version { return &Version{Line: r.Line, Text: cells(r.Cells)} }

func changedRows(before, after *appendix) (changes []Change) {
	if before.onlyNoticeTypes && after.onlyNoticeTypes {
		return nil
	}
	samePrint := func(a, b *row) bool { return a.key == b.key }
	sameValue := func(a, b *row) bool { return a.value != "" && a.value == b.value }
	sameStart := func(a, b *row) bool { return a.Cells[0] == b.Cells[0] }
	sameRest := func(a, b *row) bool { return len(a.Cells) > 1 && slices.Equal(a.Cells[1:], b.Cells[1:]) }
	var oldLines []int
	for _, p := range match(before.rows(), after.rows(), samePrint, sameValue, sameStart, sameRest) {
		switch {
		case p.Before == nil:
			changes = append(changes, Change{Kind: Added, Details: []string{"row"}, New: p.After.version()})
		case p.After == nil:
			changes = append(changes, Change{Kind: Removed, Details: []string{"row"}, Old: p.Before.version()})
		case samePrint(p.Before, p.After):
			oldLines = append(oldLines, p.Before.Line)
		default:
			changes = append(changes, rowChange(p.Before, p.After, after.Header))
		}
	}
	if !slices.IsSorted(oldLines) {
		changes = append(changes, Change{Kind: Unverified, Details: []string{"the rows are in another order"}})
	}
	return changes
}

func rowChange(before, after *row, header []string) Change {
	change := Change{Kind: Meaning, Old: before.version(), New: after.version()}
	if before.value == "" || after.value == "" {
		if changedValues(change.Old.Text, change.New.Text) == nil {
			change.Kind = Unverified
		}
	} else if before.value == after.value {
		change.Kind = Wording
	}
	if len(before.Cells) != len(after.Cells) {
		change.Details = []string{changedWords(change.Old.Text, change.New.Text)}
		return change
	}
	for i, now := range after.Cells {
		if !pairing.SameText(before.Cells[i], now) {
			change.Details = append(change.Details, header[i]+": "+arrow(before.Cells[i], now))
		}
	}
	return change
}
