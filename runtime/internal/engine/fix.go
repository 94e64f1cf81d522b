package engine

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/message"
	"github.com/srsval/srsval/runtime"
)

// Fix is one changed value in one row that clears findings, and brings no new one, when the notice is
// validated again. The findings that it clears share one Fix. It is only offered: no source is written to.
type Fix struct {
	// Column is the field to change, in the row of its table that Key identifies as it is filed.
	Column *runtime.Column
	Key    []KeyPart
	// Row names that row as a filer knows it, such as "emission 36M0G7W-- in group 3". It is "" for the
	// notice and its station.
	Row string
	// New is blank where the fix is to leave the field empty.
	Old, New runtime.Cell
	// Unit is what their numbers count, or "".
	Unit string
	// Clears counts the findings that go, whether or not the report selects them.
	Clears int
}

// NewFix describes a change in a filed row that clears so many findings.
func NewFix(row *runtime.Row, column *runtime.Column, value runtime.Cell, clears int) *Fix {
	fix := &Fix{Column: column, Key: keyOf(row), Row: message.RowName(row), Old: row.Cells[column.Index], New: value, Unit: column.Unit, Clears: clears}
	if from := row.Table.Column(column.UnitFrom); from != nil {
		fix.Unit = from.Means(row.Cells[from.Index].String())
	}
	if row.Table.Parent == srs.GrpTable {
		fix.Row += " in " + message.RowName(row.Parent)
	}
	return fix
}
