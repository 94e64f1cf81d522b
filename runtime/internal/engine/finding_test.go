package engine

import (
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

func TestAFindingSurvivesAPanicInItsMessage(t *testing.T) {
	row := &runtime.Row{Table: srs.EmissTable, Cells: make([]runtime.Cell, len(srs.EmissTable.Columns))}
	row.Cells[srs.EmissPepMaxColumn.Index] = runtime.NumberCell(41)
	row.Cells[srs.EmissDesignEmiColumn.Index] = runtime.SymbolCell("36M0G7W--")
	rule := &runtime.Rule{Text: "must be at most 40", Word: func(*runtime.Row, *runtime.Column, runtime.Severity) string { panic("no words") }}

	got := Result{Step: &Step{Rule: rule}, Item: &runtime.Item{Column: srs.EmissPepMaxColumn}, Row: row, Outcome: runtime.Holds(false)}.describedFinding()

	if want := "Check the maximum peak power, 41 dBW. The rule says: must be at most 40."; got.Message != want {
		t.Errorf("the message is %q, want %q", got.Message, want)
	}
	if got.RowName != "emission 36M0G7W--" || got.Shown != "41 dBW" {
		t.Errorf("the row is %q and the value %q", got.RowName, got.Shown)
	}
}
