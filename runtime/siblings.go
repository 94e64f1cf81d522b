package runtime

import (
	"reflect"
	"slices"
)

// memo holds what is worked out once for all the rows below a row, so that large groups stay linear.
type memo struct {
	spectrum    Spectrum
	hasSpectrum bool
	// firsts holds, for each list of columns, the index of the first child with the same values as each child.
	firsts map[string][]int
	// descendants holds, for each list of columns, the first row at any depth with each set of values.
	descendants map[string]map[string]*Row
	picks       map[pick]*Row
	outcomes    map[any]Outcome
}

// pick chooses a sibling: the first with a value in the column, or the one with the smallest.
type pick struct {
	column   *Column
	smallest bool
}

// fewRows is the size up to which comparing every pair beats building an index.
const fewRows = 16

// Reset clears the row, and keeps its allocated memory for reuse.
func (r *Row) Reset() { *r = Row{memo: r.memo} }

// cache returns the row's memo. The first call after Reset clears what an earlier row left in it.
func (r *Row) cache() *memo {
	if r.memo == nil {
		r.memo = &memo{}
	} else if !r.memoValid {
		*r.memo = memo{spectrum: r.memo.spectrum}
	}
	r.memoValid = true
	return r.memo
}

// Once returns predicate(row), and remembers the outcome if the row has many rows below it. The function's address
// is the key, so it must not capture a variable.
func Once[V View](row V, predicate func(V) Outcome) Outcome {
	parent := struct{ *Row }(row).Row
	if !parent.HasManyBelow() {
		return predicate(row)
	}
	return parent.Remember(reflect.ValueOf(predicate).Pointer(), func() Outcome { return predicate(row) })
}

// HasManyBelow reports whether a search of the rows below this one is worth remembering.
func (r *Row) HasManyBelow() bool {
	count := 0
	for _, rows := range r.Below {
		count += len(rows)
	}
	return count > fewRows
}

// Remember returns the outcome of a search below the row, which it makes only once for each comparable key.
func (r *Row) Remember(key any, search func() Outcome) Outcome {
	memo := r.cache()
	if outcome, known := memo.outcomes[key]; known {
		return outcome
	}
	outcome := search()
	if memo.outcomes == nil {
		memo.outcomes = map[any]Outcome{}
	}
	memo.outcomes[key] = outcome
	return outcome
}

func (r *Row) siblings() []Row { return r.Parent.Below[r.Table.Position] }

// Unique fails when an earlier row under the same parent has the same values in all the columns.
// The first column must have a value; among the others, blank equals blank.
func (r *Row) Unique(columns ...*Column) Outcome {
	if own := r.Cells[columns[0].Index]; !own.HasValue() {
		return own.given(false)
	}
	return r.UniqueWithBlanks(columns...)
}

// UniqueWithBlanks is Unique for a row that may lack any of the values.
func (r *Row) UniqueWithBlanks(columns ...*Column) Outcome {
	for _, column := range columns {
		if cell := r.Cells[column.Index]; !cell.Available() {
			return cell.given(false)
		}
	}
	if first := r.firstEqual(columns); first != r.Index {
		return Outcome{witness: &r.siblings()[first], flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

func (r *Row) firstEqual(columns []*Column) int {
	rows := r.siblings()
	if len(rows) <= fewRows {
		for i := range rows[:r.Index] {
			differs := func(c *Column) bool { return rows[i].Cells[c.Index] != r.Cells[c.Index] }
			if !slices.ContainsFunc(columns, differs) {
				return i
			}
		}
		return r.Index
	}
	name := append(make([]byte, 0, 64), r.Table.Name...)
	for _, column := range columns {
		name = append(append(name, ' '), column.Name...)
	}
	memo := r.Parent.cache()
	firsts, known := memo.firsts[string(name)]
	if !known {
		if memo.firsts == nil {
			memo.firsts = map[string][]int{}
		}
		firsts = firstOccurrences(rows, columns)
		memo.firsts[string(name)] = firsts
	}
	return firsts[r.Index]
}

func firstOccurrences(rows []Row, columns []*Column) []int {
	firsts := make([]int, len(rows))
	seen := make(map[string]int, len(rows))
	var key []byte
	for i := range rows {
		key = key[:0]
		for _, column := range columns {
			key = rows[i].Cells[column.Index].AppendKey(key)
		}
		first, repeated := seen[string(key)]
		if !repeated {
			first, seen[string(key)] = i, i
		}
		firsts[i] = first
	}
	return firsts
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
func (r *Row) SameAsSiblings(column *Column) Outcome {
	cell := r.Cells[column.Index]
	if !cell.HasValue() {
		return cell.given(false)
	}
	first := r.pick(pick{column: column})
	if first.Cells[column.Index] != cell {
		return Outcome{witness: first, flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

// HasSmallest is met by the one row that has the smallest value under its parent.
func (r *Row) HasSmallest(column *Column) Outcome {
	cell := r.Cells[column.Index]
	return cell.given(cell.HasValue() && r.pick(pick{column: column, smallest: true}) == r)
}

// pick returns the sibling with the first or the smallest value. r has a value, so there is one.
func (r *Row) pick(wanted pick) *Row {
	rows := r.siblings()
	if len(rows) <= fewRows {
		return wanted.among(rows)
	}
	memo := r.Parent.cache()
	if memo.picks == nil {
		memo.picks = map[pick]*Row{}
	}
	if memo.picks[wanted] == nil {
		memo.picks[wanted] = wanted.among(rows)
	}
	return memo.picks[wanted]
}

func (p pick) among(rows []Row) *Row {
	var best *Row
	for i := range rows {
		cell := rows[i].Cells[p.column.Index]
		if cell.HasValue() && (best == nil || p.smallest && cell.Compare(best.Cells[p.column.Index]) < 0) {
			best = &rows[i]
		}
	}
	return best
}

// UniqueWithin is Unique among all the rows of the table that lie below one row of a table above the parent.
func (r *Row) UniqueWithin(above *Table, columns ...*Column) Outcome {
	if own := r.Cells[columns[0].Index]; !own.HasValue() {
		return own.given(false)
	}
	return r.UniqueWithBlanksWithin(above, columns...)
}

// UniqueWithBlanksWithin is UniqueWithin for a row that may lack any of the values.
func (r *Row) UniqueWithBlanksWithin(above *Table, columns ...*Column) Outcome {
	name := ""
	for _, column := range columns {
		if cell := r.Cells[column.Index]; !cell.Available() {
			return cell.given(false)
		}
		name += column.String() + " "
	}
	key := func(row *Row) string {
		var key []byte
		for _, column := range columns {
			key = row.Cells[column.Index].AppendKey(key)
		}
		return string(key)
	}
	top := r.See(above)
	memo := top.cache()
	firsts := memo.descendants[name]
	if firsts == nil {
		firsts = map[string]*Row{}
		top.descend(r.Table, func(row *Row) {
			if key := key(row); firsts[key] == nil {
				firsts[key] = row
			}
		})
		if memo.descendants == nil {
			memo.descendants = map[string]map[string]*Row{}
		}
		memo.descendants[name] = firsts
	}
	if first := firsts[key(r)]; first != nil && first != r {
		return Outcome{witness: first, flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

// descend visits, in order, the rows of a table at any depth below the row.
func (r *Row) descend(table *Table, visit func(*Row)) {
	if r.Table == table {
		visit(r)
		return
	}
	step := table
	for step.Parent != r.Table {
		step = step.Parent
	}
	if r.Below == nil {
		return
	}
	for i := range r.Below[step.Position] {
		r.Below[step.Position][i].descend(table, visit)
	}
}
