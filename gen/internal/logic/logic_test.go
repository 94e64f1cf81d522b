package logic

import (
	"testing"

	"github.com/srsval/srsval/gen/internal/model"
)

// unheardOf is a node that the encoder does not know.
type unheardOf struct{ model.Expr }

func TestOnlyWhatCannotHappenIsImpossible(t *testing.T) {
	notice := &model.Table{Name: "notice"}
	beams := &model.Table{Name: "e_ant", Parent: notice}
	direction := &model.Field{Table: beams, Name: "emi_rcp", Kind: model.Symbol}
	id := &model.Field{Table: notice, Name: "ntc_id", Kind: model.Number}
	is := func(symbol string) model.Expr { return model.OneOf{Field: direction, Symbols: []string{symbol}} }
	some := func(test model.Expr) model.Expr { return model.Exists{Table: beams, Test: test} }
	every := func(test model.Expr) model.Expr { return model.Every{Table: beams, Test: test} }
	compare := func(left model.Operand, relation model.Relation, limit float64) model.Expr {
		return model.Compare{Left: left, Relation: relation, Right: model.Constant(limit)}
	}
	own := model.Value{Field: id}
	for name, c := range map[string]struct {
		on       *model.Field
		tests    []model.Expr
		possible bool
	}{
		"two rows":                 {id, []model.Expr{some(is("E")), some(is("R"))}, true},
		"one row":                  {id, []model.Expr{some(model.All{is("E"), is("R")})}, false},
		"some against every":       {id, []model.Expr{some(is("E")), every(is("R"))}, false},
		"no rows":                  {id, []model.Expr{every(is("E")), every(is("R"))}, true},
		"another row than its own": {direction, []model.Expr{is("E"), some(is("R"))}, true},
		"every row has its own":    {direction, []model.Expr{is("E"), every(is("R"))}, false},
		"between two limits":       {id, []model.Expr{compare(own, model.Above, 1), compare(own, model.Below, 1.01)}, true},
		"provided, but no number":  {id, []model.Expr{model.Provided{Field: id}, Unmet(compare(own, model.Above, 1)), Unmet(compare(own, model.AtMost, 1))}, true},
		"a blank fails no limit":   {id, []model.Expr{Fails(model.Provided{Field: id}), Fails(compare(own, model.Above, 1))}, false},
		"negative magnitude":       {id, []model.Expr{compare(model.Absolute{Value: own}, model.Below, 0)}, false},
		"magnitude of a negative":  {id, []model.Expr{compare(model.Absolute{Value: own}, model.Above, 5), compare(own, model.Below, 0)}, true},
		"unknown nodes":            {id, []model.Expr{unheardOf{is("E")}, Fails(unheardOf{is("R")})}, true},
		"an unknown node, twice":   {id, []model.Expr{unheardOf{is("E")}, Fails(unheardOf{is("E")})}, false},
	} {
		if _, got := Solve(&model.Rule{Item: &model.Item{Field: c.on}, Scope: model.EachRow}, c.tests...); got != c.possible {
			t.Errorf("%s: possible = %v", name, got)
		}
	}
	witness, _ := Solve(&model.Rule{Item: &model.Item{Field: id}}, compare(own, model.AtLeast, 7), compare(own, model.AtMost, 7))
	if want := (Value{Row: "notice", Field: id, Number: 7}); len(witness) != 1 || witness[0] != want {
		t.Errorf("witness = %+v", witness)
	}
}
