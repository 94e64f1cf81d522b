package grammar

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// direction reads "above" or "after" as 1, and "below" or "before" as -1.
func (p *parser) direction(kind runtime.Kind) int {
	switch {
	case kind == runtime.KindDate && p.acceptAny("after|following", "later than"), kind == runtime.KindNumber && p.acceptAny("above|over", greater+" than"):
		return 1
	case kind == runtime.KindDate && p.acceptAny("before", "earlier than", "prior to"), kind == runtime.KindNumber && p.acceptAny("below|under", smaller+" than"):
		return -1
	}
	return 0
}

// offset moves another value by a distance: up, or with the sign -1 down. It returns nil if it cannot.
type offset func(from rule.Operand, sign int) rule.Operand

// distance reads a period if the operand is a date, and otherwise a number. It returns nil for neither.
func (p *parser) distance(operand rule.Operand) offset {
	if rule.KindOf(operand) == runtime.KindDate {
		if length, ok := p.period(); ok {
			return length.from
		}
		return nil
	}
	size, ok := p.literal()
	if !ok || size.number < 0 || rule.KindOf(operand) != runtime.KindNumber || p.unitOf(operand) == clock {
		return nil
	}
	return func(from rule.Operand, sign int) rule.Operand {
		step, ok := p.step(operand, size)
		if !ok {
			return nil
		}
		return rule.Arithmetic{Left: from, Operator: operatorOfSign[sign], Right: step}
	}
}

// margin reads the end of "at least 3 dB below item 1670" or "more than two years after item 11", where the
// relation is that of the distance. After "later than", it is that of the date.
func (p *parser) margin(operand rule.Operand, relation rule.Relation, start int) (expr rule.Expr, isMargin bool) {
	ofDistance := hasWord(p.tokens[start:p.at], "least|most|more|less|up|minimum|maximum")
	ofDate := hasWord(p.tokens[start:p.at], "later|earlier|before|after|prior|subsequent")
	if ofDate {
		return nil, false
	}
	before := p.state
	move, sign := p.distance(operand), 0
	if move != nil {
		sign = p.direction(rule.KindOf(operand))
	}
	if sign == 0 {
		p.state = before
		return nil, false
	}
	beyond := p.state
	if next, _ := p.literal(); next.unit.dimension == megahertz.dimension {
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as a distance from that frequency, or as a limit for frequencies beyond it", p.written(start)), true
	}
	p.state = beyond
	from := p.operandFor(operand)
	if from == nil {
		return nil, true
	}
	relation, ok := p.withInclusion(relation, start)
	if !ok {
		return nil, true
	}
	// "At most 15 dB below" may also demand that the value is below. After "no" or "not" it only sets a limit.
	negated, _ := p.negationBefore(start)
	if isUpperLimit(relation) && !negated && !p.tokens[start].is("no|not") {
		p.ambiguous(start, whichSide)
	}
	if sign < 0 && !ofDistance {
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as a limit on the distance, or on the value itself", p.written(start)), true
	} else if sign < 0 {
		relation = mirrored[relation]
	}
	return limit(operand, relation, move(from, sign)), true
}
