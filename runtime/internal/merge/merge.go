// Package merge makes the notice that a modification and its target amount to, by the method of
// docs/modifications.md. It works on trees, so that ids which the two notices share cannot confuse it.
//
// A merged row keeps its submitted one's Index: the rows that stay from the target come after.
package merge

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/arena"
)

// Merger makes one tree after another, in memory that it uses again.
type Merger struct {
	Method *runtime.Modification
	// Limit is how many rows a tree may have.
	Limit int
	// TargetMayBeOutdated is set for a target from another database, which may be older than the modification.
	TargetMayBeOutdated bool

	rows  arena.Arena[runtime.Row]
	lists arena.Arena[[]runtime.Row]
	cells arena.Arena[runtime.Cell]
	count int
	// target finds what a submitted beam or group modifies.
	target counterparts
	// named holds the target's groups that a submitted one names.
	named map[*runtime.Row]bool
}

// Merge returns the merged notice, which is valid until the next call, or nil if it is over the limit.
func (m *Merger) Merge(submitted, target *runtime.Row) *runtime.Row {
	m.target.index(target)
	return m.merge(submitted, target)
}

// Suppose merges a notice with a target of which nothing is known: all that could be inherited is
// there, and unavailable for that reason. A rule that fails on it would fail whatever the target.
func (m *Merger) Suppose(submitted *runtime.Row, reason runtime.Reason) *runtime.Row {
	return m.merge(submitted, m.target.suppose(submitted.Table, reason))
}

func (m *Merger) merge(submitted, target *runtime.Row) *runtime.Row {
	m.rows.Reset()
	m.lists.Reset()
	m.cells.Reset()
	m.count = 0
	m.nameGroups(submitted)

	root := &m.take(nil, submitted.Table, 1)[0]
	root.Cells, root.Inputs, root.Submitted, root.Target = submitted.Cells, submitted.Inputs, submitted, target
	m.inheritBelow(root, m.withheld(submitted, target))
	if m.count > m.Limit {
		return nil
	}
	return root
}

// take returns empty rows of a table. Past the limit it returns none, which ends the work.
func (m *Merger) take(parent *runtime.Row, table *runtime.Table, count int) []runtime.Row {
	m.count += count
	if m.count > m.Limit && parent != nil {
		return nil
	}
	rows := m.rows.Take(count)
	for i := range rows {
		row := &rows[i]
		row.Reset()
		row.Table, row.Parent, row.Index = table, parent, i
		if parent != nil {
			row.Inputs = parent.Inputs
		}
		row.Below = m.lists.Take(len(table.Children))
		clear(row.Below)
	}
	return rows
}

// combine gives a parent the submitted rows, each made by fill, and then those that stay from the target.
func (m *Merger) combine(parent *runtime.Row, table *runtime.Table, staying []runtime.Row, stays func(*runtime.Row) bool, fill func(*runtime.Row)) []runtime.Row {
	submitted, count := below(parent.Submitted, table), 0
	// Where the submitted rows cannot be read, neither can it be told which of the target's they displace.
	if len(submitted) > 0 && submitted[len(submitted)-1].IsPlaceholder() {
		staying = nil
	}
	stay := func(row *runtime.Row) bool { return !row.Suppressed && (stays == nil || stays(row)) }
	for i := range staying {
		if stay(&staying[i]) {
			count++
		}
	}
	rows := m.take(parent, table, len(submitted)+count)
	if rows == nil {
		return nil
	}
	for i := range submitted {
		row, from := &rows[i], &submitted[i]
		row.Cells, row.Suppressed, row.Submitted = from.Cells, from.Suppressed, from
		if i > 0 && slices.Equal(from.Cells, submitted[i-1].Cells) {
			// Copies of a row share what is below it, as in the submitted tree.
			first := &rows[i-1]
			row.Cells, row.Below, row.Target = first.Cells, first.Below, first.Target
		} else {
			fill(row)
		}
	}
	next := len(submitted)
	for i := range staying {
		if stay(&staying[i]) {
			m.adopt(&rows[next], &staying[i])
			next++
		}
	}
	return rows
}

func below(row *runtime.Row, table *runtime.Table) []runtime.Row {
	if row == nil || row.Below == nil {
		return nil
	}
	return row.Below[table.Position]
}

// inheritBelow merges each table below a row that inherits from its Target. Beams and groups are matched
// one by one, since they have action codes.
func (m *Merger) inheritBelow(row *runtime.Row, withheld []runtime.Part) {
	for i, table := range row.Table.Children {
		switch {
		case table == srs.EAntTable:
			row.Below[i] = m.beams(row)
		case table == srs.GrpTable:
			row.Below[i] = m.groups(row, stayingGroups(row))
		case table.Single && !slices.Contains(withheld, runtime.Part{Table: table}):
			row.Below[i] = m.singleRow(row, table, withheld)
		default:
			row.Below[i] = m.wholeTable(row, table, withheld)
		}
	}
}

// asSubmitted gives a row what was submitted below it. A group among that still follows its own action code.
func (m *Merger) asSubmitted(row *runtime.Row) {
	for i, table := range row.Table.Children {
		if table == srs.GrpTable {
			row.Below[i] = m.groups(row, nil)
		} else {
			row.Below[i] = m.combine(row, table, nil, nil, m.asSubmitted)
		}
	}
}

// adopt makes a row a copy of the target's, with all that is below it.
func (m *Merger) adopt(row, from *runtime.Row) {
	row.Target, row.Cells = from, m.copyOf(from.Cells)
	for _, column := range m.Method.NeverInherited {
		if column.Table == row.Table {
			row.Cells[column.Index] = runtime.Cell{}
		}
	}
	if !from.IsPlaceholder() {
		for i, column := range row.Table.ParentJoin() {
			row.Cells[row.Table.Join[i].Index] = row.Parent.Cells[column.Index]
		}
	}
	for i, table := range row.Table.Children {
		row.Below[i] = m.combine(row, table, below(from, table), nil, nil)
	}
}

func (m *Merger) copyOf(cells []runtime.Cell) []runtime.Cell {
	copied := m.cells.Take(len(cells))
	copy(copied, cells)
	return copied
}

// singleRow merges the one row that a parent has in a table, such as a notice's station.
func (m *Merger) singleRow(parent *runtime.Row, table *runtime.Table, withheld []runtime.Part) []runtime.Row {
	var staying []runtime.Row
	targets := below(parent.Target, table)
	if len(below(parent.Submitted, table)) == 0 {
		staying = targets[:min(1, len(targets))]
	}
	rows := m.combine(parent, table, staying, nil, func(row *runtime.Row) {
		if len(targets) == 0 {
			m.asSubmitted(row)
			return
		}
		row.Target = &targets[0]
		m.inherit(row, withheld)
		m.inheritBelow(row, slices.Concat(withheld, m.withheld(row.Submitted, row.Target)))
	})
	if len(rows) > 0 && rows[0].Submitted == nil {
		for i, column := range table.Columns {
			if slices.Contains(withheld, runtime.Part{Table: table, Column: column}) {
				rows[0].Cells[i] = runtime.Cell{}
			}
		}
	}
	return rows
}

// wholeTable takes the submitted rows of a table or, if there is none, the target's. Each brings the rows below it.
func (m *Merger) wholeTable(parent *runtime.Row, table *runtime.Table, withheld []runtime.Part) []runtime.Row {
	var staying []runtime.Row
	if len(below(parent.Submitted, table)) == 0 && !slices.Contains(withheld, runtime.Part{Table: table}) {
		staying = below(parent.Target, table)
	}
	if len(staying) > 0 && !staying[0].IsPlaceholder() {
		if why := m.doubt(parent, runtime.Part{Table: table}); !why.IsZero() {
			staying = []runtime.Row{*unknownRow(table, parent.Target, why)}
		}
	}
	return m.combine(parent, table, staying, nil, m.asSubmitted)
}
