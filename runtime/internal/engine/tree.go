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
	plan *plan
	// tables is the plan for what the notice's parts have, and byCoverage holds those made so far.
	tables     []tablePlan
	byCoverage map[*notices.Coverage][]tablePlan
	inputs     *runtime.Inputs
	notice     notices.Notice
	// fates has one for each of the notice's rows, by table, once a tree is built.
	fates [][]fate
	rows  arena.Arena[runtime.Row]
	lists arena.Arena[[]runtime.Row]
	count int
}

func newBuilder(p *plan, inputs *runtime.Inputs) builder {
	return builder{plan: p, inputs: inputs, byCoverage: map[*notices.Coverage][]tablePlan{}, fates: make([][]fate, len(p.tables))}
}

// prepare sorts the notice's rows, so that findings do not depend on the order that a source gives.
func (b *builder) prepare(notice notices.Notice) {
	if notice.Coverage != b.notice.Coverage {
		if b.byCoverage[notice.Coverage] == nil {
			b.byCoverage[notice.Coverage] = b.plan.tablesFor(notice.Coverage)
		}
		b.tables = b.byCoverage[notice.Coverage]
	}
	b.notice, b.count = notice, 0
	for i, rows := range notice.Rows {
		planned := &b.tables[i]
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
		b.fates[i] = append(b.fates[i][:0], make([]fate, len(rows))...)
	}
	for i := range b.fates[0] {
		b.fates[0][i] = judged
	}
	root := &b.rows.Take(1)[0]
	*root = runtime.Row{Table: b.plan.catalogue.Schema.Root(), Cells: cells, Inputs: b.inputs}
	// Rows that share a key each take all that is below it, so a tree can outgrow what the store counted.
	if b.grow(root, false); b.count > notices.MaxRows {
		return nil, fmt.Errorf("notice %s has more than %d rows, which is the limit for one notice", cells[root.Table.Key[0].Index], notices.MaxRows)
	}
	b.placeRest()
	return root, nil
}

// grow adds everything below a row. A stand-in row takes the rows that cannot be joined to a real one.
func (b *builder) grow(row *runtime.Row, standIn bool) {
	if rule := b.tables[row.Table.Index].suppression; rule != nil && rule.When(row).Met() {
		suppress(row, rule)
	}
	if len(row.Table.Children) == 0 || b.count > notices.MaxRows {
		return
	}
	row.Below = b.lists.Take(len(row.Table.Children))
	clear(row.Below)
	for i, table := range row.Table.Children {
		planned := &b.tables[table.Index]
		var held [][]runtime.Cell
		if planned.unlinked.IsZero() && !standIn || planned.gap.IsZero() && standIn && !planned.unlinked.IsZero() {
			held = b.join(row, table, standIn)
		}
		if !row.Suppressed {
			row.Below[i] = b.children(row, table, held, b.standInReason(table, standIn))
		}
	}
}

// standInReason says why a parent needs a row of unknown values for the table, if it does.
func (b *builder) standInReason(table *runtime.Table, underStandIn bool) runtime.Reason {
	planned := &b.tables[table.Index]
	switch {
	case !planned.gap.IsZero():
		return planned.gap
	case !planned.unlinked.IsZero() && !underStandIn:
		return planned.unlinked
	}
	for _, child := range table.Children {
		if below := &b.tables[child.Index]; below.gap.IsZero() && !below.unlinked.IsZero() {
			return below.unlinked
		}
	}
	return runtime.Reason{}
}

// join returns the table's rows that belong to the parent, and marks them.
func (b *builder) join(parent *runtime.Row, table *runtime.Table, all bool) [][]runtime.Cell {
	rows, parentJoin := b.notice.Rows[table.Index], b.tables[table.Index].parentJoin
	compare := func(i int) int {
		for j, column := range table.Join {
			if order := rows[i][column.Index].Compare(parent.Cells[parentJoin[j]]); order != 0 {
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
	own, fates := judged, b.fates[table.Index]
	if parent.Suppressed {
		own = suppressed
	}
	for i := start; i < end; i++ {
		fates[i] = max(fates[i], own)
	}
	return rows[start:end]
}

func (b *builder) children(parent *runtime.Row, table *runtime.Table, held [][]runtime.Cell, standInReason runtime.Reason) []runtime.Row {
	count := len(held)
	if !standInReason.IsZero() {
		count++
	}
	b.count += count
	rows := b.rows.Take(count)
	for i := range rows {
		row := &rows[i]
		row.Reset()
		row.Table, row.Parent, row.Inputs, row.Index = table, parent, b.inputs, i
		switch {
		case i == len(held):
			row.Cells = slices.Repeat([]runtime.Cell{standInReason.UnavailableCell()}, len(table.Columns))
			b.grow(row, true)
		case i > 0 && len(table.Children) > 0 && slices.Equal(held[i], held[i-1]):
			// Copies of a row share what is below it, which is then checked once.
			row.Cells, row.Below, row.Suppressed = rows[i-1].Cells, rows[i-1].Below, rows[i-1].Suppressed
		default:
			row.Cells = held[i]
			b.grow(row, false)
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
