package engine

import (
	"fmt"
	"slices"
	"sort"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/arena"
	"github.com/srsval/srsval/runtime/internal/notices"
)

// builder makes the tree of one notice, in memory that it uses again for the next.
type builder struct {
	plan   *plan
	inputs *runtime.Inputs
	notice notices.Notice
	// states has one for each of the notice's rows, by table, once a tree is built.
	states [][]rowState
	rows   arena.Arena[runtime.Row]
	lists  arena.Arena[[]runtime.Row]
	count  int
}

func newBuilder(p *plan, inputs *runtime.Inputs) builder {
	return builder{plan: p, inputs: inputs, states: make([][]rowState, len(p.tables))}
}

// load sorts the notice's rows, so that findings do not depend on the order that a source gives.
func (b *builder) load(notice notices.Notice) {
	b.notice, b.count = notice, 0
	for i, rows := range notice.Rows {
		planned := &b.plan.tables[i]
		for _, column := range planned.zeroIsBlank {
			for _, cells := range rows {
				if cells[column].IsZero() {
					cells[column] = runtime.Cell{}
				}
			}
		}
		slices.SortFunc(rows, func(a, b []runtime.Cell) int {
			for _, column := range planned.order {
				if order := a[column].Compare(b[column]); order != 0 {
					return order
				}
			}
			return 0
		})
	}
}

// build returns the tree under one row of the notice table.
func (b *builder) build(cells []runtime.Cell) (*runtime.Row, error) {
	b.rows.Reset()
	b.lists.Reset()
	for i, rows := range b.notice.Rows {
		b.states[i] = append(b.states[i][:0], make([]rowState, len(rows))...)
	}
	for i := range b.states[0] {
		b.states[0][i] = judged
	}
	root := &b.rows.Take(1)[0]
	*root = runtime.Row{Table: b.plan.catalogue.Schema.Root(), Cells: cells, Inputs: b.inputs}
	// Rows that share a key each take all that is below it, so a tree can outgrow what the store counted.
	b.addBelow(root, false)
	if b.count > notices.MaxRows {
		return nil, fmt.Errorf("notice %s has more than %d rows, which is the limit for one notice", cells[root.Table.Key[0].Index], notices.MaxRows)
	}
	b.classifyRest()
	return root, nil
}

// addBelow adds everything below a row. A placeholder takes the rows that cannot be joined to a real parent.
func (b *builder) addBelow(row *runtime.Row, isPlaceholder bool) {
	if rule := b.plan.tables[row.Table.Index].suppression; rule != nil && rule.When(row).Met() {
		suppress(row, rule)
	}
	if len(row.Table.Children) == 0 || b.count > notices.MaxRows {
		return
	}
	row.Below = b.lists.Take(len(row.Table.Children))
	clear(row.Below)
	for i, table := range row.Table.Children {
		var joined [][]runtime.Cell
		if !isPlaceholder && b.notice.Coverage.MissingJoin(table).IsZero() || isPlaceholder && b.onlyUnjoinable(table) {
			joined = b.join(row, table, isPlaceholder)
		}
		if !row.Suppressed {
			row.Below[i] = b.children(row, table, joined, b.placeholderReason(table, isPlaceholder))
		}
	}
}

// onlyUnjoinable reports whether the table's rows were read, but cannot be joined.
func (b *builder) onlyUnjoinable(table *runtime.Table) bool {
	return !b.notice.Coverage.MissingJoin(table).IsZero() && b.notice.Coverage.MissingTable(table).IsZero()
}

// placeholderReason says why a parent needs a row of unknown values for the table, if it does.
func (b *builder) placeholderReason(table *runtime.Table, belowPlaceholder bool) runtime.Reason {
	coverage := b.notice.Coverage
	switch {
	case !coverage.MissingTable(table).IsZero():
		return coverage.MissingTable(table)
	case !coverage.MissingJoin(table).IsZero() && !belowPlaceholder:
		return coverage.MissingJoin(table)
	}
	for _, child := range table.Children {
		if b.onlyUnjoinable(child) {
			return coverage.MissingJoin(child)
		}
	}
	return runtime.Reason{}
}

// join returns the table's rows that belong to the parent, and marks them.
func (b *builder) join(parent *runtime.Row, table *runtime.Table, all bool) [][]runtime.Cell {
	rows, parentJoin := b.notice.Rows[table.Index], table.ParentJoin()
	compare := func(i int) int {
		for j, column := range table.Join {
			if order := rows[i][column.Index].Compare(parent.Cells[parentJoin[j].Index]); order != 0 {
				return order
			}
		}
		return 0
	}
	start, end := 0, len(rows)
	if !all && end > 0 {
		start = sort.Search(len(rows), func(i int) bool { return compare(i) >= 0 })
		for end = start; end < len(rows) && compare(end) == 0; {
			end++
		}
	}
	state, states := judged, b.states[table.Index]
	if parent.Suppressed {
		state = suppressed
	}
	for i := start; i < end; i++ {
		states[i] = max(states[i], state)
	}
	return rows[start:end]
}

// children makes a parent's rows in a table: the joined ones and, if there is a reason for it, a placeholder.
func (b *builder) children(parent *runtime.Row, table *runtime.Table, joined [][]runtime.Cell, placeholder runtime.Reason) []runtime.Row {
	count := len(joined)
	if !placeholder.IsZero() {
		count++
	}
	b.count += count
	rows := b.rows.Take(count)
	for i := range rows {
		row := &rows[i]
		row.Reset()
		row.Table, row.Parent, row.Inputs, row.Index = table, parent, b.inputs, i
		switch {
		case i == len(joined):
			row.Cells = slices.Repeat([]runtime.Cell{placeholder.UnavailableCell()}, len(table.Columns))
			b.addBelow(row, true)
		case i > 0 && len(table.Children) > 0 && slices.Equal(joined[i], joined[i-1]):
			// Copies of a row share what is below it, which is then checked once.
			row.Cells, row.Below, row.Suppressed = rows[i-1].Cells, rows[i-1].Below, rows[i-1].Suppressed
		default:
			row.Cells = joined[i]
			b.addBelow(row, false)
		}
	}
	return rows
}

// suppress hides all but the few cells that still count.
func suppress(row *runtime.Row, rule *runtime.Suppression) {
	kept := make([]runtime.Cell, len(row.Cells))
	for _, column := range slices.Concat(rule.Columns, row.Table.Join, row.Table.Key) {
		kept[column.Index] = row.Cells[column.Index]
	}
	row.Cells, row.Suppressed = kept, true
}
