package prose

import "github.com/srsval/srsval/gen/internal/model"

// consequences reads what a rule demands. As in conditions, "and" binds tighter than "or".
func (p *parser) consequences() model.Expr {
	start := p.at
	return p.series(model.Or, ",? or", func() model.Expr {
		return p.series(model.And, ",? and", func() model.Expr { return p.excepted(p.at == start) })
	})
}

// series reads parts with a separator between them. A separator that no part follows is left.
func (p *parser) series(join func(...model.Expr) model.Expr, separator string, part func() model.Expr) model.Expr {
	var parts []model.Expr
	for next := p.first(part); next != nil; {
		parts = append(parts, next)
		next = p.first(func() model.Expr {
			if !p.say(separator) {
				return nil
			}
			return part()
		})
	}
	if parts == nil {
		return nil
	}
	return join(parts...)
}

// excepted reads a consequence and any "unless" that limits it.
func (p *parser) excepted(opening bool) model.Expr {
	test := p.first(
		p.bandDemand,
		p.noDuplicates,
		p.characterCount,
		p.onlyValidated,
		p.sameAdministration,
		p.demandOnCharacters,
		func() model.Expr { return p.demand(opening) },
	)
	if test == nil {
		return nil
	}
	p.remarks()
	exception := p.first(func() model.Expr {
		if !p.sayAny(",? unless", ",? except if|when") {
			return nil
		}
		return p.condition()
	})
	if exception == nil {
		return test
	}
	return model.When(model.Negate(exception), test)
}

// demand reads "SUBJECT must [not] PREDICATE" and its shorter forms. A missing subject is this item
// in the opening demand, and afterwards the subject before.
func (p *parser) demand(opening bool) model.Expr {
	about, named := p.subject()
	if !named {
		if about = p.topic; opening {
			about = p.self()
		}
	}
	p.topic = about
	var test model.Expr
	switch {
	case p.say("is|are? mandatory|required"):
		test = about.each(func(operand model.Operand) model.Expr { return p.presence(operand, true) })
	case p.try(func() bool { test = p.permission(about); return test != nil }):
	case p.sayAny("cannot", "may not"):
		test = p.predicates(about, true, p.verbPhrase)
	case p.modal():
		negated := p.say("not")
		test = p.first(
			func() model.Expr { return p.predicates(about, negated, p.verbPhrase) },
			func() model.Expr { return p.otherNoticeTypes(negated) },
		)
	case named && p.peek().is("=|<|>|<=|>=|<>|not"):
		// "then item 1030 = "E"" demands as much as "must be".
		test = p.predicates(about, p.say("not"), p.complement)
	}
	if test != nil && about.smallest {
		return model.When(model.Smallest{Field: about.field()}, test)
	}
	return test
}

// permission reads "may be provided only if CONDITION", as the introduction words a dependency check.
func (p *parser) permission(about subject) model.Expr {
	if about.either || !p.sayAny("may|can be provided only if|when", "may|can only be provided if|when") {
		return nil
	}
	absent := about.each(func(operand model.Operand) model.Expr { return p.presence(operand, false) })
	condition := p.condition()
	if absent == nil || condition == nil {
		return nil
	}
	return model.When(model.Negate(condition), absent)
}

func (p *parser) modal() bool { return p.sayAny("must|should|shall", "has|have to") }

// otherNoticeTypes reads the end of "the value should not be provided for other Notice Types".
func (p *parser) otherNoticeTypes(negated bool) model.Expr {
	if p.Self != nil || !negated || !p.say("be provided for other notice types") {
		return nil
	}
	p.flags.otherTypes = true
	return model.Not{Test: model.Provided{}}
}

// onlyValidated reads "only Notification filings (N) and Coordination filings (D) are presently validated".
func (p *parser) onlyValidated() model.Expr {
	if !p.say("only") || p.Self == nil || p.Self.Kind != model.Symbol {
		return nil
	}
	test := model.OneOf{Field: p.Self}
	for more := true; more; more = p.sayAny(", and?", "and") {
		if p.label(maxLabel) == 0 || !p.say("(") {
			return nil
		}
		symbol, ok := p.symbol()
		if !ok || !p.say(")") {
			return nil
		}
		test.Symbols = append(test.Symbols, symbol)
	}
	if !p.say("is|are presently? validated") {
		return nil
	}
	return test
}
