package solve

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Finder searches for notices that meet goals. A search that fails proves nothing.
type Finder struct {
	rule *model.Rule
	// starts are notices of typical values, the simplest first.
	starts []Notice
}

// NewFinder prepares for goals that are made of the trees, and are judged on a row of the rule's table.
// It tries one row of each table that is read, and then two rows, none, or as many as a count is compared with.
func NewFinder(m *model.Model, r *model.Rule, trees ...rule.Expr) *Finder {
	field := r.Item.Field
	all, known := rule.All(trees), map[*runtime.Column]runtime.Cell{}
	typical := func(column *runtime.Column) runtime.Cell {
		if _, ok := known[column]; !ok {
			known[column] = typicalValue(m, column)
		}
		return known[column]
	}
	counted := countedTables(m.Schema, all)
	needed := slices.Clone(counted)
	for _, read := range append(FieldsRead(all), field) {
		needed = append(needed, read.Table)
	}

	f := &Finder{rule: r}
	add := func(count int, tables ...*runtime.Table) {
		counts := oneRowOf(needed...)
		for _, table := range tables {
			counts[table] = count
		}
		if count > 0 || !field.Table.Within(tables[0]) {
			f.starts = append(f.starts, newNotice(m, newShape(m.Schema, counts, field.Table), all, typical))
		}
	}
	add(1)
	counted = slices.DeleteFunc(counted, func(table *runtime.Table) bool { return table.Single || table.Parent == nil })
	for _, count := range lists.AppendNew([]int{2, 0}, namedCounts(all)...) {
		for _, table := range counted {
			add(count, table)
		}
	}
	if len(counted) > 1 {
		add(2, counted...)
	}
	return f
}

// mostCounted bounds the rows that a made notice has in one table.
const mostCounted = 80

// namedCounts returns the numbers of rows on each side of the limits that the tree sets on a count.
func namedCounts(tree rule.Expr) (counts []int) {
	for node := range rule.Walk(tree) {
		if !slices.ContainsFunc(rule.Operands(node), isCount) {
			continue
		}
		for _, limit := range boundariesOf(node) {
			for _, count := range []float64{limit.Float() - 1, limit.Float(), limit.Float() + 1} {
				if 2 < count && count <= mostCounted {
					counts = append(counts, int(count))
				}
			}
		}
	}
	return counts
}

func isCount(operand rule.Operand) bool {
	summary, _ := operand.(rule.Summary)
	_, ofRows := operand.(rule.Count)
	return ofRows || summary.Counts()
}

// oneRowOf counts one row for each of the tables, and for all above them.
func oneRowOf(tables ...*runtime.Table) map[*runtime.Table]int {
	counts := map[*runtime.Table]int{}
	for _, table := range tables {
		for ; table != nil; table = table.Parent {
			counts[table] = 1
		}
	}
	return counts
}

// countedTables returns the tables whose number of rows can matter to the tree, in the schema's order.
func countedTables(schema *runtime.Schema, tree rule.Expr) []*runtime.Table {
	counted := map[*runtime.Table]bool{}
	for node := range rule.Walk(tree) {
		counted[rule.Searched(node)] = true
		if group, _ := rule.BandsOf(node); group != nil {
			counted[group.Frequency.Megahertz.Table] = true
		}
		summarised := rule.Summarised(node)
		for _, table := range summarised {
			counted[table] = true
		}
		if readsOtherRows(node) && summarised == nil {
			counted[comparedTable(node)] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(schema.Tables), func(table *runtime.Table) bool { return !counted[table] })
}

func readsOtherRows(node rule.Expr) bool { return rule.TraitsOf(node).Reach == rule.OtherRows }

// comparedTable returns the table that must have two rows for the compared rows to be as far apart as the predicate allows.
func comparedTable(predicate rule.Expr) *runtime.Table {
	table := rule.OwnFields(predicate)[0].Table
	for _, parameter := range rule.Parameters(predicate) {
		within, _ := parameter.Value.(*runtime.Table)
		for within != nil && table.Parent != nil && table.Parent != within {
			table = table.Parent
		}
	}
	return table
}

// FieldsRead is rule.Fields with the frequency that a band is judged by.
func FieldsRead(tree rule.Expr) []*runtime.Column {
	fields := rule.Fields(tree)
	for node := range rule.Walk(tree) {
		if group, _ := rule.BandsOf(node); group != nil && !slices.Contains(fields, group.Frequency.Megahertz) {
			fields = append(fields, group.Frequency.Megahertz)
		}
	}
	return fields
}

// newNotice gives the shape a slot for every cell that the tree reads, and fills each with its typical value.
func newNotice(m *model.Model, s *shape, tree rule.Expr, typical func(*runtime.Column) runtime.Cell) Notice {
	readers := map[*runtime.Column][]rule.Expr{}
	for node := range rule.Walk(tree) {
		if !rule.IsPredicate(node) {
			continue
		}
		for _, column := range FieldsRead(node) {
			readers[column] = append(readers[column], node)
		}
	}
	n := Notice{shape: s}
	for _, column := range FieldsRead(tree) {
		slot := Slot{
			Column: column, Typical: typical(column), predicates: readers[column], itemRules: itemRules(m, column),
			readAcrossRows: slices.ContainsFunc(readers[column], readsOtherRows),
		}
		for _, row := range slices.Backward(s.Rows) {
			if row.Table == column.Table {
				slot.Row = row
				s.Slots, n.values = append(s.Slots, slot), append(n.values, slot.Typical)
			}
		}
	}
	s.listTypicalValues(m.Schema, tree, typical)
	return n
}

// Find returns the simplest notice that it finds to meet the goal.
func (f *Finder) Find(goal rule.Expr) (Notice, bool) {
	// A search for what cannot be would use all its moves.
	if !Possible(f.rule, goal) {
		return Notice{}, false
	}
	for _, start := range f.starts {
		if found, ok := start.search(goal); ok {
			return found, true
		}
	}
	return Notice{}, false
}
