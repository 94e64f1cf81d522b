package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// Subject is what a filer calls the field at fault or, where a whole row is, the row.
func Subject(f *engine.Finding) string {
	return Capital(cmp.Or(f.Label(), f.Table.Title, f.Table.Name))
}

// Whereabouts leads a filer to a finding's row: "Transmitting beam KUP, group 3, emission 36M0G7W (no. 2)".
// It is "" for the notice and its station.
func Whereabouts(f *engine.Finding) string {
	var parts []string
	if f.Beam.Present() || f.Direction.Present() {
		direction := cmp.Or(srs.EAntEmiRcpColumn.Means(f.Direction.String()), f.Direction.String())
		parts = append(parts, strings.TrimSpace(direction+" beam "+f.Beam.String()))
	}
	if f.Group.Present() {
		parts = append(parts, "group "+f.Group.String())
	}
	if key := RowKey(f); key != "" {
		row := cmp.Or(f.RowName, key)
		// Two emissions may have one designator.
		if last := f.Key[len(f.Key)-1]; last.Column == "seq_no" && last.Value.Present() && f.RowName != "" && !f.NamedByKey {
			row += " (no. " + last.Value.String() + ")"
		}
		parts = append(parts, row)
	} else if f.RowName != "" && len(parts) == 0 {
		parts = append(parts, f.RowName)
	}
	return Capital(strings.Join(parts, ", "))
}

// FixInPlace words the fix of one finding. One that clears only it, in its own field, names no row, so that repeats fold.
func FixInPlace(f *engine.Finding) string {
	switch {
	case f.Fix.Clears > 1 || f.Item == nil || f.Fix.Column != f.Item.Column || !slices.Equal(f.Fix.Key, f.Key):
		return FixSentence(f.Fix)
	case !f.Fix.New.Present():
		return "Leave it empty."
	}
	return "Enter " + f.Fix.Column.Show(f.Fix.New) + "."
}
