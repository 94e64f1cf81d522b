package html

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/report"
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

// rowFacts returns the values by which an engineer knows a row.
func rowFacts(row *runtime.Row) (list []report.Fact) {
	add := func(label, value, unit string) {
		if value != "" {
			list = append(list, report.Fact{Label: label, Value: pageText(value) + unit})
		}
	}
	switch row.Table {
	case srs.NoticeTable:
		n := srs.Notice{Row: row}
		add("Type", symbol(srs.NoticeNtcTypeColumn, n.NtcType()), "")
		add("Reason", symbol(srs.NoticeNtfRsnColumn, n.NtfRsn()), "")
		add("Provision", n.Prov().String(), "")
		add("Action", symbol(srs.NoticeActCodeColumn, n.ActCode()), "")
		add("Target", n.TgtNtcID().String(), "")
		add("Received", n.DRcv().String(), "")
	case srs.EStnTable:
		s := srs.EStn{Row: row}
		add("Area", s.Ctry().String(), "")
		add("Latitude", coordinate(s.LatDeg(), s.LatMin(), s.LatSec(), s.LatNs()), "")
		add("Longitude", coordinate(s.LongDeg(), s.LongMin(), s.LongSec(), s.LongEw()), "")
		add("Altitude", s.AntAlt().String(), " m")
		add("Satellite", s.SatName().String(), "")
		add("Orbital position", s.LongNom().String(), "°")
	case srs.EAntTable:
		b := srs.EAnt{Row: row}
		add("Action", symbol(srs.EAntActCodeColumn, b.ActCode()), "")
		add("Gain", b.Gain().String(), " dBi")
		add("Beamwidth", b.Bmwdth().String(), "°")
		add("Diameter", valueOf(row, "ant_diam").String(), " m")
	case srs.GrpTable:
		g := srs.Grp{Row: row}
		add("Action", symbol(srs.GrpActCodeColumn, g.ActCode()), "")
		add("Bandwidth", g.Bdwdth().String(), " kHz")
		add("Polarization", symbol(srs.GrpPolarTypeColumn, g.PolarType()), "")
		add("Noise temperature", g.NoiseT().String(), " K")
		add("Class of station", valuesBelow(row, srs.SrvClsStnClsColumn), "")
		add("Aggregate power", valueOf(row, "pwr_max").String(), " dBW")
	}
	return list
}

func coordinate(degrees, minutes, seconds runtime.Number, hemisphere runtime.Symbol) string {
	if !degrees.Present() {
		return ""
	}
	return fmt.Sprintf("%s° %s′ %s″ %s", degrees, cmp.Or(minutes.String(), "?"), cmp.Or(seconds.String(), "?"), cmp.Or(hemisphere.String(), "?"))
}

// valuesBelow lists the first few distinct values in a column of a child table.
func valuesBelow(parent *runtime.Row, column *runtime.Column) string {
	const most = 6
	var values []string
	for _, row := range parent.Below[column.Table.Position] {
		value := row.Cells[column.Index].String()
		if value == "" || slices.Contains(values, value) {
			continue
		}
		if len(values) == most {
			return strings.Join(values, ", ") + " and more"
		}
		values = append(values, value)
	}
	return strings.Join(values, ", ")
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
