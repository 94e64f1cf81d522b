package trial

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
)

func TestEquivalent(t *testing.T) {
	table := &model.Table{Name: "notice"}
	kind, number := &model.Field{Table: table, Name: "kind", Kind: model.Symbol}, &model.Field{Table: table, Name: "n", Kind: model.Number}
	is := func(symbols ...string) model.OneOf { return model.OneOf{Field: kind, Symbols: symbols} }
	above := func(limit model.Constant) model.Expr {
		return model.Compare{Left: model.Value{Field: number}, Relation: model.Above, Right: limit}
	}
	timeUpTo := func(limit float64) model.Expr {
		return model.All{model.ClockTime{Field: number}, model.Between{Value: model.Value{Field: number}, High: model.Bound{Limit: limit, Inclusive: true}}}
	}
	in := func(bands ...model.Band) model.Expr {
		return model.InBands{Group: table, Appendix: &model.Appendix{Number: 4, Bands: bands}}
	}
	limited := func(last float64) model.Expr {
		limits := []model.Limit{{Megahertz: 30, WidthKHz: 1}, {Megahertz: last, Above: true, WidthKHz: 2}}
		return model.Call{Func: "Width", Arguments: []model.Argument{{Kind: model.LimitsArgument, Appendix: &model.Appendix{Number: 5, Limits: limits}}}}
	}
	wide, inner, across := model.Band{Low: 10, High: 20}, model.Band{Low: 12, High: 20}, model.Band{Low: 12, High: 21}
	stops := []model.Exit{{When: is("S")}}
	item := &model.Item{Number: 7, Field: number}
	for name, c := range map[string]struct {
		first, second model.Expr
		exits         []model.Exit
		want          bool
	}{
		"a symbol that ends the validation": {is("A", "S"), is("A"), stops, true},
		"a symbol that does not":            {is("A", "S"), is("A"), nil, false},
		"an exit that runs the rule":        {is("A", "S"), is("A"), []model.Exit{{When: is("S"), Rules: []*model.Rule{{Item: item, Number: "2"}}}}, false},
		"a blank":                           {is("A"), model.OneOf{Field: kind, Symbols: []string{"A"}, OrBlank: true}, stops, false},
		"a weaker bound beside a stronger":  {model.All{above(1.2), above(4.5)}, above(4.5), nil, true},
		"bounds closer than any format":     {above(4.5), above(4.5000000001), nil, false},
		"a missing column alone":            {model.All{model.Any{is("A"), model.Not{Test: is("A")}}, above(1)}, above(1), nil, false},
		"2360 is no time":                   {timeUpTo(2359), timeUpTo(2360), nil, true},
		"2400 is one":                       {timeUpTo(2359), timeUpTo(2400.5), nil, false},
		"a band inside another":             {in(wide, inner), in(wide), nil, true},
		"a band across another's edge":      {in(wide, across), in(wide), nil, false},
		"a limit that an earlier one hides": {limited(30), limited(29), nil, true},
		"a gap between limits":              {limited(30), limited(31), nil, false},
		"another severity":                  {above(1), model.Graded{Test: above(1), When: is("A"), Severity: model.Fatal}, nil, false},
		"a symbol that counts as its like":  {is("C", "D"), model.Counting{Test: is("C", "D"), When: model.All{}, Field: kind, Symbol: "C", As: "D"}, nil, true},
		"a symbol that counts as another":   {is("D"), model.Counting{Test: is("D"), When: model.All{}, Field: kind, Symbol: "C", As: "D"}, nil, false},
	} {
		rule := func(test model.Expr) *model.Rule {
			return &model.Rule{Item: item, Number: "2", Severity: model.Warning, Expr: test}
		}
		if proof, got := Equivalent(&model.Model{Exits: c.exits}, rule(c.first), rule(c.second), false); got != c.want {
			t.Errorf("%s: equivalent is %v (%+v), want %v", name, got, proof, c.want)
		}
	}
}
