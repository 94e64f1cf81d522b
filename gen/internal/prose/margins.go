package prose

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// direction reads "above" or "after" as 1, and "below" or "before" as -1.
func (p *parser) direction(kind model.Kind) int {
	switch {
	case kind == model.Date && p.sayAny("after|from|beyond|following", "later than"), kind == model.Number && p.sayAny("above|over", greater+" than"):
		return 1
	case kind == model.Date && p.sayAny("before", "earlier than", "prior to"), kind == model.Number && p.sayAny("below|under", smaller+" than"):
		return -1
	}
	return 0
}

// offset moves another value by a distance: up, or with the sign -1 down. It returns nil if it cannot.
type offset func(from model.Operand, sign int) model.Operand

// distance reads a period if the operand is a date, and otherwise a number. It returns nil for neither.
func (p *parser) distance(operand model.Operand) offset {
	if operand.Kind() == model.Date {
		if length, ok := p.period(); ok {
			return length.from
		}
		return nil
	}
	size, ok := p.literal()
	if !ok || size.number < 0 || operand.Kind() != model.Number || p.unitOf(operand) == clock {
		return nil
	}
	return func(from model.Operand, sign int) model.Operand {
		step, ok := p.step(operand, size)
		if !ok {
			return nil
		}
		return model.Arithmetic{Left: from, Operator: map[int]model.Operator{1: model.Plus, -1: model.Minus}[sign], Right: step}
	}
}

// margin reads the end of "at least 3 dB below item 1670" or "more than two years after item 11", where the
// relation is that of the distance. After "later than", it is that of the date.
func (p *parser) margin(operand model.Operand, relation model.Relation, start int) (test model.Expr, isMargin bool) {
	ofDistance := slices.ContainsFunc(p.tokens[start:p.at], func(word token) bool { return word.is("least|most|more|less|up|minimum|maximum") })
	ofDate := slices.ContainsFunc(p.tokens[start:p.at], func(word token) bool { return word.is("later|earlier|before|after|prior|subsequent") })
	var move offset
	var from model.Operand
	sign := 0
	if ofDate || !p.try(func() bool {
		if move = p.distance(operand); move != nil {
			if sign = p.direction(operand.Kind()); sign == 0 && operand.Kind() == model.Date {
				sign, from = p.fromToday(), model.DayOfRun{}
			}
		}
		// In "at least 2 m above 10 GHz" the frequency is a condition.
		return sign != 0 && (!p.frequencyFollows() || p.unitOf(operand).dimension == megahertz.dimension)
	}) {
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
	defer func(at int) { p.at = at }(p.at)
	next, _ := p.literal()
	return next.unit.dimension == megahertz.dimension
}

func limit(operand model.Operand, relation model.Relation, right model.Operand) model.Expr {
	if right == nil {
		return nil
	}
	return model.Compare{Left: operand, Relation: relation, Right: right}
}

// apart relates the distance between two values, either way, to a limit.
func apart(operand model.Operand, relation model.Relation, move offset, from model.Operand) model.Expr {
	down, up := limit(operand, mirrored[relation], move(from, -1)), limit(operand, relation, move(from, 1))
	switch {
	case down == nil || up == nil:
		return nil
	case isUpperLimit(relation):
		return model.And(down, up)
	}
	return model.Or(down, up)
}

// near reads "within 0.5 degrees of item 1012".
func (p *parser) near(operand model.Operand) model.Expr {
	if !p.say("within") {
		return nil
	}
	start := p.at - 1
	p.plusOrMinus()
	move := p.distance(operand)
	if move == nil {
		return nil
	}
	if operand.Kind() == model.Date && p.direction(model.Date) != 0 && p.operandFor(operand) != nil {
		return p.refuse(TwoReadings, start, "%q can be read in two ways: as one limit, or as a range that the other date ends", p.written(start))
	}
	if !p.say("of") {
		return nil
	}
	if from := p.operandFor(operand); from != nil {
		return apart(operand, model.AtMost, move, from)
	}
	return nil
}

func (p *parser) plusOrMinus() bool { return p.sayAny("±", "+ / -", "plus or minus") }

// byMargin reads the end of "exceed item 1672 by more than 3 dB". The operand lies above the other value
// with the sign 1, below it with -1, and on either side with 0.
func (p *parser) byMargin(operand, from model.Operand, sign int) model.Expr {
	relation, ok := p.relation(model.Number)
	move := p.distance(operand)
	if !ok {
		relation, ok = model.AtLeast, p.say("or more")
	}
	switch {
	case !ok || move == nil:
		return nil
	case sign == 0:
		return apart(operand, relation, move, from)
	case sign < 0:
		relation = mirrored[relation]
	}
	return limit(operand, relation, move(from, sign))
}
