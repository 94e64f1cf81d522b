package prose

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

const (
	smaller = "less|lower|smaller"
	greater = "greater|higher|larger|bigger|more"
)

var (
	opposite = map[model.Relation]model.Relation{model.Below: model.AtLeast, model.AtMost: model.Above, model.Above: model.AtMost, model.AtLeast: model.Below}
	mirrored = map[model.Relation]model.Relation{model.Below: model.Above, model.AtMost: model.AtLeast, model.Above: model.Below, model.AtLeast: model.AtMost}
)

func isUpperLimit(relation model.Relation) bool {
	return relation == model.Below || relation == model.AtMost
}

func including(relation model.Relation, inclusive bool) model.Relation {
	strict, loose := model.Above, model.AtLeast
	if isUpperLimit(relation) {
		strict, loose = model.Below, model.AtMost
	}
	if inclusive {
		return loose
	}
	return strict
}

func (p *parser) relation(kind model.Kind) (relation model.Relation, ok bool) {
	ok = p.try(func() bool {
		denied := p.say("no|not")
		if relation = p.plainRelation(kind); denied {
			relation = opposite[relation]
		}
		return relation != ""
	})
	return relation, ok
}

func (p *parser) plainRelation(kind model.Kind) model.Relation {
	switch {
	case p.sayAny("<=", "< =", "= <", "< or =", smaller+" than? or equal to", "equal to? or "+smaller+" than", "at|equal to? or below",
		"below or equal to", "at most", "up to and including", "up to", "a maximum of"):
		return model.AtMost
	case p.sayAny(">=", "> =", "= >", "> or =", greater+" than? or equal to", "equal to? or "+greater+" than", "at|equal to? or above",
		"above or equal to", "at least equal to", "at least as large|great|high as", "at least", "a minimum of"):
		return model.AtLeast
	case p.sayAny("<", "strictly? "+smaller+" than", "strictly? below|under"):
		return model.Below
	case p.sayAny(">", "strictly? "+greater+" than", "strictly? above|over|exceeding", "in excess of"):
		return model.Above
	case kind != model.Date:
		return ""
	case p.sayAny("on or before", "on|equal to? or prior to", "equal to or before", "on|equal to? or earlier than", "the same as or earlier than",
		"earlier than or equal to", "before or on", "before or equal to", "prior to or equal to"):
		return model.AtMost
	case p.sayAny("on or after", "equal to or after", "on|equal to? or later than", "the same as or later than",
		"later than or equal to", "after or on", "after or equal to"):
		return model.AtLeast
	case p.sayAny("prior to", "earlier than", "before"):
		return model.Below
	case p.sayAny("later than", "subsequent to", "after"):
		return model.Above
	}
	return ""
}

// comparison reads a limit in any of its forms.
func (p *parser) comparison(operand model.Operand) model.Expr {
	return p.oneOf(operand, p.tense, p.near, p.orBeyond, p.neitherLimit, p.related)
}

func (p *parser) related(operand model.Operand) model.Expr {
	start := p.at
	relation, ok := p.relation(operand.Kind())
	if !ok {
		return nil
	}
	test := p.compared(operand, relation, start)
	if direct, _ := p.negationBefore(start); test == nil || !direct || p.tokens[start].is("no|not") {
		return test
	}
	// In "not less than 0 or greater than 40" the negation covers both limits. With "not less than 5 or
	// less than 0" it need not, so the second limit must be of the other side.
	if other := p.first(func() model.Expr {
		from := p.at
		if !p.say("or|nor be?") {
			return nil
		}
		if second, ok := p.relation(operand.Kind()); ok && isUpperLimit(second) != isUpperLimit(relation) {
			return p.compared(operand, second, from)
		}
		return nil
	}); other != nil {
		return model.Or(test, other)
	}
	return test
}

// neitherLimit reads "neither less than 0 nor greater than 40".
func (p *parser) neitherLimit(operand model.Operand) model.Expr {
	if !p.say("neither") {
		return nil
	}
	first := p.related(operand)
	if first == nil || !p.say("nor") {
		return nil
	}
	if second := p.related(operand); second != nil {
		return model.And(model.Negate(first), model.Negate(second))
	}
	return nil
}

// compared reads what follows the words of a relation, which begin at start.
func (p *parser) compared(operand model.Operand, relation model.Relation, start int) model.Expr {
	if between, isGap := operand.(gap); isGap {
		if length, ok := p.period(); ok {
			return between.compared(relation, length)
		}
		return nil
	}
	if operand.Kind() == model.Symbol {
		if _, ok := p.calculation(); ok {
			p.object(start, "%q sets a limit, but %s is a symbol, and symbols have no order", p.written(start), nameOf(operand))
		}
		return nil
	}
	test, isMargin := p.margin(operand, relation, start)
	if isMargin {
		return test
	}
	if p.unitMayCarryOver(operand) {
		return nil
	}
	right := p.operandFor(operand)
	if right == nil {
		return nil
	}
	if _, unsigned := operand.(model.Absolute); unsigned && right == model.Constant(0) && relation != model.Above && relation != model.AtMost {
		return p.object(start, "%q is about a sign, but the value has none", p.written(start))
	}
	if relation == including(relation, false) && p.say("by") {
		return p.byMargin(operand, right, map[bool]int{true: -1, false: 1}[isUpperLimit(relation)])
	}
	relation, ok := p.withInclusion(relation, start)
	if !ok {
		return nil
	}
	return model.Compare{Left: operand, Relation: relation, Right: right}
}

// unitMayCarryOver objects to "at least 1 and at most 500 MHz" where the item is not in that unit.
func (p *parser) unitMayCarryOver(operand model.Operand) bool {
	defer func(at int) { p.at = at }(p.at)
	bare, ok := p.literal()
	if p.inclusion(); !ok || !p.sayAny(",? and|or|but|nor", ",") {
		return false
	}
	p.say("must|should|shall? not? be?")
	if _, related := p.relation(operand.Kind()); !related && !p.say("exceed") {
		return false
	}
	named, ok := p.literal()
	if bare.hasUnit {
		bare, named = named, bare
	}
	own := p.unitOf(operand)
	if _, converts := convert(1, named.unit, own); !ok || bare.hasUnit || !named.hasUnit || named.unit == own || !converts {
		return false
	}
	p.refuse(TwoReadings, p.at-1, "%q may be %s or %s", bare.text, named.unit, own)
	return true
}

// withInclusion reads any "(inclusive)" after a limit. It says that the limit itself is allowed, so after
// "must not exceed" it changes nothing.
func (p *parser) withInclusion(relation model.Relation, start int) (model.Relation, bool) {
	inclusive, said := p.inclusion()
	strict := relation == including(relation, false)
	direct, remote := p.negationBefore(start)
	switch {
	case !said, !direct && !remote && !strict && inclusive, direct && strict && inclusive:
		return relation, true
	case !direct && !remote && strict:
		return including(relation, inclusive), true
	}
	p.refuse(TwoReadings, p.at-1, "%q can be read in two ways: the limit itself passes, or it fails", p.written(start))
	return "", false
}

// negationBefore reports whether the words at start are negated directly, or from further off in their clause.
func (p *parser) negationBefore(start int) (direct, remote bool) {
	const negations = "not|cannot|never|no|none|neither|nor"
	before := p.tokens[:start]
	for len(before) > 0 && before[len(before)-1].is("be|a|numeric|value|number|valid|date|fall|lie|go") {
		before = before[:len(before)-1]
	}
	if len(before) > 0 && before[len(before)-1].is("not|cannot|never") {
		return true, false
	}
	for _, word := range slices.Backward(before) {
		if word.is(";|then|if|when") {
			break
		}
		remote = remote || word.is(negations)
	}
	return false, remote
}

// orBeyond reads "5 or more" and "1 January 2020 or later".
func (p *parser) orBeyond(operand model.Operand) model.Expr {
	start := p.at
	right, ok := p.simpleTerm()
	if !ok || operand.Kind() == model.Symbol || !p.say("or") {
		return nil
	}
	relation := model.AtLeast
	if p.say(smaller + "|below|earlier|before") {
		relation = model.AtMost
	} else if !p.say(greater + "|above|later|after") {
		return nil
	}
	if next := p.peek(); next.kind != endToken && !next.is(",|;|.|)|then|if|when|unless|and|or|for|in") {
		return nil
	}
	return limit(operand, relation, p.fitted(operand, right, start))
}

// measuringVerbs open the phrases of measuredVerb.
const measuringVerbs = "exceed|exceeds|differ|differs|lie|lies|fall|falls|go|precede|precedes|range"

// measuredVerb reads "exceed 30", "exceed item 1672 by more than 3 dB", "differ from item 1012 by at most 5"
// and "lie between 1 and 2".
func (p *parser) measuredVerb(operand model.Operand) model.Expr {
	start := p.at
	switch {
	case p.say("lie|lies|fall|falls|go"):
		return p.oneOf(operand, p.between, p.comparison)
	case operand.Kind() == model.Date && p.say("precede|precedes"):
		return p.compared(operand, model.Below, start)
	case p.say("equal|equals or exceed|exceeds"):
		return p.compared(operand, model.AtLeast, start)
	case p.say("range"):
		return p.between(operand)
	case !p.sayAny("exceed|exceeds", "differ|differs from"):
		return nil
	}
	if !p.tokens[p.at-1].is("from") {
		return p.compared(operand, model.Above, start)
	}
	return p.first(
		func() model.Expr {
			if from := p.operandFor(operand); from != nil && p.say("by") {
				return p.byMargin(operand, from, 0)
			}
			return nil
		},
		func() model.Expr { return negateIf(true, p.equality(operand)) },
	)
}
