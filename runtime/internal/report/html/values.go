package html

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

// value is a filed value, as the page shows it.
type value struct {
	// Text is "" for a blank. Kind is that of the gravest finding on the value, or "".
	Label, Text, Kind string
	// Inherited marks one that comes from the target, wholly or in part, and Sequence the number of a row.
	Inherited, Sequence bool
}

func (v value) isShown() bool { return v.Text != "" || v.Kind != "" }

// cellKey identifies a cell within a notice. key is the encoded values of its row's message.KeyColumns.
type cellKey struct {
	key    string
	column *runtime.Column
}

// marks has the kind of the gravest finding on each cell that has one.
type marks map[cellKey]report.Kind

// add marks the value that a finding is about, and those that its fix changes.
func (m marks) add(f *engine.Finding) {
	if f.Item != nil && f.Rule.About == "" {
		m.set(f.Key, f.Item.Column, report.KindOf(f))
	}
	if f.Fix == nil {
		return
	}
	for _, change := range f.Fix.Changes {
		m.set(change.Key, change.Column, report.KindOf(f))
	}
}

func (m marks) set(row []engine.KeyPart, column *runtime.Column, kind report.Kind) {
	var key []byte
	for _, part := range row {
		key = part.Value.AppendKey(key)
	}
	at := cellKey{string(key), column}
	if known, marked := m[at]; !marked || kind < known {
		m[at] = kind
	}
}

// on returns the gravest kind of finding on some columns of a row, or "".
func (m marks) on(row *runtime.Row, columns ...*runtime.Column) string {
	if len(m) == 0 {
		return ""
	}
	var key []byte
	for _, part := range message.KeyColumns(row.Table) {
		key = row.Cells[part.Index].AppendKey(key)
	}
	gravest := report.Kinds
	for _, column := range columns {
		if kind, marked := m[cellKey{string(key), column}]; marked {
			gravest = min(gravest, kind)
		}
	}
	if gravest == report.Kinds {
		return ""
	}
	return gravest.String()
}

// columnsOf returns a table's columns in the document's order, without those that the nodes above a row give.
func columnsOf(table *runtime.Table) []*runtime.Column {
	columns := slices.DeleteFunc(slices.Clone(table.Columns), func(column *runtime.Column) bool {
		return slices.Contains(table.Join, column) && message.IsAddress(column.Name)
	})
	place := func(column *runtime.Column) int {
		if slices.Contains(table.Join, column) {
			return 0
		}
		return cmp.Or(column.Item, math.MaxInt)
	}
	slices.SortStableFunc(columns, func(a, b *runtime.Column) int { return cmp.Compare(place(a), place(b)) })
	return columns
}

func valueIn(row *runtime.Row, column *runtime.Column, m marks) value {
	cell := row.Cells[column.Index]
	v := value{Label: report.Capital(column.Called()), Text: pageText(row.Show(column)), Kind: m.on(row, column), Inherited: row.Inherited(column)}
	switch {
	case column.Name == "seq_no" && !slices.Contains(row.Table.Join, column):
		v.Label, v.Sequence = "No.", true
	case column.Unit == "degrees" && cell.HasValue():
		v.Text = cell.String() + "°"
	case v.Kind == "" && isShownAsUnit(row, column):
		v.Text = ""
	}
	return v
}

// isShownAsUnit reports whether a column's symbol stands after another value of the row, as its unit.
func isShownAsUnit(row *runtime.Row, column *runtime.Column) bool {
	return column.Means(row.Cells[column.Index].String()) != "" && slices.ContainsFunc(row.Table.Columns, func(other *runtime.Column) bool {
		return other.UnitFrom == column.Name && row.Cells[other.Index].HasValue()
	})
}

// coordinate is the columns that a filer reads as one value: degrees, minutes, seconds and hemisphere.
type coordinate struct {
	label   string
	columns []*runtime.Column
}

var coordinates = []coordinate{
	{"Latitude", []*runtime.Column{srs.EStnLatDegColumn, srs.EStnLatMinColumn, srs.EStnLatSecColumn, srs.EStnLatNsColumn}},
	{"Longitude", []*runtime.Column{srs.EStnLongDegColumn, srs.EStnLongMinColumn, srs.EStnLongSecColumn, srs.EStnLongEwColumn}},
}

func (c coordinate) valueIn(row *runtime.Row, m marks) value {
	v := value{Label: c.label, Kind: m.on(row, c.columns...), Inherited: slices.ContainsFunc(c.columns, row.Inherited)}
	text := func(i int) string { return cmp.Or(row.Cells[c.columns[i].Index].String(), "?") }
	if slices.ContainsFunc(c.columns, func(column *runtime.Column) bool { return row.Cells[column.Index].Present() }) {
		v.Text = pageText(fmt.Sprintf("%s° %s′ %s″ %s", text(0), text(1), text(2), text(3)))
	}
	return v
}

// factsOf returns all that a node's row holds, and the blanks that have a finding. A sound key is left to the node's title.
// areas are the station's, where it has several.
func factsOf(row *runtime.Row, areas []runtime.Cell, m marks) (facts []value) {
	for _, column := range columnsOf(row.Table) {
		v := valueIn(row, column, m)
		if i := slices.IndexFunc(coordinates, func(c coordinate) bool { return slices.Contains(c.columns, column) }); i >= 0 {
			v = coordinates[i].valueIn(row, m)
		}
		if column == srs.EStnCtryColumn && len(areas) > 0 {
			v.Text = pageText(joinCells(areas))
		}
		inTitle := slices.Contains(row.Table.Key, column) && v.Kind == ""
		if v.isShown() && !inTitle && !slices.Contains(facts, v) {
			facts = append(facts, v)
		}
	}
	return facts
}

func joinCells(cells []runtime.Cell) string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = cell.String()
	}
	return strings.Join(texts, ", ")
}
