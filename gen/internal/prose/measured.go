package prose

import (
	"math"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// measuredDemand reads the demands on quantities that are not a subject with a predicate of its own.
func (p *parser) measuredDemand() rule.Expr {
	return p.first(p.bandDemand, p.pairDemand, p.inequalities)
}

// pairDemand reads "items 1018 and 1014 must not differ by more than 10 degrees".
func (p *parser) pairDemand() rule.Expr {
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
func (p *parser) inequalities() rule.Expr {
	start := p.at
	low, ok := p.literal()
	if !ok || !p.peek().is("<|<=") {
		return nil
	}
	lower := mirrored[rule.Relation(p.advance().text)]
	middle, ok := p.calculation()
	if !ok || middle.fixed() || middle.kind() != runtime.KindNumber || !p.peek().is("<|<=") {
		return nil
	}
	upper := rule.Relation(p.advance().text)
	high, ok := p.literal()
	if !ok || low.hasUnit != high.hasUnit {
		return nil
	}
	from := limit(middle.operand, lower, p.fitted(middle.operand, amount{literal: low}, start))
	to := limit(middle.operand, upper, p.fitted(middle.operand, amount{literal: high}, start))
	if from == nil || to == nil {
		return nil
	}
	return rule.And(from, to)
}

// decimalPlaces reads "at most two decimal places", as it follows "have".
func (p *parser) decimalPlaces(operand rule.Operand) rule.Expr {
	start := p.at
	relation, related := p.relation(runtime.KindNumber)
	places, ok := p.count()
	if !related || !ok || places > 9 || !p.sayAny("decimal place|places", "decimal|decimals") || !p.expect(operand, runtime.KindNumber, start) {
		return nil
	}
	test := rule.MultipleOf{Value: operand, Step: math.Pow10(-places)}
	return map[rule.Relation]rule.Expr{rule.AtMost: test, rule.Above: rule.Not{Expr: test}}[relation]
}

// received reads "for notices received after 1 January 2021".
func (p *parser) received() rule.Expr {
	if p.Model.Receipt == nil || !p.sayAny("for notices|filings received", "the|this notice|filing is|was received") {
		return nil
	}
	p.say("by the bureau")
	return p.oneOf(rule.Value{Field: p.Model.Receipt}, p.between, p.comparison)
}
