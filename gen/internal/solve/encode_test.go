package solve

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"testing"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// maker makes random trees and notices of the small schema, from few values so that they often meet.
type maker struct{ *rand.Rand }

func pick[T any](m maker, choices ...T) T { return choices[m.IntN(len(choices))] }

func (m maker) number() float64 { return pick(m, -2, 0, 1, 1.5, 2, 60) }

func (m maker) symbol() string { return pick(m, "A", "B", "AB", "é") }

// column returns one of a kind that a row of the table sees.
func (m maker) column(table *runtime.Table, kind runtime.Kind) *runtime.Column {
	var columns []*runtime.Column
	for ; table != nil; table = table.Parent {
		for _, column := range table.Columns {
			if column.Kind == kind {
				columns = append(columns, column)
			}
		}
	}
	return pick(m, columns...)
}

func (m maker) operand(table *runtime.Table) rule.Operand {
	value := func() rule.Operand { return rule.Value{Field: m.column(table, runtime.KindNumber)} }
	return pick(m, value(), value(), value(), rule.Operand(rule.Constant(m.number())), rule.Operand(rule.Absolute{Value: value()}),
		rule.Operand(rule.Logarithm{Factor: 10, Value: value()}), rule.Operand(rule.LastDigits{Field: id, Count: 1}), rule.Operand(rule.Digits{Field: id, From: 3, To: 4}),
		rule.Operand(rule.Arithmetic{Left: value(), Operator: pick(m, rule.Minus, rule.DividedBy, rule.Lesser, rule.AngleBetween), Right: value()}),
		rule.Operand(rule.LengthOf{Field: kind}), rule.Operand(rule.NecessaryBandwidth{Field: kind}),
		m.summary(), rule.Operand(rule.Absolute{Value: m.summary()}))
}

func (m maker) summary() rule.Operand {
	function := pick(m, rule.Highest, rule.Lowest, rule.Total, rule.CountValues, rule.CountDifferent)
	return pick[rule.Operand](m, rule.Count{Table: groups, Within: pick(m, notices, beams)},
		rule.Summary{Function: function, Field: gain, Within: notices}, rule.Summary{Function: function, Field: width, Within: beams})
}

func (m maker) date() rule.Operand {
	day := rule.Value{Field: received}
	return pick[rule.Operand](m, day, day, rule.Day{Year: 2026, Month: 1, Day: 14 + m.IntN(3)}, rule.DayOfRun{}, rule.ReceiptLimit{},
		rule.Receipt{Field: received}, rule.Shifted{Date: day, Days: m.IntN(3) - 1}, rule.Shifted{Date: rule.DayOfRun{}, Months: 1})
}

func (m maker) predicate(table *runtime.Table) rule.Expr {
	text, number := m.column(table, runtime.KindSymbol), m.column(table, runtime.KindNumber)
	relation := pick(m, rule.Equal, rule.Below, rule.AtMost, rule.Above, rule.AtLeast)
	bound := func() rule.Bound { return rule.Bound{Limit: m.number(), Inclusive: m.IntN(2) == 0} }
	band := runtime.Band{Low: m.number(), High: 10}
	return pick[rule.Expr](m,
		rule.Provided{Field: pick(m, text, number, received)}, rule.WellFormed{Field: number},
		rule.OneOf{Field: text, Symbols: []string{m.symbol()}, OrBlank: m.IntN(2) == 0},
		rule.NumberIn{Value: m.operand(table), Numbers: []float64{m.number()}},
		rule.Between{Value: m.operand(table), Low: bound(), High: bound()},
		rule.Compare{Left: m.operand(table), Relation: relation, Right: m.operand(table)},
		rule.Compare{Left: m.date(), Relation: relation, Right: m.date()},
		rule.Compare{Left: rule.Value{Field: text}, Relation: rule.Equal, Right: rule.Value{Field: kind}},
		rule.MultipleOf{Value: m.operand(table), Step: 2}, rule.ClockTime{Field: number}, rule.Printable{Field: text},
		rule.Length{Field: text, Lengths: []int{1 + m.IntN(2)}}, rule.Uniform{Field: gain},
		rule.Unique{Fields: []*runtime.Column{gain}}, rule.Unique{Fields: []*runtime.Column{gain, direction}}, rule.Smallest{Field: gain},
		rule.Prefix{Field: text, Text: "A"}, rule.Code{Field: text, Length: 2}, rule.Characters{Field: text, From: 1, To: 2, Count: 1, Set: "A"},
		rule.Near{Value: m.operand(table), Target: m.operand(table), Tolerance: 1, Percent: m.IntN(2) == 0},
		rule.Contains{Field: text, Text: "B", AtEnd: m.IntN(2) == 0}, rule.MadeOf{Field: text, Sets: []string{"A-B"}},
		rule.UniqueInTable{Field: gain}, rule.Lookup{Reference: owners, Fields: []*runtime.Column{text}},
		rule.Paired{Reference: owners, Symbol: direction, Owner: kind, NeedsOwner: m.IntN(2) == 0},
		rule.InBand{Group: beams, Band: band}, rule.InBands{Group: beams, Appendix: &rule.Appendix{Bands: []runtime.Band{band}}},
		rule.InRegion{Regulations: &runtime.Regulations{Area: kind}, Area: kind, Region: 1},
		rule.Call{Func: "HasGain", Reads: []*runtime.Column{gain}, Missing: "It fails.", Check: func(row *runtime.Row) runtime.Outcome { return row.Cells[gain.Index].Provided() }},
	)
}

// tree returns one that can be evaluated on a row of the table, which is that of beams or below it.
func (m maker) tree(table *runtime.Table, depth int) rule.Expr {
	if depth == 0 {
		return m.predicate(table)
	}
	a, b := m.tree(table, m.IntN(depth)), m.tree(table, m.IntN(depth))
	searched := pick(m, beams, groups)
	return pick[rule.Expr](m,
		rule.All{a, b}, rule.Any{a, b}, rule.Not{Expr: a}, rule.Known{Expr: a}, rule.If{Condition: a, Then: b}, rule.Unless{Expr: a, When: b},
		rule.Graded{Expr: a, When: b, Severity: runtime.Fatal}, rule.Counting{Expr: a, When: b, Field: kind, Symbol: "A", As: "AB"},
		rule.Exists{Table: searched, Expr: m.tree(searched, depth-1)}, rule.Every{Table: searched, Expr: m.tree(searched, depth-1)},
	)
}

// beam returns the last beam of a new notice.
func (m maker) beam() *runtime.Row {
	s := newShape(schema, map[*runtime.Table]int{beams: 1 + m.IntN(3), groups: m.IntN(3)}, beams)
	s.Judged.Inputs.External = m.IntN(2) == 0
	listed := runtime.NewReferenceData(owners, "")
	listed.Add([]runtime.Cell{runtime.SymbolCell("A"), runtime.SymbolCell("B")})
	s.Judged.Inputs.References = []*runtime.ReferenceData{listed}
	for _, row := range s.Rows {
		for i, column := range row.Table.Columns {
			value := [...]runtime.Cell{runtime.SymbolCell(m.symbol()), runtime.NumberCell(m.number()), runtime.DateCell(2026, 1, 13+m.IntN(5))}[column.Kind]
			row.Cells[i] = pick(m, value, value, value, value, value, value, runtime.Cell{}, runtime.Cell{}, malformedCell, unavailableCell)
			if column.DroppedIn > 0 && m.IntN(8) == 0 {
				row.Cells[i] = droppedCell
			}
		}
	}
	return s.Judged
}

func TestTheEncoderExcludesNothingThatTheEvaluatorGives(t *testing.T) {
	m := maker{rand.New(rand.NewPCG(1, 2))}
	for round := range 1500 {
		trees := []rule.Expr{m.tree(beams, 2), m.tree(beams, 1), m.predicate(beams), m.predicate(beams), m.predicate(beams)}
		// The parts of a tree pin down its verdict, so that a wrong connective shows.
		if rule.Searched(trees[0]) == nil {
			trees = append(trees, rule.Parts(trees[0])...)
		}
		env, e := rule.At(m.beam()), newEncoder(anySource, trees...)
		observed := []*Formula{e.placeOn(ruleOn(gain, nil), trees...)}
		for _, tree := range trees {
			outcome, v := env.Eval(tree), e.encode(tree, binding{})
			holds := func(f *Formula, wanted bool) { observed = append(observed, e.differ(f, constant(!wanted))) }
			holds(v.met, outcome.Verdict() == runtime.True)
			holds(v.failed, outcome.Verdict() == runtime.False)
			holds(v.unknown, outcome.Verdict() == runtime.Unknown)
			if outcome.Verdict() == runtime.False {
				holds(e.fatal(tree, runtime.Warning), outcome.Severity() == runtime.Fatal)
			}
			if !e.Satisfiable(observed...) {
				t.Fatalf("round %d: verdict %d is excluded for %s\namong %s", round, outcome.Verdict(), rule.Key(tree), rule.Key(rule.All(trees)))
			}
		}
	}
}

// kindsOfNode names the types of package rule that have an entry in the table of operators.
func kindsOfNode(t *testing.T) (kinds []string) {
	t.Helper()
	entry := regexp.MustCompile(`(?m)^func \((\w+)\) operator\(\)`)
	names, _ := filepath.Glob(filepath.Join(testenv.Root(t), "internal", "rule", "*.go"))
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, found := range entry.FindAllSubmatch(text, -1) {
			kinds = append(kinds, string(found[1]))
		}
	}
	if kinds == nil {
		t.Fatal("no kind of node was found")
	}
	return kinds
}

// A kind that the switches of this package lack takes their default. The test above shows whether that is sound for
// it, so its random trees must have every kind. A connective needs a case of its own, or it would hide its parts.
func TestEveryKindIsTriedAndNoConnectiveIsOpaque(t *testing.T) {
	m, made := maker{rand.New(rand.NewPCG(1, 2))}, map[string]bool{}
	var note func(node rule.Node)
	note = func(node rule.Node) {
		made[reflect.TypeOf(node).Name()] = true
		for _, operand := range rule.Operands(node) {
			note(operand)
		}
	}
	for range 500 {
		tree := m.tree(beams, 1)
		for node := range rule.Walk(tree) {
			note(node)
		}
		e := newEncoder(anySource, tree)
		e.placeOn(ruleOn(gain, nil), tree)
		e.encode(tree, binding{})
		for _, opaque := range e.opaqueSeen {
			if !rule.IsPredicate(opaque) {
				t.Fatalf("encode has no case for %T", opaque)
			}
		}
	}
	for _, kind := range kindsOfNode(t) {
		if !made[kind] {
			t.Errorf("no random tree has a %s: add it to the maker", kind)
		}
	}
}
