package mutate

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func TestChangesOfSummariesTolerancesAndTexts(t *testing.T) {
	notice := &runtime.Table{Name: "notice", Title: "notice"}
	station := &runtime.Table{Name: "station", Title: "station", Parent: notice}
	size := rule.Value{Field: diameter}
	atMost := func(left rule.Operand) rule.Expr {
		return rule.Compare{Left: left, Relation: rule.AtMost, Right: rule.Constant(4)}
	}
	highest := atMost(rule.Summary{Function: rule.Highest, Field: diameter, Within: notice})
	count := atMost(rule.Count{Table: beam, Within: station})
	near := rule.Near{Value: size, Target: rule.Logarithm{Factor: 20, Value: size}, Tolerance: 3}
	for _, c := range []struct {
		tree rule.Expr
		kind Kind
		want []string
	}{
		{highest, MoveBound, []string{"limit 4 -> 3.99", "limit 4 -> 4.01"}},
		{highest, SwapOperator, []string{"Highest -> Lowest"}},
		{highest, WidenScope, []string{}},
		{count, MoveBound, []string{"limit 4 -> 3", "limit 4 -> 5"}},
		{count, WidenScope, []string{"in the station -> in the notice"}},
		{near, MoveBound, []string{"factor 20 -> 19.99", "factor 20 -> 20.01", "tolerance 3 -> 2.99", "tolerance 3 -> 3.01"}},
		{near, SwapOperator, []string{"per cent: false -> true"}},
		{atMost(rule.Arithmetic{Left: size, Operator: rule.Lesser, Right: size}), SwapOperator, []string{"lesser -> greater"}},
		{atMost(rule.Arithmetic{Left: size, Operator: rule.AngleBetween, Right: size}), SwapOperator, []string{"angle between -> clockwise"}},
		{rule.Contains{Field: way, Text: "A"}, SwapOperator, []string{"at the end: false -> true"}},
		{rule.MadeOf{Field: way, Sets: []string{"A-Z", "-"}}, DropSymbol, []string{`e_ant.way without "A-Z"`, `e_ant.way without "-"`}},
	} {
		got := lists.Map(mutantsOf(c.tree, c.kind), func(mutant Mutant) string { return mutant.Change })
		if !slices.Equal(got, c.want) {
			t.Errorf("%s in %q: got %q, want %q", c.kind, rule.Describe(c.tree), got, c.want)
		}
	}
}
