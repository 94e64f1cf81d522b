package logic

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// unheardOf is a node that the encoder does not know.
type unheardOf struct{ rule.Expr }

func TestOnlyWhatCannotHappenIsImpossible(t *testing.T) {
	notice := &runtime.Table{Name: "notice"}
	beams := &runtime.Table{Name: "e_ant", Parent: notice}
	direction := &runtime.Column{Table: beams, Name: "emi_rcp", Kind: runtime.KindSymbol}
	id := &runtime.Column{Table: notice, Name: "ntc_id", Kind: runtime.KindNumber}
	is := func(symbol string) rule.Expr { return rule.OneOf{Field: direction, Symbols: []string{symbol}} }
	some := func(test rule.Expr) rule.Expr { return rule.Exists{Table: beams, Expr: test} }
	every := func(test rule.Expr) rule.Expr { return rule.Every{Table: beams, Expr: test} }
	compare := func(left rule.Operand, relation rule.Relation, limit float64) rule.Expr {
		return rule.Compare{Left: left, Relation: relation, Right: rule.Constant(limit)}
	}
	own := rule.Value{Field: id}
	for name, c := range map[string]struct {
		on       *runtime.Column
		tests    []rule.Expr
		possible bool
	}{
		"two rows":                 {id, []rule.Expr{some(is("E")), some(is("R"))}, true},
		"one row":                  {id, []rule.Expr{some(rule.All{is("E"), is("R")})}, false},
		"some against every":       {id, []rule.Expr{some(is("E")), every(is("R"))}, false},
		"no rows":                  {id, []rule.Expr{every(is("E")), every(is("R"))}, true},
		"another row than its own": {direction, []rule.Expr{is("E"), some(is("R"))}, true},
		"every row has its own":    {direction, []rule.Expr{is("E"), every(is("R"))}, false},
		"between two limits":       {id, []rule.Expr{compare(own, rule.Above, 1), compare(own, rule.Below, 1.01)}, true},
		"provided, but no number":  {id, []rule.Expr{rule.Provided{Field: id}, Unmet(compare(own, rule.Above, 1)), Unmet(compare(own, rule.AtMost, 1))}, true},
		"a blank fails no limit":   {id, []rule.Expr{Fails(rule.Provided{Field: id}), Fails(compare(own, rule.Above, 1))}, false},
		"negative magnitude":       {id, []rule.Expr{compare(rule.Absolute{Value: own}, rule.Below, 0)}, false},
		"magnitude of a negative":  {id, []rule.Expr{compare(rule.Absolute{Value: own}, rule.Above, 5), compare(own, rule.Below, 0)}, true},
		"unknown nodes":            {id, []rule.Expr{unheardOf{is("E")}, Fails(unheardOf{is("R")})}, true},
		"an unknown node, twice":   {id, []rule.Expr{unheardOf{is("E")}, Fails(unheardOf{is("E")})}, false},
	} {
		if _, got := Solve(&model.Rule{Item: &model.Item{Field: c.on}, Scope: runtime.EachRow}, c.tests...); got != c.possible {
			t.Errorf("%s: possible = %v", name, got)
		}
	}
	witness, _ := Solve(&model.Rule{Item: &model.Item{Field: id}}, compare(own, rule.AtLeast, 7), compare(own, rule.AtMost, 7))
	if want := (Value{Row: "notice", Field: id, Number: 7}); len(witness) != 1 || witness[0] != want {
		t.Errorf("witness = %+v", witness)
	}
}
