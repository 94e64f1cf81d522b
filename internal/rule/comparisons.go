package rule

import (
	"math"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Provided is met by any value. In a rule about every item, Field is nil.
type Provided struct{ Field *runtime.Column }

func (Provided) operator() operator { return &providedEntry }

var providedEntry = predicate[Provided]{
	call:       func(n Provided) Term { return method(Value(n), "Provided") },
	eval:       func(n Provided, env Env) runtime.Outcome { return env.Cell(n.Field).Provided() },
	english:    func(n Provided, p printer) (string, string) { return p.field(n.Field), "provided" },
	blank:      notMet[Provided],
	boundaries: noBoundaries[Provided],
	traits:     Traits{Exact: true},
}

// WellFormed is met by a value that is a number or a date, as its field's kind requires.
type WellFormed struct{ Field *runtime.Column }

func (WellFormed) operator() operator { return &wellFormedEntry }

var wellFormedEntry = predicate[WellFormed]{
	call: func(n WellFormed) Term { return method(Value(n), "WellFormed") },
	eval: func(n WellFormed, env Env) runtime.Outcome { return env.Cell(n.Field).WellFormed() },
	english: func(n WellFormed, p printer) (string, string) {
		if n.Field.Kind == runtime.KindDate {
			return p.field(n.Field), "a valid date"
		}
		return p.field(n.Field), "a number"
	},
	blank:      noFinding[WellFormed],
	boundaries: noBoundaries[WellFormed],
	traits:     Traits{Exact: true},
}

// NumberIn is met by a number in a list.
type NumberIn struct {
	Value   Operand
	Numbers []float64
}

func (NumberIn) operator() operator { return &numberInEntry }

var numberInEntry = predicate[NumberIn]{
	call: func(n NumberIn) Term { return method(n.Value, "Is", terms(n.Numbers)...) },
	eval: func(n NumberIn, env Env) runtime.Outcome { return env.number(n.Value).Is(n.Numbers...) },
	english: func(n NumberIn, p printer) (string, string) {
		return p.operand(n.Value), english.List(each(n.Numbers, runtime.FormatNumber), "or")
	},
	blank:      notMet[NumberIn],
	boundaries: func(n NumberIn, _ Env, _ runtime.Cell) []runtime.Cell { return numberCells(n.Numbers...) },
	traits:     Traits{Exact: true},
}

// Between is met by a number in a range.
type Between struct {
	Value Operand
	Low   Bound `outline:"lower bound"`
	High  Bound `outline:"upper bound"`
}

func (Between) operator() operator { return &betweenEntry }

var betweenEntry = predicate[Between]{
	call: func(n Between) Term { return method(n.Value, "Between", n.Low.call(), n.High.call()) },
	eval: func(n Between, env Env) runtime.Outcome {
		return env.number(n.Value).Between(n.Low.eval(), n.High.eval())
	},
	english: func(n Between, p printer) (string, string) {
		return p.operand(n.Value), "between " + n.Low.String() + " and " + n.High.String()
	},
	blank: noFinding[Between],
	boundaries: func(n Between, _ Env, _ runtime.Cell) []runtime.Cell {
		return numberCells(n.Low.Limit, n.High.Limit, (n.Low.Limit+n.High.Limit)/2)
	},
	traits: Traits{Exact: true},
}

// Holds reports whether a number lies in the range.
func (n Between) Holds(number float64) bool {
	n.Value = Constant(number)
	return Env{}.Eval(n).Met()
}

// Bound is an end of a range.
type Bound struct {
	Limit     float64
	Inclusive bool
}

func (b Bound) call() Term {
	if b.Inclusive {
		return function("Inclusive", b.Limit)
	}
	return function("Exclusive", b.Limit)
}

func (b Bound) eval() runtime.Bound {
	if b.Inclusive {
		return runtime.Inclusive(b.Limit)
	}
	return runtime.Exclusive(b.Limit)
}

// String returns the bound as the document would write it.
func (b Bound) String() string {
	if b.Inclusive {
		return runtime.FormatNumber(b.Limit) + " (inclusive)"
	}
	return runtime.FormatNumber(b.Limit) + " (exclusive)"
}

// MultipleOf is met by a whole number of steps.
type MultipleOf struct {
	Value Operand
	Step  float64
}

func (MultipleOf) operator() operator { return &multipleOfEntry }

var multipleOfEntry = predicate[MultipleOf]{
	call: func(n MultipleOf) Term { return method(n.Value, "MultipleOf", n.Step) },
	eval: func(n MultipleOf, env Env) runtime.Outcome { return env.number(n.Value).MultipleOf(n.Step) },
	english: func(n MultipleOf, p printer) (string, string) {
		return p.operand(n.Value), "a multiple of " + runtime.FormatNumber(n.Step)
	},
	blank: noFinding[MultipleOf],
	boundaries: func(n MultipleOf, _ Env, current runtime.Cell) []runtime.Cell {
		return numberCells(math.Round(current.Float()/n.Step)*n.Step, n.Step)
	},
}

// ClockTime is met by a time of day as hhmm.
type ClockTime struct{ Field *runtime.Column }

func (ClockTime) operator() operator { return &clockTimeEntry }

var clockTimeEntry = predicate[ClockTime]{
	call:       func(n ClockTime) Term { return method(Value(n), "ClockTime") },
	eval:       func(n ClockTime, env Env) runtime.Outcome { return env.number(Value(n)).ClockTime() },
	english:    func(n ClockTime, p printer) (string, string) { return p.field(n.Field), "a time as hhmm" },
	blank:      noFinding[ClockTime],
	boundaries: func(ClockTime, Env, runtime.Cell) []runtime.Cell { return numberCells(1259, 1260) },
	traits:     Traits{WholeNumbers: true},
}

// Compare relates two values of one kind.
type Compare struct {
	Left     Operand `outline:"value"`
	Relation Relation
	Right    Operand `outline:"limit,number"`
}

func (Compare) operator() operator { return &compareEntry }

var compareEntry = predicate[Compare]{
	call: func(n Compare) Term {
		if KindOf(n.Left) == runtime.KindDate {
			return method(n.Left, dateRelations[n.Relation].method, n.Right)
		}
		return method(n.Left, numberRelations[n.Relation].method, n.Right)
	},
	eval: func(n Compare, env Env) runtime.Outcome {
		if KindOf(n.Left) == runtime.KindDate {
			return dateRelations[n.Relation].eval(env.date(n.Left), env.date(n.Right))
		}
		return numberRelations[n.Relation].eval(env.number(n.Left), env.number(n.Right))
	},
	english: func(n Compare, p printer) (string, string) {
		if KindOf(n.Left) == runtime.KindDate {
			return p.operand(n.Left), dateRelations[n.Relation].english + " " + p.operand(n.Right)
		}
		return p.operand(n.Left), numberRelations[n.Relation].english + " " + p.operand(n.Right)
	},
	blank: func(n Compare) []Blank {
		if n.Relation == Equal {
			return append(notMet(n), noFinding(n)...)
		}
		return noFinding(n)
	},
	boundaries: func(n Compare, env Env, _ runtime.Cell) []runtime.Cell {
		var fixed []runtime.Cell
		for _, side := range Operands(n) {
			if OwnFields(side) == nil {
				fixed = append(fixed, env.Value(side))
			}
		}
		return fixed
	},
	traits: Traits{Exact: true},
}

// Relation is how two values compare.
type Relation string

// The relations.
const (
	Equal   Relation = "="
	Below   Relation = "<"
	AtMost  Relation = "<="
	Above   Relation = ">"
	AtLeast Relation = ">="
)

// relation is the entry of a Relation for one kind of value.
type relation[V any] struct {
	method, english string
	eval            func(left, right V) runtime.Outcome
}

// numberRelations also serves symbols. They only have Equal, which compares whole cells.
var numberRelations = map[Relation]relation[runtime.Number]{
	Equal:   {"Equals", "equal to", runtime.Number.Equals},
	Below:   {"Below", "below", runtime.Number.Below},
	AtMost:  {"AtMost", "at most", runtime.Number.AtMost},
	Above:   {"Above", "above", runtime.Number.Above},
	AtLeast: {"AtLeast", "at least", runtime.Number.AtLeast},
}

var dateRelations = map[Relation]relation[runtime.Date]{
	Equal:   {"Equals", "on", runtime.Date.Equals},
	Below:   {"Before", "before", runtime.Date.Before},
	AtMost:  {"NotAfter", "on or before", runtime.Date.NotAfter},
	Above:   {"After", "after", runtime.Date.After},
	AtLeast: {"NotBefore", "on or after", runtime.Date.NotBefore},
}

// Holds reports whether two values are so related, given their order as cmp.Compare returns it.
func (r Relation) Holds(order int) bool {
	return numberRelations[r].eval(runtime.Const(float64(order)), runtime.Const(0)).Met()
}

// Exactly is equality with a calculation. Unlike Equal, it gives no finding where either side has no value.
func Exactly(left, right Operand) Expr {
	return All{Compare{left, AtLeast, right}, Compare{left, AtMost, right}}
}

// AsEquality recognises the result of Exactly, so that it can be printed as one comparison.
func AsEquality(all All) (Compare, bool) {
	if len(all) != 2 {
		return Compare{}, false
	}
	least, _ := all[0].(Compare)
	most, _ := all[1].(Compare)
	return Compare{least.Left, Equal, least.Right}, least.Relation == AtLeast && most == Compare{least.Left, AtMost, least.Right}
}
