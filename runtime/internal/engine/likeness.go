package engine

import (
	"encoding/binary"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Most rules ask only whether cells are provided, and which symbols they hold. Rows that agree in that
// are alike, and such a rule passes on all of them if it passes on one. So it is run on the first, and
// the others get only the remaining rules. A rule that fails or is not checked always runs.

// likeness is what is known of the rows that are alike.
type likeness struct {
	remaining []stop
	// context stands for all that the rules of the rows below can see of these rows and those above.
	context uint32
}

// traits says what tells a table's rows apart.
type traits struct {
	// states are the columns of which it matters whether they are provided, and symbols those whose value does.
	states, symbols []int
}

func (t *traits) add(column *runtime.Column, byValue bool) {
	if !slices.Contains(t.states, column.Index) {
		t.states = append(t.states, column.Index)
	}
	if byValue && isTrait(column) && !slices.Contains(t.symbols, column.Index) {
		t.symbols = append(t.symbols, column.Index)
	}
}

// isTrait reports whether a column's value tells rows apart. A name or a country, in a row with others
// below it, would leave few rows alike.
func isTrait(column *runtime.Column) bool {
	isLeaf := len(column.Table.Children) == 0 && !column.Table.Single
	return column.Kind == runtime.KindSymbol && (isLeaf || column.Meanings != nil)
}

func (t *traits) appendKey(key []byte, context uint32, row *runtime.Row) []byte {
	key = binary.LittleEndian.AppendUint32(key, context)
	for _, column := range t.states {
		key = append(key, row.Cells[column].State())
	}
	for _, column := range t.symbols {
		key = row.Cells[column].AppendKey(key)
	}
	return key
}

// planTraits gives each table the traits that any rule reads, and those that other tables' rules read.
func (p *plan) planTraits() {
	for i, table := range p.catalogue.Schema.Tables {
		for _, column := range table.Columns {
			p.tables[i].own.add(column, false)
		}
	}
	for _, rule := range p.steps {
		if rule.Local == nil {
			continue
		}
		for _, column := range slices.Concat(rule.Reads, rule.Local.Values) {
			table, byValue := &p.tables[column.Table.Index], slices.Contains(rule.Local.Values, column)
			if table.own.add(column, byValue); column.Table != rule.item.Column.Table {
				table.seen.add(column, byValue)
			}
		}
	}
}

// mostLikenesses bounds a checker's memory where few rows are alike.
const mostLikenesses = 8192

// likenesses is what one checker has learnt on one route.
type likenesses struct {
	byTable  []map[string]*likeness
	contexts map[string]uint32
	count    int
}

// unlike is the context of the rows that get every rule.
const unlike = 0

func (l *likenesses) contextOf(key []byte) uint32 {
	context := l.contexts[string(key)]
	if context == unlike {
		l.count++
		context = uint32(len(l.contexts) + 1)
		l.contexts[string(key)] = context
	}
	return context
}

// rootContext stands for the station, which every row sees.
func (c *checker) rootContext(root *runtime.Row) uint32 {
	if c.tally != nil || len(c.crashed)+len(c.areas)+len(c.notice.Areas) > 0 {
		return unlike
	}
	learnt := &c.route.learnt
	if learnt.contexts == nil || learnt.count >= mostLikenesses {
		*learnt = likenesses{byTable: make([]map[string]*likeness, len(c.tables)), contexts: map[string]uint32{}}
	}
	c.key = append(c.key[:0], 'r')
	if c.merged {
		c.key = append(c.key, 'm')
	}
	for _, table := range root.Table.Children {
		if table.Single {
			c.key = c.tables[table.Index].seen.appendKey(c.key, unlike, root.Only(table))
		}
	}
	return learnt.contextOf(c.key)
}

// checkAlike is checkCells for a row in a context. It returns the context of the rows below.
func (c *checker) checkAlike(row *runtime.Row, context uint32) uint32 {
	table, learnt := row.Table.Index, &c.route.learnt
	if context == unlike || row.Suppressed {
		c.checkCells(row)
		return unlike
	}
	c.key = c.tables[table].own.appendKey(c.key[:0], context, row)
	known := learnt.byTable[table][string(c.key)]
	switch {
	case known != nil:
	case learnt.count >= mostLikenesses:
		c.checkCells(row)
		return unlike
	default:
		known = &likeness{remaining: slices.DeleteFunc(slices.Clone(c.route.stops[table]), func(next stop) bool { return c.settles(next, row) })}
		known.remaining = slices.Clone(known.remaining) // without the room of the others
		if learnt.count++; learnt.byTable[table] == nil {
			learnt.byTable[table] = map[string]*likeness{}
		}
		learnt.byTable[table][string(c.key)] = known
		known.context = learnt.contextOf(c.tables[table].seen.appendKey(append(c.key[:0], 't', byte(table)), context, row))
	}
	c.checkStops(row, known.remaining)
	return known.context
}

// settles reports whether a stop gives nothing on any row that is like this one.
func (c *checker) settles(next stop, row *runtime.Row) bool {
	if next.check == nil {
		return row.Cells[next.item.Column.Index] == runtime.Cell{} && !slices.ContainsFunc(c.plan.otherTypes, func(rule *step) bool {
			c.running = rule.index
			return !rule.CheckValue(runtime.Cell{}).Met()
		})
	}
	varies := func(column *runtime.Column) bool {
		seen := row.See(column.Table)
		return seen == nil || !isTrait(column) && seen.Cells[column.Index].HasValue()
	}
	if next.rule.Local == nil || c.merged && next.asSubmitted || slices.ContainsFunc(next.rule.Local.Values, varies) {
		return false
	}
	c.running = next.index
	return !c.matters(next.check(row))
}
