package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// cardinality is how many of several items a predicate must hold for.
type cardinality uint8

const (
	unstated cardinality = iota
	eachOne
	// allOf is "both" or "all", after which "not" may mean "none" or "not all".
	allOf
	atLeastOne
	noneOf
	exactlyOne
	atMostOne
)

// subjects is a subject together with how many of its items or rows are meant.
type subjects struct {
	subject
	cardinality cardinality
	// where is the condition in "the transmitting antenna gain".
	where rule.Expr
	rows  rowQuantifier
}

// subjects reads one subject, or several with any word on how many of them are meant.
func (p *parser) subjects(inConsequent bool) (subjects, bool) {
	return firstMatch(p,
		p.valuesOfItem,
		func() (subjects, bool) { return p.counted(inConsequent) },
		p.listedSubjects,
		p.conditionedName,
	)
}

// counted reads "at least one of items 1037 and 1045" or "neither this item nor item 1045".
func (p *parser) counted(inConsequent bool) (subjects, bool) {
	start := p.at
	var wanted cardinality
	switch {
	case p.acceptAny("at least one of", "one or more of", "either of?"), !inConsequent && p.accept("any one? of"):
		wanted = atLeastOne
	case p.acceptAny("exactly one of", "one and only one of"):
		wanted = exactlyOne
	case p.acceptAny("at most one of", "no|not more than one of"):
		wanted = atMostOne
	case p.accept("only one of"):
		wanted = exactlyOne
		if inConsequent && (hasWord(p.tokens[p.at:], "may|can") || p.secondReading(howMany, start)) {
			wanted = atMostOne
		}
	case p.accept("one of"):
		wanted = atLeastOne
		if inConsequent && !Says(p.text, "but not both") && p.secondReading(howMany, start) {
			wanted = exactlyOne
		}
	case p.acceptAny("none of", "neither of?"):
		wanted = noneOf
	case p.accept("both|all of?"):
		wanted = allOf
	case p.accept("each of"):
		wanted = eachOne
	default:
		return subjects{}, false
	}
	if p.ahead(1).is("items|following") {
		p.accept("the following?")
	}
	if len(p.topic.operands) > 1 && (p.acceptAny("them", "these|those items") || p.peek().is("is|are")) {
		return subjects{subject: subject{operands: p.topic.operands}, cardinality: wanted}, true
	}
	about, ok := p.listedSubjects()
	if about.either && (wanted == allOf || wanted == eachOne) {
		return subjects{}, false
	}
	about.cardinality, about.either = wanted, false
	return about, ok && len(about.operands) > 1 && !about.tuple
}

// listedSubjects reads "this item, item 1037 or item 1045", or a single subject.
func (p *parser) listedSubjects() (subjects, bool) {
	afterNeither := p.at > 0 && hasWord(p.tokens[max(0, p.at-2):p.at], "neither")
	about, ok := p.subject()
	if !ok || about.fields() == nil || about.tuple || about.smallest || about.either {
		return subjects{subject: about}, ok
	}
	list, end, conjunction := about, p.state, ""
	for p.acceptAny(",? and|or", ",") || afterNeither && p.accept("nor") {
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
	p.accept("the")
	where := p.term()
	if where == nil {
		return subjects{}, false
	}
	about, ok := p.namedItem()
	return subjects{subject: about, where: where}, ok
}

// predicatesOf reads the predicates of several subjects, and combines them by the subjects' cardinality.
func (p *parser) predicatesOf(about subjects, negated bool, opening predicate) rule.Expr {
	start := p.at
	if len(about.operands) == 1 || about.tuple {
		return p.predicates(about.subject, negated, opening)
	}
	if about.cardinality == unstated && !about.either && p.aboutDuplicates() && p.secondReading(aloneOrTogether, start) {
		about.tuple = true
		return p.predicates(about.subject, negated, opening)
	}
	if negated && about.cardinality > atLeastOne {
		return p.refuse(TwoReadings, start, `"not" after a count of items can be read in two ways`)
	}
	parts := p.predicateOfEach(about.operands, negated, opening)
	if parts != nil && negated && (about.either || about.cardinality == allOf) && p.secondReading(reachOfNegation, start) {
		if about.either {
			return rule.And(parts...)
		}
		return rule.Or(parts...)
	}
	return about.combine(parts)
}

// combine joins a predicate for each subject by their cardinality. It returns nil for no predicates.
func (s subjects) combine(parts []rule.Expr) rule.Expr {
	switch {
	case parts == nil:
		return nil
	case s.either, s.cardinality == atLeastOne:
		return rule.Or(parts...)
	case s.cardinality == noneOf:
		return none(parts)
	case s.cardinality == exactlyOne:
		return rule.And(rule.Or(parts...), noTwo(parts))
	case s.cardinality == atMostOne:
		return noTwo(parts)
	}
	return rule.And(parts...)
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
func (p *parser) notBoth(expr rule.Expr) rule.Expr {
	if pair, ok := expr.(rule.Any); ok && len(pair) == 2 && p.acceptAny(",? but|and not both", "( but? not both )", ", not both") {
		return rule.And(pair, noTwo(pair))
	}
	return expr
}

// presences returns "is provided" for each of the subjects, or nil if one is not an item.
func (s subjects) presences() []rule.Expr {
	return lists.Map(s.fields(), func(field *runtime.Column) rule.Expr { return presence(field, true) })
}

// together reads a consequent about several items jointly, from the verb on: "must not both be provided".
func (p *parser) together(about subjects) rule.Expr {
	provided := about.presences()
	if len(provided) == 1 {
		return p.notTogetherWith(provided[0])
	}
	if len(provided) < 2 || about.either || about.cardinality != unstated && about.cardinality != allOf {
		return nil
	}
	if p.accept("are mutually exclusive") {
		return noTwo(provided)
	}
	negated := p.acceptAny("cannot", "may|can not")
	if !negated {
		if !p.modal() {
			return nil
		}
		negated = p.accept("not")
	}
	jointly := func() bool {
		return p.acceptAny("be provided together|simultaneously", "be provided at the same time")
	}
	switch {
	case negated && len(provided) == 2 && (p.acceptAny("both be provided", "be both provided") || jointly()):
		p.acceptAny("together|simultaneously", "at the same time")
		return noTwo(provided)
	case negated && p.accept("all be provided"):
		return rule.Negate(rule.And(provided...))
	case !negated && (jointly() || p.accept("either? both|all be provided or both|all be? blank|absent|omitted")):
		p.accept("or not at all")
		return rule.Or(rule.And(provided...), none(provided))
	case !negated && p.accept("both|all be"):
		return p.predicatesOf(about, false, p.complement)
	case p.accept("be"):
		return negateIf(negated, p.amongThemselves(about))
	}
	return nil
}

// notTogetherWith reads "must not be provided together with item 1672".
func (p *parser) notTogetherWith(provided rule.Expr) rule.Expr {
	if !p.acceptAny("cannot be provided together with", "may|must|should|shall not be provided together with") {
		return nil
	}
	return under(presence(p.subjectField(), true), rule.Negate(provided))
}

// amongThemselves reads the end of "items 1015 and 1016 are equal" or "... are both provided".
func (p *parser) amongThemselves(about subjects) rule.Expr {
	if len(about.operands) < 2 || about.either || about.tuple || about.cardinality != unstated {
		return nil
	}
	if p.accept("both|all") {
		return p.predicatesOf(about, false, p.complement)
	}
	start := p.at
	different := p.accept("different")
	if len(about.operands) != 2 || !different && !p.acceptAny("equal|identical", "the same") || p.peek().is("to|as|from|for|in|within") {
		return nil
	}
	left, right := about.fields(), about.operands[1]
	if left == nil || !p.expect(about.operands[0], kindOf(right), start) {
		return nil
	}
	if left[0].Unit != left[1].Unit {
		return p.reject(start, "%s are not in one unit", labels(left, "and"))
	}
	return negateIf(different, rule.Compare{Left: about.operands[0], Relation: rule.Equal, Right: right})
}
