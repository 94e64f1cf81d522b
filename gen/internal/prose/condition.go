package prose

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
)

// condition reads what follows "if".
func (p *parser) condition() rule.Expr { return p.conditions(false) }

// cases reads what follows "for" or "applies to", where "and" may list cases instead of joining conditions.
func (p *parser) cases() rule.Expr { return p.conditions(true) }

// proviso reads a condition with the word that opens it.
func (p *parser) proviso() rule.Expr {
	return p.first(func() rule.Expr {
		if p.sayAny("if|when|whenever|where", "provided that", "in cases where") {
			return p.condition()
		}
		if p.peek().is("for") && p.ahead(1).is("item") {
			p.advance()
			return p.condition()
		}
		if p.peek().is("for|in|with") {
			return p.cases()
		}
		if p.peek().is("above|below") {
			return p.band()
		}
		return nil
	})
}

func (p *parser) conditions(listing bool) rule.Expr {
	outer, asides := p.inCondition, len(p.asides)
	p.inCondition = true
	parts := p.chain(true, p.simpleCondition)
	p.inCondition = outer
	if len(parts) == 0 {
		return nil
	}
	p.rowsOfNegations(parts)
	for i := 1; i < len(parts); i++ {
		if before := parts[i-1]; p.denies(before) && (parts[i].tight || p.nominal(parts[i])) && p.other(reachOfNegation, before.from) {
			rest := slices.Clone(parts[i-1:])
			rest[0].test = rule.Negate(before.test)
			before.test = rule.Negate(p.grouped(rest, true))
			parts = append(parts[:i-1], before)
		}
	}
	p.listCases(parts, listing)
	return p.grouped(parts, len(p.asides) > asides)
}

// outsideBrackets returns a part's tokens up to any restatement.
func (p *parser) outsideBrackets(of part) []token {
	words := p.tokens[of.from:of.to]
	if end := slices.IndexFunc(words, func(word token) bool { return word.is("(|-") }); end > 0 {
		return words[:end]
	}
	return words
}

func holds(words []token, choices string) bool {
	return slices.ContainsFunc(words, func(word token) bool { return word.is(choices) })
}

// nominal reports whether a part only names a case, with no verb of its own.
func (p *parser) nominal(of part) bool {
	return !holds(p.outsideBrackets(of), "item|items|value|symbol|provided|is|are|has|have|operates|=|<|>|<=|>=|<>")
}

// denies reports whether a part has a "no" or "not" that could cover the next part too.
func (p *parser) denies(of part) bool {
	words := p.outsideBrackets(of)
	_, negated := of.test.(rule.Not)
	return negated && holds(words, "no|not|other") && !holds(words, "item|items|value|symbol|provided|=")
}

// listCases turns "and" into "or" where it lists cases: "for Notification and Coordination".
func (p *parser) listCases(parts []part, listing bool) {
	for i := 1; i < len(parts); i++ {
		this := &parts[i]
		if this.or {
			continue
		}
		first := i - 1
		for first > 0 && !parts[first].or && !exclusive(parts[first].test, this.test) {
			first--
		}
		rival := &parts[first]
		excluded := exclusive(rival.test, this.test)
		switch {
		case excluded && listing && !this.tight && p.nominal(*this) && !p.readsBelow(this.test):
			this.or = true
		case excluded && len(parts) == 2 && p.readsBelow(this.test) && holds(p.outsideBrackets(*rival), "has|have"):
			// "has a transmitting beam and a receiving beam" is about two rows.
			table := rule.Fields(this.test)[0].Table
			rival.test, this.test = p.someRow(table, nil, rival.test), p.someRow(table, nil, this.test)
		case this.repeated && (p.done() || p.peek().is(";|.|)")):
			// After a demand, "if A and if B" may name two occasions.
			this.or = p.other(whichCases, this.from)
		case excluded, !this.tight && p.nominal(*this) && (listing || isBand(this.test) && slices.ContainsFunc(parts[:i], func(before part) bool { return isBand(before.test) })):
			this.or = p.other(whichCases, this.from)
		}
	}
}

func isBand(test rule.Expr) bool {
	_, one := test.(rule.InBand)
	_, several := test.(rule.InBands)
	return one || several
}

func (p *parser) simpleCondition() rule.Expr {
	test := p.first(p.bracketed, p.eitherCondition, p.bothConditions, p.negation, p.band, p.received, p.valueGiven, p.statement, p.rowCondition, p.noSuchRow, p.having, p.described, p.underProvision, p.termsAlone)
	if test != nil {
		p.remarks()
	}
	return test
}

func (p *parser) bracketed() rule.Expr {
	if !p.say("(") {
		return nil
	}
	if inner := p.condition(); inner != nil && p.say(")") {
		return inner
	}
	return nil
}

// eitherCondition reads "either A or B" and "neither A nor B", whose first word does the work of a bracket.
func (p *parser) eitherCondition() rule.Expr {
	negated, separator := p.peek().is("neither"), "or"
	if !p.say("either|neither") {
		return nil
	}
	if negated {
		separator = "nor"
	}
	test, several := p.series(rule.Or, separator, p.simpleCondition).(rule.Any)
	if !several || p.peek().is("and|in|for|with") {
		return nil
	}
	return negateIf(negated, test)
}

func (p *parser) bothConditions() rule.Expr {
	if !p.say("both") {
		return nil
	}
	if test, several := p.series(rule.And, "and", p.statement).(rule.All); several && !exclusive(test, test) {
		return test
	}
	return nil
}

func (p *parser) negation() rule.Expr {
	if !p.say("not") {
		return nil
	}
	return negateIf(true, p.simpleCondition())
}

// underProvision reads "for notices submitted under No. 9.17".
func (p *parser) underProvision() rule.Expr {
	p.sayAny("the|this notice|filing is", "for notices|filings", "for")
	start := p.at
	test := p.submittedUnder()
	return p.restated(start, test)
}

// statement reads "SUBJECT is [not] PREDICATE", or a bare "provided" about this item.
func (p *parser) statement() rule.Expr {
	if !p.ahead(1).is("that") && p.say("provided") {
		return p.presence(p.self().operands[0], true)
	}
	start, before := p.at, p.topic
	about, named := p.subjects(false)
	if !named || about.smallest {
		return nil
	}
	p.topic = topic{subject: about.subject}
	var test rule.Expr
	switch {
	case p.peek().is("has|have") && p.sayAny("has|have been", "has|have not been"):
		test = p.saidOf(about, p.tokens[p.at-2].is("not"), p.complement)
	case p.say("is|are"), p.peek().is("=|<|>|<=|>=|<>|not"):
		test = p.first(
			func() rule.Expr { return p.amongThemselves(about) },
			func() rule.Expr { return p.saidOf(about, p.say("not"), p.complement) },
		)
	case p.say("does|do not"):
		test = p.saidOf(about, true, p.verbPhrase)
	default:
		test = p.saidOf(about, false, p.finiteVerb)
	}
	if test == nil {
		return nil
	}
	test = p.secondVerb(about, test)
	switch test := test.(type) {
	case rule.Provided:
		p.topic.open = true
	case rule.OneOf:
		// Nothing more can be asked of an item whose symbol is fixed, so "it" cannot be that item.
		if len(test.Symbols) == 1 && about.field() != p.Self {
			p.topic = before
		}
	}
	if test = p.restated(start, p.notBoth(test)); test != nil && about.where != nil {
		test = rule.And(about.where, test)
	}
	return p.overRows(about.rows, test, false)
}

// secondVerb reads the end of "item 1045 is not provided or is equal to 0".
func (p *parser) secondVerb(about subjects, test rule.Expr) rule.Expr {
	join := rule.And
	if p.peek().is("or") {
		join = rule.Or
	}
	second := p.first(func() rule.Expr {
		if len(about.operands) != 1 || !p.ahead(1).is("is") || !p.say("and|or|but is") {
			return nil
		}
		return p.saidOf(about, p.say("not"), p.complement)
	})
	if second == nil {
		return test
	}
	return join(test, second)
}

// valueGiven reads "no value is provided for item 1673".
func (p *parser) valueGiven() rule.Expr {
	provided := p.peek().is("a")
	if !p.say("a|no value is provided|given for|in") {
		return nil
	}
	about, ok := p.subject()
	if !ok || about.field() == nil {
		return nil
	}
	return p.presence(about.operands[0], provided)
}

func (p *parser) finiteVerb(operand rule.Operand) rule.Expr {
	if p.peek().is("be") {
		return nil
	}
	return p.verbPhrase(operand)
}
