package rule

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Value is a field's value.
type Value struct{ Field *runtime.Column }

func (Value) operator() operandOperator { return &valueEntry }

var valueEntry = operand[Value]{
	kind:    func(n Value) runtime.Kind { return n.Field.Kind },
	call:    func(n Value) Term { return Accessor(n) },
	eval:    func(n Value, env Env) runtime.Cell { return env.Cell(n.Field) },
	english: say[Value]("{Field}"),
	unit:    func(n Value) string { return UnitOf(n.Field) },
	message: func(n Value, d describer) clause.Value { return d.field(n.Field) },
}

// Constant is a number in the sentence.
type Constant float64

func (Constant) operator() operandOperator { return &constantEntry }

var constantEntry = operand[Constant]{
	kind:    isNumber[Constant],
	call:    func(n Constant) Term { return function("Const", float64(n)) },
	eval:    func(n Constant, _ Env) runtime.Cell { return runtime.Const(float64(n)).Cell },
	english: say[Constant]("{.}"),
	message: constantValue[Constant],
}

// Digits is part of a number that is padded to its format's width.
type Digits struct {
	Field    *runtime.Column
	From, To int
}

func (Digits) operator() operandOperator { return &digitsEntry }

var digitsEntry = operand[Digits]{
	kind: isNumber[Digits],
	call: func(n Digits) Term { return method(Value{n.Field}, "Digits", n.From, n.To, n.Field.Format.Width) },
	eval: func(n Digits, env Env) runtime.Cell {
		return env.number(Value{n.Field}).Digits(n.From, n.To, n.Field.Format.Width).Cell
	},
	english: say[Digits]("digits {From} to {To} of {Field:number} (padded to {Field.Format.Width})"),
	validate: func(n Digits) error {
		return cmp.Or(validatePositions(n.From, n.To), require(n.To <= n.Field.Format.Width, "the item has fewer digits"))
	},
	message: func(n Digits, d describer) clause.Value {
		part := fmt.Sprintf("digits %d %s %d", n.From, english.Choose(n.To == n.From+1, "and", "to"), n.To)
		if n.From == n.To {
			part = fmt.Sprint("digit ", n.From)
		}
		value := d.calculated(n, part+" of "+d.field(n.Field).InCalculation())
		value.Digits = n.To - n.From + 1
		return value
	},
	inverse: func(n Digits, wanted float64, current runtime.Cell) runtime.Cell {
		return withDigits(current, wanted, n.To-n.From+1, n.Field.Format.Width-n.To)
	},
}

// LastDigits is the end of a number, or of a date's year.
type LastDigits struct {
	Field *runtime.Column
	Count int
}

func (LastDigits) operator() operandOperator { return &lastDigitsEntry }

var lastDigitsEntry = operand[LastDigits]{
	kind: isNumber[LastDigits],
	call: func(n LastDigits) Term {
		if n.Field.Kind == runtime.KindDate {
			return method(method(Value{n.Field}, "Year"), "LastDigits", n.Count)
		}
		return method(Value{n.Field}, "LastDigits", n.Count)
	},
	eval: func(n LastDigits, env Env) runtime.Cell {
		if n.Field.Kind == runtime.KindDate {
			return env.date(Value{n.Field}).Year().LastDigits(n.Count).Cell
		}
		return env.number(Value{n.Field}).LastDigits(n.Count).Cell
	},
	english:  say[LastDigits]("the last {Count} digits of the year of {Field:date}", "the last {Count} digits of {Field:number}"),
	validate: func(n LastDigits) error { return require(n.Count > 0, "there must be at least 1 digit") },
	message: func(n LastDigits, d describer) clause.Value {
		part := "the last " + english.Choose(n.Count == 1, "digit", english.Count(n.Count, "digit"))
		if n.Field.Kind == runtime.KindDate {
			part += " of the year"
		}
		value := d.calculated(n, part+" of "+d.field(n.Field).InCalculation())
		value.Digits = n.Count
		return value
	},
	inverse: func(n LastDigits, wanted float64, current runtime.Cell) runtime.Cell {
		if n.Field.Kind == runtime.KindDate {
			day := int(withDigits(current, wanted, n.Count, len("mmdd")).Float())
			// Adding no months turns 29 February into the 28th, if the new year lacks it.
			return runtime.Day(day/10000, day/100%100, day%100).PlusMonths(0).Cell
		}
		return withDigits(current, wanted, n.Count, 0)
	},
}

// withDigits replaces count digits of a number. after is how many digits follow them.
func withDigits(number runtime.Cell, digits float64, count, after int) runtime.Cell {
	unit := math.Pow10(after)
	old := math.Mod(math.Floor(number.Float()/unit), math.Pow10(count))
	return runtime.NumberCell(number.Float() + (digits-old)*unit)
}

// Arithmetic is exact, on the decimals that were typed. Like every calculation, it has no value unless all
// its operands have, and their units are already converted.
type Arithmetic struct {
	Left     Operand
	Operator Operator
	Right    Operand
}

func (Arithmetic) operator() operandOperator { return &arithmeticEntry }

var arithmeticEntry = operand[Arithmetic]{
	kind: isNumber[Arithmetic],
	call: func(n Arithmetic) Term { return method(n.Left, operations[n.Operator].method, n.Right) },
	eval: func(n Arithmetic, env Env) runtime.Cell {
		return operations[n.Operator].eval(env.number(n.Left), env.number(n.Right)).Cell
	},
	english: arithmeticForms(),
	unit:    func(n Arithmetic) string { return operations[n.Operator].unit },
	message: func(n Arithmetic, d describer) clause.Value {
		left, right := d.operand(n.Left), d.operand(n.Right)
		value := d.calculated(n, fmt.Sprintf(operations[n.Operator].english, left.InCalculation(), right.InCalculation()))
		value.Unit, value.NeedsBrackets = cmp.Or(value.Unit, n.Operator.resultUnit(left, right)), true
		return value
	},
}

func arithmeticForms() (all forms[Arithmetic]) {
	for _, operator := range slices.Sorted(maps.Keys(operations)) {
		pattern := fmt.Sprintf(operations[operator].english, "{Left}", "{Right}")
		all = append(all, forms[Arithmetic]{{pattern, func(n *Arithmetic) { n.Operator = operator }}}...)
	}
	return all
}

// Operator makes one number of two.
type Operator string

// The arithmetic operators.
const (
	Plus      Operator = "plus"
	Minus     Operator = "minus"
	Times     Operator = "times"
	DividedBy Operator = "divided by"
	Lesser    Operator = "lesser"
	Greater   Operator = "greater"
	// AngleBetween is the shorter way round a circle, from 0 to 180 degrees.
	AngleBetween Operator = "angle between"
	// Clockwise is the way from the left angle to the right one, from 0 to 360 degrees.
	Clockwise Operator = "clockwise"
)

var operations = map[Operator]struct {
	// english is a format for the two operands. unit is set where the result always has the same.
	method, english, unit string
	eval                  func(left, right runtime.Number) runtime.Number
}{
	Plus:         {"Plus", "%s plus %s", "", runtime.Number.Plus},
	Minus:        {"Minus", "%s minus %s", "", runtime.Number.Minus},
	Times:        {"Times", "%s times %s", "", runtime.Number.Times},
	DividedBy:    {"DividedBy", "%s divided by %s", "", runtime.Number.DividedBy},
	Lesser:       {"Lesser", "the lesser of %s and %s", "", runtime.Number.Lesser},
	Greater:      {"Greater", "the greater of %s and %s", "", runtime.Number.Greater},
	AngleBetween: {"AngleTo", "the angle between %s and %s", "degrees", runtime.Number.AngleTo},
	Clockwise:    {"ClockwiseTo", "the clockwise angle from %s to %s", "degrees", runtime.Number.ClockwiseTo},
}

// resultUnit returns the unit of a sum, a difference or a choice. It is "" for any other result, and where the unit is unclear.
func (o Operator) resultUnit(left, right clause.Value) string {
	isRatio := func(v clause.Value) bool { return v.Unit == "dB" || v.Unit == "dBi" }
	isLevel := func(v clause.Value) bool { return strings.HasPrefix(v.Unit, "dBW") }
	switch {
	case o == Lesser || o == Greater:
		return cmp.Or(left.Unit, right.Unit)
	case o != Plus && o != Minus:
		return ""
	case right.Inputs == nil && !isLevel(left), isLevel(left) && isRatio(right):
		return left.Unit
	case isRatio(left) && isLevel(right) && o == Plus:
		return right.Unit
	case left.Unit != right.Unit:
		return ""
	case strings.HasPrefix(left.Unit, "dB"):
		return english.Choose(o == Minus, "dB", "")
	}
	return left.Unit
}

// Absolute is a number without its sign.
type Absolute struct{ Value Operand }

func (Absolute) operator() operandOperator { return &absoluteEntry }

var absoluteEntry = operand[Absolute]{
	kind:    isNumber[Absolute],
	call:    func(n Absolute) Term { return method(n.Value, "Absolute") },
	eval:    func(n Absolute, env Env) runtime.Cell { return env.number(n.Value).Absolute().Cell },
	english: say[Absolute]("the absolute value of ({Value})"),
	message: func(n Absolute, d describer) clause.Value {
		signed := d.operand(n.Value)
		value := d.calculated(n, "the absolute value of "+signed.InCalculation())
		if inner, ok := n.Value.(Arithmetic); ok && inner.Operator == Minus {
			value.Description = "the difference between " + d.operand(inner.Left).InCalculation() + " and " + d.operand(inner.Right).InCalculation()
		}
		value.Unit = signed.Unit
		return value
	},
}

// Logarithm is a multiple of log10 of a number.
type Logarithm struct {
	Factor float64
	Value  Operand
}

func (Logarithm) operator() operandOperator { return &logarithmEntry }

var logarithmEntry = operand[Logarithm]{
	kind:    isNumber[Logarithm],
	call:    func(n Logarithm) Term { return method(n.Value, "Logarithm", n.Factor) },
	eval:    func(n Logarithm, env Env) runtime.Cell { return env.number(n.Value).Logarithm(n.Factor).Cell },
	english: say[Logarithm]("{Factor} log10({Value})"),
	message: func(n Logarithm, d describer) clause.Value {
		return d.calculated(n, runtime.FormatNumber(n.Factor)+" log10 of "+d.operand(n.Value).InCalculation())
	},
}

func isNumber[T Operand](T) runtime.Kind { return runtime.KindNumber }

// Calculated reports whether an operand is worked out from other operands.
func Calculated(operand Operand) bool { return memberOfType[Operand](operand) != nil }
