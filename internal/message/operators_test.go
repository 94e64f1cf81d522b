package message

import (
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func TestMessagesOfSummariesTolerancesAndTexts(t *testing.T) {
	row := testEmission(map[*runtime.Column]runtime.Cell{
		srs.EmissPepMaxColumn: runtime.NumberCell(30.5), srs.EmissPepMinColumn: runtime.NumberCell(-10),
		srs.EAntBeamNameColumn: runtime.SymbolCell("K up"), srs.EAntEmiRcpColumn: runtime.SymbolCell("E"), srs.GrpPolarAngColumn: runtime.NumberCell(350),
	})
	for below := row; below.Parent != nil; below = below.Parent {
		below.Parent.Below[below.Table.Position] = []runtime.Row{*below}
	}
	most, least, name := rule.Value{Field: srs.EmissPepMaxColumn}, rule.Value{Field: srs.EmissPepMinColumn}, srs.EAntBeamNameColumn
	highest := rule.Summary{Function: rule.Highest, Field: srs.EmissPepMaxColumn, Within: srs.EAntTable}
	compare := func(left rule.Operand, relation rule.Relation, right rule.Operand) rule.Expr {
		return rule.Compare{Left: left, Relation: relation, Right: right}
	}
	for _, c := range []struct {
		expr rule.Expr
		want string
	}{
		{compare(rule.Count{Table: srs.EmissTable, Within: srs.GrpTable}, rule.AtLeast, rule.Constant(2)),
			"The number of emissions in the group, 1, should be at least 2."},
		{compare(rule.Summary{Function: rule.CountValues, Field: srs.EAntEmiRcpColumn, Symbol: "R", Within: srs.NoticeTable}, rule.Above, rule.Constant(0)),
			"The number of beams with the beam direction R (receiving) in the notice, 0, should be above 0."},
		{compare(highest, rule.AtMost, rule.Constant(30)),
			"The highest maximum peak power in the beam, 30.5 dBW, should be at most 30 dBW."},
		{compare(least, rule.AtLeast, rule.Arithmetic{Left: highest, Operator: rule.Minus, Right: rule.Constant(20)}),
			"The minimum peak power, -10 dBW, should be at least 10.5 dBW: the highest maximum peak power in the beam (30.5 dBW) minus 20."},
		{compare(most, rule.AtMost, rule.Arithmetic{Left: least, Operator: rule.Greater, Right: rule.Constant(20)}),
			"The maximum peak power, 30.5 dBW, should be at most 20 dBW: the greater of the minimum peak power (-10 dBW) and 20."},
		{rule.Near{Value: most, Target: least, Tolerance: 3},
			"The maximum peak power, 30.5 dBW, should be within 3 dB of the minimum peak power, -10 dBW."},
		{rule.Near{Value: most, Target: rule.Logarithm{Factor: 20, Value: rule.Absolute{Value: least}}, Tolerance: 5, Percent: true},
			"The maximum peak power, 30.5 dBW, should be within 5 per cent of 20 dBW: 20 log10 of the absolute value of the minimum peak power (-10 dBW)."},
		{compare(rule.Arithmetic{Left: rule.Value{Field: srs.GrpPolarAngColumn}, Operator: rule.AngleBetween, Right: rule.Constant(5)}, rule.Below, rule.Constant(10)),
			"The angle between the linear polarization angle (350 degrees) and 5, 15 degrees, should be below 10 degrees."},
		{compare(rule.LengthOf{Field: name}, rule.AtMost, rule.Constant(3)),
			`The number of characters in the satellite beam name ("K up"), 4, should be at most 3.`},
		{rule.Not{Expr: rule.Contains{Field: name, Text: " "}},
			`The satellite beam name, "K up", should be written without a space.`},
		{rule.Contains{Field: name, Text: "R", AtEnd: true},
			`The satellite beam name, "K up", should be a text that ends with "R".`},
		{rule.MadeOf{Field: name, Sets: []string{"A-Z", " ", "/"}},
			`The satellite beam name, "K up", should be made only of capital letters, spaces and "/". Capital and small letters count as different.`},
	} {
		if got := ForRule(rule.Tree{Root: c.expr})(row, srs.EmissPepMaxColumn, runtime.Warning); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", rule.Describe(c.expr), got, c.want)
		}
	}
}

func TestAnotherValueIsNamedWithItsParent(t *testing.T) {
	beam := testEmission(nil).Parent.Parent
	groups := make([]runtime.Row, 2)
	for i := range groups {
		group := &groups[i]
		*group = runtime.Row{Table: srs.GrpTable, Parent: beam, Index: i, Cells: make([]runtime.Cell, len(srs.GrpTable.Columns))}
		group.Cells[srs.GrpGrpIDColumn.Index] = runtime.NumberCell(float64(7 + i))
		emission := *testEmission(map[*runtime.Column]runtime.Cell{
			srs.EmissDesignEmiColumn: runtime.SymbolCell("36M0G7W--"), srs.EmissPepMaxColumn: runtime.NumberCell(float64(20 + i)),
		})
		emission.Parent, group.Below = group, make([][]runtime.Row, len(srs.GrpTable.Children))
		group.Below[srs.EmissTable.Position] = []runtime.Row{emission}
	}
	beam.Below[srs.GrpTable.Position] = groups
	word := ForRule(rule.Tree{Root: rule.Uniform{Field: srs.EmissPepMaxColumn, Within: srs.EAntTable}})
	const want = "The maximum peak power, 21 dBW, must be the same in every emission of the beam: emission 36M0G7W-- of group 7 has 20 dBW."
	if got := word(&groups[1].Below[srs.EmissTable.Position][0], srs.EmissPepMaxColumn, runtime.Fatal); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAHintGivesBothSidesOfTheComparisonThatFailed(t *testing.T) {
	power := rule.Value{Field: srs.EmissPepMaxColumn}
	tree := rule.Tree{Root: rule.All{
		rule.Compare{Left: power, Relation: rule.AtLeast, Right: rule.Constant(0)},
		rule.Compare{Left: power, Relation: rule.AtMost, Right: rule.Logarithm{Factor: 10, Value: rule.Constant(2)}},
	}}
	for filed, want := range map[float64]string{-1: "It is -1, not 0.", 4.567: "It is 4.57, not 3.01.", 3.0104: "It is 3.0104, not 3.0103."} {
		row := testEmission(map[*runtime.Column]runtime.Cell{srs.EmissPepMaxColumn: runtime.NumberCell(filed)})
		if got := Hint(runtime.Hint{Text: "it is {value}, not {limit}"}, tree, row); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
