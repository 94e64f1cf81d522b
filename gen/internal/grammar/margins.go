package grammar

import (
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// direction reads "above" or "after" as 1, and "below" or "before" as -1.
func (p *parser) direction(kind runtime.Kind) int {
	switch {
	case kind == runtime.KindDate && p.acceptAny("after|from|beyond|following", "later than"), kind == runtime.KindNumber && p.acceptAny("above|over", greater+" than"):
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
	if kindOf(operand) == runtime.KindDate {
		if length, ok := p.period(); ok {
			return length.from
		}
		return nil
	}
	size, ok := p.literal()
	if !ok || size.number < 0 || kindOf(operand) != runtime.KindNumber || p.unitOf(operand) == clock {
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
	var from rule.Operand
	move, sign := p.distance(operand), 0
	if move != nil {
		sign = p.direction(kindOf(operand))
		if sign == 0 && kindOf(operand) == runtime.KindDate {
			sign, from = p.fromToday(), rule.DayOfRun{}
		}
	}
	// In "at least 2 m above 10 GHz" the frequency is a condition.
	if sign == 0 || p.frequencyFollows() && p.unitOf(operand).dimension != megahertz.dimension {
		p.state = before
		return nil, false
	}
	if p.frequencyFollows() {
		p.literal()
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as a distance from that frequency, or as a limit for frequencies beyond it", p.written(start)), true
	}
	if from == nil {
		from = p.operandFor(operand)
	}
	if from == nil {
		return nil, true
	}
	relation, ok := p.withInclusion(relation, start)
	if !ok {
		return nil, true
	}
	if sign < 0 && !ofDistance {
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as a limit on the distance, or on the value itself", p.written(start)), true
	} else if sign < 0 {
		relation = mirrored[relation]
	}
	return limit(operand, relation, move(from, sign)), true
}

func (p *parser) frequencyFollows() bool {
	defer p.rewind(p.at)
	next, _ := p.literal()
	return next.unit.dimension == megahertz.dimension
}

// compareDistance compares the distance between two values, in either direction, with a limit.
func compareDistance(operand rule.Operand, relation rule.Relation, move offset, from rule.Operand) rule.Expr {
	return eitherWay(relation, limit(operand, mirrored[relation], move(from, -1)), limit(operand, relation, move(from, 1)))
}

// near reads "within 0.5 degrees of item 1012".
func (p *parser) near(operand rule.Operand) rule.Expr {
	if !p.accept("within") {
		return nil
	}
	start := p.at - 1
	p.plusOrMinus()
	move := p.distance(operand)
	if move == nil {
		return nil
	}
	if kindOf(operand) == runtime.KindDate && p.direction(runtime.KindDate) != 0 && p.operandFor(operand) != nil {
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as one limit, or as a range that the other date ends", p.written(start))
	}
	if !p.accept("of") {
		return nil
	}
	if from := p.operandFor(operand); from != nil {
		return compareDistance(operand, rule.AtMost, move, from)
	}
	return nil
}

func (p *parser) plusOrMinus() bool { return p.acceptAny("±", "+ / -", "plus or minus") }

// byMargin reads the end of "exceed item 1672 by more than 3 dB". The operand lies above the other value
// with the sign 1, below it with -1, and on either side with 0.
func (p *parser) byMargin(operand, from rule.Operand, sign int) rule.Expr {
	relation := p.relation(runtime.KindNumber)
	move := p.distance(operand)
	if relation == "" && p.accept("or more") {
		relation = rule.AtLeast
	}
	switch {
	case relation == "" || move == nil:
		return nil
	case sign == 0:
		return compareDistance(operand, relation, move, from)
	case sign < 0:
		relation = mirrored[relation]
	}
	return limit(operand, relation, move(from, sign))
}
