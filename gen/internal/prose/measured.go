package prose

import (
	"math"

	"github.com/srsval/srsval/gen/internal/model"
)

// measuredDemand reads the demands on quantities that are not a subject with a predicate of its own.
func (p *parser) measuredDemand() model.Expr {
	return p.first(p.bandDemand, p.pairDemand, p.inequalities)
}

// pairDemand reads "items 1018 and 1014 must not differ by more than 10 degrees".
func (p *parser) pairDemand() model.Expr {
	start := p.at
	pair := p.arguments("and")
	if len(pair) != 2 || fieldOf(pair[0].operand) == nil || fieldOf(pair[1].operand) == nil || !p.modal() {
		return nil
	}
	negated := p.say("not")
	if !p.say("differ by") {
		return nil
	}
	if second := p.fitted(pair[0].operand, pair[1], start); second != nil {
		return negateIf(negated, p.byMargin(pair[0].operand, second, 0))
	}
	return nil
}

// inequalities reads "0 < value <= 70".
func (p *parser) inequalities() model.Expr {
	start := p.at
	low, ok := p.literal()
	if !ok || !p.peek().is("<|<=") {
		return nil
	}
	lower := mirrored[model.Relation(p.advance().text)]
	middle, ok := p.calculation()
	if !ok || middle.fixed() || middle.kind() != model.Number || !p.peek().is("<|<=") {
		return nil
	}
	upper := model.Relation(p.advance().text)
	high, ok := p.literal()
	if !ok || low.hasUnit != high.hasUnit {
		return nil
	}
	from := limit(middle.operand, lower, p.fitted(middle.operand, amount{literal: low}, start))
	to := limit(middle.operand, upper, p.fitted(middle.operand, amount{literal: high}, start))
	if from == nil || to == nil {
		return nil
	}
	return model.And(from, to)
}

// decimalPlaces reads "at most two decimal places", as it follows "have".
func (p *parser) decimalPlaces(operand model.Operand) model.Expr {
	start := p.at
	relation, related := p.relation(model.Number)
	places, ok := p.count()
	if !related || !ok || places > 9 || !p.sayAny("decimal place|places", "decimal|decimals") || !p.expect(operand, model.Number, start) {
		return nil
	}
	test := model.MultipleOf{Value: operand, Step: math.Pow10(-places)}
	return map[model.Relation]model.Expr{model.AtMost: test, model.Above: model.Not{Test: test}}[relation]
}

// received reads "for notices received after 1 January 2021".
func (p *parser) received() model.Expr {
	if p.Model.Receipt == nil || !p.sayAny("for notices|filings received", "the|this notice|filing is|was received") {
		return nil
	}
	p.say("by the bureau")
	return p.oneOf(model.Value{Field: p.Model.Receipt}, p.between, p.comparison)
}
