package grammar

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// amount is a part of a calculation: an operand, or a number whose unit is not yet settled.
type amount struct {
	operand rule.Operand
	literal literal
	// open is set where a following operator might apply inside the amount: "the sum of A and B divided by 2".
	open bool
}

func (a amount) isLiteral() bool { return a.operand == nil }

func (a amount) kind() runtime.Kind {
	if a.isLiteral() {
		return runtime.KindNumber
	}
	return rule.KindOf(a.operand)
}

// calculatedSubject reads a subject that is a calculation.
func (p *parser) calculatedSubject() (subject, bool) {
	read, ok := p.calculation()
	about := subject{operands: []rule.Operand{read.operand}}
	_, isYear := read.operand.(rule.LastDigits)
	return about, ok && (isYear || rule.Calculated(read.operand)) && rule.OwnFields(read.operand) != nil
}

func (p *parser) startsOperator() bool {
	return p.peek().is("+|-|plus|minus|*|×|x|times|multiplied|/|÷|divided")
}

// calculation reads products joined by plus and minus.
func (p *parser) calculation() (amount, bool) {
	start := p.at
	left, _, ok := p.product()
	for ok && left.kind() != runtime.KindSymbol && p.peek().is("+|-|plus|minus") {
		before := p.state
		dash, sign := p.peek().is("-"), 1
		if p.advance().is("-|minus") {
			sign = -1
		}
		if left.kind() == runtime.KindDate {
			if length, isPeriod := p.period(); isPeriod {
				left = amount{operand: length.from(left.operand, sign)}
				continue
			}
		}
		right, ungrouped, found := p.product()
		// A dash may also open an aside, or join the ends of a range.
		aside := dash && (p.peek().is("-") && right.operand == left.operand || left.isLiteral() && p.peek().is("=|is|<>"))
		if !found || aside || right.kind() != left.kind() || left.isLiteral() && right.isLiteral() {
			p.state = before
			break
		}
		if left.open || ungrouped {
			return p.twoGroupings(start)
		}
		left, ok = p.add(left, sign, right, start)
	}
	return left, ok
}

func (p *parser) twoGroupings(start int) (amount, bool) {
	p.refuse(TwoReadings, start, "%q can be read in two ways: with its last operation on the nearest value, or on all that comes before; brackets would say which", p.written(start))
	return amount{}, false
}

// product reads terms joined by times and divided by. ungrouped is set if an operator was written in words,
// which have no precedence.
func (p *parser) product() (left amount, ungrouped, ok bool) {
	start := p.at
	left, ok = p.simpleTerm()
	for ok && left.kind() == runtime.KindNumber {
		before, inWords := p.state, p.peek().is("multiplied|divided")
		operator := rule.Times
		if p.peek().is("/") && p.peek().tight && p.ahead(1).kind == numberToken {
			break // "item 1611/1612"
		}
		if p.acceptAny("/|÷", "divided by") {
			operator = rule.DividedBy
		} else if !p.acceptAny("*|×|x|times", "multiplied by") {
			break
		}
		right, found := p.simpleTerm()
		if !found || right.kind() != runtime.KindNumber || left.isLiteral() && right.isLiteral() {
			p.state = before
			break
		}
		if left.open {
			left, ok = p.twoGroupings(start)
			break
		}
		ungrouped = ungrouped || inWords || p.tokens[before.at].is("times") && !left.isLiteral()
		left, ok = p.multiply(left, operator, right, start)
	}
	return left, ungrouped, ok
}

// simpleTerm reads a value without an operator outside brackets.
func (p *parser) simpleTerm() (amount, bool) {
	if p.depth >= MaxDepth {
		p.steps = maxSteps + 1
		return amount{}, false
	}
	p.depth++
	defer func() { p.depth-- }()
	plain := func(production func() rule.Operand) func() (amount, bool) {
		return func() (amount, bool) { operand := production(); return amount{operand: operand}, operand != nil }
	}
	return firstMatch(p,
		p.enclosedCalculation, p.sumOf, p.differenceOf, p.ratioOf, p.absoluteValue, p.logarithm,
		plain(p.day), plain(p.offsetDate), plain(p.dayOfRun), plain(p.yearOf), plain(p.otherItem),
		func() (amount, bool) { number, ok := p.literal(); return amount{literal: number}, ok },
	)
}

func (p *parser) enclosedCalculation() (amount, bool) {
	if !p.accept("(") {
		return amount{}, false
	}
	inner, ok := p.calculation()
	inner.open = false
	return inner, ok && rule.Calculated(inner.operand) && p.accept(")")
}
