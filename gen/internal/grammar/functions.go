package grammar

import (
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Arithmetic in words: "the sum of", "the difference between", "the ratio of".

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
	unsigned := p.accept("absolute") || start >= 2 && p.tokens[start-2].is("value")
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

// absoluteValue reads "the absolute value of A".
func (p *parser) absoluteValue() (amount, bool) {
	if !p.accept("the? absolute value of") {
		return amount{}, false
	}
	inner, ok := p.simpleTerm()
	if !ok || inner.isLiteral() || inner.kind() != runtime.KindNumber {
		return amount{}, false
	}
	inner.open = inner.open || !p.tokens[p.at-1].is(")") || fieldOf(inner.operand) != nil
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
