package runtime

import "testing"

func TestAMissingSingleRowHasNoRowsBelowIt(t *testing.T) {
	notices := &Table{Name: "notice"}
	stations := &Table{Name: "e_stn", Parent: notices, Single: true}
	masts := &Table{Name: "e_mast", Parent: stations}
	NewSchema([]*Table{notices, stations, masts}, nil)
	type view struct{ *Row }
	station := (&Row{Table: notices, Below: make([][]Row, 1)}).Only(stations)
	if some := AnyRow(station, masts, func(view) Outcome { return Pass() }); some.Verdict() != False {
		t.Errorf("some mast: %v", some.Verdict())
	}
	if every := EveryRow(station, masts, func(view) Outcome { return Holds(false) }); !every.Met() {
		t.Errorf("every mast: %v", every.Verdict())
	}
}
