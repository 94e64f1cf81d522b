package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// qualifier is the words after a consequent that say when it applies.
type qualifier struct {
	when rule.Expr
	from int
	// exactly is set by "if and only if", and only by "only if".
	exactly, only bool
	// aside is set for brackets, and for "for ... only", which may belong to the last alternative alone.
	aside bool
	// otherwise is the consequent after "in which case".
	otherwise rule.Expr
}

func (q qualifier) on(expr rule.Expr) rule.Expr {
	limited := rule.When(q.when, expr)
	switch {
	case q.exactly:
		return rule.And(limited, onlyIf(q.when, expr))
	case q.otherwise != nil:
		return rule.And(limited, rule.When(rule.Negate(q.when), q.otherwise))
	}
	return limited
}

// qualifier reads "for A if B unless C (D only)", or any part of that. Without one, when is nil.
func (p *parser) qualifier() qualifier {
	q := qualifier{from: p.at}
	if when := p.first(p.after(",? if|when and only", p.proviso)); when != nil {
		return qualifier{from: q.from, when: when, exactly: true}
	}
	if when := p.first(p.after(",? but? only", p.proviso)); when != nil {
		return qualifier{from: q.from, when: when, only: true}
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
		q.aside = p.accept("only") || q.aside
	}
	take(func() rule.Expr {
		p.accept(",?")
		if p.peek().is("for|in|with") {
			return nil
		}
		return p.proviso()
	})
	if take(p.exception) {
		if len(all) == 1 && p.accept(",? in which case") {
			q.otherwise = p.first(p.consequents)
			if q.otherwise == nil {
				return qualifier{}
			}
		}
	} else {
		take(p.enclosedQualifier)
	}
	q.when = joined(rule.And, all...)
	return q
}

func isAny(expr rule.Expr) bool { _, ok := expr.(rule.Any); return ok }

// exception reads "unless ..." or "except for ...", and returns the condition that is left.
func (p *parser) exception() rule.Expr {
	switch {
	case p.accept(",? unless"):
		return negateIf(true, p.condition())
	case p.acceptAny(",? except|excluding", ",? with the exception of"):
		return negateIf(true, p.first(p.proviso, p.cases))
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
			if p.accept("not") {
				return negateIf(true, p.proviso())
			}
			p.accept("only")
			condition := p.proviso()
			p.accept("only")
			return condition
		},
		func() rule.Expr {
			start := p.at
			leading := p.accept("only")
			condition := p.cases()
			switch {
			case condition == nil, leading, p.accept("only"):
				return condition
			case p.accept("excluded|excepted"):
				return rule.Negate(condition)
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
	condition := p.first(p.proviso, p.after("to", p.cases))
	if !only && !p.accept("only") {
		return nil
	}
	return negateIf(negated, condition)
}

// qualified applies a qualifier to a consequent, and records each ambiguity in that.
func (p *parser) qualified(consequent part, q qualifier) rule.Expr {
	expr := consequent.expr
	if q.aside && rule.Same(expr, q.when) {
		return expr // item 1030 must be "E" - uplink only
	}
	if q.only && !hasWord(p.tokens[consequent.from:consequent.to], "mandatory|required") && p.secondReading(allowsOrRequires, q.from) {
		return onlyIf(q.when, expr)
	}
	if earlier := allButLast(expr); earlier != nil && p.mayQualifyLastOnly(consequent, q) && p.secondReading(reachOfCondition, q.from) {
		return rule.And(rule.When(rule.Negate(q.when), earlier), rule.When(q.when, expr))
	}
	return q.on(expr)
}

// allButLast returns a list of values or of predicates without its last, or nil if it is no list.
func allButLast(expr rule.Expr) rule.Expr {
	switch expr := expr.(type) {
	case rule.OneOf:
		if expr.OrBlank {
			return rule.OneOf{Field: expr.Field, Symbols: expr.Symbols}
		} else if len(expr.Symbols) > 1 {
			return rule.OneOf{Field: expr.Field, Symbols: expr.Symbols[:len(expr.Symbols)-1]}
		}
	case rule.NumberIn:
		if len(expr.Numbers) > 1 {
			return rule.NumberIn{Value: expr.Value, Numbers: expr.Numbers[:len(expr.Numbers)-1]}
		}
	case rule.Any, rule.All:
		if parts := rule.Parts(expr); len(parts) > 1 {
			return rule.WithParts(expr, parts[:len(parts)-1])
		}
	case rule.Not:
		return negateIf(true, allButLast(expr.Expr))
	}
	return nil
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
	parts := rule.Parts(consequent.expr)
	return setOff && (commas == 1 || conjunctions > 1) ||
		q.aside && !isAll && hasWord(p.tokens[consequent.from:consequent.to], "or|,") ||
		len(parts) > 1 && (constrainSame(parts[len(parts)-2], parts[len(parts)-1]) || isAny(consequent.expr) && endsInSingleValue(parts))
}

// endsInSingleValue reports whether the last alternative is a single value beside a range: "less than 100 or equal to 999".
func endsInSingleValue(alternatives []rule.Expr) bool {
	_, single := alternatives[len(alternatives)-1].(rule.NumberIn)
	return single && limitsOf(alternatives[0]).value != nil
}

// otherLimit reads the brackets of "must be less than 1000 (2000 if item 2 = "T")". The consequent is read
// again with that number for its last, so that units and ends stay as they are written.
func (p *parser) otherLimit(consequent part) rule.Expr {
	last := consequent.to - 1
	for last >= consequent.from && p.tokens[last].kind != numberToken {
		last--
	}
	if last <= consequent.from || p.tokens[last-1].kind == numberToken || !p.accept("( or?") {
		return nil
	}
	from := p.at
	if _, ok := p.number(); !ok {
		return nil
	}
	number := p.written(from)
	for unit := last + 1; unit < consequent.to && !p.tokens[unit].is("(") && p.peek().same(p.tokens[unit]); unit++ {
		p.advance()
	}
	when := p.proviso()
	if when == nil || !p.accept(")") {
		return nil
	}
	signed := last
	if p.tokens[last-1].is("-|+") && p.tokens[last].tight {
		signed--
	}
	again := newParser(strings.Join([]string{p.words(span{consequent.from, signed}), number, p.words(span{last + 1, consequent.to})}, " "), p.Scope)
	special := again.consequent(true)
	if special == nil || !again.done() || len(again.ambiguities) > 0 || !limitsOf(special).sameEnds(limitsOf(consequent.expr)) {
		return nil
	}
	usual, changed := limitsOf(consequent.expr), limitsOf(special)
	if !isOpen(usual.low) && !isOpen(usual.high) && changed.low == usual.low && changed.high.Limit < (usual.low.Limit+usual.high.Limit)/2 {
		return p.refuse(TwoReadings, from, "%s has two readings: it replaces the lower limit, or the upper", strconv.Quote(number))
	}
	return rule.And(rule.When(rule.Negate(when), consequent.expr), rule.When(when, special))
}

// qualifiedParts joins consequents of which some have a qualifier.
func (p *parser) qualifiedParts(parts []part, qualifiers []qualifier) rule.Expr {
	last := len(parts) - 1
	bare := func(q qualifier) bool { return q.when == nil }
	anyOr := slices.ContainsFunc(parts, func(next part) bool { return next.or })
	// closed reports whether the wording keeps a part's qualifier from the parts before it.
	closed := func(i int) bool {
		return i == 0 || !bare(qualifiers[i-1]) || parts[i].apart && !parts[i].or && !p.tokens[qualifiers[i].from].is(",")
	}
	if !slices.ContainsFunc(qualifiers[:last], func(q qualifier) bool { return !bare(q) }) && !closed(last) {
		return p.sharedQualifier(parts, qualifiers[last])
	}
	exprs := make([]rule.Expr, len(parts))
	for i, q := range qualifiers {
		// "A if X or B if Y" lists cases, provided that they exclude each other.
		listed := !bare(q) && !slices.ContainsFunc(qualifiers[:i], func(before qualifier) bool { return bare(before) || !exclusive(before.when, q.when) })
		// "A if X and must be B": without a subject of its own, B may be under X too.
		dependent := bare(q) && i > 0 && !bare(qualifiers[i-1]) && p.tokens[parts[i].from].is("must|should|shall|it|its|is|cannot")
		if dependent || anyOr && !listed || !bare(q) && !closed(i) {
			return p.refuse(TwoReadings, parts[i].from, "it has two readings: a condition here governs only the demand next to it, or the others too")
		}
		exprs[i] = parts[i].expr
		if !bare(q) {
			exprs[i] = p.qualified(parts[i], q)
		}
	}
	return rule.And(exprs...)
}

// sharedQualifier deals with "A and B if C".
func (p *parser) sharedQualifier(parts []part, q qualifier) rule.Expr {
	last := parts[len(parts)-1]
	earlier, all := p.grouped(parts[:len(parts)-1], false), p.grouped(parts, false)
	// One subject with two verbs is one consequent, and so are alternatives about different items.
	whole := !last.apart && !q.aside && last.or != sameFields(earlier, last.expr) && !constrainSame(earlier, last.expr)
	if whole && (last.or || p.tokens[last.from].is("must|should|shall")) || !p.secondReading(reachOfCondition, q.from) {
		if q.only && p.secondReading(allowsOrRequires, q.from) {
			return onlyIf(q.when, all)
		}
		return q.on(all)
	}
	return rule.And(rule.When(rule.Negate(q.when), earlier), rule.When(q.when, all))
}
