package recording

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

func rootOf(row *runtime.Row) *runtime.Row {
	for row.Parent != nil {
		row = row.Parent
	}
	return row
}

// rowsBelow returns the real rows of a table at or below a row.
func rowsBelow(above *runtime.Row, table *runtime.Table) (rows []*runtime.Row) {
	if above.Table == table {
		return []*runtime.Row{above}
	}
	for i, child := range above.Table.Children {
		for j := 0; table.Within(child) && i < len(above.Below) && j < len(above.Below[i]); j++ {
			rows = append(rows, rowsBelow(&above.Below[i][j], table)...)
		}
	}
	return slices.DeleteFunc(rows, (*runtime.Row).IsPlaceholder)
}

// rowsRead returns the rows of a table that a rule can read from its own: those below the nearest row above both.
func rowsRead(row *runtime.Row, table *runtime.Table) []*runtime.Row {
	for !table.Within(row.Table) {
		row = row.Parent
	}
	return rowsBelow(row, table)
}

// otherRows returns the other rows of a row's table under the same row of the table within, which may be nil.
func otherRows(row *runtime.Row, within *runtime.Table) []*runtime.Row {
	if within == nil {
		return nil
	}
	return slices.DeleteFunc(rowsBelow(row.See(within), row.Table), func(other *runtime.Row) bool { return other == row })
}

// changed copies a row's whole notice with another value in one cell of the target, and returns the row's copy.
func changed(row, target *runtime.Row, column *runtime.Column, value runtime.Cell) *runtime.Row {
	return edited(row, target, func(target *runtime.Row) {
		target.Cells = slices.Clone(target.Cells)
		target.Cells[column.Index] = value
	})
}

// recounted is changed for one more or one fewer of the target's siblings. The last is repeated or dropped.
func recounted(row, target *runtime.Row, by int) *runtime.Row {
	return edited(row, target.Parent, func(parent *runtime.Row) {
		rows := parent.Below[target.Table.Position]
		more := append(slices.Clip(rows), rows[len(rows)-1])
		more[len(rows)].Index++
		parent.Below[target.Table.Position] = more[:len(rows)+by]
	})
}

// edited copies a row's whole notice, edits the target's copy, and returns the row's. A copy remembers nothing that
// was worked out before.
func edited(row, target *runtime.Row, edit func(*runtime.Row)) *runtime.Row {
	copies := map[*runtime.Row]*runtime.Row{}
	var copyRow func(to, from *runtime.Row)
	copyRow = func(to, from *runtime.Row) {
		copies[from] = to
		*to = runtime.Row{
			Table: from.Table, Cells: from.Cells, Parent: copies[from.Parent], Inputs: from.Inputs, Index: from.Index,
			Suppressed: from.Suppressed, Submitted: from.Submitted, Target: from.Target,
		}
		for _, rows := range from.Below {
			below := make([]runtime.Row, len(rows))
			for i := range rows {
				copyRow(&below[i], &rows[i])
			}
			to.Below = append(to.Below, below)
		}
	}
	copyRow(new(runtime.Row), rootOf(row))
	if copies[row] == nil { // the blank row of a table that has none is not below its parent
		copyRow(new(runtime.Row), row)
	}
	edit(copies[target])
	return copies[row]
}
