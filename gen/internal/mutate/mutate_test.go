package mutate

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var (
	beam     = &runtime.Table{Name: "e_ant", Title: "beam"}
	diameter = &runtime.Column{Table: beam, Name: "diam", Kind: runtime.KindNumber, Format: runtime.Format{Numeric: true, Width: 3, Decimals: 2}}
	way      = &runtime.Column{Table: beam, Name: "way", Kind: runtime.KindSymbol}
	received = &runtime.Column{Table: beam, Name: "day", Kind: runtime.KindDate}
)

func ruleOf(tree rule.Expr) *model.Rule {
	return &model.Rule{Item: &model.Item{Number: 7}, Number: "2", Status: runtime.Generated, Severity: runtime.Warning, Expr: tree}
}

func mutantsOf(tree rule.Expr, kind Kind) []Mutant {
	return slices.DeleteFunc(Of(ruleOf(tree)), func(mutant Mutant) bool { return mutant.Kind != kind })
}

func TestChanges(t *testing.T) {
	size := rule.Value{Field: diameter}
	between := rule.Between{Value: size, Low: rule.Bound{Limit: 1.2, Inclusive: true}, High: rule.Bound{Limit: 40}}
	above := rule.Compare{Left: size, Relation: rule.Above, Right: rule.Constant(6)}
	since := rule.Compare{Left: rule.Value{Field: received}, Relation: rule.AtLeast, Right: rule.Day{Year: 1957, Month: 1, Day: 1}}
	symbol := rule.OneOf{Field: way, Symbols: []string{"E", "R"}}
	given := rule.Provided{Field: diameter}
	conditional := rule.If{Condition: rule.All{symbol, given}, Then: above}
	for _, c := range []struct {
		tree rule.Expr
		kind Kind
		want []string
	}{
		{between, MoveBound, []string{
			"diam is between 1.19 (inclusive) and 40 (exclusive)", "diam is between 1.21 (inclusive) and 40 (exclusive)",
			"diam is between 1.2 (inclusive) and 39.99 (exclusive)", "diam is between 1.2 (inclusive) and 40.01 (exclusive)",
		}},
		{between, SwapInclusive, []string{"diam is between 1.2 (exclusive) and 40 (exclusive)", "diam is between 1.2 (inclusive) and 40 (inclusive)"}},
		{above, MoveBound, []string{"diam is above 5.99", "diam is above 6.01"}},
		{above, SwapInclusive, []string{"diam is at least 6"}},
		{since, MoveBound, []string{"day is on or after 1956-12-31", "day is on or after 1957-01-02"}},
		{symbol, DropSymbol, []string{`way is "R"`, `way is "E"`}},
		{symbol, SwapBlank, []string{`way is blank or "E" or "R"`}},
		{rule.Characters{Field: way, From: 1, To: 1, Count: 1, Set: "HK"}, DropSymbol, []string{`way has "K" in position 1`, `way has "H" in position 1`}},
		{rule.Not{Expr: given}, Negate, []string{"diam is provided"}},
		// Negating the condition and negating its only tree are one mutant.
		{rule.If{Condition: given, Then: above}, Negate, []string{"if diam is not provided, then diam is above 6", "if diam is provided, then diam is not above 6"}},
		{conditional, DropPart, []string{"diam is above 6", "if diam is provided, then diam is above 6", `if way is "E" or "R", then diam is above 6`}},
		{rule.Exists{Table: beam, Expr: given}, SwapQuantifier, []string{"for every beam of the database (if it has any): diam is provided"}},
	} {
		before := rule.Describe(c.tree)
		var got []string
		for _, mutant := range mutantsOf(c.tree, c.kind) {
			got = append(got, strings.ReplaceAll(rule.Describe(mutant.Rules[0].Expr), "e_ant.", ""))
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s in %q (-want +got):\n%s", c.kind, before, diff)
		}
		if after := rule.Describe(c.tree); after != before {
			t.Errorf("the rule itself changed from %q to %q", before, after)
		}
	}
}

func TestArguments(t *testing.T) {
	first, second := runtime.Pair{From: "TA", To: "EA"}, runtime.Pair{From: "TB", To: "EJ"}
	call := rule.Call{Arguments: []rule.Argument{
		{Name: "offset", Kind: rule.NumberArgument, Number: 7.7},
		{Kind: rule.PairsArgument, Appendix: &rule.Appendix{Number: 7, Pairs: []runtime.Pair{first, second}}},
	}}
	var numbers []float64
	for _, mutant := range mutantsOf(call, MoveArgument) {
		numbers = append(numbers, mutant.Rules[0].Expr.(rule.Call).Arguments[0].Number)
	}
	if want := []float64{7.6, 7.8}; !slices.Equal(numbers, want) {
		t.Errorf("the argument moved to %v, want %v", numbers, want)
	}
	var tables [][]runtime.Pair
	for _, mutant := range mutantsOf(call, ChangeAppendix) {
		tables = append(tables, mutant.Rules[0].Expr.(rule.Call).Arguments[1].Appendix.Pairs)
	}
	if diff := cmp.Diff([][]runtime.Pair{{second}, {first}}, tables); diff != "" {
		t.Errorf("appendices (-want +got):\n%s", diff)
	}
}

func TestSeverityAndRulesThatDoNotRun(t *testing.T) {
	if got := mutantsOf(rule.Provided{Field: way}, SwapSeverity); len(got) != 1 || got[0].Rules[0].Severity != runtime.Fatal || got[0].Change != "W -> F" {
		t.Errorf("got %+v, want one fatal mutant", got)
	}
	for _, status := range []runtime.Status{runtime.Declarative, runtime.Pending} {
		if got := Of(&model.Rule{Status: status}); got != nil {
			t.Errorf("a %s rule has mutants: %v", status, got)
		}
	}
}

func TestAnAmendedRuleIsChangedInBothForms(t *testing.T) {
	given, sending := rule.Provided{Field: diameter}, rule.OneOf{Field: way, Symbols: []string{"E"}}
	r := ruleOf(given)
	r.Amended = ruleOf(rule.Unless{Expr: given, When: sending})
	var got []string
	for _, mutant := range Of(r) {
		got = append(got, strings.ReplaceAll(mutant.String(), "e_ant.", ""))
	}
	want := []string{
		"7/2: leave out an amendment: as printed",
		"7/2: negate a test: the opposite of: diam is provided",
		`7/2: drop a symbol: way without "E"`,
		"7/2: allow or forbid a blank: way with blank",
		`7/2: negate a test: the opposite of: way is "E"`,
		"7/2: swap the severity: W -> F",
		"7/2 as printed: negate a test: the opposite of: diam is provided",
		"7/2 as printed: swap the severity: W -> F",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestEachNameOfTheMergeIsLeftOutOnce(t *testing.T) {
	method := &model.Modification{
		When: rule.Provided{Field: way}, NeverInherited: []*runtime.Column{way},
		Alternatives: [][]runtime.Part{{{Table: beam, Column: diameter}, {Table: beam}}},
		Dependences:  []runtime.Dependence{{On: []*runtime.Column{received}, NotInherited: []runtime.Part{{Table: beam, Column: way}}}},
	}
	size := func(m *model.Modification) int {
		return len(m.NeverInherited) + len(m.Alternatives[0]) + len(m.Dependences[0].On) + len(m.Dependences[0].NotInherited)
	}
	var got []int
	for _, mutant := range OfModification(method) {
		got = append(got, size(mutant.Modification))
	}
	if want := []int{5, 4, 4, 4, 4, 4}; !slices.Equal(got, want) || size(method) != 5 {
		t.Errorf("the mutants have %v names and the method %d, want %v and 5", got, size(method), want)
	}
}

func TestOnlyAnUnexplainedSurvivorFailsTheRun(t *testing.T) {
	for fate, want := range map[Fate]bool{Killed: true, Proved: true, Argued: true, Unexplained: false} {
		text, explained := Report([]Result{{Mutant: Mutant{Subject: "7/2", Kind: SwapSeverity, Change: "W -> F"}, Fate: fate}}, nil)
		if listed := strings.Contains(text, string(fate)+": 7/2: swap the severity: W -> F\n"); explained != want || listed == (fate == Killed) {
			t.Errorf("%s: explained is %v, want %v, in:\n%s", fate, explained, want, text)
		}
	}
}

func TestAnArgumentExcusesOnlyASurvivorThatIsNoRule(t *testing.T) {
	excuses := Excuses{Argued: []Argument{
		{In: "merge.take", Changes: []string{"lives", "dies", "gone"}, Reason: "why"},
		{In: "7/2", Changes: []string{"W -> F"}, Reason: "why"},
		{In: "merge.other", Changes: []string{"not run"}, Reason: "why"},
	}}
	for whole, want := range map[bool][]string{
		false: {"merge.take: dies", "merge.take: gone", "7/2: W -> F"},
		true:  {"merge.take: dies", "merge.take: gone", "7/2: W -> F", "merge.other: not run"},
	} {
		results := []Result{
			{Mutant: Mutant{Subject: "merge.take", Change: "lives"}, Fate: Unexplained},
			{Mutant: Mutant{Subject: "merge.take", Change: "dies"}, Fate: Killed},
			{Mutant: mutantsOf(rule.Provided{Field: way}, SwapSeverity)[0], Fate: Unexplained},
		}
		stale := excuses.Apply(results, whole)
		if got := []Fate{results[0].Fate, results[1].Fate, results[2].Fate}; !slices.Equal(stale, want) || !slices.Equal(got, []Fate{Argued, Killed, Unexplained}) {
			t.Errorf("whole %v: fates %v and stale %q, want stale %q", whole, got, stale, want)
		}
	}
}

func TestAProofOfAKilledMutantStopsTheRun(t *testing.T) {
	r := ruleOf(rule.If{Condition: rule.Provided{Field: way}, Then: rule.OneOf{Field: way, Symbols: []string{"E"}}})
	r.Item.Rules = []*model.Rule{r}
	m, blank := &model.Model{Items: []*model.Item{r.Item}}, mutantsOf(r.Expr, SwapBlank)[0]
	results := []Result{{Mutant: blank, Fate: Unexplained}}
	if err := Prove(m, results); err != nil || results[0].Fate != Proved {
		t.Errorf("a survivor is %s (%v), want it proved", results[0].Fate, err)
	}
	if err := Prove(m, []Result{{Mutant: blank, Fate: Killed}}); err == nil {
		t.Error("a killed mutant was proved without an error")
	}
}
