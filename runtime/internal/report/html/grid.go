package html

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxGridRows is how many rows of a table are shown in one node. As many more are if they have a finding.
const maxGridRows = 24

// gridColumns holds the tables whose grid does not have all of their columns. One with none has no
// grid, since a drawing or the findings say enough of it.
var gridColumns = map[*runtime.Table][]string{
	srs.EmissTable:   {"design_emi", "pep_max", "pep_min", "pwr_ds_max", "pwr_ds_min", "c_to_n"},
	srs.HorElevTable: nil, srs.EAntElevTable: nil, srs.AssgnTable: nil, srs.SrvClsTable: nil, srs.GpubTable: nil, srs.ProvnTable: nil,
}

// grid shows the rows that a node has in a table.
type grid struct {
	Table    *runtime.Table
	Headings []string
	Rows     [][]gridCell
	LeftOut  int
}

// gridCell is a value and, if it has a finding, the kind of that.
type gridCell struct{ Value, Kind string }

// cellKey identifies a cell of a grid. key is the encoded values of its row's message.KeyColumns.
type cellKey struct {
	key    string
	column *runtime.Column
}

func findingCell(f *engine.Finding) (_ cellKey, inGrid bool) {
	if f.Item == nil || !hasGrid(f.Table) {
		return cellKey{}, false
	}
	var key []byte
	for _, part := range f.Key {
		key = part.Value.AppendKey(key)
	}
	return cellKey{string(key), f.Item.Column}, true
}

func rowCell(row *runtime.Row, column *runtime.Column) cellKey {
	var key []byte
	for _, part := range message.KeyColumns(row.Table) {
		key = row.Cells[part.Index].AppendKey(key)
	}
	return cellKey{string(key), column}
}

func hasGrid(table *runtime.Table) bool {
	names, listed := gridColumns[table]
	return !hasNodes(table) && (!listed || names != nil)
}

// columnsOf returns the columns that a table's grid may have, the key first.
func columnsOf(table *runtime.Table) (columns []*runtime.Column) {
	others := table.Columns
	if names, listed := gridColumns[table]; listed {
		others = nil
		for _, name := range names {
			others = append(others, table.Column(name))
		}
	}
	key := message.KeyColumns(table)
	for _, column := range slices.Concat(key, others) {
		// An edition may have dropped a column that is listed.
		if column == nil || slices.Contains(columns, column) {
			continue
		}
		if !slices.Contains(table.Join, column) || !message.IsAddress(column.Name) {
			columns = append(columns, column)
		}
	}
	return columns
}

// gridsOf returns a grid for each table that has rows in the part's node.
func gridsOf(p *part) (grids []*grid) {
	var add func(parents []*runtime.Row, table *runtime.Table)
	add = func(parents []*runtime.Row, table *runtime.Table) {
		rows := rowsBelow(parents, table)
		if len(rows) > 0 && hasGrid(table) {
			grids = append(grids, newGrid(rows, p.marks))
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
			rows = append(rows, &siblings[i])
		}
	}
	return rows
}

// newGrid leaves out the columns that have neither a value nor a finding.
func newGrid(all []*runtime.Row, marks map[cellKey]report.Kind) *grid {
	kind := func(row *runtime.Row, column *runtime.Column) string {
		if len(marks) == 0 {
			return ""
		}
		if kind, faulty := marks[rowCell(row, column)]; faulty {
			return kind.String()
		}
		return ""
	}
	table := all[0].Table
	columns := columnsOf(table)
	var shown []*runtime.Row
	for i := 0; i < len(all) && len(shown) < 2*maxGridRows; i++ {
		if i < maxGridRows || slices.ContainsFunc(columns, func(column *runtime.Column) bool { return kind(all[i], column) != "" }) {
			shown = append(shown, all[i])
		}
	}
	g := &grid{Table: table, Rows: make([][]gridCell, len(shown)), LeftOut: len(all) - len(shown)}
	for _, column := range columns {
		if !slices.ContainsFunc(shown, func(row *runtime.Row) bool { return row.Cells[column.Index].Present() || kind(row, column) != "" }) {
			continue
		}
		g.Headings = append(g.Headings, heading(column))
		for i, row := range shown {
			g.Rows[i] = append(g.Rows[i], gridCell{pageText(row.Cells[column.Index].String()), kind(row, column)})
		}
	}
	return g
}

func heading(column *runtime.Column) string {
	switch {
	case column.Name == "seq_no" && !slices.Contains(column.Table.Join, column):
		return "No."
	case column.Unit != "":
		return report.Capital(column.Called()) + ", " + column.Unit
	}
	return report.Capital(column.Called())
}
