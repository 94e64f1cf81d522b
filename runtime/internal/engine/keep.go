package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// keep copies a tree out of the builder's memory, without the rows that stand in for unread ones.
func keep(to, from, parent *runtime.Row) *runtime.Row {
	*to = runtime.Row{Table: from.Table, Cells: slices.Clone(from.Cells), Parent: parent, Inputs: from.Inputs, Index: from.Index, Suppressed: from.Suppressed}
	to.Below = make([][]runtime.Row, len(from.Table.Children))
	for i, rows := range from.Below {
		if len(rows) > 0 && standsIn(&rows[len(rows)-1]) != "" {
			rows = rows[:len(rows)-1]
		}
		to.Below[i] = make([]runtime.Row, len(rows))
		for j := range rows {
			if j > 0 && len(rows[j].Below) > 0 && slices.Equal(rows[j].Cells, rows[j-1].Cells) {
				to.Below[i][j] = to.Below[i][j-1] // copies share what is below them
				continue
			}
			keep(&to.Below[i][j], &rows[j], to)
		}
	}
	return to
}
