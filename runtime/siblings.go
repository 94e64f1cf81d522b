package runtime

import (
	"reflect"
	"slices"
)

// memo holds what is worked out once for all the rows below a row, so that large groups stay linear.
type memo struct {
	spectrum    Spectrum
	hasSpectrum bool
	firsts      map[string][]int
	cousins     map[string]map[string]*Row
	picks       map[pick]*Row
	outcomes    map[any]Outcome
}

type pick struct {
	column   *Column
	smallest bool
}

// fewRows is the size up to which comparing every pair beats building an index.
const fewRows = 16

// Reset makes the row a zero Row, but for memory that it can use again.
func (r *Row) Reset() { *r = Row{memo: r.memo} }

func (r *Row) remembered() *memo {
	if r.memo == nil {
		r.memo = &memo{}
	} else if !r.remembers {
		*r.memo = memo{spectrum: r.memo.spectrum}
	}
	r.remembers = true
	return r.memo
}

// Once is test(row), which it remembers if the row has many below it. The test is known by its code,
// so it must capture nothing.
func Once[V View](row V, test func(V) Outcome) Outcome {
	parent := struct{ *Row }(row).Row
	if !parent.HasManyBelow() {
		return test(row)
	}
	return parent.Remember(reflect.ValueOf(test).Pointer(), func() Outcome { return test(row) })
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
	memo := r.remembered()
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
	if first := r.firstLike(columns); first != r.Index {
		return Outcome{witness: &r.siblings()[first], flags: outcomeFlags{verdict: False}}
	}
	return Pass()
}

func (r *Row) firstLike(columns []*Column) int {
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
	memo := r.Parent.remembered()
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
	memo := r.Parent.remembered()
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
