package trial

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func TestEquivalent(t *testing.T) {
	table := &runtime.Table{Name: "notice"}
	kind, number := &runtime.Column{Table: table, Name: "kind", Kind: runtime.KindSymbol}, &runtime.Column{Table: table, Name: "n", Kind: runtime.KindNumber}
	is := func(symbols ...string) rule.OneOf { return rule.OneOf{Field: kind, Symbols: symbols} }
	above := func(limit rule.Constant) rule.Expr {
		return rule.Compare{Left: rule.Value{Field: number}, Relation: rule.Above, Right: limit}
	}
	timeUpTo := func(limit float64) rule.Expr {
		return rule.All{rule.ClockTime{Field: number}, rule.Between{Value: rule.Value{Field: number}, High: rule.Bound{Limit: limit, Inclusive: true}}}
	}
	in := func(bands ...runtime.Band) rule.Expr {
		return rule.InBands{Group: table, Appendix: &rule.Appendix{Number: 4, Bands: bands}}
	}
	limited := func(last float64) rule.Expr {
		limits := []runtime.Limit{{Megahertz: 30, WidthKHz: 1}, {Megahertz: last, Above: true, WidthKHz: 2}}
		return rule.Call{Func: "Width", Arguments: []rule.Argument{{Kind: rule.LimitsArgument, Appendix: &rule.Appendix{Number: 5, Limits: limits}}}}
	}
	wide, inner, across := runtime.Band{Low: 10, High: 20}, runtime.Band{Low: 12, High: 20}, runtime.Band{Low: 12, High: 21}
	stops := []model.Exit{{When: is("S")}}
	item := &model.Item{Number: 7, Field: number}
	for name, c := range map[string]struct {
		first, second rule.Expr
		exits         []model.Exit
		want          bool
	}{
		"a symbol that ends the validation": {is("A", "S"), is("A"), stops, true},
		"a symbol that does not":            {is("A", "S"), is("A"), nil, false},
		"an exit that runs the rule":        {is("A", "S"), is("A"), []model.Exit{{When: is("S"), Rules: []*model.Rule{{Item: item, Number: "2"}}}}, false},
		"a blank":                           {is("A"), rule.OneOf{Field: kind, Symbols: []string{"A"}, OrBlank: true}, stops, false},
		"a weaker bound beside a stronger":  {rule.All{above(1.2), above(4.5)}, above(4.5), nil, true},
		"bounds closer than any format":     {above(4.5), above(4.5000000001), nil, false},
		"a missing column alone":            {rule.All{rule.Any{is("A"), rule.Not{Expr: is("A")}}, above(1)}, above(1), nil, false},
		"2360 is no time":                   {timeUpTo(2359), timeUpTo(2360), nil, true},
		"2400 is one":                       {timeUpTo(2359), timeUpTo(2400.5), nil, false},
		"a band inside another":             {in(wide, inner), in(wide), nil, true},
		"a band across another's edge":      {in(wide, across), in(wide), nil, false},
		"a limit that an earlier one hides": {limited(30), limited(29), nil, true},
		"a gap between limits":              {limited(30), limited(31), nil, false},
		"another severity":                  {above(1), rule.Graded{Expr: above(1), When: is("A"), Severity: runtime.Fatal}, nil, false},
		"a symbol that counts as its like":  {is("C", "D"), rule.Counting{Expr: is("C", "D"), When: rule.All{}, Field: kind, Symbol: "C", As: "D"}, nil, true},
		"a symbol that counts as another":   {is("D"), rule.Counting{Expr: is("D"), When: rule.All{}, Field: kind, Symbol: "C", As: "D"}, nil, false},
	} {
		r := func(test rule.Expr) *model.Rule {
			return &model.Rule{Item: item, Number: "2", Severity: runtime.Warning, Expr: test}
		}
		if proof, got := Equivalent(&model.Model{Exits: c.exits}, r(c.first), r(c.second), false); got != c.want {
			t.Errorf("%s: equivalent is %v (%+v), want %v", name, got, proof, c.want)
		}
	}
}
