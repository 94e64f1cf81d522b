package engine

import (
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Fix undoes one slip. It clears findings, and brings no new one, when the notice is validated again.
// The findings that it clears share one Fix. It is only offered: no source is written to.
type Fix struct {
	// Changes are to be made together. There is at least one, and the first is where the slip shows best.
	Changes []Change
	// Cause names the slip in a sentence. It is "" where the changes say it all.
	Cause string
	// Clears counts the findings that go, whether or not the report selects them.
	Clears int
}

// Change is one changed value of a fix.
type Change struct {
	// Column is the field to change, in the row of its table that Key identifies as it is filed.
	Column *runtime.Column
	Key    []KeyPart
	// Row names that row as a filer knows it, such as "emission 36M0G7W-- in group 3". It is "" for the
	// notice and its station.
	Row string
	// New is blank where the field is to be left empty.
	Old, New runtime.Cell
	// OldUnit and NewUnit are what their numbers count, or "". They differ where the fix changes the row's unit.
	OldUnit, NewUnit string
	// Implied marks a change that the words for another one cover: a frequency's unit, or the direction of a beam's groups.
	Implied bool
}

// NewChange describes another value in a filed row.
func NewChange(row *runtime.Row, column *runtime.Column, value runtime.Cell) Change {
	change := Change{Column: column, Key: keyOf(row), Row: message.RowName(row), Old: row.Cells[column.Index], New: value, OldUnit: column.Unit}
	if from := row.Table.Column(column.UnitFrom); from != nil {
		change.OldUnit = from.Means(row.Cells[from.Index].String())
	}
	change.NewUnit = change.OldUnit
	switch {
	case column == srs.EAntEmiRcpColumn:
		change.Row = BeamName(row)
	case column == srs.AssgnFreqAssgnColumn, column == srs.EmissDesignEmiColumn:
		change.Row = message.RowName(row.Parent) // the old value is the row's own name
	case row.Table.Parent == srs.GrpTable:
		change.Row += " in " + message.RowName(row.Parent)
	}
	return change
}

// BeamName names a beam without its direction, for where that is in doubt.
func BeamName(beam *runtime.Row) string {
	return strings.TrimSpace(beam.Table.Title + " " + clause.Filed(srs.EAnt{Row: beam}.BeamName().String()))
}
