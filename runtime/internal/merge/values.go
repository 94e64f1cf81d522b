package merge

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// inherit fills the blanks of a submitted row from its Target.
func (m *Merger) inherit(row *runtime.Row, withheld []runtime.Part) {
	row.Cells = m.copyOf(row.Cells)
	for i, column := range row.Table.Columns {
		if row.Cells[i] != (runtime.Cell{}) || row.Target.Cells[i] == (runtime.Cell{}) {
			continue
		}
		part := runtime.Part{Table: row.Table, Column: column}
		if slices.Contains(row.Table.Join, column) || slices.Contains(m.Method.NeverInherited, column) || slices.Contains(withheld, part) {
			continue
		}
		row.Cells[i] = row.Target.Cells[i]
		if why := m.doubt(row, part); !why.IsZero() {
			row.Cells[i] = why.UnavailableCell()
		}
	}
}

// doubt says why it cannot be told whether a row inherits a column or a table, and is zero if it can.
// The part then depends on a value that may have changed, in a column that either database lacks.
func (m *Merger) doubt(row *runtime.Row, part runtime.Part) runtime.Reason {
	for _, dependence := range m.Method.Dependences {
		if !slices.Contains(dependence.NotInherited, part) {
			continue
		}
		for _, on := range dependence.On {
			now, before := cellOf(row.Submitted, on), cellOf(row.Target, on)
			if !now.Available() {
				return now.Reason()
			}
			if now.Present() && !before.Available() {
				return before.Reason()
			}
		}
	}
	return runtime.Reason{}
}

// withheld returns what a row, and the rows directly below it, must not inherit.
func (m *Merger) withheld(submitted, target *runtime.Row) (parts []runtime.Part) {
	given := func(part runtime.Part) bool {
		if part.Column != nil {
			return cellOf(submitted, part.Column).Present()
		}
		return part.Table.Parent == submitted.Table && slices.ContainsFunc(below(submitted, part.Table), func(row runtime.Row) bool { return !row.IsPlaceholder() })
	}
	changed := func(column *runtime.Column) bool {
		now, before := cellOf(submitted, column), cellOf(target, column)
		return now.Present() && before.Available() && now != before
	}
	for _, set := range m.Method.Alternatives {
		if slices.ContainsFunc(set, given) {
			parts = append(parts, set...)
		}
	}
	for _, dependence := range m.Method.Dependences {
		if slices.ContainsFunc(dependence.On, changed) {
			parts = append(parts, dependence.NotInherited...)
		}
	}
	return parts
}

// cellOf returns a column's value in the row or in its single child. Any other column is blank.
func cellOf(row *runtime.Row, column *runtime.Column) runtime.Cell {
	table := column.Table
	switch {
	case table == row.Table:
		return row.Cells[column.Index]
	case table.Single && table.Parent == row.Table:
		return row.Only(table).Cells[column.Index]
	}
	return runtime.Cell{}
}
