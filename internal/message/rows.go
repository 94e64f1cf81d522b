package message

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/rule/clause"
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

// IsAddress reports whether a column is one of those by which every finding gives its notice, beam and group.
func IsAddress(column string) bool {
	named := func(key *runtime.Column) bool { return key.Name == column }
	return slices.ContainsFunc(srs.GrpTable.Join, named) || slices.ContainsFunc(srs.GrpTable.Key, named)
}

// KeyColumns returns the columns that tell a row from all others at its address. They are the table's key,
// preceded by any columns of its join that the address does not give.
func KeyColumns(table *runtime.Table) []*runtime.Column {
	var above []*runtime.Column
	for _, column := range table.Join {
		if !IsAddress(column.Name) && !slices.Contains(table.Key, column) {
			above = append(above, column)
		}
	}
	if above == nil {
		return table.Key
	}
	return append(above, table.Key...)
}

// RowName names a row as a filer knows it: "emission 36M0G7W", "assignment 6.2 GHz", "transmitting beam C1".
// It is "" for the notice and its station, of which there is only one. It starts with the name of a parent
// that a finding's address does not give.
func RowName(row *runtime.Row) string {
	name, parent := ownName(row), row.Parent
	if parent == nil || parent.Table == srs.EAntTable || parent.Table == srs.GrpTable {
		return name
	}
	above := RowName(parent)
	if above == "" || name == "" {
		return above + name
	}
	return above + ", " + name
}

func ownName(row *runtime.Row) string {
	table := row.Table
	switch {
	case table.Parent == nil || table.Single:
		return ""
	case table == srs.EAntTable:
		return joinWords(srs.EAntEmiRcpColumn.Means(srs.EAnt{Row: row}.EmiRcp().String()), undirectedName(row))
	}
	if known := knownAs(row); known != "" {
		return table.Title + " " + known
	}
	last := table.Key[len(table.Key)-1]
	if last.Unit != "" && row.Cells[last.Index].HasValue() {
		return table.Title + " at " + row.Show(last)
	}
	return joinWords(table.Title, clause.Filed(row.Cells[last.Index].String()))
}

// NamedByKey reports whether RowName shows the row's key, because it has none of the values by which a filer knows it.
func NamedByKey(row *runtime.Row) bool { return knownAs(row) == "" }

// NameWith returns the values by which a filer knows a row, such as "CR/C 1234", if the column holds one of them, or else "".
func NameWith(row *runtime.Row, column *runtime.Column) string {
	if !slices.Contains(knownBy[row.Table], column.Name) {
		return ""
	}
	return knownAs(row)
}

// knownAs returns the values by which a filer knows a row, other than its key, or "".
func knownAs(row *runtime.Row) string {
	var values []string
	for _, name := range knownBy[row.Table] {
		if column := row.Table.Column(name); column != nil {
			values = append(values, clause.Filed(showWithoutMeaning(row, column)))
		}
	}
	known := joinWords(values...)
	if known == "" && row.Table == srs.AssgnTable && (srs.Assgn{Row: row}).FreqMhz().HasValue() {
		return row.Show(srs.AssgnFreqMhzColumn)
	}
	return known
}

// undirectedName is RowName without a beam's direction.
func undirectedName(row *runtime.Row) string {
	if row.Table == srs.EAntTable {
		return joinWords(row.Table.Title, clause.Filed(srs.EAnt{Row: row}.BeamName().String()))
	}
	return RowName(row)
}

// showWithoutMeaning returns a number with its unit, or a symbol alone.
func showWithoutMeaning(row *runtime.Row, column *runtime.Column) string {
	if column.Kind == runtime.KindNumber {
		return row.Show(column)
	}
	return row.Cells[column.Index].String()
}

func joinWords(parts ...string) string {
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}
