package html

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// hasNodes reports whether each row of a table is a node of the page. Those are the levels of the form, which
// a finding's address gives. The rows of every other table are shown in the node above them.
func hasNodes(table *runtime.Table) bool {
	return table.Parent == nil || table == srs.EStnTable || table == srs.EAntTable || table == srs.GrpTable
}

// levelOf returns the table in whose nodes a table's rows are shown.
func levelOf(table *runtime.Table) *runtime.Table {
	switch {
	case hasNodes(table):
		return table
	case table == srs.HorElevTable, table == srs.EAntElevTable:
		return srs.EStnTable // its drawing has them, though they join the notice
	}
	return levelOf(table.Parent)
}

// heldTable is the rows that one parent has in a table.
type heldTable struct {
	parent *runtime.Row
	table  *runtime.Table
}

// tablesOf returns the highest of the tables without nodes that a row's node shows. parent is the row above it, or nil.
func tablesOf(row, parent *runtime.Row) (held []heldTable) {
	for _, holder := range []*runtime.Row{parent, row} {
		if holder == nil {
			continue
		}
		for _, table := range holder.Table.Children {
			if !hasNodes(table) && levelOf(table) == row.Table {
				held = append(held, heldTable{holder, table})
			}
		}
	}
	return held
}

// below returns a row's rows in a child table. A row that is nil or missing has none.
func below(row *runtime.Row, table *runtime.Table) []runtime.Row {
	if row == nil || row.Below == nil {
		return nil
	}
	return row.Below[table.Position]
}
