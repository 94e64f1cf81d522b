package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// keeper copies trees out of a checker's memory, without the rows that stand in for unread ones. It
// leads from each row to its copy.
type keeper map[*runtime.Row]*runtime.Row

// keep copies a tree, and for a merged one the two that it was made from.
func keep(root *runtime.Row) *runtime.Row {
	var copies keeper
	if root.Target != nil {
		copies = keeper{}
		copies.copy(new(runtime.Row), root.Submitted, nil)
		copies.copy(new(runtime.Row), root.Target, nil)
	}
	return copies.copy(new(runtime.Row), root, nil)
}

func (k keeper) copy(to, from, parent *runtime.Row) *runtime.Row {
	*to = runtime.Row{
		Table: from.Table, Cells: slices.Clone(from.Cells), Parent: parent, Inputs: from.Inputs, Index: from.Index, Suppressed: from.Suppressed,
		Submitted: k[from.Submitted], Target: k[from.Target],
	}
	if k != nil {
		k[from] = to
	}
	to.Below = make([][]runtime.Row, len(from.Table.Children))
	for i, rows := range from.Below {
		if len(rows) > 0 && rows[len(rows)-1].IsPlaceholder() {
			rows = rows[:len(rows)-1]
		}
		to.Below[i] = make([]runtime.Row, len(rows))
		for j := range rows {
			if j > 0 && len(rows[j].Below) > 0 && slices.Equal(rows[j].Cells, rows[j-1].Cells) {
				to.Below[i][j] = to.Below[i][j-1] // copies share what is below them
				continue
			}
			k.copy(&to.Below[i][j], &rows[j], to)
		}
	}
	return to
}
