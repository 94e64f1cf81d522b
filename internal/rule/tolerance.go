package rule

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Near is met by a number that differs from the target by at most the tolerance.
type Near struct {
	Value, Target Operand
	Tolerance     float64
	// Percent makes the tolerance a share of the target.
	Percent bool `outline:"per cent,omitzero"`
}

func (Near) operator() operator { return &nearEntry }

var nearEntry = predicate[Near]{
	call: func(n Near) Term { return n.comparison() },
	eval: func(n Near, env Env) runtime.Outcome { return env.Eval(n.comparison()) },
	english: forms[Near]{
		{pattern: "{Value} <is> within {Tolerance} of {Target}"},
		{pattern: "{Value} <is> within {Tolerance} per cent of {Target}", fill: func(n *Near) { n.Percent = true }},
	},
	validate: func(n Near) error {
		return cmp.Or(
			require(n.Tolerance > 0, "the tolerance must be above 0"),
			require(!slices.ContainsFunc(Operands(n), isCircular), `this angle goes round a circle, so set a limit on "the angle between" the two`))
	},
	message: Near.clause,
	blank:   noFinding[Near],
	boundaries: func(n Near, env Env, _ runtime.Cell) []runtime.Cell {
		if !env.sees(TablesRead(n)) {
			return nil
		}
		target, margin := env.number(n.Target), env.number(n.margin())
		cells := []runtime.Cell{target.Cell, target.Minus(margin).Cell, target.Plus(margin).Cell}
		return slices.DeleteFunc(cells, func(cell runtime.Cell) bool { return !cell.HasValue() })
	},
}

// margin is the tolerance in the unit of the value.
func (n Near) margin() Operand {
	if n.Percent {
		return Arithmetic{Absolute{n.Target}, Times, Constant(runtime.Const(n.Tolerance).DividedBy(runtime.Const(100)).Float())}
	}
	return Constant(n.Tolerance)
}

func (n Near) comparison() Expr {
	return Compare{Absolute{Arithmetic{n.Value, Minus, n.Target}}, AtMost, n.margin()}
}

func (n Near) clause(d describer) clause.Clause {
	value, target := d.operand(n.Value), d.operand(n.Target)
	margin := clause.Value{Cell: runtime.NumberCell(n.Tolerance), Unit: Minus.resultUnit(value, value)}
	if n.Percent {
		margin.Unit = "per cent"
	}
	text, origin := target.NameAndValue(), ""
	if target.Column == nil && target.Cell.HasValue() {
		text, origin = value.Show(target.Rounded().Cell), target.Description
	}
	c := clause.Is(clause.Limit, value, "within "+margin.Shown()+" of "+text)
	c.Others, c.Origin = []clause.Value{target}, origin
	return c
}

func isCircular(operand Operand) bool {
	value, plain := operand.(Value)
	return plain && value.Field.Circular
}
