package html

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime"
)

const (
	// maxGridRows is how many rows of a table a node shows: enough for a horizon point at each degree. After the
	// first few notices of a run it is fewGridRows. As many more are shown if they have a finding.
	maxGridRows, fewGridRows = 400, 24
	// maxInlineColumns is the most columns whose rows can be read without headings.
	maxInlineColumns = 5
)

// grid shows the rows that a node has in a table.
type grid struct {
	Table    *runtime.Table
	Headings []string
	Rows     [][]value
	LeftOut  int
	// Ambiguous is set if two columns have the same unit, so that only their order tells them apart.
	Ambiguous bool
}

// Inline reports whether the rows follow each other in a line, and not as a table.
func (g *grid) Inline() bool { return len(columnsOf(g.Table)) <= maxInlineColumns }

// Legend is the headings on one line.
func (g *grid) Legend() string { return strings.Join(g.Headings, " · ") }

// gridsOf returns a grid for each table that has rows in the part's node.
func gridsOf(p *part, m marks, most int) (grids []*grid) {
	var add func(parents []*runtime.Row, table *runtime.Table)
	add = func(parents []*runtime.Row, table *runtime.Table) {
		rows := rowsBelow(parents, table)
		if g := newGrid(table, rows, m, most); len(g.Headings) > 0 {
			grids = append(grids, g)
		}
		for _, child := range table.Children {
			add(rows, child)
		}
	}
	for _, child := range tablesOf(p.row, p.parentRow()) {
		add([]*runtime.Row{child.parent}, child.table)
	}
	return grids
}

func rowsBelow(parents []*runtime.Row, table *runtime.Table) (rows []*runtime.Row) {
	for _, parent := range parents {
		siblings := below(parent, table)
		for i := range siblings {
			if !siblings[i].IsPlaceholder() {
				rows = append(rows, &siblings[i])
			}
		}
	}
	return rows
}

// newGrid leaves out the columns that have neither a value nor a finding.
func newGrid(table *runtime.Table, all []*runtime.Row, m marks, most int) *grid {
	columns := columnsOf(table)
	var shown []*runtime.Row
	for i := 0; i < len(all) && len(shown) < 2*most; i++ {
		if i < most || m.on(all[i], columns...) != "" {
			shown = append(shown, all[i])
		}
	}
	g := &grid{Table: table, Rows: make([][]value, len(shown)), LeftOut: len(all) - len(shown)}
	units := map[string]bool{}
	for _, column := range columns {
		values := make([]value, len(shown))
		for i, row := range shown {
			values[i] = valueIn(row, column, m)
		}
		if !slices.ContainsFunc(values, value.isShown) {
			continue
		}
		g.Headings = append(g.Headings, values[0].Label)
		g.Ambiguous = g.Ambiguous || units[column.Unit]
		units[column.Unit] = column.Unit != ""
		for i, v := range values {
			g.Rows[i] = append(g.Rows[i], v)
		}
	}
	return g
}
