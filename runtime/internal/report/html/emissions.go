package html

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// maxEmissions is how many of a group's emissions are shown. As many more are if they have a finding.
const maxEmissions = 24

var emissionColumns = []*runtime.Column{
	srs.EmissDesignEmiColumn, srs.EmissPepMaxColumn, srs.EmissPepMinColumn, srs.EmissPwrDsMaxColumn, srs.EmissPwrDsMinColumn, srs.EmissCToNColumn,
}

// emissions is the table of a group's emissions.
type emissions struct {
	Columns []*runtime.Column
	Rows    []emission
	LeftOut int
}

type emission struct {
	Number string
	Cells  []emissionCell
}

// emissionCell is a value and, if it has a finding, the kind of that.
type emissionCell struct{ Value, Kind string }

// fault is a cell of that table.
type fault struct {
	number runtime.Cell
	column *runtime.Column
}

func faultOf(f *engine.Finding) (_ fault, inTable bool) {
	i := slices.IndexFunc(f.Key, func(key engine.KeyPart) bool { return key.Column == srs.EmissSeqNoColumn.Name })
	if i < 0 || f.Item == nil || !slices.Contains(emissionColumns, f.Item.Column) {
		return fault{}, false
	}
	return fault{f.Key[i].Value, f.Item.Column}, true
}

// emissionsOf leaves out the columns that have neither a value nor a finding. It is nil for a group with no emission.
func emissionsOf(group *runtime.Row, faults map[fault]report.Kind) *emissions {
	all := group.Below[srs.EmissTable.Position]
	if len(all) == 0 {
		return nil
	}
	kind := func(row *runtime.Row, column *runtime.Column) string {
		if kind, faulty := faults[fault{srs.Emiss{Row: row}.SeqNo().Cell, column}]; faulty {
			return kind.String()
		}
		return ""
	}
	var shown []*runtime.Row
	for i := 0; i < len(all) && len(shown) < 2*maxEmissions; i++ {
		if i < maxEmissions || slices.ContainsFunc(emissionColumns, func(column *runtime.Column) bool { return kind(&all[i], column) != "" }) {
			shown = append(shown, &all[i])
		}
	}
	table := &emissions{LeftOut: len(all) - len(shown)}
	for _, column := range emissionColumns {
		if slices.ContainsFunc(shown, func(row *runtime.Row) bool { return row.Cells[column.Index].Present() || kind(row, column) != "" }) {
			table.Columns = append(table.Columns, column)
		}
	}
	for _, row := range shown {
		e := emission{Number: pageText(srs.Emiss{Row: row}.SeqNo().String())}
		for _, column := range table.Columns {
			e.Cells = append(e.Cells, emissionCell{pageText(row.Cells[column.Index].String()), kind(row, column)})
		}
		table.Rows = append(table.Rows, e)
	}
	return table
}
