package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// predicate is a production that reads the predicate of one operand.
type predicate func(rule.Operand) rule.Expr

// predicates reads a predicate, and any more about the same subject: "a valid date, later than A and
// prior to B".
func (p *parser) predicates(about subject, negated bool, opening predicate) rule.Expr {
	if about.operands[0] == (rule.Value{}) {
		return nil
	}
	if about.tuple {
		return negateIf(negated, p.first(func() rule.Expr { return p.tuplePredicate(about.fields()) }))
	}
	return subjects{subject: about}.combine(p.predicateOfEach(about.operands, negated, opening))
}

// predicateOfEach reads the same words once for each operand. It returns nil unless they fit all of them.
func (p *parser) predicateOfEach(operands []rule.Operand, negated bool, opening predicate) (exprs []rule.Expr) {
	start := p.state
	for _, operand := range operands {
		p.state = start
		expr := p.oneOf(operand, opening)
		if expr == nil {
			return nil
		}
		if negated && p.inCondition && endsInBlank(expr) {
			p.ambiguous(start.at, reachOfNegation)
		}
		exprs = append(exprs, negateIf(negated, p.continued(operand, expr, negated)))
	}
	return exprs
}

// endsInBlank reports whether a list of values ends in "or blank".
func endsInBlank(expr rule.Expr) bool {
	list, _ := expr.(rule.OneOf)
	alternatives, _ := expr.(rule.Any)
	return list.OrBlank || slices.ContainsFunc(alternatives, isAbsence)
}

func isAbsence(expr rule.Expr) bool {
	not, _ := expr.(rule.Not)
	_, ok := not.Expr.(rule.Provided)
	return ok
}

func (p *parser) continued(operand rule.Operand, expr rule.Expr, denied bool) rule.Expr {
	after := func(separators ...string) rule.Expr {
		return p.first(func() rule.Expr {
			if !p.acceptAny(separators...) {
				return nil
			}
			negated := !denied && p.accept("not")
			if !denied {
				p.accept("be")
			}
			// A bare symbol or number here would belong to a list, which the first predicate has read.
			if next := p.peek(); next.kind != wordToken && next.kind != markToken || p.upperCase(next) {
				return nil
			}
			return negateIf(negated, p.complement(operand))
		})
	}
	or := ",? or"
	if denied {
		or = ",? or|nor"
	}
	// "must not be A or B" denies both. In a condition, or after "not provided", B may as well be a further case.
	// "not A and B" is left unread, since it may or may not deny B.
	_, ofPresence := expr.(rule.Provided)
	joint, nor := p.at, p.peek().is("nor") || p.ahead(1).is("nor")
	if next := after(or); next != nil || denied {
		if next != nil && denied && !nor && (p.inCondition || ofPresence) {
			p.ambiguous(joint, reachOfNegation)
		}
		for ; next != nil; next = after(or) {
			expr = rule.Or(expr, next)
		}
		return expr
	}
	for next := after(",? and|but", ","); next != nil; next = after(",? and|but", ",") {
		expr = rule.And(expr, next)
	}
	return expr
}

// verbPhrase reads a predicate with its verb, as it follows "must".
func (p *parser) verbPhrase(operand rule.Operand) rule.Expr {
	switch {
	case p.accept("be"):
		return p.complement(operand)
	case p.peek().is("exist|exists|appear|appears"):
		return p.listed(operand)
	case p.accept("start|starts|begin|begins with"):
		return p.prefix(operand)
	case p.accept("lie|lies|fall|falls"):
		return p.oneOf(operand, p.between, p.comparison)
	case p.accept("exceed|exceeds"):
		return p.compared(operand, rule.Above, p.at-1)
	case p.accept("differ|differs from"):
		return negateIf(true, p.equality(operand))
	case p.acceptAny("equal|equals|match|matches", "have|has|take|takes the value|symbol", "have|has the same value|symbol as"):
		return p.equality(operand)
	case !p.accept("contain|contains|have|has"):
		return nil
	}
	return p.oneOf(operand, p.anyValue, p.numeric, p.form, p.sameValue)
}

// prefix reads the one quoted symbol after "starts with".
func (p *parser) prefix(operand rule.Operand) rule.Expr {
	field := fieldOf(operand)
	if field == nil || p.peek().kind != quotedToken || !p.expect(operand, runtime.KindSymbol, p.at) {
		return nil
	}
	return rule.Prefix{Field: field, Text: p.advance().text}
}

// complement reads a predicate as it follows "is" or "must be".
func (p *parser) complement(operand rule.Operand) rule.Expr {
	return p.oneOf(operand,
		p.form, p.provided, p.numeric, p.signed, p.validDate, p.between, p.comparison, p.listed, p.validFor, p.unique, p.sameValue, p.equality)
}

// oneOf is first for the predicates of an operand.
func (p *parser) oneOf(operand rule.Operand, predicates ...predicate) rule.Expr {
	productions := make([]func() rule.Expr, len(predicates))
	for i, predicate := range predicates {
		productions[i] = func() rule.Expr { return predicate(operand) }
	}
	return p.first(productions...)
}

// tuplePredicate reads what can be said of several items taken together.
func (p *parser) tuplePredicate(fields []*runtime.Column) rule.Expr {
	p.accept("be")
	return p.first(
		func() rule.Expr { return p.lookup(fields) },
		func() rule.Expr { return p.uniqueTuple(fields) },
	)
}

func (p *parser) provided(operand rule.Operand) rule.Expr {
	switch {
	case p.Self == nil && p.peek().is("provided") && p.ahead(1).is("for"):
		return nil
	case p.acceptAny("provided|given|specified|supplied", "non blank|empty", "filled in"), !p.ahead(1).is("in|as") && p.accept("present"):
		return presence(fieldOf(operand), true)
	case p.acceptAny("=? blank|null|empty|omitted", "left blank|empty"), !p.ahead(1).is("from|in") && p.accept("absent|missing"):
		return presence(fieldOf(operand), false)
	}
	return nil
}

func (p *parser) anyValue(operand rule.Operand) rule.Expr {
	if !p.accept("a value") {
		return nil
	}
	return presence(fieldOf(operand), true)
}

// expect reports whether the operand is of a kind. If not, it rejects the words from start on.
func (p *parser) expect(operand rule.Operand, kind runtime.Kind, start int) bool {
	if rule.KindOf(operand) == kind {
		return true
	}
	p.reject(start, "%q needs a %s, but %s is a %s", p.written(start), kind, nameOf(operand), rule.KindOf(operand))
	return false
}
