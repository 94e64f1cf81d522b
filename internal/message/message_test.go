package message

import (
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// testEmission returns an emission in a notice that has one row of each table above it.
func testEmission(values map[*runtime.Column]runtime.Cell) *runtime.Row {
	inputs := &runtime.Inputs{AsOf: runtime.Day(2026, 1, 15)}
	var row *runtime.Row
	for _, table := range []*runtime.Table{srs.NoticeTable, srs.EAntTable, srs.GrpTable, srs.EmissTable} {
		row = &runtime.Row{Table: table, Parent: row, Inputs: inputs, Below: make([][]runtime.Row, len(table.Children))}
		for _, column := range table.Columns {
			row.Cells = append(row.Cells, values[column])
		}
	}
	return row
}

// testdata/messages.txt has the messages of the present rules. These are of forms that only another edition may have.
func TestMessagesOfOtherForms(t *testing.T) {
	row := testEmission(map[*runtime.Column]runtime.Cell{
		srs.EmissPepMaxColumn: runtime.NumberCell(30.5), srs.EmissPepMinColumn: runtime.NumberCell(-10),
		srs.EAntGainColumn: runtime.NumberCell(50), srs.GrpBdwdthColumn: runtime.NumberCell(36010),
		srs.EmissDesignEmiColumn: runtime.SymbolCell("36M0G7W--"),
		srs.NoticeDRcvColumn:     runtime.DateCell(2019, 3, 12), srs.GrpDInuseColumn: runtime.DateCell(2017, 3, 11),
	})
	most, least := rule.Value{Field: srs.EmissPepMaxColumn}, rule.Value{Field: srs.EmissPepMinColumn}
	gain, width := rule.Value{Field: srs.EAntGainColumn}, rule.Value{Field: srs.GrpBdwdthColumn}
	inUse, receipt := rule.Value{Field: srs.GrpDInuseColumn}, rule.Receipt{Field: srs.NoticeDRcvColumn}
	compare := func(left rule.Operand, relation rule.Relation, right rule.Operand) rule.Expr {
		return rule.Compare{Left: left, Relation: relation, Right: right}
	}
	calculate := func(left rule.Operand, operator rule.Operator, right rule.Operand) rule.Operand {
		return rule.Arithmetic{Left: left, Operator: operator, Right: right}
	}
	for _, c := range []struct {
		expr rule.Expr
		want string
	}{
		{compare(rule.Absolute{Value: calculate(most, rule.Minus, least)}, rule.AtMost, rule.Constant(40)),
			"The difference between the maximum peak power (30.5 dBW) and the minimum peak power (-10 dBW), 40.5 dB, should be at most 40 dB."},
		{compare(rule.Absolute{Value: least}, rule.Below, rule.Constant(5)),
			"The absolute value of the minimum peak power (-10 dBW), 10 dBW, should be below 5 dBW."},
		{compare(calculate(most, rule.Plus, gain), rule.AtMost, rule.Constant(80)),
			"The maximum peak power (30.5 dBW) plus the maximum antenna gain (50 dBi), 80.5 dBW, should be at most 80 dBW."},
		{rule.Not{Expr: compare(rule.Constant(30), rule.Below, most)},
			"The maximum peak power, 30.5 dBW, should be at most 30 dBW."},
		{rule.Exactly(most, calculate(calculate(least, rule.Plus, rule.Constant(1)), rule.Plus, rule.Logarithm{Factor: 10, Value: width})),
			"The maximum peak power, 30.5 dBW, should be 36.564231 dBW: (the minimum peak power (-10 dBW) plus 1) plus 10 log10 of the assigned bandwidth (36010 kHz)."},
		{rule.MultipleOf{Value: width, Step: 25},
			"The assigned bandwidth, 36010 kHz, should be a multiple of 25 kHz. Check it and its unit. If it is right, keep it: this is only a warning."},
		{rule.Not{Expr: rule.Between{Value: most, Low: rule.Bound{Limit: 30}, High: rule.Bound{Limit: 31, Inclusive: true}}},
			"The maximum peak power, 30.5 dBW, should be at most 30 or above 31 dBW."},
		{compare(inUse, rule.AtLeast, rule.Shifted{Date: receipt, Months: -24}),
			"The date of bringing into use, 2017-03-11, should be 2017-03-12 at the earliest: two years before receipt."},
		{compare(inUse, rule.Above, rule.Shifted{Date: rule.DayOfRun{}, Days: 90}),
			"The date of bringing into use, 2017-03-11, should be after 2026-04-15."},
		{rule.Prefix{Field: srs.EmissDesignEmiColumn, Text: "72"},
			"The emission designator, \"36M0G7W--\", should be a text that starts with \"72\"."},
		{rule.Provided{Field: srs.EmissPepMaxColumn}, ""},
	} {
		if got := ForRule(rule.Tree{Root: c.expr})(row, rule.Fields(c.expr)[0], runtime.Warning); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", rule.Describe(c.expr), got, c.want)
		}
	}
}
