package solve

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A small schema: a notice has beams, and a beam has groups.
var (
	kind      = &runtime.Column{Name: "kind"}
	id        = &runtime.Column{Name: "id", Kind: runtime.KindNumber, Format: runtime.Format{Numeric: true, Width: 4}}
	received  = &runtime.Column{Name: "received", Kind: runtime.KindDate}
	direction = &runtime.Column{Name: "direction", DroppedIn: 10}
	gain      = &runtime.Column{Name: "gain", Kind: runtime.KindNumber}
	width     = &runtime.Column{Name: "width", Kind: runtime.KindNumber}
	notices   = &runtime.Table{Name: "notice", Columns: []*runtime.Column{kind, id, received}}
	beams     = &runtime.Table{Name: "beam", Parent: notices, Columns: []*runtime.Column{direction, gain}, Frequency: &spectrum}
	groups    = &runtime.Table{Name: "group", Parent: beams, Columns: []*runtime.Column{width}}
	spectrum  = runtime.FrequencyColumns{Megahertz: width, Unit: width, Value: width, WidthKHz: gain}
	owners    = &runtime.Reference{Name: "owners", Columns: []*runtime.Column{{Name: "symbol"}, {Name: "owner"}}, Keys: 2}
	schema    = runtime.NewSchema([]*runtime.Table{notices, beams, groups}, []*runtime.Reference{owners})
)

func is(field *runtime.Column, symbols ...string) rule.Expr {
	return rule.OneOf{Field: field, Symbols: symbols}
}

func compare(left rule.Operand, relation rule.Relation, limit rule.Constant) rule.Expr {
	return rule.Compare{Left: left, Relation: relation, Right: limit}
}

func cAsD(tree rule.Expr) rule.Expr {
	return rule.Counting{Expr: tree, When: rule.All{}, Field: kind, Symbol: "C", As: "D"}
}

func ruleOn(field *runtime.Column, tree rule.Expr) *model.Rule {
	return &model.Rule{Item: &model.Item{Number: 7, Field: field}, Number: "2", Severity: runtime.Warning, Expr: tree}
}

func TestOnlyWhatCannotHappenIsImpossible(t *testing.T) {
	sends, receives := is(direction, "E"), is(direction, "R")
	some := func(tree rule.Expr) rule.Expr { return rule.Exists{Table: beams, Expr: tree} }
	every := func(tree rule.Expr) rule.Expr { return rule.Every{Table: beams, Expr: tree} }
	length := func(n int) rule.Expr { return rule.Length{Field: kind, Lengths: []int{n}} }
	own, day := rule.Value{Field: id}, rule.Value{Field: received}
	sum := rule.Arithmetic{Left: own, Operator: rule.Plus, Right: rule.Value{Field: gain}}
	sameSymbol := rule.Compare{Left: rule.Value{Field: direction}, Relation: rule.Equal, Right: rule.Value{Field: kind}}
	for name, c := range map[string]struct {
		on       *runtime.Column
		goals    rule.All
		possible bool
	}{
		"two rows":                     {id, rule.All{some(sends), some(receives)}, true},
		"one row":                      {id, rule.All{some(rule.All{sends, receives})}, false},
		"some against every":           {id, rule.All{some(sends), every(receives)}, false},
		"no rows":                      {id, rule.All{every(sends), every(receives)}, true},
		"another row than its own":     {direction, rule.All{sends, some(receives)}, true},
		"every row has its own":        {direction, rule.All{sends, every(receives)}, false},
		"between two limits":           {id, rule.All{compare(own, rule.Above, 1), compare(own, rule.Below, 1.01)}, true},
		"provided, but no number":      {id, rule.All{rule.Provided{Field: id}, Unmet(compare(own, rule.Above, 1)), Unmet(compare(own, rule.AtMost, 1))}, true},
		"a blank fails no limit":       {id, rule.All{Fails(rule.Provided{Field: id}), Fails(compare(own, rule.Above, 1))}, false},
		"negative magnitude":           {id, rule.All{compare(rule.Absolute{Value: own}, rule.Below, 0)}, false},
		"magnitude of a negative":      {id, rule.All{compare(rule.Absolute{Value: own}, rule.Above, 5), compare(own, rule.Below, 0)}, true},
		"opaque predicates":            {id, rule.All{rule.Call{Func: "A"}, Fails(rule.Call{Func: "B"})}, true},
		"an opaque predicate, twice":   {id, rule.All{rule.Call{Func: "A"}, Fails(rule.Call{Func: "A"})}, false},
		"two lengths":                  {id, rule.All{length(2), length(3)}, false},
		"a symbol of another length":   {id, rule.All{length(2), is(kind, "ABC")}, false},
		"a named number is evaluated":  {id, rule.All{compare(own, rule.Equal, 30), rule.MultipleOf{Value: own, Step: 25}}, false},
		"any other number is not":      {id, rule.All{compare(own, rule.Above, 30), rule.MultipleOf{Value: own, Step: 25}}, true},
		"equal to a counted symbol":    {gain, rule.All{is(kind, "C"), cAsD(sameSymbol)}, true},
		"a sum with two values":        {gain, rule.All{compare(sum, rule.Above, 5), compare(sum, rule.Below, 5)}, false},
		"the highest of other rows":    {gain, rule.All{Fails(rule.Provided{Field: gain}), compare(rule.Summary{Function: rule.Highest, Field: gain, Within: notices}, rule.Above, 5)}, true},
		"a sum of a blank":             {gain, rule.All{compare(sum, rule.Above, 5), Fails(rule.Provided{Field: gain})}, false},
		"a day after its own next day": {id, rule.All{rule.Compare{Left: day, Relation: rule.Above, Right: rule.Shifted{Date: day, Days: 1}}}, false},
	} {
		if got := Possible(ruleOn(c.on, nil), c.goals...); got != c.possible {
			t.Errorf("%s: possible = %v", name, got)
		}
	}
}

func TestEquivalent(t *testing.T) {
	above := func(limit rule.Constant) rule.Expr { return compare(rule.Value{Field: id}, rule.Above, limit) }
	timeUpTo := func(limit float64) rule.Expr {
		return rule.All{rule.ClockTime{Field: id}, rule.Between{Value: rule.Value{Field: id}, High: rule.Bound{Limit: limit, Inclusive: true}}}
	}
	in := func(bands ...runtime.Band) rule.Expr {
		return rule.InBands{Group: beams, Appendix: &rule.Appendix{Number: 4, Bands: bands}}
	}
	limited := func(last float64) rule.Expr {
		limits := []runtime.Limit{{Megahertz: 30, WidthKHz: 1}, {Megahertz: last, Above: true, WidthKHz: 2}}
		return rule.Call{Func: "Width", Arguments: []rule.Argument{{Kind: rule.LimitsArgument, Appendix: &rule.Appendix{Number: 5, Limits: limits}}}}
	}
	multiple := func(step float64) rule.Expr { return rule.MultipleOf{Value: rule.Value{Field: id}, Step: step} }
	wide, inner, across := runtime.Band{Low: 10, High: 20}, runtime.Band{Low: 12, High: 20}, runtime.Band{Low: 12, High: 21}
	stops := []model.Exit{{When: is(kind, "S")}}
	for name, c := range map[string]struct {
		first, second rule.Expr
		exits         []model.Exit
		want          bool
	}{
		"a symbol that ends the validation": {is(kind, "A", "S"), is(kind, "A"), stops, true},
		"a symbol that does not":            {is(kind, "A", "S"), is(kind, "A"), nil, false},
		"an exit that runs the rule":        {is(kind, "A", "S"), is(kind, "A"), []model.Exit{{When: is(kind, "S"), Rules: []*model.Rule{ruleOn(id, nil)}}}, false},
		"a blank":                           {is(kind, "A"), rule.OneOf{Field: kind, Symbols: []string{"A"}, OrBlank: true}, stops, false},
		"a weaker bound beside a stronger":  {rule.All{above(1.2), above(4.5)}, above(4.5), nil, true},
		"bounds closer than any format":     {above(4.5), above(4.5000000001), nil, false},
		"a missing column alone":            {rule.All{rule.Any{is(kind, "A"), rule.Not{Expr: is(kind, "A")}}, above(1)}, above(1), nil, false},
		"2360 is no time":                   {timeUpTo(2359), timeUpTo(2360), nil, true},
		"2400 is one":                       {timeUpTo(2359), timeUpTo(2400.5), nil, false},
		"a band inside another":             {in(wide, inner), in(wide), nil, true},
		"a band across another's edge":      {in(wide, across), in(wide), nil, false},
		"a limit that an earlier one hides": {limited(30), limited(29), nil, true},
		"a gap between limits":              {limited(30), limited(31), nil, false},
		"another step":                      {multiple(25), multiple(50), nil, false},
		"another severity":                  {above(1), rule.Graded{Expr: above(1), When: is(kind, "A"), Severity: runtime.Fatal}, nil, false},
		"a symbol that counts as its like":  {is(kind, "C", "D"), cAsD(is(kind, "C", "D")), nil, true},
		"a symbol that counts as another":   {is(kind, "D"), cAsD(is(kind, "D")), nil, false},
	} {
		if got := Equivalent(&model.Model{Exits: c.exits}, ruleOn(id, c.first), ruleOn(id, c.second), Amended); got.Proved != c.want {
			t.Errorf("%s: %+v, want proved to be %v", name, got, c.want)
		}
	}
	if got := Equivalent(&model.Model{}, ruleOn(id, multiple(25)), ruleOn(id, multiple(50)), Amended); len(got.Opaque) != 2 {
		t.Errorf("the solver names %v as opaque, want both multiples", got.Opaque)
	}
}
