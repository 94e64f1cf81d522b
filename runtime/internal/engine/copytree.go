package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// copyTree copies a tree out of a checker's memory, without its placeholders. For a merged tree it also copies
// the two that it was made from.
func copyTree(root *runtime.Row) *runtime.Row {
	var copies rowCopies
	if root.Target != nil {
		copies = rowCopies{}
		copies.copy(new(runtime.Row), root.Submitted, nil)
		copies.copy(new(runtime.Row), root.Target, nil)
	}
	return copies.copy(new(runtime.Row), root, nil)
}

// rowCopies maps each row to its copy. It is nil for a tree that is not merged, whose rows point to no other tree.
type rowCopies map[*runtime.Row]*runtime.Row

func (c rowCopies) copy(to, from, parent *runtime.Row) *runtime.Row {
	*to = runtime.Row{
		Table: from.Table, Cells: slices.Clone(from.Cells), Parent: parent, Inputs: from.Inputs, Index: from.Index, Suppressed: from.Suppressed,
		Submitted: c[from.Submitted], Target: c[from.Target],
	}
	if c != nil {
		c[from] = to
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
			c.copy(&to.Below[i][j], &rows[j], to)
		}
	}
	return to
}
