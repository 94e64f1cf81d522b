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
	rows        someRows
}

// subjects reads one subject, or several with any word on how many of them are meant.
func (p *parser) subjects() (subjects, bool) {
	return firstMatch(p, p.valuesOfItem, p.counted, p.listedSubjects)
}

// counted reads "at least one of items 1037 and 1045" or "neither this item nor item 1045".
func (p *parser) counted() (subjects, bool) {
	var wanted cardinality
	switch {
	case p.acceptAny("at least one of", "one or more of", "either of?"), p.inCondition && p.acceptAny("any one? of", "one of"):
		wanted = atLeastOne
	case p.acceptAny("exactly one of", "one and only one of"):
		wanted = exactlyOne
	case p.acceptAny("at most one of", "no|not more than one of"), hasWord(p.tokens[min(p.at, len(p.tokens)):], "may|can") && p.accept("only one of"):
		wanted = atMostOne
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

// predicatesOf reads the predicates of several subjects, and combines them by the subjects' cardinality.
func (p *parser) predicatesOf(about subjects, negated bool, opening predicate) rule.Expr {
	start := p.at
	if len(about.operands) == 1 || about.tuple {
		return p.predicates(about.subject, negated, opening)
	}
	if about.cardinality == unstated && !about.either && p.aboutDuplicates() {
		p.ambiguous(start, aloneOrTogether)
	}
	if negated && about.cardinality > atLeastOne {
		return p.refuse(TwoReadings, start, `"not" after a count of items can be read in two ways`)
	}
	if negated && (about.either || about.cardinality == allOf) {
		p.ambiguous(start, reachOfNegation)
	}
	return about.combine(p.predicateOfEach(about.operands, negated, opening))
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

// together reads a consequent about two or more items jointly, from the verb on: "must not both be provided".
func (p *parser) together(about subjects) rule.Expr {
	provided := about.presences()
	if len(provided) < 2 || about.either || about.cardinality != unstated && about.cardinality != allOf {
		return nil
	}
	switch {
	case p.accept("are mutually exclusive"):
		return noTwo(provided)
	case !p.modal():
	case len(provided) == 2 && p.acceptAny("not both be provided", "not be provided together"):
		return noTwo(provided)
	case p.accept("be provided together"):
		return rule.Or(rule.And(provided...), none(provided))
	case p.accept("both|all be"):
		return p.predicatesOf(about, false, p.complement)
	}
	return nil
}
