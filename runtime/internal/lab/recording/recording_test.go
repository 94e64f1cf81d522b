package recording

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/examples"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

func subjectOf(t *testing.T, id string) subject {
	t.Helper()
	r, err := New(rules.Catalogue, true)
	testenv.Must(t, err)
	return r.subjects[slices.IndexFunc(r.subjects, func(s subject) bool { return s.Identity == id })]
}

type cells = map[*runtime.Column]runtime.Cell

// rowWith returns a table's row in a notice that has one row of each table, blank but for the cells.
func rowWith(table *runtime.Table, values cells) *runtime.Row {
	inputs := &runtime.Inputs{}
	var fill func(row *runtime.Row)
	fill = func(row *runtime.Row) {
		row.Inputs = inputs
		for _, column := range row.Table.Columns {
			row.Cells = append(row.Cells, values[column])
		}
		for i, child := range row.Table.Children {
			row.Below = append(row.Below, []runtime.Row{{Table: child, Parent: row}})
			fill(&row.Below[i][0])
		}
	}
	notice := &runtime.Row{Table: srs.NoticeTable}
	fill(notice)
	return rowsBelow(notice, table)[0]
}

func TestAPassNeedsTheConditionAndTheValues(t *testing.T) {
	number, symbol := runtime.NumberCell, runtime.SymbolCell
	powers := func(least float64, most runtime.Cell) cells {
		return cells{srs.EmissPepMinColumn: number(least), srs.EmissPepMaxColumn: most}
	}
	merit := func(provision string, kelvin float64) cells {
		return cells{srs.NoticeProvColumn: symbol(provision), srs.EAntGainColumn: number(64), srs.GrpNoiseTColumn: number(kelvin)}
	}
	for _, c := range []struct {
		name, rule         string
		values             cells
		passes, atBoundary bool
	}{
		{"far below", "1672/5", powers(10, number(20)), true, false},
		{"equal", "1672/5", powers(20, number(20)), true, true},
		{"a step above", "1672/5", powers(20.1, number(20)), false, true},
		{"two steps above", "1672/5", powers(20.2, number(20)), false, false},
		{"a text for a number", "1672/5", powers(10, runtime.MalformedCell("high")), false, false},
		{"condition met", "1670/4", cells{srs.EAntEmiRcpColumn: symbol("R")}, true, false},
		{"condition not met", "1670/4", cells{srs.EAntEmiRcpColumn: symbol("R"), srs.EmissPepMaxColumn: number(1)}, false, false},
		{"hand-written", "1643/6", merit("9.7A", 50), true, false},
		{"hand-written, at its limit", "1643/6", merit("9.7A", 99), true, true},
		{"hand-written, condition not met", "1643/6", merit("11.2", 50), false, false},
	} {
		s := subjectOf(t, c.rule)
		row := rowWith(s.item.Column.Table, c.values)
		judged := s.judge(row, s.Check(row))
		if judged.applied != c.passes || (judged.boundary != boundary{}) != c.atBoundary {
			t.Errorf("%s, %s: %+v", c.rule, c.name, judged)
		}
	}
}

func TestACountOfRowsHasABoundary(t *testing.T) {
	row := rowWith(srs.GrpTable, nil)
	for limit, atBoundary := range map[rule.Constant]bool{0: true, 1: true, 2: false} {
		tree := rule.Tree{Root: rule.Compare{Left: rule.Count{Table: srs.EmissTable, Within: srs.GrpTable}, Relation: rule.AtMost, Right: limit}}
		s := subject{Rule: &runtime.Rule{Tree: tree, Check: tree.Eval}, item: &runtime.Item{Column: srs.GrpGrpIDColumn}}
		judged := s.judge(row, s.Check(row))
		if (judged.boundary != boundary{}) != atBoundary || !slices.Contains(s.values(row, judged), examples.Value{Label: "number of emissions", Text: "1"}) {
			t.Errorf("at most %v of one: %+v, %v", limit, judged, s.values(row, judged))
		}
	}
}

func TestARuleLacksCasesUntilEachLimitHasBothSides(t *testing.T) {
	pass, fail := examples.Example{Verdict: examples.Passes}, examples.Example{Verdict: examples.Fails}
	at := func(e examples.Example) examples.Example {
		return examples.Example{Verdict: e.Verdict, AtBoundary: true}
	}
	none := examples.Example{Verdict: examples.NoFinding}
	for _, c := range []struct {
		rule  string
		shown []examples.Example
		want  []string
	}{
		{"1/1", []examples.Example{pass, fail}, nil},
		{"1/1", []examples.Example{none}, []string{"fails", "passes with its condition met and its values there"}},
		{"1672/5", []examples.Example{pass, at(fail), at(none)}, []string{"passes at its boundary"}},
		{"1044/2", []examples.Example{at(pass), at(pass), at(fail)}, []string{"fails at each end of its range"}},
		{"1044/3", []examples.Example{pass, at(fail), at(none)}, nil},
		{"1643/6", []examples.Example{at(pass), fail}, []string{"fails at its boundary"}},
	} {
		if got := subjectOf(t, c.rule).lacks(c.shown); !slices.Equal(got, c.want) {
			t.Errorf("%s lacks %q, want %q", c.rule, got, c.want)
		}
	}
}
