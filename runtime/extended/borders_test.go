package extended

import (
	"math"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// stationIn is a station to the nearest minute, north and west, in a run that has no rf_ctry.
func stationIn(area string, north, west float64) srs.EStn {
	cells := make([]runtime.Cell, len(srs.EStnTable.Columns))
	number, symbol := runtime.NumberCell, runtime.SymbolCell
	minutes := func(angle float64) runtime.Cell { return number(math.Round(math.Mod(angle, 1) * 60)) }
	for column, cell := range map[*runtime.Column]runtime.Cell{
		srs.EStnCtryColumn:   symbol(area),
		srs.EStnLatDegColumn: number(math.Floor(north)), srs.EStnLatMinColumn: minutes(north), srs.EStnLatSecColumn: number(0), srs.EStnLatNsColumn: symbol("N"),
		srs.EStnLongDegColumn: number(math.Floor(west)), srs.EStnLongMinColumn: minutes(west), srs.EStnLongSecColumn: number(0), srs.EStnLongEwColumn: symbol("W"),
	} {
		cells[column.Index] = cell
	}
	inputs := &runtime.Inputs{}
	for _, reference := range srs.Schema.References {
		inputs.References = append(inputs.References, runtime.AbsentReferenceDataFor(reference, runtime.NotChecked("no table").Reason()))
	}
	return srs.EStn{Row: &runtime.Row{Table: srs.EStnTable, Cells: cells, Inputs: inputs}}
}

// The border of the USA and Canada is the 49th parallel at 108 W, and a degree of latitude is 111.2 km.
func TestInsideArea(t *testing.T) {
	for _, c := range []struct {
		area        string
		north, west float64
		verdict     runtime.Verdict
		note        string
	}{
		{"USA", 45, 108, runtime.True, ""},
		{"USA", 49.2, 108, runtime.True, ""},
		{"USA", 49.25, 108, runtime.False, `km outside its country or geographical area, USA.`},
		{"USA", 49.5, 108, runtime.False, "at 49.5 N, 108 W, is about 56 km outside"},
		{"", 45, 108, runtime.NoValue, ""},
		{"XYZ", 45, 108, runtime.Unknown, `no outline of area "XYZ"`},
		{"KIR", 1, 158, runtime.Unknown, "lacks some small islands"},
		{"KIR", 21.3, 157.85, runtime.False, `outside its country or geographical area, KIR.`},
	} {
		if got := InsideArea(stationIn(c.area, c.north, c.west)); got.Verdict() != c.verdict || !strings.Contains(got.Note(), c.note) {
			t.Errorf("%+v: got verdict %d, %q", c, got.Verdict(), got.Note())
		}
	}
}
