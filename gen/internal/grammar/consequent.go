package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// consequents reads what a rule requires: consequents joined by "and" and "or", each with an optional qualifier.
func (p *parser) consequents() rule.Expr {
	start := p.at
	var qualifiers []qualifier
	parts := p.chain(false, func() rule.Expr {
		consequent := part{span: span{from: p.at}}
		consequent.expr = p.singleConsequent(p.at == start)
		if consequent.expr == nil {
			return nil
		}
		consequent.to = p.at
		p.remarks()
		q := p.qualifier()
		p.remarks()
		qualifiers = append(qualifiers, q)
		return p.qualified(consequent, q)
	})
	if len(parts) == 0 {
		return nil
	}
	if slices.ContainsFunc(qualifiers, func(q qualifier) bool { return q.when != nil }) {
		// A condition may govern the consequents beside its own, unless they have theirs or ", and" keeps it from them.
		for i := 1; i < len(parts); i++ {
			q := qualifiers[i]
			if q.when == nil || parts[i].or || qualifiers[i-1].when == nil && (!parts[i].apart || p.tokens[q.from].is(",")) {
				p.ambiguous(parts[i].from, reachOfCondition)
			}
		}
	}
	return p.notBoth(p.grouped(parts))
}

// elliptical reads a case that leaves out the subject and verb of the one before: "must be > 30 if ..., otherwise > 25".
func (p *parser) elliptical(before rule.Expr) rule.Expr {
	if _, negated := before.(rule.Not); negated || p.lastSubject.operands == nil {
		return nil
	}
	expr := p.first(func() rule.Expr { return p.predicates(p.lastSubject, false, p.complement) })
	// After "> 30", a bare "25" may be another limit as well as a value.
	if _, bareNumber := expr.(rule.NumberIn); bareNumber && limitsOf(before).value != nil {
		return p.refuse(TwoReadings, p.at-1, "it has two readings: this number is another limit, or the one value allowed")
	}
	return expr
}

// singleConsequent reads one consequent of any form. opening is set for the first of a chain.
func (p *parser) singleConsequent(opening bool) rule.Expr {
	return p.first(
		p.bandConsequent,
		p.noDuplicates,
		p.characterCount,
		p.onlyValidated,
		p.sameAdministration,
		p.charactersConsequent,
		p.rowConsequent,
		p.valueConsequent,
		func() rule.Expr { return p.consequent(opening) },
	)
}

// consequent reads "SUBJECT must [not] PREDICATE" and its shorter forms. A missing subject is this item in the
// opening consequent, and the previous subject in a later one.
func (p *parser) consequent(opening bool) rule.Expr {
	start := p.at
	about, named := p.subjects()
	if !named {
		about.subject = p.lastSubject
		if opening || about.operands == nil {
			about.subject = p.self()
		}
	}
	p.topic, p.lastSubject = topic{about.subject, true}, about.subject
	expr := p.first(
		func() rule.Expr { return p.presenceConsequent(about) },
		func() rule.Expr { return p.together(about) },
		func() rule.Expr { return p.permission(about) },
		func() rule.Expr { return p.onlyOnce(about) },
		func() rule.Expr { return p.verbConsequent(about) },
		func() rule.Expr { return p.verblessConsequent(about, start) },
	)
	if expr == nil {
		return nil
	}
	if about.rows.table != nil && about.rows.within == nil {
		about.rows.within = p.owningTable()
	}
	p.acceptAny("as well", "in all cases", "in every case")
	expr = p.notBoth(expr)
	if about.smallest {
		return rule.When(rule.Smallest{Field: about.field()}, expr)
	}
	return p.overRows(about.rows, expr)
}

func (p *parser) verbConsequent(about subjects) rule.Expr {
	switch {
	case p.acceptAny("cannot", "may|can not|never", "is|are not to"):
		return p.predicatesOf(about, true, p.verbPhrase)
	case about.cardinality == noneOf || about.cardinality == atMostOne:
		// After "neither" or "at most one", "may" forbids as much as "must".
		if !p.accept("may|can") && !p.modal() {
			return nil
		}
		return p.predicatesOf(about, p.accept("not"), p.verbPhrase)
	case p.modal():
		negated := p.accept("not|never")
		p.accept("also|always|already")
		return p.first(
			func() rule.Expr { return p.predicatesOf(about, negated, p.verbPhrase) },
			func() rule.Expr { return p.otherNoticeTypes(negated) },
		)
	}
	return nil
}

// verblessConsequent reads the end of "then item 1030 = "E"", whose subject is at start. Beside other words that are
// no condition, as in "conditionally required: item 2 = "S"", it may as well say when those apply.
func (p *parser) verblessConsequent(about subjects, start int) rule.Expr {
	if p.at == start || !p.peek().is("=|<|>|<=|>=|<>|not") {
		return nil
	}
	alone := start == 0 && !hasWord(p.tokens, "must|should|shall|mandatory|required|optional")
	if !alone && !p.afterCondition && about.field() != p.Self {
		p.ambiguous(start, conditionOrRule)
	}
	return p.predicatesOf(about, p.accept("not"), p.complement)
}

// presenceConsequent reads "is mandatory" or "is not allowed".
func (p *parser) presenceConsequent(about subjects) rule.Expr {
	provided := about.presences()
	switch {
	case provided == nil, about.cardinality == noneOf, about.cardinality == atMostOne:
		return nil
	case p.acceptAny("is|are? only mandatory|required", "is|are? mandatory|required only"):
		return under(p.proviso(), about.combine(provided))
	case p.accept("is|are|becomes? also|always? mandatory|required"):
		return about.combine(provided)
	case !about.either && about.cardinality <= eachOne && p.forbidden():
		return none(provided)
	}
	return nil
}

func (p *parser) forbidden() bool {
	return p.acceptAny("is|are? not allowed|permitted", "is|are? forbidden|prohibited")
}

// allowedOnly reads "is allowed only if CONDITION", and returns the condition.
func (p *parser) allowedOnly() rule.Expr {
	if !p.acceptAny(
		"is|are? allowed|permitted|valid only", "is|are? only allowed|permitted|valid",
		"may|can be provided|used|given only", "may|can|must|should|shall only be provided|used|given",
	) {
		return nil
	}
	return p.proviso()
}

// permission reads "may be provided only if CONDITION".
func (p *parser) permission(about subjects) rule.Expr {
	provided := about.presences()
	if provided == nil || about.either || about.cardinality > eachOne || p.ahead(1).is("valid") || p.ahead(2).is("valid") {
		return nil
	}
	return under(negateIf(true, p.allowedOnly()), none(provided))
}

// valueConsequent reads "the symbol "Y" is allowed only if ..." and "the symbols "A" and "B" are not allowed".
func (p *parser) valueConsequent() rule.Expr {
	if p.Self == nil || !p.acceptAny("the? symbol|symbols|value|values", "a value of") && p.peek().kind != quotedToken {
		return nil
	}
	expr := p.ownValues()
	if expr == nil {
		return nil
	}
	if p.forbidden() || p.acceptAny("must|should|shall|may not be used", "cannot be used") {
		return rule.Negate(expr)
	}
	return onlyIf(p.allowedOnly(), expr)
}

// ownValues reads a list of values of this item, which may end in "and".
func (p *parser) ownValues() rule.Expr {
	own := rule.Value{Field: p.Self}
	expr := p.values(own)
	if expr == nil || !p.accept(",? and") {
		return expr
	}
	list, ok := expr.(rule.OneOf)
	last, alsoSymbols := p.values(own).(rule.OneOf)
	if !ok || !alsoSymbols {
		return nil
	}
	return rule.OneOf{Field: p.Self, Symbols: slices.Concat(list.Symbols, last.Symbols), OrBlank: list.OrBlank || last.OrBlank}
}

func (p *parser) modal() bool {
	return p.acceptAny("must|should|shall", "has|have|needs|need to", "is|are required? to")
}

// thereMust reads "there must" and one of the phrases, or nothing.
func (p *parser) thereMust(phrases ...string) bool {
	return p.try(func() bool { return p.accept("there") && p.modal() && p.acceptAny(phrases...) })
}

// otherNoticeTypes reads the end of "the value should not be provided for other Notice Types".
func (p *parser) otherNoticeTypes(negated bool) rule.Expr {
	if p.Self != nil || !negated || !p.accept("be provided for other notice types") {
		return nil
	}
	p.sentence.OtherTypes = true
	return rule.Not{Expr: rule.Provided{}}
}

// onlyValidated reads "only Notification filings (N) and Coordination filings (D) are presently validated".
func (p *parser) onlyValidated() rule.Expr {
	if !p.accept("only") || p.Self == nil || p.Self.Kind != runtime.KindSymbol {
		return nil
	}
	expr := rule.OneOf{Field: p.Self}
	for more := true; more; more = p.acceptAny(", and?", "and") {
		name := p.nameSpan(clauseWords)
		if name.to == name.from || !p.accept("(") {
			return nil
		}
		symbol, ok := p.symbol()
		if !ok || !p.accept(")") || !p.allKnown(name, p.wordsFor(p.Self).addSymbols(p.Self, symbol).addNames("filings"), "the symbol "+symbol) {
			return nil
		}
		expr.Symbols = append(expr.Symbols, symbol)
	}
	if !p.accept("is|are presently? validated") {
		return nil
	}
	return expr
}
