package html

import (
	"cmp"
	"fmt"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// symbol spells out a symbol whose meaning the column knows.
func symbol(column *runtime.Column, value runtime.Symbol) string {
	if means := column.Means(value.String()); means != "" {
		return value.String() + ", " + means
	}
	return value.String()
}

// valueOf returns a row's value in a column that its table need not have. It is then blank.
func valueOf(row *runtime.Row, name string) runtime.Cell {
	if column := row.Table.Column(name); column != nil {
		return row.Cells[column.Index]
	}
	return runtime.Cell{}
}

// rowTitle names a station, a beam or a group.
func rowTitle(row *runtime.Row) string {
	switch row.Table {
	case srs.EAntTable:
		beam := srs.EAnt{Row: row}
		return fmt.Sprintf("Beam %s (%s)", cmp.Or(beam.BeamName().String(), "with no name"), cmp.Or(symbol(srs.EAntEmiRcpColumn, beam.EmiRcp()), "no direction"))
	case srs.GrpTable:
		return "Group " + cmp.Or(srs.Grp{Row: row}.GrpID().String(), "with no number")
	}
	return "Station " + cmp.Or(srs.EStn{Row: row}.StnName().String(), "with no name")
}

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

// childTable is the rows that one parent has in a table.
type childTable struct {
	parent *runtime.Row
	table  *runtime.Table
}

// tablesOf returns the highest of the tables without nodes that a row's node shows. parent is the row above it, or nil.
func tablesOf(row, parent *runtime.Row) (child []childTable) {
	for _, holder := range []*runtime.Row{parent, row} {
		if holder == nil {
			continue
		}
		for _, table := range holder.Table.Children {
			if !hasNodes(table) && levelOf(table) == row.Table {
				child = append(child, childTable{holder, table})
			}
		}
	}
	return child
}

// below returns a row's rows in a child table. A row that is nil or missing has none.
func below(row *runtime.Row, table *runtime.Table) []runtime.Row {
	if row == nil || row.Below == nil {
		return nil
	}
	return row.Below[table.Position]
}
