package grammar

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
		if p.acceptAny("if|when|whenever|where", "provided that", "in cases where") {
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
	outer, asides := p.inCondition, len(p.sentence.Asides)
	p.inCondition = true
	parts := p.chain(true, p.simpleCondition)
	p.inCondition = outer
	if len(parts) == 0 {
		return nil
	}
	p.rowsOfNegations(parts)
	for i := 1; i < len(parts); i++ {
		if before := parts[i-1]; p.denies(before) && (parts[i].tight || p.nominal(parts[i])) && p.secondReading(reachOfNegation, before.from) {
			rest := slices.Clone(parts[i-1:])
			rest[0].expr = rule.Negate(before.expr)
			before.expr = rule.Negate(p.grouped(rest, true))
			parts = append(parts[:i-1], before)
		}
	}
	p.listCases(parts, listing)
	return p.grouped(parts, len(p.sentence.Asides) > asides)
}

// outsideBrackets returns a part's tokens up to any restatement.
func (p *parser) outsideBrackets(of part) []token {
	words := p.tokens[of.from:of.to]
	if end := slices.IndexFunc(words, func(word token) bool { return word.is("(|-") }); end > 0 {
		return words[:end]
	}
	return words
}

func hasWord(words []token, choices string) bool {
	return slices.ContainsFunc(words, func(word token) bool { return word.is(choices) })
}

// nominal reports whether a part is a noun phrase that names a case, with no verb of its own.
func (p *parser) nominal(of part) bool {
	return !hasWord(p.outsideBrackets(of), "item|items|value|symbol|provided|is|are|has|have|operates|=|<|>|<=|>=|<>")
}

// denies reports whether a part has a "no" or "not" that could cover the next part too.
func (p *parser) denies(of part) bool {
	words := p.outsideBrackets(of)
	_, negated := of.expr.(rule.Not)
	return negated && hasWord(words, "no|not|other") && !hasWord(words, "item|items|value|symbol|provided|=")
}

// listCases turns "and" into "or" where it lists cases: "for Notification and Coordination".
func (p *parser) listCases(parts []part, listing bool) {
	for i := 1; i < len(parts); i++ {
		this := &parts[i]
		if this.or {
			continue
		}
		first := i - 1
		for first > 0 && !parts[first].or && !exclusive(parts[first].expr, this.expr) {
			first--
		}
		earlier := &parts[first]
		excluded := exclusive(earlier.expr, this.expr)
		switch {
		case excluded && listing && !this.tight && p.nominal(*this) && !p.readsBelow(this.expr):
			this.or = true
		case excluded && len(parts) == 2 && p.readsBelow(this.expr) && hasWord(p.outsideBrackets(*earlier), "has|have"):
			// "has a transmitting beam and a receiving beam" is about two rows.
			table := rule.Fields(this.expr)[0].Table
			earlier.expr, this.expr = p.someRow(table, nil, earlier.expr), p.someRow(table, nil, this.expr)
		case this.repeated && (p.done() || p.peek().is(";|.|)")):
			// After a consequent, "if A and if B" may name two occasions.
			this.or = p.secondReading(whichCases, this.from)
		case excluded, !this.tight && p.nominal(*this) && (listing || isBand(this.expr) && slices.ContainsFunc(parts[:i], func(before part) bool { return isBand(before.expr) })):
			this.or = p.secondReading(whichCases, this.from)
		}
	}
}

func isBand(expr rule.Expr) bool {
	_, one := expr.(rule.InBand)
	_, several := expr.(rule.InBands)
	return one || several
}

func (p *parser) simpleCondition() rule.Expr {
	expr := p.first(p.bracketed, p.eitherCondition, p.bothConditions, p.negation, p.band, p.received, p.valueGiven, p.statement, p.rowCondition, p.noSuchRow, p.having, p.described, p.underProvision, p.termsAlone)
	if expr != nil {
		p.remarks()
	}
	return expr
}

func (p *parser) bracketed() rule.Expr {
	if !p.accept("(") {
		return nil
	}
	return p.endedBy(p.condition(), ")")
}

// eitherCondition reads "either A or B" and "neither A nor B", whose first word does the work of a bracket.
func (p *parser) eitherCondition() rule.Expr {
	negated, separator := p.peek().is("neither"), "or"
	if !p.accept("either|neither") {
		return nil
	}
	if negated {
		separator = "nor"
	}
	expr, several := p.series(rule.Or, separator, p.simpleCondition).(rule.Any)
	if !several || p.peek().is("and|in|for|with") {
		return nil
	}
	return negateIf(negated, expr)
}

func (p *parser) bothConditions() rule.Expr {
	if !p.accept("both") {
		return nil
	}
	if expr, several := p.series(rule.And, "and", p.statement).(rule.All); several && !exclusive(expr, expr) {
		return expr
	}
	return nil
}

func (p *parser) negation() rule.Expr {
	if !p.accept("not") {
		return nil
	}
	return negateIf(true, p.simpleCondition())
}

// underProvision reads "for notices submitted under No. 9.17".
func (p *parser) underProvision() rule.Expr {
	p.acceptAny("the|this notice|filing is", "for notices|filings", "for")
	start := p.at
	expr := p.submittedUnder()
	return p.restated(start, expr)
}

// statement reads "SUBJECT is [not] PREDICATE", or a bare "provided" about this item.
func (p *parser) statement() rule.Expr {
	if !p.ahead(1).is("that") && p.accept("provided") {
		return presence(p.Self, true)
	}
	start, before := p.at, p.topic
	about, named := p.subjects(false)
	if !named || about.smallest {
		return nil
	}
	p.topic = topic{subject: about.subject}
	var expr rule.Expr
	switch {
	case p.peek().is("has|have") && p.acceptAny("has|have been", "has|have not been"):
		expr = p.predicatesOf(about, p.tokens[p.at-2].is("not"), p.complement)
	case p.accept("is|are"), p.peek().is("=|<|>|<=|>=|<>|not"):
		expr = p.first(
			func() rule.Expr { return p.amongThemselves(about) },
			func() rule.Expr { return p.predicatesOf(about, p.accept("not"), p.complement) },
		)
	case p.accept("does|do not"):
		expr = p.predicatesOf(about, true, p.verbPhrase)
	default:
		expr = p.predicatesOf(about, false, p.finiteVerb)
	}
	if expr == nil {
		return nil
	}
	expr = p.secondVerb(about, expr)
	switch expr := expr.(type) {
	case rule.Provided:
		p.topic.open = true
	case rule.OneOf:
		// An item that equals one symbol needs no further predicate, so a later "it" cannot mean that item.
		if len(expr.Symbols) == 1 && about.field() != p.Self {
			p.topic = before
		}
	}
	expr = p.restated(start, p.notBoth(expr))
	if about.where != nil {
		expr = joined(rule.And, about.where, expr)
	}
	return p.overRows(about.rows, expr, false)
}

// secondVerb reads the end of "item 1045 is not provided or is equal to 0".
func (p *parser) secondVerb(about subjects, expr rule.Expr) rule.Expr {
	join := rule.And
	if p.peek().is("or") {
		join = rule.Or
	}
	second := p.first(func() rule.Expr {
		if len(about.operands) != 1 || !p.ahead(1).is("is") || !p.accept("and|or|but is") {
			return nil
		}
		return p.predicatesOf(about, p.accept("not"), p.complement)
	})
	if second == nil {
		return expr
	}
	return join(expr, second)
}

// valueGiven reads "no value is provided for item 1673".
func (p *parser) valueGiven() rule.Expr {
	provided := p.peek().is("a")
	if !p.accept("a|no value is provided|given for|in") {
		return nil
	}
	return presence(p.subjectField(), provided)
}

func (p *parser) finiteVerb(operand rule.Operand) rule.Expr {
	if p.peek().is("be") {
		return nil
	}
	return p.verbPhrase(operand)
}

// received reads "for notices received after 1 January 2021".
func (p *parser) received() rule.Expr {
	if p.Model.Receipt == nil || !p.acceptAny("for notices|filings received", "the|this notice|filing is|was received") {
		return nil
	}
	p.accept("by the bureau")
	return p.oneOf(rule.Value{Field: p.Model.Receipt}, p.between, p.comparison)
}
