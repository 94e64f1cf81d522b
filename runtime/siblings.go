package runtime

import "slices"

// Unique fails when an earlier row under the same parent has the same values in all the columns.
// The first column must have a value; among the others, blank equals blank.
func (r *Row) Unique(columns ...*Column) Outcome { return r.UniqueWithin(r.Table.Parent, columns...) }

// UniqueWithBlanks is Unique for a row that may lack any of the values.
func (r *Row) UniqueWithBlanks(columns ...*Column) Outcome {
	return r.UniqueWithBlanksWithin(r.Table.Parent, columns...)
}

// UniqueWithin is Unique among all the rows of the table that lie below one row of a table above.
func (r *Row) UniqueWithin(above *Table, columns ...*Column) Outcome {
	if own := r.Cells[columns[0].Index]; !own.HasValue() {
		return own.given(false)
	}
	return r.UniqueWithBlanksWithin(above, columns...)
}

// UniqueWithBlanksWithin is UniqueWithin for a row that may lack any of the values.
func (r *Row) UniqueWithBlanksWithin(above *Table, columns ...*Column) Outcome {
	for _, column := range columns {
		if cell := r.Cells[column.Index]; !cell.Available() {
			return cell.given(false)
		}
	}
	if first := r.firstEqual(r.See(above), columns); first != nil && first != r {
		return Outcome{witness: first, flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

// columnNames is the key under which an index of those columns is remembered.
type columnNames string

// firstEqual returns the first row below top that has the same values as r. Without an earlier one, that is r or nil.
func (r *Row) firstEqual(top *Row, columns []*Column) *Row {
	if siblings := r.Parent.Below[r.Table.Position]; top == r.Parent && len(siblings) <= fewRows {
		for i := range r.Index {
			differs := func(c *Column) bool { return siblings[i].Cells[c.Index] != r.Cells[c.Index] }
			if !slices.ContainsFunc(columns, differs) {
				return &siblings[i]
			}
		}
		return nil
	}
	name := append(make([]byte, 0, 64), r.Table.Name...)
	for _, column := range columns {
		name = append(append(name, ' '), column.Name...)
	}
	keyOf := func(row *Row) string {
		key := make([]byte, 0, 64)
		for _, column := range columns {
			key = row.Cells[column.Index].AppendKey(key)
		}
		return string(key)
	}
	return remember(top, columnNames(name), func() map[string]*Row {
		firsts := map[string]*Row{}
		top.descend(r.Table, func(row *Row) {
			if key := keyOf(row); firsts[key] == nil {
				firsts[key] = row
			}
		})
		return firsts
	})[keyOf(r)]
}

// UniqueInTable fails when any other row of the source's table has the same value.
func (r *Row) UniqueInTable(column *Column) Outcome {
	cell := r.Cells[column.Index]
	if count := r.Inputs.Repeats[column][cell]; count > 1 && cell.HasValue() {
		return Fail("The %s, %s, is used by %d %s in the database. Give each its own.", column.Called(), cell.Describe(), count, r.Table.PluralTitle())
	}
	return cell.given(true)
}

// SameAsSiblings fails when the value differs from the first that a row under the same parent has.
func (r *Row) SameAsSiblings(column *Column) Outcome { return r.sameAsFirst(r.Parent, column) }

// SameWithin is SameAsSiblings among all the rows below one row of a table above. It is not checked, rather than
// met, if some of them could not be read.
func (r *Row) SameWithin(above *Table, column *Column) Outcome {
	top := r.See(above)
	if same := r.sameAsFirst(top, column); !same.Met() {
		return same
	}
	return NeedColumns(top.CountDifferent(column).Cell)
}

func (r *Row) sameAsFirst(top *Row, column *Column) Outcome {
	cell := r.Cells[column.Index]
	if !cell.HasValue() {
		return cell.given(false)
	}
	first := pick{column: column}.below(top)
	if first.Cells[column.Index] != cell {
		return Outcome{witness: first, flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

// HasSmallest is met by the one row that has the smallest value under its parent.
func (r *Row) HasSmallest(column *Column) Outcome {
	cell := r.Cells[column.Index]
	if r.Index > 0 && r.Parent.Below[r.Table.Position][r.Index-1].Cells[column.Index].Compare(cell) <= 0 {
		return cell.given(false) // rows are mostly sorted by the column, so this spares all but the first a search
	}
	return cell.given(cell.HasValue() && pick{column: column, smallest: true}.below(r.Parent) == r)
}

// pick chooses a row: the first with a value in the column, or the one with the smallest.
type pick struct {
	column   *Column
	smallest bool
}

// below returns the chosen row below top, or nil if none has a value.
func (p pick) below(top *Row) *Row {
	search := func() (best *Row) {
		top.descend(p.column.Table, func(row *Row) {
			cell := row.Cells[p.column.Index]
			if cell.HasValue() && (best == nil || p.smallest && cell.Compare(best.Cells[p.column.Index]) < 0) {
				best = row
			}
		})
		return best
	}
	if top.Table == p.column.Table.Parent && !top.HasManyBelow() {
		return search()
	}
	return remember(top, p, search)
}

// descend visits, in order, the rows of a table at any depth below the row.
func (r *Row) descend(table *Table, visit func(*Row)) {
	if r.Table == table {
		visit(r)
		return
	}
	rows := r.towards(table)
	for i := range rows {
		rows[i].descend(table, visit)
	}
}

// towards returns the rows directly below this one that lead to a table, or are its own.
func (r *Row) towards(table *Table) []Row {
	for table.Parent != r.Table {
		table = table.Parent
	}
	return r.children(table)
}
