package grammar

import "github.com/srsval/srsval/internal/rule"

// qualifier is the words after a consequent that say when it applies.
type qualifier struct {
	when rule.Expr
	from int
	// exactly is set by "if and only if".
	exactly bool
	// aside is set for brackets, and for "for ... only", which may belong to the last alternative alone.
	aside bool
}

// qualifier reads "for A if B unless C (D only)", or any part of that. Without one, when is nil.
func (p *parser) qualifier() qualifier {
	q := qualifier{from: p.at}
	if when := p.first(p.after(",? if|when and only", p.proviso)); when != nil {
		return qualifier{from: q.from, when: when, exactly: true}
	}
	var all []rule.Expr
	take := func(production func() rule.Expr) bool {
		// After "A or B", more words could belong to B alone.
		if len(all) > 0 && p.peek().is("(|-") && isAny(all[len(all)-1]) {
			return false
		}
		condition := p.first(production)
		if condition != nil {
			all = append(all, condition)
		}
		return condition != nil
	}
	q.aside = take(p.enclosedQualifier)
	if p.peek().is("for|in") && take(p.proviso) {
		q.aside = p.only(q.from, all[len(all)-1]) || q.aside
	}
	take(func() rule.Expr {
		p.accept(",?")
		if p.peek().is("for|in|with") {
			return nil
		}
		return p.proviso()
	})
	if !take(p.exception) {
		take(p.enclosedQualifier)
	}
	q.when = joined(rule.And, all...)
	return q
}

func isAny(expr rule.Expr) bool { _, ok := expr.(rule.Any); return ok }

// exception reads "unless ..." or "except for ...", and returns the condition that is left.
func (p *parser) exception() rule.Expr {
	start := p.at
	switch {
	case p.accept(",? unless"):
		return p.exempted(start, p.condition())
	case p.acceptAny(",? except|excluding", ",? with the exception of"):
		return p.exempted(start, p.first(p.proviso, p.cases))
	}
	return nil
}

// enclosedQualifier reads "(uplink only)", "(except when ...)" or "- for typical stations only". It
// needs a word that makes it a condition: bare words in brackets may be a mere remark.
func (p *parser) enclosedQualifier() rule.Expr {
	bracket := p.peek().is("(")
	if !p.accept("(|-") {
		return nil
	}
	condition := p.first(p.exception, p.applicability,
		func() rule.Expr {
			p.accept("only")
			start := p.at
			condition := p.proviso()
			p.only(start, condition)
			return condition
		},
		func() rule.Expr {
			start := p.at
			leading := p.accept("only")
			condition := p.cases()
			switch {
			case condition == nil, leading, p.only(start, condition):
				return condition
			case !p.tokens[start].is("item|items") && (p.peek().is(")") || p.done()):
				return p.refuse(TwoReadings, start, "%q has two readings: it limits the rule, or only explains it", p.written(start))
			}
			return nil
		},
	)
	if bracket && !p.accept(")") {
		return nil
	}
	return condition
}

// applicability reads "this rule applies only if ..." or "not applicable to ...", and returns when the rule holds.
func (p *parser) applicability() rule.Expr {
	p.acceptAny("this|the rule|check|requirement|limit|validation|restriction", "this")
	negated := p.acceptAny("does|shall not apply", "is? not applicable|applied|checked|performed", "is skipped|waived")
	only := negated || p.acceptAny("applies only", "only applies", "is? applicable|applied|checked only", "is? only applicable|applied|checked")
	if !only && !p.acceptAny("applies", "is? applicable") {
		return nil
	}
	start := p.at
	condition := p.first(p.proviso, p.after("to", p.cases))
	if !only && !p.only(start, condition) {
		return nil
	}
	if negated {
		return p.exempted(start, condition)
	}
	return condition
}

// qualified puts a consequent under its qualifier, if it has one.
func (p *parser) qualified(consequent part, q qualifier) rule.Expr {
	expr := consequent.expr
	if q.when == nil || q.aside && rule.Same(expr, q.when) {
		return expr // item 1030 must be "E" - uplink only
	}
	if isList(expr) && p.mayQualifyLastOnly(consequent, q) {
		p.ambiguous(q.from, reachOfCondition)
	}
	if q.exactly {
		return rule.And(rule.When(q.when, expr), onlyIf(q.when, expr))
	}
	return rule.When(q.when, expr)
}

// isList reports whether an expression has several values or predicates.
func isList(expr rule.Expr) bool {
	switch expr := expr.(type) {
	case rule.OneOf:
		return expr.OrBlank || len(expr.Symbols) > 1
	case rule.NumberIn:
		return len(expr.Numbers) > 1
	case rule.Not:
		return isList(expr.Expr)
	}
	return len(rule.Parts(expr)) > 1
}

// mayQualifyLastOnly reports whether a qualifier could belong to a consequent's last alternative alone:
// "CP", or "CO" for typical stations.
func (p *parser) mayQualifyLastOnly(consequent part, q qualifier) bool {
	// The last comma of "A, B, or C" is only a list's.
	commas, conjunctions, setOff := 0, 0, false
	for at := consequent.from; at < consequent.to; at++ {
		if p.tokens[at].is(",") {
			commas++
		} else if p.tokens[at].is("or|and|but") {
			conjunctions++
			setOff = at > consequent.from && p.tokens[at-1].is(",")
		}
	}
	_, isAll := consequent.expr.(rule.All)
	if setOff && (commas == 1 || conjunctions > 1) || q.aside && !isAll && hasWord(p.tokens[consequent.from:consequent.to], "or|,") {
		return true
	}
	parts := rule.Parts(consequent.expr)
	if len(parts) < 2 {
		return false
	}
	before, last := parts[len(parts)-2], parts[len(parts)-1]
	return isAny(consequent.expr) && compete(before, last) || limitsOf(before).sameEnds(limitsOf(last))
}
