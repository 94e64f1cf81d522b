package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// consequences reads what a rule demands: demands joined by "and" and "or", each with any qualifier.
func (p *parser) consequences() rule.Expr {
	start := p.at
	var bare []part
	var qualifiers []qualifier
	parts := p.chain(false, func() rule.Expr {
		demand := part{span: span{from: p.at}}
		var before *qualifier
		if qualifiers != nil && qualifiers[len(qualifiers)-1].when != nil {
			before = &qualifiers[len(qualifiers)-1]
		}
		demand.test = p.singleDemand(p.at == start)
		elliptical := demand.test == nil && before != nil
		if elliptical {
			demand.test = p.elliptical(bare[len(bare)-1].test)
		}
		if demand.test == nil {
			return nil
		}
		demand.to = p.at
		if both := p.first(func() rule.Expr { return p.otherLimit(demand) }); both != nil {
			demand.test = both
		}
		p.remarks()
		q := p.qualifier()
		if q.when == nil && len(qualifiers) == 1 && before != nil && (p.ahead(1).is(";|.") || p.ahead(1).kind == endToken) && p.say("otherwise") {
			q.when = rule.Negate(before.when)
		}
		if elliptical && q.when == nil {
			return nil
		}
		p.remarks()
		bare, qualifiers = append(bare, demand), append(qualifiers, q)
		return demand.test
	})
	if len(parts) == 0 {
		return nil
	}
	if !slices.ContainsFunc(qualifiers, func(q qualifier) bool { return q.when != nil }) {
		return p.notBoth(p.grouped(parts, false))
	}
	for i := range parts {
		parts[i].span = bare[i].span
	}
	return p.limitedParts(parts, qualifiers)
}

// elliptical reads a case that leaves out the subject and verb of the one before: "must be > 30 if ... and > 25 if ...".
func (p *parser) elliptical(before rule.Expr) rule.Expr {
	if _, negated := before.(rule.Not); negated || p.demanded.operands == nil {
		return nil
	}
	test := p.first(func() rule.Expr { return p.predicates(p.demanded, false, p.complement) })
	// After "> 30", a bare "25" may be another limit as well as a value.
	if _, bareNumber := test.(rule.NumberIn); bareNumber && limitsOf(before).value != nil {
		return p.refuse(TwoReadings, p.at-1, "it has two readings: this number is another limit, or the one value allowed")
	}
	return test
}

func (p *parser) singleDemand(opening bool) rule.Expr {
	return p.first(
		p.measuredDemand,
		p.noDuplicates,
		p.noTwoRows,
		p.sameTwice,
		p.characterCount,
		p.onlyValidated,
		p.sameAdministration,
		p.demandOnCharacters,
		p.rowDemand,
		p.demandOnValue,
		p.onlyValues,
		func() rule.Expr { return p.demand(opening) },
	)
}

// demand reads "SUBJECT must [not] PREDICATE" and its shorter forms. A missing subject is this item
// in the opening demand, and afterwards the subject before.
func (p *parser) demand(opening bool) rule.Expr {
	about, named := p.subjects(true)
	if named && about.field() != nil && about.where == nil && p.sayAny(", if|when provided|present ,", "( if|when provided|present )") {
		about.where = rule.Provided{Field: about.field()}
	}
	if !named {
		if about.subject = p.demanded; opening || about.operands == nil {
			about.subject = p.self()
		}
	}
	p.topic, p.demanded = topic{about.subject, true}, about.subject
	test := p.first(
		func() rule.Expr { return p.presenceDemand(about) },
		func() rule.Expr { return p.together(about) },
		func() rule.Expr { return p.permission(about) },
		func() rule.Expr { return p.onlyOnce(about) },
		func() rule.Expr { return p.verbDemand(about, named) },
	)
	if test == nil {
		return nil
	}
	if about.rows.quota != unstated && about.rows.within == nil {
		about.rows.within = p.owningLevel()
	}
	p.sayAny("as well", "in all cases", "in every case")
	if test = p.notBoth(test); about.where != nil {
		test = rule.When(about.where, test)
	}
	if about.smallest {
		return rule.When(rule.Smallest{Field: about.field()}, test)
	}
	return p.overRows(about.rows, test, true)
}

func (p *parser) verbDemand(about subjects, named bool) rule.Expr {
	switch {
	case p.sayAny("cannot", "may|can not|never", "is|are not to"):
		return p.saidOf(about, true, p.verbPhrase)
	case about.quota == noneOf || about.quota == atMostOne || about.rows.quota == noneOf:
		// After "neither" or "at most one", "may" forbids as much as "must".
		if !p.say("may|can") && !p.modal() {
			return nil
		}
		return p.saidOf(about, p.say("not"), p.verbPhrase)
	case p.modal():
		negated := p.say("not|never")
		p.say("also|always|already")
		return p.first(
			func() rule.Expr { return p.saidOf(about, negated, p.verbPhrase) },
			func() rule.Expr { return p.otherNoticeTypes(negated) },
		)
	case named && p.peek().is("=|<|>|<=|>=|<>|not"):
		// "then item 1030 = "E"" demands as much as "must be".
		return p.saidOf(about, p.say("not"), p.complement)
	}
	return nil
}

// presenceDemand reads "is mandatory" or "is not allowed".
func (p *parser) presenceDemand(about subjects) rule.Expr {
	provided := about.presences()
	switch {
	case provided == nil, about.quota == noneOf, about.quota == atMostOne:
		return nil
	case p.say("is|are|becomes? also|always? mandatory|required"):
		return about.meet(provided)
	case p.say("is|are? only mandatory|required"):
		if when := p.proviso(); when != nil {
			return rule.When(when, about.meet(provided))
		}
	case !about.either && about.quota <= eachOne && p.forbidden():
		return none(provided)
	}
	return nil
}

func (p *parser) forbidden() bool {
	return p.sayAny("is|are? not allowed|permitted", "is|are? forbidden|prohibited")
}

// allowedOnly reads "is allowed only if CONDITION", and returns the condition.
func (p *parser) allowedOnly() rule.Expr {
	if !p.sayAny(
		"is|are? allowed|permitted|valid only", "is|are? only allowed|permitted|valid",
		"may|can be provided|used|given only", "may|can|must|should|shall only be provided|used|given",
	) {
		return nil
	}
	return p.first(p.proviso, func() rule.Expr {
		if !p.sayAny("in combination|conjunction with", "together? with") {
			return nil
		}
		other, ok := p.subject()
		if !ok || other.field() == nil {
			return nil
		}
		return rule.Provided{Field: other.field()}
	})
}

// permission reads "may be provided only if CONDITION", as the introduction words a dependency check,
// and "may be "Y" only if CONDITION".
func (p *parser) permission(about subjects) rule.Expr {
	if about.either || about.quota > eachOne {
		return nil
	}
	if provided := about.presences(); provided != nil && !p.ahead(1).is("valid") && !p.ahead(2).is("valid") {
		if when := p.first(p.allowedOnly); when != nil {
			return rule.When(rule.Negate(when), none(provided))
		}
	}
	start := p.at
	if len(about.operands) != 1 || !p.say("may|can") {
		return nil
	}
	early := p.say("only")
	test := p.saidOf(about, false, p.verbPhrase)
	if test == nil || !early && !p.say("only") {
		return nil
	}
	when := p.proviso()
	switch {
	case when == nil:
		return test
	case early && p.other(allowsOrDemands, start):
		return rule.When(when, test)
	}
	return rule.When(rule.Negate(when), rule.Negate(test))
}

// demandOnValue reads "the symbol "Y" is allowed only if ..." and "the value 0 is not allowed".
func (p *parser) demandOnValue() rule.Expr {
	if p.Self == nil || !p.sayAny("the? symbol|symbols|value|values", "a value of") && p.peek().kind != quotedToken {
		return nil
	}
	test := p.ownValues()
	if test == nil {
		return nil
	}
	if p.forbidden() || p.sayAny("must|should|shall|may not be used", "cannot be used") {
		return rule.Negate(test)
	}
	if when := p.allowedOnly(); when != nil {
		return rule.When(rule.Negate(when), rule.Negate(test))
	}
	return nil
}

// onlyValues reads "only "H" and "V" are allowed" and "the only valid symbols are ...".
func (p *parser) onlyValues() rule.Expr {
	if p.Self == nil {
		return nil
	}
	if p.say("the? only? valid|allowed|permitted symbol|symbols|value|values is|are :?") {
		return p.ownValues()
	}
	if !p.say("only the? symbol|symbols|value|values?") {
		return nil
	}
	if test := p.ownValues(); test != nil && p.sayAny("is|are allowed|permitted|valid", "may|can be used") {
		return rule.When(rule.Provided{Field: p.Self}, test)
	}
	return nil
}

// ownValues reads a list of values of this item, which may end in "and".
func (p *parser) ownValues() rule.Expr {
	own := rule.Value{Field: p.Self}
	test := p.values(own)
	if test == nil || !p.say(",? and") {
		return test
	}
	switch last := p.values(own).(type) {
	case rule.OneOf:
		list, _ := test.(rule.OneOf)
		return rule.OneOf{Field: p.Self, Symbols: slices.Concat(list.Symbols, last.Symbols), OrBlank: list.OrBlank || last.OrBlank}
	case rule.NumberIn:
		return rule.Or(test, last)
	}
	return nil
}

func (p *parser) modal() bool {
	return p.sayAny("must|should|shall", "has|have|needs|need to", "is|are required? to")
}

// otherNoticeTypes reads the end of "the value should not be provided for other Notice Types".
func (p *parser) otherNoticeTypes(negated bool) rule.Expr {
	if p.Self != nil || !negated || !p.say("be provided for other notice types") {
		return nil
	}
	p.flags.otherTypes = true
	return rule.Not{Expr: rule.Provided{}}
}

// onlyValidated reads "only Notification filings (N) and Coordination filings (D) are presently validated".
func (p *parser) onlyValidated() rule.Expr {
	if !p.say("only") || p.Self == nil || p.Self.Kind != runtime.KindSymbol {
		return nil
	}
	test := rule.OneOf{Field: p.Self}
	for more := true; more; more = p.sayAny(", and?", "and") {
		name := p.run(clauseWords)
		if name.to == name.from || !p.say("(") {
			return nil
		}
		symbol, ok := p.symbol()
		if !ok || !p.say(")") || !p.accounts(name, p.wordsFor(p.Self).learnSymbols(p.Self, symbol).learn("filings"), "the symbol "+symbol) {
			return nil
		}
		test.Symbols = append(test.Symbols, symbol)
	}
	if !p.say("is|are presently? validated") {
		return nil
	}
	return test
}
