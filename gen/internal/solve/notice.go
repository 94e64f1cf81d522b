package solve

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// DayOfRun is the day on which found notices are judged. It is fixed, so that a search always ends alike.
var DayOfRun = runtime.Day(2026, 1, 15)

// Notice is a made notice: rows, and the values of the cells that the trees read. All other cells are blank.
type Notice struct {
	*shape
	// values has a cell for each slot.
	values []runtime.Cell
}

// shape is the rows that many notices share. It holds the values of one of them at a time.
type shape struct {
	// Rows has each parent before its children.
	Rows []*runtime.Row
	// Judged is the row that trees are evaluated on.
	Judged *runtime.Row
	Slots  []Slot
	// Listed is the one row of each reference table.
	Listed map[*runtime.Reference][]runtime.Cell
}

// Slot is a cell that a search may change.
type Slot struct {
	Row    *runtime.Row
	Column *runtime.Column
	// Typical is a value that suits the column's item.
	Typical runtime.Cell
	// predicates are those that read the column, and itemRules the rules of its item that read nothing else.
	predicates []rule.Expr
	itemRules  rule.All
	// readAcrossRows is set if one of the predicates compares the column with that of other rows.
	readAcrossRows bool
}

// newShape gives each parent as many rows of each table as counts says.
func newShape(schema *runtime.Schema, counts map[*runtime.Table]int, judged *runtime.Table) *shape {
	s := &shape{Listed: map[*runtime.Reference][]runtime.Cell{}}
	inputs := &runtime.Inputs{AsOf: DayOfRun}
	var fill func(row *runtime.Row)
	fill = func(row *runtime.Row) {
		row.Cells, row.Inputs = make([]runtime.Cell, len(row.Table.Columns)), inputs
		s.Rows = append(s.Rows, row)
		if row.Table == judged {
			s.Judged = row // the last, since it is the later of two rows that is a duplicate
		}
		for _, table := range row.Table.Children {
			below := make([]runtime.Row, counts[table])
			row.Below = append(row.Below, below)
			for i := range below {
				below[i] = runtime.Row{Table: table, Parent: row, Index: i}
				fill(&below[i])
			}
		}
	}
	fill(&runtime.Row{Table: schema.Root()})
	return s
}

// listTypicalValues gives each reference table one row, with the typical values of what the tree looks up in it.
func (s *shape) listTypicalValues(schema *runtime.Schema, tree rule.Expr, typical func(*runtime.Column) runtime.Cell) {
	for node := range rule.Walk(tree) {
		reference := rule.ReferenceOf(node)
		for i, field := range rule.OwnFields(node) {
			if reference != nil && i == len(s.Listed[reference]) {
				s.Listed[reference] = append(s.Listed[reference], typical(field))
			}
		}
	}
	inputs := s.Judged.Inputs
	inputs.References = make([]*runtime.ReferenceData, len(schema.References))
	for i, reference := range schema.References {
		if listed := s.Listed[reference]; listed != nil {
			cells := make([]runtime.Cell, len(reference.Columns))
			copy(cells, listed)
			inputs.References[i] = runtime.NewReferenceData(reference, "")
			inputs.References[i].Add(cells)
		}
	}
}

// Value returns what a slot holds, by its place in Slots.
func (n Notice) Value(slot int) runtime.Cell { return n.values[slot] }

func (n Notice) with(slot int, value runtime.Cell) Notice {
	changed := Notice{n.shape, slices.Clone(n.values)}
	changed.values[slot] = value
	return changed
}

// load writes the values into the rows, and drops what the rows remember of earlier ones.
func (n Notice) load() {
	for _, row := range n.Rows {
		*row = runtime.Row{Table: row.Table, Cells: row.Cells, Parent: row.Parent, Below: row.Below, Inputs: row.Inputs, Index: row.Index}
	}
	repeats := map[*runtime.Column]map[runtime.Cell]int{}
	for i, slot := range n.Slots {
		slot.Row.Cells[slot.Column.Index] = n.values[i]
		if !slot.readAcrossRows {
			continue
		}
		if repeats[slot.Column] == nil {
			repeats[slot.Column] = map[runtime.Cell]int{}
		}
		repeats[slot.Column][n.values[i]]++
	}
	n.Judged.Inputs.Repeats = repeats
}

// Meets reports whether the evaluator finds a goal met on the judged row. certain is false if any predicate
// in the goal was not checked, and the goal then counts as not met.
func (n Notice) Meets(goal rule.Expr) (met, certain bool) {
	n.load()
	var m measure
	m.distance(goal, rule.At(n.Judged))
	return !m.uncertain && rule.At(n.Judged).Eval(goal).Met(), !m.uncertain
}

func (n Notice) meets(goal rule.Expr) bool {
	met, _ := n.Meets(goal)
	return met
}

// distance estimates how many values must change before the goal is met.
func (n Notice) distance(goal rule.Expr) int {
	n.load()
	var m measure
	toMet := m.distance(goal, rule.At(n.Judged)).toMet
	if m.uncertain {
		return toMet + 1
	}
	return toMet
}
