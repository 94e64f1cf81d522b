package solve

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// With returns the notice with another value in a slot. It reports false for a value that the slot's own item refuses.
func (n Notice) With(slot int, value runtime.Cell) (changed Notice, allowed bool) {
	return n.with(slot, value), n.oddness(slot, value) != refusedByItem
}

// Variants returns the notice with each other value that a slot could hold, the nearest first.
func (n Notice) Variants(slot int) (variants []Notice) {
	for _, choice := range n.nearestChoices(slot) {
		if choice.HasValue() {
			variants = append(variants, n.with(slot, choice))
		}
	}
	return variants
}

// Bounds returns the pairs of notices, one step apart in a slot, of which one meets each goal. Each pair is in
// ascending order. A step of a text is one more character.
func (n Notice) Bounds(slot int, one, other rule.Expr) (pairs [][2]Notice) {
	line := n.Variants(slot)
	if n.values[slot].HasValue() {
		line = append(line, n)
	}
	slices.SortFunc(line, func(a, b Notice) int { return a.values[slot].Compare(b.values[slot]) })
	isText := n.Slots[slot].Column.Kind == runtime.KindSymbol
	for i := 1; i < len(line); i++ {
		low, high := line[i-1], line[i]
		added, extends := strings.CutPrefix(high.values[slot].String(), low.values[slot].String())
		if isText && (!extends || len(added) != 1) {
			continue
		}
		for _, goals := range [][2]rule.Expr{{one, other}, {other, one}} {
			if low.meets(goals[0]) && high.meets(goals[1]) {
				below, above := bisect(slot, low, goals[0], high, goals[1])
				pairs = append(pairs, [2]Notice{below, above})
			}
		}
	}
	return pairs
}

// WithRows returns the notice with so many rows of a table under each parent, all with the values of its last one.
// The count may be 0 only if the judged row is not in or below the table.
func (n Notice) WithRows(schema *runtime.Schema, table *runtime.Table, count int) Notice {
	counts := map[*runtime.Table]int{}
	for _, row := range n.Rows {
		counts[row.Table] = max(counts[row.Table], row.Index+1)
	}
	counts[table] = count
	resized := Notice{shape: newShape(schema, counts, n.Judged.Table)}
	resized.Listed, resized.Judged.Inputs.References = n.Listed, n.Judged.Inputs.References
	for i, slot := range n.Slots {
		if i > 0 && n.Slots[i-1].Column == slot.Column {
			continue // a column's slots stand together, the last row's first
		}
		for _, row := range slices.Backward(resized.Rows) {
			if row.Table == slot.Column.Table {
				value := n.values[i]
				if !row.Table.Within(table) {
					value = n.valueAt(slot.Column, row.Index)
				}
				slot.Row = row
				resized.Slots, resized.values = append(resized.Slots, slot), append(resized.values, value)
			}
		}
	}
	return resized
}

// valueAt returns a column's value in the last row that has this place among its siblings.
func (n Notice) valueAt(column *runtime.Column, index int) runtime.Cell {
	return n.values[slices.IndexFunc(n.Slots, func(slot Slot) bool { return slot.Column == column && slot.Row.Index == index })]
}
