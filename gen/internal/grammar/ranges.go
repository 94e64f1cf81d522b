package grammar

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// numeric reads "a numeric value" or "a whole number", and the range that may follow.
func (p *parser) numeric(operand rule.Operand) rule.Expr {
	start := p.at
	field := fieldOf(operand)
	whole := p.acceptAny("an? integer value|number?", "a? whole number")
	if field == nil || !whole && !p.acceptAny("a? numeric value?", "a number") || !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	parts := []rule.Expr{rule.WellFormed{Field: field}}
	if whole {
		parts = []rule.Expr{rule.MultipleOf{Value: operand, Step: 1}}
	}
	if before := p.at; p.accept("in") {
		named, ok := p.unitName()
		if !ok {
			p.at = before
		} else if own := p.unitOf(operand); named != own && own != unlisted {
			return p.reject(p.at-1, "%s is %s, and not %s", field, own, named)
		}
	}
	isTime := p.accept("representing hours in utc format")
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
	if field == nil || !p.accept("a valid date") || !p.expect(operand, runtime.KindDate, start) {
		return nil
	}
	if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
		return rule.And(rule.WellFormed{Field: field}, limits)
	}
	return rule.WellFormed{Field: field}
}

// signed reads "positive", "a non-negative number" or "a multiple of 5".
func (p *parser) signed(operand rule.Operand) rule.Expr {
	start := p.at
	var expr rule.Expr
	p.accept("a|an")
	switch {
	case p.acceptAny("integer|integral|exact|whole? multiple of", "divisible by"):
		return p.multiple(operand, start)
	case p.acceptAny("non zero", "nonzero"):
		expr = rule.Negate(rule.Exactly(operand, rule.Constant(0)))
	case p.accept("strictly? positive"):
		expr = rule.Compare{Left: operand, Relation: rule.Above, Right: rule.Constant(0)}
	case p.accept("strictly? negative"):
		expr = rule.Compare{Left: operand, Relation: rule.Below, Right: rule.Constant(0)}
	case p.accept("non negative"):
		expr = rule.Compare{Left: operand, Relation: rule.AtLeast, Right: rule.Constant(0)}
	default:
		return nil
	}
	if hasNoSign(operand) && p.tokens[p.at-1].is("positive|negative") {
		return p.reject(start, "%q is about a sign, but the value has none", p.written(start))
	}
	if p.acceptAny("integer", "whole number") {
		expr = rule.And(rule.MultipleOf{Value: operand, Step: 1}, expr)
	} else {
		p.acceptAny("number", "numeric? value")
	}
	if !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	return expr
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
	inclusive, explicit bool
}

// between reads a range, or "outside" one. An end that says nothing is inclusive.
func (p *parser) between(operand rule.Operand) rule.Expr {
	start := p.at
	outside := p.accept("outside of?")
	joints := []string{"to|through|-", "up to", ". . .?"}
	switch {
	case p.accept("in|within? the? range|interval? between"):
		joints = []string{"and"}
	case p.accept("in|within? the range|interval from|of?"), p.accept("ranging? from"):
	case p.accept("within"):
		joints = append(joints, "and")
	default:
		return nil
	}
	low, high, ok := p.ends(joints, start)
	if !ok || rule.KindOf(operand) == runtime.KindSymbol {
		return nil
	}
	if low.isLiteral() && high.isLiteral() && low.literal.hasUnit != high.literal.hasUnit {
		if high.literal.hasUnit && !p.sharesUnit(&low.literal, high.literal, operand) {
			return nil
		} else if !high.literal.hasUnit && low.literal.unit != p.unitOf(operand) {
			return p.refuse(TwoReadings, p.at-1, "%q may be %s or %s", high.literal.text, low.literal.unit, p.unitOf(operand))
		}
	}
	from, to := p.asOperandFor(operand, low.amount, start), p.asOperandFor(operand, high.amount, start)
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
	if isCircular(operand) {
		p.ambiguous(start, whichWayRound)
	}
	return negateIf(outside, rule.And(
		rule.Compare{Left: operand, Relation: including(rule.Above, low.inclusive), Right: from},
		rule.Compare{Left: operand, Relation: including(rule.Below, high.inclusive), Right: to},
	))
}

func (p *parser) ends(joints []string, start int) (low, high end, ok bool) {
	low.amount, ok = p.calculation()
	if !ok {
		return low, high, false
	}
	low.inclusive, low.explicit = p.inclusion()
	if !p.acceptAny(joints...) {
		return low, high, false
	}
	high.amount, ok = p.calculation()
	if !ok {
		return low, high, false
	}
	if inclusive, explicit := p.inclusionOfBoth(); explicit {
		low.inclusive, high.inclusive, high.explicit = inclusive, inclusive, true
		return low, high, !low.explicit
	}
	high.inclusive, high.explicit = p.inclusion()
	if !high.inclusive && !low.explicit {
		p.refuse(TwoReadings, p.at-1, "%q can be read in two ways: without its upper end, or without both ends", p.written(start))
		return low, high, false
	}
	return low, high, true
}

// inclusion reads "(inclusive)" or "(exclusive)". Without either, it returns true and false.
func (p *parser) inclusion() (inclusive, explicit bool) {
	if p.acceptAny("( exclusive|excluded )", "( not inclusive|included )", ",? exclusive") {
		return false, true
	}
	return true, p.acceptAny("( inclusive|included )", ",? inclusive|inclusively")
}

func (p *parser) inclusionOfBoth() (inclusive, explicit bool) {
	const ends = "ends|limits|bounds|values|dates"
	for _, words := range []string{"inclusive|included", "exclusive|excluded"} {
		if p.acceptAny("( both "+ends+"? "+words+" )", ",? both "+ends+"? "+words, "( "+ends+" "+words+" )") {
			return words == "inclusive|included", true
		}
	}
	return false, false
}
