package example

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// searchedTables returns the tables of a notice of which the rule may read several rows.
func (v *variations) searchedTables(notice solve.Notice) (tables []*runtime.Table) {
	var read []*runtime.Table
	for node := range rule.Walk(v.Rule.Expr) {
		read = append(append(read, rule.Searched(node)), rule.Summarised(node)...)
	}
	for _, field := range solve.FieldsRead(v.Rule.Expr) {
		read = append(read, field.Table)
	}
	for _, row := range notice.Rows {
		isRead := slices.ContainsFunc(read, func(table *runtime.Table) bool { return table.Within(row.Table) })
		if isRead && !notice.Judged.Table.Sees(row.Table) {
			tables = lists.AppendNew(tables, row.Table)
		}
	}
	return tables
}

// addNoRows shows each searched table without rows, and then the rule's own.
func (v *variations) addNoRows(starts []solve.Notice) {
	var done []*runtime.Table
	for _, start := range starts {
		for _, table := range v.searchedTables(start) {
			if !slices.Contains(done, table) {
				done = append(done, table)
				example := v.labelled(NoRows, start.WithRows(v.Model.Schema, table, 0))
				example.Given = lists.AppendNew(example.Given, noRowOf(table))
				v.add(example)
			}
		}
	}
	own := v.Rule.Item.Field.Table
	if own.Parent == nil {
		return
	}
	// The rule runs on a blank row, or else not at all.
	blank := starts[0]
	for i, slot := range blank.Slots {
		if slot.Row == blank.Judged {
			blank, _ = blank.With(i, runtime.Cell{})
		}
	}
	example := v.labelled(NoRows, blank)
	example.Rows = slices.DeleteFunc(example.Rows, func(row Row) bool { return v.Model.Schema.Table(row.Table).Within(own) })
	example.Given = append(example.Given, noRowOf(own))
	if v.Rule.Scope != runtime.EachRowOrNone {
		example.Outcome = Passes
	}
	v.add(example)
}

// addTwoRows shows, for each table of which the rule reads several rows, two rows that alone would have different outcomes.
func (v *variations) addTwoRows(starts []solve.Notice) {
	var done []*runtime.Table
	for _, start := range starts {
		for _, table := range v.comparedTables(start) {
			if slices.Contains(done, table) {
				continue
			}
			if two, column := v.disagreeing(start, table); column != nil {
				done = append(done, table)
				v.add(v.labelled(TwoRows, two, column))
			}
		}
	}
}

// comparedTables is searchedTables, and the rule's own if its rows are compared with each other.
func (v *variations) comparedTables(notice solve.Notice) []*runtime.Table {
	tables := v.searchedTables(notice)
	for node := range rule.Walk(v.Rule.Expr) {
		if own := notice.Judged.Table; rule.TraitsOf(node).Reach == rule.OtherRows && own.Parent != nil && !own.Single {
			tables = lists.AppendNew(tables, own)
		}
	}
	return tables
}

// disagreeing gives a table two rows that differ in one value. That value decides the outcome of a notice with one
// row or, where only a pair can, that of the pair. The column is nil if no value does.
func (v *variations) disagreeing(start solve.Notice, table *runtime.Table) (two solve.Notice, differing *runtime.Column) {
	for _, count := range []int{1, 2} {
		alike := start.WithRows(v.Model.Schema, table, count)
		for _, slot := range v.ownSlots(alike) {
			column := alike.Slots[slot].Column
			for _, variant := range alike.Variants(slot) {
				if !column.Table.Within(table) || outcomeOf(variant, v.fails) == outcomeOf(alike, v.fails) {
					continue
				}
				two = alike.WithRows(v.Model.Schema, table, 2)
				last := slices.IndexFunc(two.Slots, func(slot solve.Slot) bool { return slot.Column == column })
				two, _ = two.With(last, variant.Value(slot))
				return two, column
			}
		}
	}
	return solve.Notice{}, nil
}
