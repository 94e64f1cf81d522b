package prose

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// numeric reads "a numeric value" or "a whole number", and the range that may follow.
func (p *parser) numeric(operand rule.Operand) rule.Expr {
	start := p.at
	field := fieldOf(operand)
	whole := p.sayAny("an? integer value|number?", "a? whole number")
	if field == nil || !whole && !p.sayAny("a? numeric value?", "a number") || !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	parts := []rule.Expr{rule.WellFormed{Field: field}}
	if whole {
		parts = []rule.Expr{rule.MultipleOf{Value: operand, Step: 1}}
	}
	var named unit
	if p.try(func() (ok bool) {
		if p.say("in") {
			named, ok = p.unitName()
		}
		return ok
	}) && named != p.unitOf(operand) && p.unitOf(operand) != unlisted {
		return p.object(p.at-1, "%s is %s, and not %s", field, p.unitOf(operand), named)
	}
	isTime := p.say("representing hours in utc format")
	if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
		parts = append(parts, limits)
	}
	if isTime {
		parts = append(parts, rule.ClockTime{Field: field})
	}
	return rule.And(parts...)
}

func (p *parser) validDate(operand rule.Operand) rule.Expr {
	start := p.at
	field := fieldOf(operand)
	if field == nil || !p.say("a valid date") || !p.expect(operand, runtime.KindDate, start) {
		return nil
	}
	if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
		return rule.And(rule.WellFormed{Field: field}, limits)
	}
	return rule.WellFormed{Field: field}
}

// signed reads "positive", "a non-negative number", "even" or "a multiple of 5".
func (p *parser) signed(operand rule.Operand) rule.Expr {
	start := p.at
	var test rule.Expr
	switch p.say("a|an"); {
	case p.sayAny("integer|integral|exact|whole? multiple of", "divisible by"):
		return p.multiple(operand, start)
	case p.say("even"):
		test = rule.MultipleOf{Value: operand, Step: 2}
	case p.say("odd"):
		test = rule.And(rule.MultipleOf{Value: operand, Step: 1}, rule.Not{Expr: rule.MultipleOf{Value: operand, Step: 2}})
	case p.sayAny("non zero", "nonzero"):
		test = rule.Negate(rule.Exactly(operand, rule.Constant(0)))
	case p.say("strictly? positive"):
		test = rule.Compare{Left: operand, Relation: rule.Above, Right: rule.Constant(0)}
	case p.say("strictly? negative"):
		test = rule.Compare{Left: operand, Relation: rule.Below, Right: rule.Constant(0)}
	case p.say("non negative"):
		test = rule.Compare{Left: operand, Relation: rule.AtLeast, Right: rule.Constant(0)}
	default:
		return nil
	}
	if _, unsigned := operand.(rule.Absolute); unsigned && p.tokens[p.at-1].is("positive|negative") {
		return p.object(start, "%q is about a sign, but the value has none", p.written(start))
	}
	if p.sayAny("integer", "whole number") {
		test = rule.And(rule.MultipleOf{Value: operand, Step: 1}, test)
	} else {
		p.sayAny("number", "numeric? value")
	}
	if !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	if p.peek().is("less|not|no|below|between") {
		if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
			return rule.And(test, limits)
		}
	}
	return test
}

func (p *parser) multiple(operand rule.Operand, start int) rule.Expr {
	size, ok := p.literal()
	if !ok || size.number <= 0 || !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	if step, ok := p.step(operand, size); ok {
		return rule.MultipleOf{Value: operand, Step: float64(step)}
	}
	return nil
}

// end is an end of a range as it is written.
type end struct {
	amount
	inclusive, said bool
}

// between reads a range, or "outside" one. An end that says nothing is inclusive.
func (p *parser) between(operand rule.Operand) rule.Expr {
	start := p.at
	if inBands := p.first(func() rule.Expr { return p.frequencyIn(operand) }); inBands != nil {
		return inBands
	}
	outside := p.say("outside of?")
	strictly := p.say("strictly")
	joints := []string{"to|through|-", "up to", ". . .?"}
	switch {
	case p.say("in|within? the? range|interval? between"):
		joints = []string{"and"}
	case p.say("in|within? the range|interval from|of?"), p.say("ranging? from"):
	case p.say("within"):
		joints = append(joints, "and")
	default:
		return nil
	}
	low, high, ok := p.ends(joints, start)
	if !ok || kindOf(operand) == runtime.KindSymbol || strictly && (low.said || high.said) {
		return nil
	}
	if strictly {
		low.inclusive, high.inclusive = false, false
	}
	if low.fixed() && high.fixed() && low.literal.hasUnit != high.literal.hasUnit {
		if high.literal.hasUnit {
			low.literal.unit, low.literal.hasUnit = high.literal.unit, true
		} else if low.literal.unit != p.unitOf(operand) {
			return p.refuse(TwoReadings, p.at-1, "%q may be %s or %s", high.literal.text, low.literal.unit, p.unitOf(operand))
		}
	}
	from, to := p.fitted(operand, low.amount, start), p.fitted(operand, high.amount, start)
	if from == nil || to == nil {
		return nil
	}
	lowLimit, lowFixed := from.(rule.Constant)
	highLimit, highFixed := to.(rule.Constant)
	if lowFixed && highFixed {
		return negateIf(outside, rule.Between{
			Value: operand,
			Low:   rule.Bound{Limit: float64(lowLimit), Inclusive: low.inclusive},
			High:  rule.Bound{Limit: float64(highLimit), Inclusive: high.inclusive},
		})
	}
	return negateIf(outside, rule.And(
		rule.Compare{Left: operand, Relation: including(rule.Above, low.inclusive), Right: from},
		rule.Compare{Left: operand, Relation: including(rule.Below, high.inclusive), Right: to},
	))
}

func (p *parser) ends(joints []string, start int) (low, high end, ok bool) {
	if p.plusOrMinus() {
		high.literal, ok = p.literal()
		high.inclusive = true
		low = high
		low.literal.number = -low.literal.number
		return low, high, ok
	}
	if low.amount, ok = p.calculation(); !ok {
		return low, high, false
	}
	low.inclusive, low.said = p.inclusion()
	switch {
	case p.say("up? to ,? but not including"), p.say("up? to ,? but excluding"):
		high.said = true
	case p.say("up? to and including"):
		high.inclusive, high.said = true, true
	case !p.sayAny(joints...):
		return low, high, false
	}
	if high.amount, ok = p.calculation(); !ok || high.said {
		return low, high, ok
	}
	if inclusive, said := p.inclusionOfBoth(); said {
		low.inclusive, high.inclusive, high.said = inclusive, inclusive, true
		return low, high, !low.said
	}
	if high.inclusive, high.said = p.inclusion(); !high.inclusive && !low.said {
		p.refuse(TwoReadings, p.at-1, "%q can be read in two ways: without its upper end, or without both ends", p.written(start))
		return low, high, false
	}
	return low, high, true
}

// inclusion reads "(inclusive)" or "(exclusive)". Without either, it returns true and false.
func (p *parser) inclusion() (inclusive, said bool) {
	if p.sayAny("( exclusive|excluded )", "( not inclusive|included )", ",? exclusive") {
		return false, true
	}
	return true, p.sayAny("( inclusive|included )", ",? inclusive|inclusively")
}

func (p *parser) inclusionOfBoth() (inclusive, said bool) {
	const ends = "ends|limits|bounds|values|dates"
	for _, words := range []string{"inclusive|included", "exclusive|excluded"} {
		if p.sayAny("( both "+ends+"? "+words+" )", ",? both "+ends+"? "+words, "( "+ends+" "+words+" )") {
			return words == "inclusive|included", true
		}
	}
	return false, false
}
