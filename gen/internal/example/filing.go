package example

import (
	"maps"
	"time"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

type state uint8

const (
	blank state = iota
	valid
	malformed
)

// cell is a value. A date is its number of days since 1970.
type cell struct {
	state  state
	symbol string
	number float64
}

func symbol(text string) cell { return cell{state: valid, symbol: text} }
func number(n float64) cell   { return cell{state: valid, number: n} }

const secondsInDay = 24 * 60 * 60

func day(year, month, dayOfMonth int) cell {
	return number(float64(time.Date(year, time.Month(month), dayOfMonth, 0, 0, 0, 0, time.UTC).Unix() / secondsInDay))
}

func (c cell) date() time.Time { return time.Unix(int64(c.number)*secondsInDay, 0).UTC() }

// dayOfRun is fixed, so that the same editions always give the same examples.
var dayOfRun = day(2026, 1, 15)

// row is a place in a notice. It goes by names, so that the rules of two editions can be run on it.
type row struct {
	table  *runtime.Table
	parent *row
	below  map[string][]*row
	index  int
}

func (r *row) siblings() []*row {
	if r.parent == nil {
		return []*row{r}
	}
	return r.parent.below[r.table.Name]
}

// above returns the row of a table that this one lies below, or nil.
func (r *row) above(table *runtime.Table) *row {
	for r != nil && table != nil && r.table.Name != table.Name {
		r = r.parent
	}
	return r
}

// slot is a field of a row.
type slot struct {
	row  *row
	name string
}

// values fills slots. One that it lacks is blank.
type values map[slot]cell

func (v values) with(at slot, value cell) values {
	changed := maps.Clone(v)
	changed[at] = value
	return changed
}

// filing is the rows of a notice, and what the reference tables hold.
type filing struct {
	model *model.Model
	// rows has each parent before its children.
	rows []*row
	// judged is the row that the rule is run on.
	judged *row
	// listed is the one row of each reference table.
	listed map[string][]cell
}

// newFiling gives each parent as many rows of each table as counts says.
func newFiling(m *model.Model, counts map[string]int, own *runtime.Table) *filing {
	f := &filing{model: m, listed: map[string][]cell{}}
	var add func(table *runtime.Table, parent *row, index int) *row
	add = func(table *runtime.Table, parent *row, index int) *row {
		r := &row{table: table, parent: parent, below: map[string][]*row{}, index: index}
		if f.rows = append(f.rows, r); table == own {
			f.judged = r // the last, since it is the later of two rows that is a duplicate
		}
		for _, child := range m.Tables {
			for i := 0; child.Parent == table && i < counts[child.Name]; i++ {
				r.below[child.Name] = append(r.below[child.Name], add(child, r, i))
			}
		}
		return r
	}
	add(m.Tables[0], nil, 0)
	return f
}
