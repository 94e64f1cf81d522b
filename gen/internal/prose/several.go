package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
)

// quota is how many of several items a predicate must hold for.
type quota uint8

const (
	unstated quota = iota
	eachOne
	// allOf is "both" or "all", after which "not" may mean "none" or "not all".
	allOf
	atLeastOne
	noneOf
	exactlyOne
	atMostOne
)

// subjects is the subject of a statement or a demand, which may say more than an operand can.
type subjects struct {
	subject
	quota quota
	// where is the condition in "the transmitting antenna gain".
	where rule.Expr
	rows  rowQuota
}

// subjects reads one subject, or several with any word on how many of them are meant.
func (p *parser) subjects(demanded bool) (about subjects, ok bool) {
	for _, production := range []func() (subjects, bool){
		p.valuesOfItem,
		func() (subjects, bool) { return p.counted(demanded) },
		p.listedSubjects,
		p.conditionedName,
	} {
		if p.try(func() bool { about, ok = production(); return ok }) {
			return about, true
		}
	}
	return subjects{}, false
}

// counted reads "at least one of items 1037 and 1045" or "neither this item nor item 1045".
func (p *parser) counted(demanded bool) (subjects, bool) {
	start := p.at
	var wanted quota
	switch {
	case p.sayAny("at least one of", "one or more of", "either of?"), !demanded && p.say("any one? of"):
		wanted = atLeastOne
	case p.sayAny("exactly one of", "one and only one of"):
		wanted = exactlyOne
	case p.sayAny("at most one of", "no|not more than one of"):
		wanted = atMostOne
	case p.say("only one of"):
		if wanted = exactlyOne; demanded && (holds(p.tokens[p.at:], "may|can") || p.other(howMany, start)) {
			wanted = atMostOne
		}
	case p.say("one of"):
		if wanted = atLeastOne; demanded && !Says(p.text, "but not both") && p.other(howMany, start) {
			wanted = exactlyOne
		}
	case p.sayAny("none of", "neither of?"):
		wanted = noneOf
	case p.say("both|all of?"):
		wanted = allOf
	case p.say("each of"):
		wanted = eachOne
	default:
		return subjects{}, false
	}
	if p.ahead(1).is("items|following") {
		p.say("the following?")
	}
	if len(p.topic.operands) > 1 && (p.sayAny("them", "these|those items") || p.peek().is("is|are")) {
		return subjects{subject: subject{operands: p.topic.operands}, quota: wanted}, true
	}
	about, ok := p.listedSubjects()
	if about.either && (wanted == allOf || wanted == eachOne) {
		return subjects{}, false
	}
	about.quota, about.either = wanted, false
	return about, ok && len(about.operands) > 1 && !about.tuple
}

// listedSubjects reads "this item, item 1037 or item 1045", or a single subject.
func (p *parser) listedSubjects() (subjects, bool) {
	afterNeither := p.at > 0 && holds(p.tokens[max(0, p.at-2):p.at], "neither")
	about, ok := p.subject()
	if !ok || about.fields() == nil || about.tuple || about.smallest || about.either {
		return subjects{subject: about}, ok
	}
	list, end, conjunction := about, p.state, ""
	for p.sayAny(",? and|or", ",") || afterNeither && p.say("nor") {
		word := p.tokens[p.at-1].text
		next, ok := p.subject()
		if !ok || next.fields() == nil || next.tuple || next.smallest || next.either || conjunction != "" && word != conjunction {
			break
		}
		list.operands = slices.Concat(list.operands, next.operands)
		if word != "," {
			conjunction, list.either = word, word == "or"
			about, end = list, p.state
		}
	}
	p.state = end
	return subjects{subject: about}, true
}

// conditionedName reads "the transmitting antenna gain (item 1034)".
func (p *parser) conditionedName() (subjects, bool) {
	p.say("the")
	where := p.term()
	if where == nil {
		return subjects{}, false
	}
	about, ok := p.namedItem()
	return subjects{subject: about, where: where}, ok
}

// saidOf reads predicates about subjects, and asks them of as many as the subjects say.
func (p *parser) saidOf(about subjects, negated bool, opening predicate) rule.Expr {
	start := p.at
	if len(about.operands) == 1 || about.tuple {
		return p.predicates(about.subject, negated, opening)
	}
	if about.quota == unstated && !about.either && p.aboutDuplicates() && p.other(aloneOrTogether, start) {
		about.tuple = true
		return p.predicates(about.subject, negated, opening)
	}
	if negated && about.quota > atLeastOne {
		return p.refuse(TwoReadings, start, `"not" after a count of items can be read in two ways`)
	}
	state := p.state
	parts := make([]rule.Expr, len(about.operands))
	for i, operand := range about.operands {
		p.state = state
		if parts[i] = p.predicates(subject{operands: []rule.Operand{operand}}, negated, opening); parts[i] == nil {
			return nil
		}
	}
	if negated && (about.either || about.quota == allOf) && p.other(reachOfNegation, start) {
		if about.either {
			return rule.And(parts...)
		}
		return rule.Or(parts...)
	}
	return about.meet(parts)
}

func (s subjects) meet(parts []rule.Expr) rule.Expr {
	switch {
	case s.either, s.quota == atLeastOne:
		return rule.Or(parts...)
	case s.quota == noneOf:
		return none(parts)
	case s.quota == exactlyOne:
		return rule.And(rule.Or(parts...), noTwo(parts))
	case s.quota == atMostOne:
		return noTwo(parts)
	}
	return rule.And(parts...)
}

func none(parts []rule.Expr) rule.Expr {
	negated := make([]rule.Expr, len(parts))
	for i, part := range parts {
		negated[i] = rule.Negate(part)
	}
	return rule.And(negated...)
}

func noTwo(parts []rule.Expr) rule.Expr {
	var pairs []rule.Expr
	for i, one := range parts {
		for _, other := range parts[i+1:] {
			pairs = append(pairs, rule.Or(rule.Negate(one), rule.Negate(other)))
		}
	}
	return rule.And(pairs...)
}

// notBoth reads any ", but not both" after two alternatives.
func (p *parser) notBoth(test rule.Expr) rule.Expr {
	if pair, ok := test.(rule.Any); ok && len(pair) == 2 && p.sayAny(",? but|and not both", "( but? not both )", ", not both") {
		return rule.And(pair, noTwo(pair))
	}
	return test
}

// presences returns the test that each of the subjects is provided, or nil if one is no item.
func (s subjects) presences() (tests []rule.Expr) {
	for _, field := range s.fields() {
		tests = append(tests, rule.Provided{Field: field})
	}
	return tests
}

// together reads what is demanded of items jointly, from the verb on: "must not both be provided".
func (p *parser) together(about subjects) rule.Expr {
	provided := about.presences()
	if len(provided) == 1 {
		return p.notTogetherWith(provided[0])
	}
	if len(provided) < 2 || about.either || about.quota != unstated && about.quota != allOf {
		return nil
	}
	if p.say("are mutually exclusive") {
		return noTwo(provided)
	}
	negated := p.sayAny("cannot", "may|can not")
	if !negated {
		if !p.modal() {
			return nil
		}
		negated = p.say("not")
	}
	jointly := func() bool {
		return p.sayAny("be provided together|simultaneously", "be provided at the same time")
	}
	switch {
	case negated && len(provided) == 2 && (p.sayAny("both be provided", "be both provided") || jointly()):
		p.sayAny("together|simultaneously", "at the same time")
		return noTwo(provided)
	case negated && p.say("all be provided"):
		return rule.Negate(rule.And(provided...))
	case !negated && (jointly() || p.say("either? both|all be provided or both|all be? blank|absent|omitted")):
		p.say("or not at all")
		return rule.Or(rule.And(provided...), none(provided))
	case !negated && p.say("both|all be"):
		return p.saidOf(about, false, p.complement)
	case p.say("be"):
		return negateIf(negated, p.amongThemselves(about))
	}
	return nil
}

// notTogetherWith reads "must not be provided together with item 1672".
func (p *parser) notTogetherWith(provided rule.Expr) rule.Expr {
	if !p.sayAny("cannot be provided together with", "may|must|should|shall not be provided together with") {
		return nil
	}
	other, ok := p.subject()
	if !ok || other.field() == nil {
		return nil
	}
	return rule.When(rule.Provided{Field: other.field()}, rule.Negate(provided))
}

// amongThemselves reads the end of "items 1015 and 1016 are equal" or "... are both provided".
func (p *parser) amongThemselves(about subjects) rule.Expr {
	if len(about.operands) < 2 || about.either || about.tuple || about.quota != unstated {
		return nil
	}
	if p.say("both|all") {
		return p.saidOf(about, false, p.complement)
	}
	start := p.at
	different := p.say("different")
	if len(about.operands) != 2 || !different && !p.sayAny("equal|identical", "the same") || p.peek().is("to|as|from|for|in|within") {
		return nil
	}
	left, right := about.fields(), about.operands[1]
	if left == nil || !p.expect(about.operands[0], kindOf(right), start) {
		return nil
	}
	if left[0].Unit != left[1].Unit {
		return p.object(start, "%s are not in one unit", labels(left, "and"))
	}
	return negateIf(different, rule.Compare{Left: about.operands[0], Relation: rule.Equal, Right: right})
}
