package grammar

import (
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Arithmetic in words: "the sum of", "the ratio of", "half of".

// namedCalculation reads "the e.i.r.p. (item 1670 + item 1034)". The sum must be in the unit of its name.
func (p *parser) namedCalculation() (amount, bool) {
	start := p.at
	p.accept("the")
	var wanted dimension
	switch {
	case p.acceptAny("eirp", "e . i . r . p .?"):
		wanted = dBW
		if p.accept("spectral? density") {
			wanted.hertz = -1
		}
	case p.acceptAny("g / t ratio?", "figure of merit"):
		wanted = dimension{decibel: true, kelvin: -1}
	default:
		return amount{}, false
	}
	closing := ")"
	if p.acceptAny(", i . e . ,?", ", that is ,?") {
		closing = ","
	} else if !p.accept("( i . e . ,?") && !p.accept("(") {
		return amount{}, false
	}
	inner, ok := p.calculation()
	if !ok || !rule.Calculated(inner.operand) || !p.accept(closing) {
		return amount{}, false
	}
	if in := p.unitOf(inner.operand); in != (unit{dimension: wanted}) {
		return p.rejectCalculation(start, "its name is of a value %s, but the result is %s", unit{dimension: wanted}, in)
	}
	return amount{operand: inner.operand}, true
}

// arguments reads "items 1670 and 1034" or "A, B and C", with joint for the "and".
func (p *parser) arguments(joint string) (all []amount) {
	start := p.state
	about, _ := p.plainSubject()
	if len(about.fields()) > 1 && !about.either && !about.tuple {
		return lists.Map(about.operands, func(operand rule.Operand) amount { return amount{operand: operand} })
	}
	p.state = start
	for last := false; ; {
		next, ok := p.simpleTerm()
		if !ok || next.open {
			return nil
		}
		all = append(all, next)
		if last {
			return all
		}
		last = p.accept(",? " + joint)
		if !last && !p.accept(",") {
			return nil
		}
	}
}

// sumOf reads "the sum of A and B" and "the product of A and B".
func (p *parser) sumOf() (amount, bool) {
	start := p.at
	if !p.accept("the? sum|product of") {
		return amount{}, false
	}
	isSum := p.tokens[p.at-2].is("sum")
	parts := p.arguments("and")
	if parts == nil {
		return amount{}, false
	}
	whole, ok := parts[0], true
	for _, part := range parts[1:] {
		if ok && isSum {
			whole, ok = p.add(whole, 1, part, start)
		} else if ok {
			whole, ok = p.multiply(whole, rule.Times, part, start)
		}
	}
	whole.open = !isSum || !p.peek().is("+|-|plus|minus")
	return whole, ok
}

// differenceOf reads "the difference between A and B". In plain English that has no sign, but a writer who
// requires a least difference may well mean that A is the greater.
func (p *parser) differenceOf() (amount, bool) {
	start := p.at
	p.accept("the")
	unsigned := p.accept("absolute") || start >= 2 && p.tokens[start-2].is("value|magnitude|modulus")
	if !p.accept("difference between|of") {
		return amount{}, false
	}
	parts := p.arguments("and")
	if len(parts) != 2 {
		return amount{}, false
	}
	words := p.written(start)
	difference, ok := p.add(parts[0], -1, parts[1], start)
	difference.open = true
	switch {
	case !ok:
		return amount{}, false
	case unsigned || !p.lowerLimitFollows():
		return p.withoutSign(difference), true
	case isMaximumOf(fieldOf(parts[0].operand), fieldOf(parts[1].operand)):
		return difference, true
	case isMaximumOf(fieldOf(parts[1].operand), fieldOf(parts[0].operand)):
		difference, ok = p.add(parts[1], -1, parts[0], start)
		difference.open = true
		return difference, ok
	}
	p.refuse(TwoReadings, p.at, "%q can be read in two ways: as the first minus the second, or as the absolute value of that", words)
	return amount{}, false
}

// lowerLimitFollows reports whether the words ahead are a consequent that is anything but an upper limit.
func (p *parser) lowerLimitFollows() bool {
	defer func(saved state) { p.state = saved }(p.state)
	negated := p.acceptAny("cannot", "may not")
	if !negated && !p.modal() {
		return false
	}
	negated = negated || p.accept("not|never")
	if p.accept("exceed") {
		return !negated
	}
	p.accept("be")
	relation := p.relation(runtime.KindNumber)
	return relation == "" || isUpperLimit(relation) == negated
}

func isMaximumOf(a, b *runtime.Column) bool {
	if a == nil || b == nil {
		return false
	}
	what, isMaximum := strings.CutPrefix(a.Label, "maximum ")
	return isMaximum && b.Label == "minimum "+what
}

// ratioOf reads "the ratio of A to B". With decibels that is a difference, if the limit is in decibels too.
func (p *parser) ratioOf() (amount, bool) {
	start := p.at
	if !p.accept("the? ratio of|between") {
		return amount{}, false
	}
	parts := p.arguments("to|and")
	if len(parts) != 2 || parts[0].isLiteral() || parts[1].isLiteral() {
		return amount{}, false
	}
	var ratio amount
	ok := true
	if p.limitInDecibels() {
		for i := range parts {
			if ok && !p.unitOf(parts[i].operand).decibel {
				parts[i], ok = p.inDecibels(parts[i], start)
			}
		}
		if ok {
			ratio, ok = p.add(parts[0], -1, parts[1], start)
		}
	} else {
		ratio, ok = p.multiply(parts[0], rule.DividedBy, parts[1], start)
	}
	ratio.open = true
	return ratio, ok
}

// limitInDecibels looks ahead to the next number.
func (p *parser) limitInDecibels() bool {
	defer p.rewind(p.at)
	for ; p.peek().kind != endToken; p.at++ {
		if p.peek().kind == numberToken {
			limit, _ := p.literal()
			return limit.unit.decibel
		}
	}
	return false
}

// absoluteValue reads "the absolute value of A" and "|A - B|".
func (p *parser) absoluteValue() (amount, bool) {
	bar := func() bool {
		if next := p.peek(); next.kind != markToken || next.text != "|" {
			return false
		}
		p.advance()
		return true
	}
	var inner amount
	var ok bool
	switch {
	case bar():
		inner, ok = p.calculation()
		inner.open, ok = false, ok && bar()
	case p.accept("abs ("):
		inner, ok = p.calculation()
		inner.open, ok = false, ok && p.accept(")")
	case p.acceptAny("the? absolute value of", "the? magnitude|modulus of"):
		inner, ok = p.simpleTerm()
		inner.open = inner.open || !p.tokens[min(p.at, len(p.tokens))-1].is(")") || fieldOf(inner.operand) != nil
	case p.Self != nil && p.acceptAny("the|its? absolute value", "its magnitude") && p.topic.field() == p.Self:
		inner, ok = amount{operand: rule.Value{Field: p.Self}}, true
	}
	if !ok || inner.isLiteral() || inner.kind() == runtime.KindSymbol || inner.kind() == runtime.KindDate {
		return amount{}, false
	}
	return p.withoutSign(inner), true
}

// logarithm reads "10 log10(item 1643)" and "10 log(item 1642 in Hz)".
func (p *parser) logarithm() (amount, bool) {
	start := p.at
	if ten, ok := p.integer(); !ok || ten != 10 || !p.accept("*|×|x? log|log10 (") {
		return amount{}, false
	}
	inner, ok := p.calculation()
	if !ok || inner.isLiteral() || inner.kind() != runtime.KindNumber {
		return amount{}, false
	}
	if p.accept("in") {
		wanted, named := p.unitName()
		inner.operand = p.converted(inner.operand, wanted, start)
		if !named || inner.operand == nil {
			return amount{}, false
		}
	}
	if !p.accept(")") {
		return amount{}, false
	}
	return p.inDecibels(inner, start)
}

// share reads "half of A", "twice A" and "10% of A".
func (p *parser) share() (amount, bool) {
	start := p.at
	factor := literal{at: start, hasUnit: true}
	switch {
	case p.accept("one? half of?"):
		factor.number = 0.5
	case p.accept("twice|double"):
		factor.number = 2
	default:
		percent, ok := p.literal()
		if !ok || percent.hasUnit || strings.Contains(percent.digits, ",") || !p.acceptAny("%|percent of", "per cent of") {
			return amount{}, false
		}
		factor.number = movePoint(percent.number, -2)
	}
	whole, ok := p.simpleTerm()
	if !ok || whole.isLiteral() {
		return amount{}, false
	}
	part, ok := p.multiply(amount{literal: factor}, rule.Times, whole, start)
	part.open = whole.open || p.peek().is("+|-|plus|minus")
	return part, ok
}
