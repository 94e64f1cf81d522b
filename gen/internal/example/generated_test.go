package example

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/srsval/srsval/gen/internal/logic"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// finders returns one for each rule of the repository that can have examples.
func finders(t *testing.T) (all []*finder) {
	repository, err := project.Find(testenv.Root(t))
	if err != nil {
		t.Fatal(err)
	}
	result, err := repository.Compile()
	if err != nil {
		t.Fatal(err)
	}
	for rule := range result.Model.Rules() {
		if subject := (Subject{result.Model, rule}); subject.withoutExamples() == "" {
			all = append(all, newFinder(subject, nil))
		}
	}
	if len(all) < 200 {
		t.Fatalf("only %d rules", len(all))
	}
	return all
}

func runtimeCell(kind runtime.Kind, c cell) runtime.Cell {
	switch {
	case c.state == blank:
		return runtime.Cell{}
	case c.state == malformed:
		return runtime.MalformedCell(c.symbol)
	case kind == runtime.KindSymbol:
		return runtime.SymbolCell(c.symbol)
	case kind == runtime.KindDate:
		year, month, day := c.date().Date()
		return runtime.DateCell(year, int(month), day)
	}
	return runtime.NumberCell(c.number)
}

// runGenerated builds the validator's own rows, and runs the generated function on them.
func runGenerated(f *finder, found filled) runtime.Verdict {
	catalogue := rules.Catalogue
	inputs := &runtime.Inputs{AsOf: runtime.Date{Cell: runtimeCell(runtime.KindDate, dayOfRun)}, Repeats: map[*runtime.Column]map[runtime.Cell]int{}}
	for _, reference := range catalogue.Schema.References {
		data, cells := runtime.NewReferenceData(reference, ""), make([]runtime.Cell, len(reference.Columns))
		for i, c := range found.listed[reference.Name] {
			cells[i] = runtimeCell(f.Model.Reference(reference.Name).Columns[i].Kind, c)
		}
		data.Add(cells)
		inputs.References = append(inputs.References, data)
	}
	var judged *runtime.Row
	var fill func(into *runtime.Row, from *row)
	fill = func(into *runtime.Row, from *row) {
		if into.Inputs, into.Index = inputs, from.index; from == found.judged {
			judged = into
		}
		for _, column := range into.Table.Columns {
			value := runtimeCell(from.table.Column(column.Name).Kind, found.values[slot{from, column.Name}])
			if into.Cells = append(into.Cells, value); inputs.Repeats[column] == nil {
				inputs.Repeats[column] = map[runtime.Cell]int{}
			}
			inputs.Repeats[column][value]++
		}
		for _, table := range into.Table.Children {
			below := make([]runtime.Row, len(from.below[table.Name]))
			for i := range below {
				below[i].Table, below[i].Parent = table, into
				fill(&below[i], from.below[table.Name][i])
			}
			into.Below = append(into.Below, below)
		}
	}
	fill(&runtime.Row{Table: catalogue.Schema.Root()}, found.rows[0])
	item := catalogue.Items[slices.Index(f.Model.Items, f.Rule.Item)]
	return item.Rules[slices.Index(f.Rule.Item.Rules, f.Rule)].Printed().Check(judged).Verdict()
}

// nearby returns a rule's examples, and many filings that differ from them in a few values.
func nearby(f *finder, random *rand.Rand, count int) []filled {
	filings := f.examples()
	for _, s := range f.searches {
		filings = append(filings, filled{s, s.typical})
	}
	for range count {
		next := filings[random.IntN(len(filings))]
		at := next.slots[random.IntN(len(next.slots))]
		for range 3 { // most slots only decide whether the rule is run
			if !slices.Contains(f.shown, next.fields[at]) {
				at = next.slots[random.IntN(len(next.slots))]
			}
		}
		choices := append(next.choices(at, next.values), cell{}, cell{})
		filings = append(filings, filled{next.search, next.values.with(at, choices[random.IntN(len(choices))])})
	}
	return filings
}

func TestTheEvaluatorAgreesWithTheGeneratedCode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range finders(t) {
		seen := map[runtime.Verdict]bool{}
		for _, found := range nearby(f, random, 100) {
			result, sure := found.run(f.Rule.Expr, found.values)
			want := runGenerated(f, found)
			if seen[want] = true; sure && (want == runtime.Unknown || (result.toMet == 0) != (want == runtime.True) || (result.toFailed == 0) != (want == runtime.False)) {
				t.Errorf("%s: the generated code gives verdict %d, the evaluator %+v, on %s", f.Rule.ID(), want, result, f.describe(found))
				break
			}
		}
		if !seen[runtime.True] || !seen[runtime.False] {
			t.Errorf("%s was not tried with both outcomes: %v", f.Rule.ID(), seen)
		}
	}
}

func TestTheSolverExcludesNothingThatHappens(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, f := range finders(t) {
		for _, found := range nearby(f, random, 8) {
			var observed []rule.Expr
			var observe func(test rule.Expr)
			observe = func(test rule.Expr) {
				for _, claim := range []rule.Expr{logic.Met(test), logic.Fails(test), rule.All{logic.Unmet(test), rule.Not{Expr: logic.Fails(test)}}} {
					if found.meets(claim, found.values) {
						observed = append(observed, claim)
					}
				}
				switch test.(type) {
				case rule.Exists, rule.Every:
				default:
					for _, part := range rule.Parts(test) {
						observe(part)
					}
				}
			}
			observe(f.Rule.Expr)
			if _, possible := logic.Solve(f.Rule, observed...); !possible {
				t.Errorf("%s: the solver excludes %s", f.Rule.ID(), f.describe(found))
			}
		}
	}
}

// No rule of the present edition calculates, so these are held against the runtime itself.
func TestCalculationsAgreeWithTheRuntime(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		a, b := float64(random.IntN(200)-100)/10, float64(random.IntN(40)-20)/10
		left, right, n, other := rule.Constant(a), rule.Constant(b), runtime.Const(a), runtime.Const(b)
		start, shift := rule.Day{Year: 2024, Month: 1 + 2*random.IntN(4), Day: 28 + random.IntN(4)}, random.IntN(61)-30
		date := runtime.Day(start.Year, start.Month, start.Day)
		for operand, want := range map[rule.Operand]runtime.Cell{
			rule.Arithmetic{Left: left, Operator: rule.Plus, Right: right}:      n.Plus(other).Cell,
			rule.Arithmetic{Left: left, Operator: rule.Minus, Right: right}:     n.Minus(other).Cell,
			rule.Arithmetic{Left: left, Operator: rule.Times, Right: right}:     n.Times(other).Cell,
			rule.Arithmetic{Left: left, Operator: rule.DividedBy, Right: right}: n.DividedBy(other).Cell,
			rule.Absolute{Value: left}:                                          n.Absolute().Cell,
			rule.Decibels{Value: left}:                                          n.Decibels().Cell,
			rule.Shifted{Date: start, Months: shift}:                            date.PlusMonths(shift).Cell,
			rule.Shifted{Date: start, Days: shift}:                              date.PlusDays(shift).Cell,
		} {
			var e evaluator
			if got := runtimeCell(rule.KindOf(operand), e.operand(operand)); e.unsure == want.Available() || !e.unsure && got != want {
				t.Fatalf("%#v = %s, want %s", operand, got.Describe(), want.Describe())
			}
		}
		if got := new(evaluator).test(rule.MultipleOf{Value: left, Step: 0.3}); (got.toMet == 0) != n.MultipleOf(0.3).Met() {
			t.Fatalf("%v as a multiple of 0.3: %+v", a, got)
		}
	}
}
