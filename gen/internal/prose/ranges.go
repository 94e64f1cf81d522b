package prose

import "github.com/srsval/srsval/gen/internal/model"

// numeric reads "a numeric value", and the range that may follow.
func (p *parser) numeric(operand model.Operand) model.Expr {
	start := p.at
	field := fieldOf(operand)
	if field == nil || !p.sayAny("a? numeric value?", "a number") || !p.expect(operand, model.Number, start) {
		return nil
	}
	parts := []model.Expr{model.WellFormed{Field: field}}
	p.try(func() bool { return p.say("in") && p.say(units) })
	clock := p.say("representing hours in utc format")
	if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
		parts = append(parts, limits)
	}
	if clock {
		parts = append(parts, model.ClockTime{Field: field})
	}
	return model.And(parts...)
}

func (p *parser) validDate(operand model.Operand) model.Expr {
	start := p.at
	field := fieldOf(operand)
	if field == nil || !p.say("a valid date") || !p.expect(operand, model.Date, start) {
		return nil
	}
	if limits := p.oneOf(operand, p.between, p.comparison); limits != nil {
		return model.And(model.WellFormed{Field: field}, limits)
	}
	return model.WellFormed{Field: field}
}

// signed reads "positive" or "a negative number".
func (p *parser) signed(operand model.Operand) model.Expr {
	start := p.at
	var test model.Expr
	switch p.say("a"); {
	case p.say("positive"):
		test = model.Compare{Left: operand, Relation: model.Above, Right: model.Constant(0)}
	case p.say("negative"):
		test = model.Compare{Left: operand, Relation: model.Below, Right: model.Constant(0)}
	default:
		return nil
	}
	if p.sayAny("number", "numeric? value"); !p.expect(operand, model.Number, start) {
		return nil
	}
	return test
}

// between reads a range. An end that says nothing is inclusive.
func (p *parser) between(operand model.Operand) model.Expr {
	start := p.at
	joint := "and"
	if !p.say("between") {
		if joint = "to"; !p.sayAny("ranging? from", "in|within the range from?") {
			return nil
		}
	}
	low := p.operand()
	lowInclusive := p.inclusion(true)
	if low == nil || !p.say(joint) {
		return nil
	}
	high := p.operand()
	highInclusive := p.inclusion(true)
	if high == nil || !p.ordered(operand, low, start) || !p.ordered(operand, high, start) {
		return nil
	}
	lowLimit, lowFixed := low.(model.Constant)
	highLimit, highFixed := high.(model.Constant)
	if lowFixed && highFixed {
		return model.Between{
			Value: operand,
			Low:   model.Bound{Limit: float64(lowLimit), Inclusive: lowInclusive},
			High:  model.Bound{Limit: float64(highLimit), Inclusive: highInclusive},
		}
	}
	return model.And(
		model.Compare{Left: operand, Relation: including(model.Above, lowInclusive), Right: low},
		model.Compare{Left: operand, Relation: including(model.Below, highInclusive), Right: high},
	)
}

// inclusion reads "(inclusive)" or "(exclusive)".
func (p *parser) inclusion(otherwise bool) bool {
	if p.sayAny("( inclusive )", "inclusive") {
		return true
	}
	return !p.sayAny("( exclusive )", "exclusive") && otherwise
}

func including(relation model.Relation, inclusive bool) model.Relation {
	strict, loose := model.Below, model.AtMost
	if relation == model.Above || relation == model.AtLeast {
		strict, loose = model.Above, model.AtLeast
	}
	if inclusive {
		return loose
	}
	return strict
}

// comparison reads an order relation and what it compares with.
func (p *parser) comparison(operand model.Operand) model.Expr {
	relation, ok := p.relation(operand.Kind())
	if !ok {
		return nil
	}
	return p.compared(operand, relation)
}

func (p *parser) compared(operand model.Operand, relation model.Relation) model.Expr {
	start := p.at - 1
	right := p.operand()
	if right == nil || !p.ordered(operand, right, start) {
		return nil
	}
	inclusive := p.inclusion(relation == model.AtLeast || relation == model.AtMost)
	return model.Compare{Left: operand, Relation: including(relation, inclusive), Right: right}
}

func (p *parser) ordered(left, right model.Operand, start int) bool {
	if right.Kind() == model.Symbol {
		p.object(start, "%q compares with a symbol, and symbols have no order", p.written(start))
		return false
	}
	return p.expect(left, right.Kind(), start)
}

func (p *parser) relation(kind model.Kind) (model.Relation, bool) {
	switch {
	case p.sayAny("<=", "< =", "less|lower|smaller than or equal to", "equal to or less than", "at most"):
		return model.AtMost, true
	case p.sayAny(">=", "> =", "greater|higher|larger|more than or equal to", "equal to or greater than", "at least"):
		return model.AtLeast, true
	case p.sayAny("<", "less|lower|smaller than", "below"):
		return model.Below, true
	case p.sayAny(">", "greater|higher|larger|more than", "above"):
		return model.Above, true
	case kind == model.Date && p.say("on or before"):
		return model.AtMost, true
	case kind == model.Date && p.say("on or after"):
		return model.AtLeast, true
	case kind == model.Date && p.sayAny("prior to", "earlier than", "before"):
		return model.Below, true
	case kind == model.Date && p.sayAny("later than", "after"):
		return model.Above, true
	}
	return "", false
}
