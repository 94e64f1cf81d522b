package prose

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// condition reads what follows "if". "And" binds tighter than "or", and conditions side by side
// ("in the band ... for FSS") tighter still.
func (p *parser) condition() model.Expr {
	return p.series(model.Or, ",? or if?", func() model.Expr {
		return p.series(model.And, ",? and if?", p.qualified)
	})
}

func (p *parser) qualified() model.Expr {
	var parts []model.Expr
	for next := p.simpleCondition(); next != nil; next = p.simpleCondition() {
		parts = append(parts, next)
		if !p.peek().is("in|for|with") {
			break
		}
	}
	if parts == nil {
		return nil
	}
	return model.And(parts...)
}

func (p *parser) simpleCondition() model.Expr {
	test := p.first(p.bracketed, p.negation, p.statement, p.band, p.termCondition, p.described)
	if test != nil {
		p.remarks()
	}
	return test
}

func (p *parser) bracketed() model.Expr {
	if !p.say("(") {
		return nil
	}
	if inner := p.condition(); inner != nil && p.say(")") {
		return inner
	}
	return nil
}

func (p *parser) negation() model.Expr {
	if !p.say("not") {
		return nil
	}
	if inner := p.simpleCondition(); inner != nil {
		return model.Negate(inner)
	}
	return nil
}

// statement reads "SUBJECT is [not] PREDICATE", or a bare "provided" about this item.
func (p *parser) statement() model.Expr {
	if p.say("provided") {
		return p.presence(p.self().operands[0], true)
	}
	about, named := p.subject()
	if !named || about.smallest {
		return nil
	}
	p.topic = about
	switch {
	case p.say("is|are"), p.peek().is("=|<|>|<=|>=|<>|not"):
		return p.predicates(about, p.say("not"), p.complement)
	case p.say("does|do not"):
		return p.predicates(about, true, p.verbPhrase)
	case p.peek().is("contains|contain|exists|exist|has|equals|starts|begins|" + measuringVerbs):
		return p.predicates(about, false, p.verbPhrase)
	}
	return nil
}

// termCondition reads a term of the glossary. A restatement after it is what counts, so that a new
// symbol there needs no new entry.
func (p *parser) termCondition() model.Expr {
	start := p.at
	p.sayAny("for|in|with", "this is")
	p.say("the|a|an")
	meaning := p.term()
	if meaning == nil {
		return nil
	}
	restated := p.first(p.restatement)
	switch {
	case restated == nil:
		return meaning
	case !sameFields(restated, meaning) || model.Same(restated, model.Negate(meaning)):
		return p.object(start, "%q disagrees with itself: the words mean that %s", p.written(start), model.Describe(meaning))
	}
	return restated
}

// restatement reads a statement in brackets or after a dash.
func (p *parser) restatement() model.Expr {
	bracket := p.say("(")
	if !bracket && !p.say("-") {
		return nil
	}
	topic := p.topic
	test := p.statement()
	p.topic = topic
	if test == nil || bracket && !p.say(")") {
		return nil
	}
	if !bracket && p.ahead(1).is("then|,|and|or|in|for") {
		p.say("-")
	}
	return test
}

// described reads plain words and their restatement: has a transmitting beam (item 1030 = "E"). The
// words may not hold a negation, a number or a term that the restatement does not repeat.
func (p *parser) described() model.Expr {
	start := p.at
	var implied []model.Expr
	var worded *model.Compare
	for p.at-start < maxDescription {
		if meaning := p.term(); meaning != nil {
			implied = append(implied, meaning)
		} else if comparison, ok := p.wordedComparison(); ok && worded == nil {
			worded = &comparison
		} else if ok {
			return nil
		} else if !p.describingWord() {
			break
		}
	}
	if p.at == start {
		return nil
	}
	test := p.restatement()
	if test == nil {
		return nil
	}
	for _, meaning := range implied {
		if !sameFields(meaning, test) || model.Same(test, model.Negate(meaning)) {
			return p.object(start, "%q also says that %s, which its brackets do not", p.written(start), model.Describe(meaning))
		}
	}
	if stated, _ := test.(model.Compare); worded != nil && (stated.Relation != worded.Relation || stated.Right != worded.Right) {
		return p.object(start, "%q gives one limit in words and another in its brackets", p.written(start))
	}
	return test
}

const maxDescription = 20

func (p *parser) describingWord() bool {
	if p.peek().is("(") && p.ahead(1).kind == wordToken && p.ahead(2).is(")") && p.upperCase(p.ahead(1)) {
		p.at += 3 // an abbreviation: (AMSS)
		return true
	}
	if p.peek().is(linkingWords) || p.plain(p.peek()) {
		p.advance()
		return true
	}
	return false
}

// wordedComparison reads "less than 4.5 meters".
func (p *parser) wordedComparison() (comparison model.Compare, ok bool) {
	ok = p.try(func() bool {
		relation, found := p.relation(model.Number)
		if !found {
			return false
		}
		limit, found := p.quantity()
		comparison = model.Compare{Relation: relation, Right: model.Constant(limit)}
		return found
	})
	return comparison, ok
}

func sameFields(a, b model.Expr) bool { return slices.Equal(model.Fields(a), model.Fields(b)) }
