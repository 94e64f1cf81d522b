package grammar

import (
	"math"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// This file decides what may be added, multiplied and compared, and the unit of the result. Where the units do
// not fit, each function rejects the words from start on.

// calculated records the unit of a calculation, and returns it as an amount.
func (p *parser) calculated(operand rule.Operand, in unit) (amount, bool) {
	if p.calculatedUnits == nil {
		p.calculatedUnits = map[rule.Operand]unit{}
	}
	p.calculatedUnits[operand] = in
	return amount{operand: operand}, true
}

func (p *parser) rejectCalculation(start int, why string, values ...any) (amount, bool) {
	p.reject(p.at-1, "%q cannot be worked out: "+why, append([]any{p.written(start)}, values...)...)
	return amount{}, false
}

// converted gives an operand in another unit, or nil.
func (p *parser) converted(operand rule.Operand, to unit, start int) rule.Operand {
	from := p.unitOf(operand)
	switch {
	case from == to:
		return operand
	case from == unlisted && to.hasOneUnitInSRS(), to == unlisted && from.hasOneUnitInSRS():
		return operand
	case from.dimension != to.dimension || from.decibel:
		p.reject(p.at-1, "%q mixes units: %s is %s, and the other value is %s", p.written(start), nameOf(operand), from, to)
		return nil
	}
	scaled, _ := p.calculated(rule.Arithmetic{Left: operand, Operator: rule.Times, Right: rule.Constant(movePoint(1, from.exponent-to.exponent))}, to)
	return scaled.operand
}

var operatorOfSign = map[int]rule.Operator{1: rule.Plus, -1: rule.Minus}

// add adds, or with the sign -1 subtracts.
func (p *parser) add(left amount, sign int, right amount, start int) (amount, bool) {
	operator := operatorOfSign[sign]
	switch {
	case left.kind() != runtime.KindNumber || right.kind() != runtime.KindNumber || left.isLiteral():
		return p.rejectCalculation(start, "it needs an item that is a number, and then another number")
	case p.unitOf(left.operand) == clock || p.unitOf(right.operand) == clock:
		return p.rejectCalculation(start, "a time as hhmm is not a number of hours")
	case right.isLiteral():
		if p.mayBeItem(left, right.literal) {
			return p.rejectCalculation(start, "%s may be a number or item %[2]s", right.literal.text)
		}
		step, ok := p.step(left.operand, right.literal)
		if !ok {
			return amount{}, false
		}
		return p.calculated(rule.Arithmetic{Left: left.operand, Operator: operator, Right: step}, p.unitOf(left.operand))
	}
	in, other := p.unitOf(left.operand), p.unitOf(right.operand)
	switch {
	case !in.decibel || !other.decibel:
		right.operand = p.converted(right.operand, in, start)
		if right.operand == nil {
			return amount{}, false
		}
	default:
		in = in.times(other, sign)
		if in.watt > 1 {
			return p.rejectCalculation(start, "it may add the powers or their decibels")
		}
	}
	return p.calculated(rule.Arithmetic{Left: left.operand, Operator: operator, Right: right.operand}, in)
}

// mayBeItem reports whether the number after an item and an operator could be another item's: "item 1670 - 1672".
func (p *parser) mayBeItem(left amount, number literal) bool {
	item := p.Model.Item(int(number.number))
	return item != nil && item.Number >= 1000 && number.text == strconv.Itoa(item.Number) && fieldOf(left.operand) != nil
}

// step converts a distance from an operand's value to the operand's unit, or to dB if that is in decibels.
func (p *parser) step(from rule.Operand, distance literal) (rule.Constant, bool) {
	in := p.unitOf(from)
	if in.decibel && distance.unit != in {
		in = decibels
	}
	if in.decibel && distance.hasUnit && distance.unit != in {
		p.reject(distance.at, "%q is no distance between levels, which is in dB", distance.text)
		return 0, false
	}
	value, ok := p.valueIn(in, distance, from)
	return rule.Constant(value), ok
}

func (p *parser) multiply(left amount, operator rule.Operator, right amount, start int) (amount, bool) {
	if left.kind() != runtime.KindNumber || right.kind() != runtime.KindNumber || left.isLiteral() && right.isLiteral() {
		return p.rejectCalculation(start, "it needs an item that is a number, and another number")
	}
	if p.mayBeItem(left, right.literal) {
		return p.rejectCalculation(start, "%s may be a number or item %[2]s", right.literal.text)
	}
	var units [2]unit
	for i, factor := range []*amount{&left, &right} {
		units[i] = p.unitOf(factor.operand)
		if number := factor.literal; factor.isLiteral() {
			if number.number == 0 || strings.Contains(number.digits, ",") && !strings.HasSuffix(number.digits, ",000") {
				return p.rejectCalculation(start, "%q is not plainly a factor", number.digits)
			}
			factor.operand, units[i] = rule.Constant(number.number), number.unit
			// "Item 1642 / 1000" may convert kHz to MHz or take a thousandth, so its unit is not known.
			if !number.hasUnit && (math.Mod(number.number, 1e3) == 0 || math.Abs(number.number) <= 1e-3) {
				units[i].other = "a unit that the sentence may have converted"
			}
		}
		if units[i].decibel {
			return p.rejectCalculation(start, "it may work on the decibels or on the quantity that they stand for")
		}
		if units[i] == clock {
			return p.rejectCalculation(start, "a time as hhmm is not a number of hours")
		}
	}
	sign := 1
	if operator == rule.DividedBy {
		sign = -1
		if _, fixed := right.operand.(rule.Constant); !fixed && units[0].dimension == units[1].dimension {
			return p.calculated(rule.Arithmetic{Left: left.operand, Operator: operator, Right: p.converted(right.operand, units[0], start)}, unit{})
		}
	}
	in := units[0].times(units[1], sign)
	in.other += units[1].other
	return p.calculated(rule.Arithmetic{Left: left.operand, Operator: operator, Right: right.operand}, in)
}

func (p *parser) inDecibels(quantity amount, start int) (amount, bool) {
	in := p.unitOf(quantity.operand)
	if quantity.kind() != runtime.KindNumber || in.decibel || in.other != "" || in.exponent != 0 {
		return p.rejectCalculation(start, "%s is %s, and the sentence does not say in which unit to take its logarithm", nameOf(quantity.operand), in)
	}
	in.decibel = true
	return p.calculated(rule.Logarithm{Factor: 10, Value: quantity.operand}, in)
}

// withoutSign gives an amount's absolute value. That of the difference of two angles on a circle is the short way round.
func (p *parser) withoutSign(signed amount) amount {
	var operand rule.Operand = rule.Absolute{Value: signed.operand}
	switch inner := signed.operand.(type) {
	case rule.Absolute:
		return signed
	case rule.Arithmetic:
		if inner.Operator == rule.AngleBetween || inner.Operator == rule.Minus && isCircular(inner.Left) && isCircular(inner.Right) {
			operand = rule.Arithmetic{Left: inner.Left, Operator: rule.AngleBetween, Right: inner.Right}
		}
	}
	unsigned, _ := p.calculated(operand, p.unitOf(signed.operand))
	unsigned.open = signed.open
	return unsigned
}

func hasNoSign(operand rule.Operand) bool {
	_, absolute := operand.(rule.Absolute)
	angle, _ := operand.(rule.Arithmetic)
	return absolute || angle.Operator == rule.AngleBetween
}

func isCircular(operand rule.Operand) bool {
	field := fieldOf(operand)
	return field != nil && field.Circular
}

// operandFor reads the other side of a comparison, and gives it in the unit of the first.
func (p *parser) operandFor(left rule.Operand) rule.Operand {
	start := p.at
	right, ok := p.calculation()
	if !ok {
		return nil
	}
	return p.asOperandFor(left, right, start)
}

// asOperandFor gives an amount in the kind and unit of left, or nil.
func (p *parser) asOperandFor(left rule.Operand, right amount, start int) rule.Operand {
	if !p.expect(left, right.kind(), start) {
		return nil
	}
	if !right.isLiteral() {
		return p.converted(right.operand, p.unitOf(left), start)
	}
	value, ok := p.valueFor(left, right.literal)
	if !ok {
		return nil
	}
	if hasNoSign(left) && value < 0 {
		p.reject(start, "%q is negative, but it is compared with a value that has no sign", right.literal.text)
		return nil
	}
	return rule.Constant(value)
}
