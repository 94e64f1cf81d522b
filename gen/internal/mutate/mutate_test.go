package mutate

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/gen/internal/model"
)

var (
	beam     = &model.Table{Name: "e_ant", Title: "beam"}
	diameter = &model.Field{Table: beam, Name: "diam", Kind: model.Number, Format: model.Format{Numeric: true, Width: 3, Decimals: 2}}
	way      = &model.Field{Table: beam, Name: "way", Kind: model.Symbol}
	received = &model.Field{Table: beam, Name: "day", Kind: model.Date}
)

func ruleOf(test model.Expr) *model.Rule {
	return &model.Rule{Item: &model.Item{Number: 7}, Number: "2", Status: model.Generated, Severity: model.Warning, Expr: test}
}

func mutantsOf(test model.Expr, kind Kind) []Mutant {
	return slices.DeleteFunc(Of(ruleOf(test)), func(mutant Mutant) bool { return mutant.Kind != kind })
}

func TestChanges(t *testing.T) {
	size := model.Value{Field: diameter}
	between := model.Between{Value: size, Low: model.Bound{Limit: 1.2, Inclusive: true}, High: model.Bound{Limit: 40}}
	above := model.Compare{Left: size, Relation: model.Above, Right: model.Constant(6)}
	since := model.Compare{Left: model.Value{Field: received}, Relation: model.AtLeast, Right: model.Day{Year: 1957, Month: 1, Day: 1}}
	symbol := model.OneOf{Field: way, Symbols: []string{"E", "R"}}
	given := model.Provided{Field: diameter}
	conditional := model.If{Condition: model.All{symbol, given}, Then: above}
	for _, c := range []struct {
		test model.Expr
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
		{symbol, SwapBlank, []string{`way is "E", "R" or blank`}},
		{model.Characters{Field: way, From: 1, To: 1, Count: 1, Set: "HK"}, DropSymbol, []string{"character 1 of way is one of K", "character 1 of way is one of H"}},
		{model.Not{Test: given}, Negate, []string{"diam is provided"}},
		// Negating the condition and negating its only test are one mutant.
		{model.If{Condition: given, Then: above}, Negate, []string{"if diam is not provided, then diam is above 6", "if diam is provided, then diam is not above 6"}},
		{conditional, DropPart, []string{"diam is above 6", "if diam is provided, then diam is above 6", `if way is "E" or "R", then diam is above 6`}},
		{model.Exists{Table: beam, Test: given}, SwapQuantifier, []string{"for every beam diam is provided"}},
	} {
		before := model.Describe(c.test)
		var got []string
		for _, mutant := range mutantsOf(c.test, c.kind) {
			got = append(got, strings.ReplaceAll(model.Describe(mutant.Rule.Expr), "e_ant.", ""))
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s in %q (-want +got):\n%s", c.kind, before, diff)
		}
		if after := model.Describe(c.test); after != before {
			t.Errorf("the rule itself changed from %q to %q", before, after)
		}
	}
}

func TestArguments(t *testing.T) {
	first, second := model.Pair{From: "TA", To: "EA"}, model.Pair{From: "TB", To: "EJ"}
	call := model.Call{Arguments: []model.Argument{
		{Name: "offset", Kind: model.NumberArgument, Number: 7.7},
		{Kind: model.PairsArgument, Appendix: &model.Appendix{Number: 7, Pairs: []model.Pair{first, second}}},
	}}
	var numbers []float64
	for _, mutant := range mutantsOf(call, MoveArgument) {
		numbers = append(numbers, mutant.Rule.Expr.(model.Call).Arguments[0].Number)
	}
	if want := []float64{7.6, 7.8}; !slices.Equal(numbers, want) {
		t.Errorf("the argument moved to %v, want %v", numbers, want)
	}
	var tables [][]model.Pair
	for _, mutant := range mutantsOf(call, ChangeAppendix) {
		tables = append(tables, mutant.Rule.Expr.(model.Call).Arguments[1].Appendix.Pairs)
	}
	if diff := cmp.Diff([][]model.Pair{{second}, {first}}, tables); diff != "" {
		t.Errorf("appendices (-want +got):\n%s", diff)
	}
}

func TestSeverityAndRulesThatDoNotRun(t *testing.T) {
	if got := mutantsOf(model.Provided{Field: way}, SwapSeverity); len(got) != 1 || got[0].Rule.Severity != model.Fatal || got[0].Change != "W -> F" {
		t.Errorf("got %+v, want one fatal mutant", got)
	}
	for _, status := range []model.Status{model.Declarative, model.Pending} {
		if got := Of(&model.Rule{Status: status}); got != nil {
			t.Errorf("a %s rule has mutants: %v", status, got)
		}
	}
}

func TestReportMeetsTheTargetOnlyFrom95Percent(t *testing.T) {
	survivor := Result{Mutant: Mutant{ruleOf(nil), SwapSeverity, "W -> F"}}
	for killed, want := range map[int]struct {
		share string
		met   bool
	}{18: {"94.7%", false}, 19: {"95.0%", true}} {
		text, met := Report(append(slices.Repeat([]Result{{survivor.Mutant, true}}, killed), survivor))
		if met != want.met || !strings.Contains(text, want.share) || strings.Count(text, "survived: 7/2: swap the severity: W -> F\n") != 1 {
			t.Errorf("%d killed: met is %v, want %+v, in:\n%s", killed, met, want, text)
		}
	}
}
