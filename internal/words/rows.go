package words

import (
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// knownBy holds the columns by which a filer knows a row, where those are not its key.
var knownBy = map[*runtime.Table][]string{
	srs.EmissTable:  {"design_emi"},
	srs.AssgnTable:  {"freq_assgn"},
	srs.SrvClsTable: {"stn_cls", "nat_srv"},
	srs.GpubTable:   {"pub_ref", "pub_no"},
	srs.ProvnTable:  {"coord_prov", "adm", "ntwk_org"},
}

// RowName names a row as a filer knows it: "emission 36M0G7W", "assignment 6.2 GHz", "transmitting beam C1".
// It is "" for the notice and its station, of which there is only one.
func RowName(row *runtime.Row) string {
	table := row.Table
	switch {
	case table.Parent == nil || table.Single:
		return ""
	case table == srs.EAntTable:
		beam := srs.EAnt{Row: row}
		return join(srs.EAntEmiRcpColumn.Means(beam.EmiRcp().String()), table.Title, beam.BeamName().String())
	}
	var values []string
	for _, name := range knownBy[table] {
		if column := table.Column(name); column != nil {
			values = append(values, bare(row, column))
		}
	}
	if known := join(values...); known != "" {
		return table.Title + " " + known
	}
	if table == srs.AssgnTable && (srs.Assgn{Row: row}).FreqMhz().HasValue() {
		return table.Title + " " + row.Show(srs.AssgnFreqMhzColumn)
	}
	last := table.Key[len(table.Key)-1]
	if last.Unit != "" && row.Cells[last.Index].HasValue() {
		return table.Title + " at " + row.Show(last)
	}
	return join(table.Title, row.Cells[last.Index].String())
}

// bare returns a value with its unit, but without its meaning.
func bare(row *runtime.Row, column *runtime.Column) string {
	if column.Kind == runtime.KindNumber {
		return row.Show(column)
	}
	return row.Cells[column.Index].String()
}

func join(parts ...string) string { return strings.Join(strings.Fields(strings.Join(parts, " ")), " ") }
