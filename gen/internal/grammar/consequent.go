package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// consequents reads what a rule requires: consequents joined by "and" and "or", each with an optional qualifier.
func (p *parser) consequents() rule.Expr {
	start := p.at
	var bare []part
	var qualifiers []qualifier
	parts := p.chain(false, func() rule.Expr {
		consequent := part{span: span{from: p.at}}
		var before *qualifier
		if qualifiers != nil && qualifiers[len(qualifiers)-1].when != nil {
			before = &qualifiers[len(qualifiers)-1]
		}
		consequent.expr = p.singleConsequent(p.at == start)
		elliptical := consequent.expr == nil && before != nil
		if elliptical {
			consequent.expr = p.elliptical(bare[len(bare)-1].expr)
		}
		if consequent.expr == nil {
			return nil
		}
		consequent.to = p.at
		if both := p.first(func() rule.Expr { return p.otherLimit(consequent) }); both != nil {
			consequent.expr = both
		}
		p.remarks()
		q := p.qualifier()
		if q.when == nil && len(qualifiers) == 1 && before != nil && (p.ahead(1).is(";|.") || p.ahead(1).kind == endToken) && p.accept("otherwise") {
			q.when = rule.Negate(before.when)
		}
		if elliptical && q.when == nil {
			return nil
		}
		p.remarks()
		bare, qualifiers = append(bare, consequent), append(qualifiers, q)
		return consequent.expr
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
	return p.qualifiedParts(parts, qualifiers)
}

// elliptical reads a case that leaves out the subject and verb of the one before: "must be > 30 if ... and > 25 if ...".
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
		p.measuredConsequent,
		p.noDuplicates,
		p.noTwoRows,
		p.sameTwice,
		p.characterCount,
		p.onlyValidated,
		p.sameAdministration,
		p.charactersConsequent,
		p.rowConsequent,
		p.valueConsequent,
		p.onlyValues,
		func() rule.Expr { return p.consequent(opening) },
	)
}

// consequent reads "SUBJECT must [not] PREDICATE" and its shorter forms. A missing subject is this item in the
// opening consequent, and the previous subject in a later one.
func (p *parser) consequent(opening bool) rule.Expr {
	about, named := p.subjects(true)
	if named && about.field() != nil && about.where == nil && p.acceptAny(", if|when provided|present ,", "( if|when provided|present )") {
		about.where = rule.Provided{Field: about.field()}
	}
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
		func() rule.Expr { return p.verbConsequent(about, named) },
	)
	if expr == nil {
		return nil
	}
	if about.rows.cardinality != unstated && about.rows.within == nil {
		about.rows.within = p.owningTable()
	}
	p.acceptAny("as well", "in all cases", "in every case")
	expr = p.notBoth(expr)
	if about.where != nil {
		expr = rule.When(about.where, expr)
	}
	if about.smallest {
		return rule.When(rule.Smallest{Field: about.field()}, expr)
	}
	return p.overRows(about.rows, expr, true)
}

func (p *parser) verbConsequent(about subjects, named bool) rule.Expr {
	switch {
	case p.acceptAny("cannot", "may|can not|never", "is|are not to"):
		return p.predicatesOf(about, true, p.verbPhrase)
	case about.cardinality == noneOf || about.cardinality == atMostOne || about.rows.cardinality == noneOf:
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
	case named && p.peek().is("=|<|>|<=|>=|<>|not"):
		// "then item 1030 = "E"" means the same as "must be".
		return p.predicatesOf(about, p.accept("not"), p.complement)
	}
	return nil
}

// presenceConsequent reads "is mandatory" or "is not allowed".
func (p *parser) presenceConsequent(about subjects) rule.Expr {
	provided := about.presences()
	switch {
	case provided == nil, about.cardinality == noneOf, about.cardinality == atMostOne:
		return nil
	case p.accept("is|are|becomes? also|always? mandatory|required"):
		return about.combine(provided)
	case p.accept("is|are? only mandatory|required"):
		return under(p.proviso(), about.combine(provided))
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
	return p.first(p.proviso, func() rule.Expr {
		if !p.acceptAny("in combination|conjunction with", "together? with") {
			return nil
		}
		return presence(p.subjectField(), true)
	})
}

// permission reads "may be provided only if CONDITION" and "may be "Y" only if CONDITION".
func (p *parser) permission(about subjects) rule.Expr {
	if about.either || about.cardinality > eachOne {
		return nil
	}
	if provided := about.presences(); provided != nil && !p.ahead(1).is("valid") && !p.ahead(2).is("valid") {
		if when := p.first(p.allowedOnly); when != nil {
			return rule.When(rule.Negate(when), none(provided))
		}
	}
	start := p.at
	if len(about.operands) != 1 || !p.accept("may|can") {
		return nil
	}
	early := p.accept("only")
	expr := p.predicatesOf(about, false, p.verbPhrase)
	if expr == nil || !early && !p.accept("only") {
		return nil
	}
	when := p.proviso()
	switch {
	case when == nil:
		return expr
	case early && p.secondReading(allowsOrRequires, start):
		return rule.When(when, expr)
	}
	return onlyIf(when, expr)
}

// valueConsequent reads "the symbol "Y" is allowed only if ..." and "the value 0 is not allowed".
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

// onlyValues reads "only "H" and "V" are allowed" and "the only valid symbols are ...".
func (p *parser) onlyValues() rule.Expr {
	if p.Self == nil {
		return nil
	}
	if p.accept("the? only? valid|allowed|permitted symbol|symbols|value|values is|are :?") {
		return p.ownValues()
	}
	if !p.accept("only the? symbol|symbols|value|values?") {
		return nil
	}
	if expr := p.ownValues(); expr != nil && p.acceptAny("is|are allowed|permitted|valid", "may|can be used") {
		return rule.When(rule.Provided{Field: p.Self}, expr)
	}
	return nil
}

// ownValues reads a list of values of this item, which may end in "and".
func (p *parser) ownValues() rule.Expr {
	own := rule.Value{Field: p.Self}
	expr := p.values(own)
	if expr == nil || !p.accept(",? and") {
		return expr
	}
	switch last := p.values(own).(type) {
	case rule.OneOf:
		list, _ := expr.(rule.OneOf)
		return rule.OneOf{Field: p.Self, Symbols: slices.Concat(list.Symbols, last.Symbols), OrBlank: list.OrBlank || last.OrBlank}
	case rule.NumberIn:
		return rule.Or(expr, last)
	}
	return nil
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

// measuredConsequent reads the consequents about quantities that do not have the form "subject, predicate".
func (p *parser) measuredConsequent() rule.Expr {
	return p.first(p.bandConsequent, p.pairConsequent, p.inequalities)
}

// pairConsequent reads "items 1018 and 1014 must not differ by more than 10 degrees".
func (p *parser) pairConsequent() rule.Expr {
	start := p.at
	pair := p.arguments("and")
	if len(pair) != 2 || fieldOf(pair[0].operand) == nil || fieldOf(pair[1].operand) == nil || !p.modal() {
		return nil
	}
	negated := p.accept("not")
	if !p.accept("differ by") {
		return nil
	}
	if second := p.asOperandFor(pair[0].operand, pair[1], start); second != nil {
		return negateIf(negated, p.byMargin(pair[0].operand, second, 0))
	}
	return nil
}

// inequalities reads "0 < value <= 70".
func (p *parser) inequalities() rule.Expr {
	start := p.at
	low, ok := p.literal()
	if !ok || !p.peek().is("<|<=") {
		return nil
	}
	lower := mirrored[rule.Relation(p.advance().text)]
	middle, ok := p.calculation()
	if !ok || middle.isLiteral() || middle.kind() != runtime.KindNumber || !p.peek().is("<|<=") {
		return nil
	}
	upper := rule.Relation(p.advance().text)
	high, ok := p.literal()
	if !ok || low.hasUnit != high.hasUnit {
		return nil
	}
	from := limit(middle.operand, lower, p.asOperandFor(middle.operand, amount{literal: low}, start))
	to := limit(middle.operand, upper, p.asOperandFor(middle.operand, amount{literal: high}, start))
	return joined(rule.And, from, to)
}
