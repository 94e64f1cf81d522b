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
		if p.peek().is("for|in|with") {
			return p.cases()
		}
		return nil
	})
}

func (p *parser) conditions(listing bool) rule.Expr {
	outer := p.inCondition
	p.inCondition = true
	parts := p.chain(true, p.simpleCondition)
	p.inCondition = outer
	if len(parts) == 0 {
		return nil
	}
	p.rowsOfNegations(parts)
	for i := 1; i < len(parts); i++ {
		if before := parts[i-1]; p.denies(before) && (parts[i].tight || p.nominal(parts[i])) {
			p.ambiguous(before.from, reachOfNegation)
		}
		if p.mayListCases(parts[:i], parts[i], listing) {
			p.ambiguous(parts[i].from, whichCases)
		}
	}
	return p.grouped(parts)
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

// mayListCases reports whether the "and" before a part may mean "or": "for Notification and Coordination".
func (p *parser) mayListCases(earlier []part, this part, listing bool) bool {
	if this.or {
		return false
	}
	for _, before := range slices.Backward(earlier) {
		if exclusive(before.expr, this.expr) {
			return true
		}
		if before.or {
			break
		}
	}
	// After a consequent, "if A and if B" may name two occasions.
	occasions := this.repeated && (p.done() || p.peek().is(";|.|)"))
	bands := isBand(this.expr) && slices.ContainsFunc(earlier, func(before part) bool { return isBand(before.expr) })
	return occasions || !this.tight && p.nominal(this) && (listing || bands)
}

func isBand(expr rule.Expr) bool {
	_, one := rule.First[rule.InBand](expr)
	_, several := rule.First[rule.InBands](expr)
	return one || several
}

func (p *parser) simpleCondition() rule.Expr {
	expr := p.first(p.bracketed, p.eitherCondition, p.band, p.received, p.statement, p.having, p.described, p.underProvision, p.termsAlone)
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

// underProvision reads "for notices submitted under No. 9.17".
func (p *parser) underProvision() rule.Expr {
	p.acceptAny("the|this notice|filing is", "for notices|filings", "for")
	start := p.at
	expr := p.submittedUnder()
	return p.restated(start, expr)
}

// statement reads "SUBJECT is [not] PREDICATE", or a bare "provided" about this item.
func (p *parser) statement() rule.Expr {
	if negated := p.peek().is("not"); !p.ahead(1).is("that") && p.accept("not? provided") {
		if p.otherItemNamed {
			p.ambiguous(p.at-1, whichItem)
		}
		return presence(p.Self, !negated)
	}
	start, before := p.at, p.topic
	about, named := p.subjects()
	if !named || about.smallest {
		return nil
	}
	p.topic = topic{subject: about.subject}
	var expr rule.Expr
	switch {
	case p.accept("is|are"), p.peek().is("=|<|>|<=|>=|<>|not"):
		negated := p.accept("not")
		if !negated && len(about.operands) > 1 && !about.either && about.cardinality == unstated {
			p.accept("both|all")
		}
		expr = p.predicatesOf(about, negated, p.complement)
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
	return p.overRows(about.rows, p.restated(start, p.notBoth(expr)))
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
