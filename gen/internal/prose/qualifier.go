package prose

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// qualifier is the words after a demand that say when it holds.
type qualifier struct {
	when rule.Expr
	from int
	// exactly is set by "if and only if", and only by "only if".
	exactly, only bool
	// aside is set for brackets, and for "for ... only", which may belong to the last alternative alone.
	aside bool
	// otherwise is what "in which case" demands.
	otherwise rule.Expr
}

func (q qualifier) on(test rule.Expr) rule.Expr {
	limited := rule.When(q.when, test)
	switch {
	case q.exactly:
		return rule.And(limited, rule.When(rule.Negate(q.when), rule.Negate(test)))
	case q.otherwise != nil:
		return rule.And(limited, rule.When(rule.Negate(q.when), q.otherwise))
	}
	return limited
}

// qualifier reads "for A if B unless C (D only)", or any part of that. Without one, when is nil.
func (p *parser) qualifier() qualifier {
	q := qualifier{from: p.at}
	switch {
	case p.try(func() bool { return p.say(",? if|when and only") && p.setWhen(&q, p.proviso()) }):
		q.exactly = true
		return q
	case p.try(func() bool { return p.say(",? but? only") && p.setWhen(&q, p.proviso()) }):
		q.only = true
		return q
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
		q.aside = p.say("only") || q.aside
	}
	take(func() rule.Expr {
		if p.say(",?"); p.peek().is("for|in|with") {
			return nil
		}
		return p.proviso()
	})
	if take(p.exception) {
		if len(all) == 1 && p.say(",? in which case") {
			if q.otherwise = p.first(p.consequences); q.otherwise == nil {
				return qualifier{}
			}
		}
	} else {
		take(p.enclosedQualifier)
	}
	if all != nil {
		q.when = rule.And(all...)
	}
	return q
}

func (p *parser) setWhen(q *qualifier, condition rule.Expr) bool {
	if condition != nil {
		q.when = condition
		p.remarks()
	}
	return condition != nil
}

func isAny(test rule.Expr) bool { _, ok := test.(rule.Any); return ok }

// exception reads "unless ..." or "except for ...", and returns the condition that is left.
func (p *parser) exception() rule.Expr {
	switch {
	case p.say(",? unless"):
		return negateIf(true, p.condition())
	case p.sayAny(",? except|excluding", ",? with the exception of"):
		return negateIf(true, p.first(p.proviso, p.cases))
	}
	return nil
}

// enclosedQualifier reads "(uplink only)", "(except when ...)" or "- for typical stations only". It
// needs a word that makes it a condition: bare words in brackets may be a mere remark.
func (p *parser) enclosedQualifier() rule.Expr {
	bracket := p.peek().is("(")
	if !p.say("(|-") {
		return nil
	}
	condition := p.first(p.exception, p.applicability,
		func() rule.Expr {
			negated := p.say("not")
			if !negated {
				p.say("only")
			}
			condition := p.proviso()
			if !negated {
				p.say("only")
			}
			return negateIf(negated, condition)
		},
		func() rule.Expr {
			start := p.at
			leading := p.say("only")
			if condition := p.cases(); condition != nil && (leading || p.say("only")) {
				return condition
			} else if condition != nil && p.say("excluded|excepted") {
				return rule.Negate(condition)
			} else if condition != nil && !p.tokens[start].is("item|items") && (p.peek().is(")") || p.done()) {
				return p.refuse(TwoReadings, start, "%q has two readings: it limits the rule, or only explains it", p.written(start))
			}
			return nil
		},
	)
	if bracket && !p.say(")") {
		return nil
	}
	return condition
}

// applicability reads "this rule applies only if ..." or "not applicable to ...", and returns when the rule holds.
func (p *parser) applicability() rule.Expr {
	p.sayAny("this|the rule|check|requirement|limit|validation|restriction", "this")
	negated := p.sayAny("does|shall not apply", "is? not applicable|applied|checked|performed", "is skipped|waived")
	only := negated || p.sayAny("applies only", "only applies", "is? applicable|applied|checked only", "is? only applicable|applied|checked")
	if !only && !p.sayAny("applies", "is? applicable") {
		return nil
	}
	condition := p.first(p.proviso, func() rule.Expr {
		if !p.say("to") {
			return nil
		}
		return p.cases()
	})
	if !only && !p.say("only") {
		return nil
	}
	return negateIf(negated, condition)
}

// qualified puts a demand under its qualifier, minding the ways in which that can be misread.
func (p *parser) qualified(demand part, q qualifier) rule.Expr {
	test := demand.test
	if q.aside && rule.Same(test, q.when) {
		return test // item 1030 must be "E" - uplink only
	}
	if q.only && !holds(p.tokens[demand.from:demand.to], "mandatory|required") && p.other(allowsOrDemands, q.from) {
		return rule.When(rule.Negate(q.when), rule.Negate(test))
	}
	if earlier := allButLast(test); earlier != nil && p.lastStandsApart(demand, q) && p.other(reachOfCondition, q.from) {
		return rule.And(rule.When(rule.Negate(q.when), earlier), rule.When(q.when, test))
	}
	return q.on(test)
}

// allButLast returns a list of values or of tests without its last, or nil if it is no list.
func allButLast(test rule.Expr) rule.Expr {
	switch test := test.(type) {
	case rule.OneOf:
		if test.OrBlank {
			return rule.OneOf{Field: test.Field, Symbols: test.Symbols}
		} else if len(test.Symbols) > 1 {
			return rule.OneOf{Field: test.Field, Symbols: test.Symbols[:len(test.Symbols)-1]}
		}
	case rule.NumberIn:
		if len(test.Numbers) > 1 {
			return rule.NumberIn{Value: test.Value, Numbers: test.Numbers[:len(test.Numbers)-1]}
		}
	case rule.Any, rule.All:
		if parts := rule.Parts(test); len(parts) > 1 {
			return rule.WithParts(test, parts[:len(parts)-1])
		}
	case rule.Not:
		return negateIf(true, allButLast(test.Expr))
	}
	return nil
}

// lastStandsApart reports whether a qualifier could belong to a demand's last alternative alone:
// "CP", or "CO" for typical stations.
func (p *parser) lastStandsApart(demand part, q qualifier) bool {
	// The last comma of "A, B, or C" is only a list's.
	commas, conjunctions, setOff := 0, 0, false
	for at := demand.from; at < demand.to; at++ {
		if p.tokens[at].is(",") {
			commas++
		} else if p.tokens[at].is("or|and|but") {
			conjunctions++
			setOff = at > demand.from && p.tokens[at-1].is(",")
		}
	}
	_, joined := demand.test.(rule.All)
	parts := rule.Parts(demand.test)
	return setOff && (commas == 1 || conjunctions > 1) ||
		q.aside && !joined && holds(p.tokens[demand.from:demand.to], "or|,") ||
		len(parts) > 1 && (rivals(parts[len(parts)-2], parts[len(parts)-1]) || isAny(demand.test) && isOddOneOut(parts))
}

// isOddOneOut reports whether the last alternative is a single value beside a range: "less than 100 or equal to 999".
func isOddOneOut(alternatives []rule.Expr) bool {
	_, single := alternatives[len(alternatives)-1].(rule.NumberIn)
	return single && limitsOf(alternatives[0]).value != nil
}

// otherLimit reads the brackets of "must be less than 1000 (2000 if item 2 = "T")". The demand is read
// again with that number for its last, so that units and ends stay as they are written.
func (p *parser) otherLimit(demand part) rule.Expr {
	last := demand.to - 1
	for last >= demand.from && p.tokens[last].kind != numberToken {
		last--
	}
	if last <= demand.from || p.tokens[last-1].kind == numberToken || !p.say("( or?") {
		return nil
	}
	from := p.at
	if _, ok := p.number(); !ok {
		return nil
	}
	number := p.written(from)
	for unit := last + 1; unit < demand.to && !p.tokens[unit].is("(") && p.peek().same(p.tokens[unit]); unit++ {
		p.advance()
	}
	when := p.proviso()
	if when == nil || !p.say(")") {
		return nil
	}
	signed := last
	if p.tokens[last-1].is("-|+") && p.tokens[last].tight {
		signed--
	}
	again := newParser(strings.Join([]string{p.words(span{demand.from, signed}), number, p.words(span{last + 1, demand.to})}, " "), p.Scope)
	special := again.demand(true)
	if special == nil || !again.done() || len(again.forks) > 0 || !limitsOf(special).sameEnds(limitsOf(demand.test)) {
		return nil
	}
	usual, changed := limitsOf(demand.test), limitsOf(special)
	if !isOpen(usual.low) && !isOpen(usual.high) && changed.low == usual.low && changed.high.Limit < (usual.low.Limit+usual.high.Limit)/2 {
		return p.refuse(TwoReadings, from, "%s has two readings: it replaces the lower limit, or the upper", strconv.Quote(number))
	}
	return rule.And(rule.When(rule.Negate(when), demand.test), rule.When(when, special))
}

// limitedParts joins demands of which some have a qualifier.
func (p *parser) limitedParts(parts []part, qualifiers []qualifier) rule.Expr {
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
	tests := make([]rule.Expr, len(parts))
	for i, q := range qualifiers {
		// "A if X or B if Y" lists cases, provided that they exclude each other.
		listed := !bare(q) && !slices.ContainsFunc(qualifiers[:i], func(before qualifier) bool { return bare(before) || !exclusive(before.when, q.when) })
		// "A if X and must be B": without a subject of its own, B may be under X too.
		leaning := bare(q) && i > 0 && !bare(qualifiers[i-1]) && p.tokens[parts[i].from].is("must|should|shall|it|its|is|cannot")
		if leaning || anyOr && !listed || !bare(q) && !closed(i) {
			return p.refuse(TwoReadings, parts[i].from, "it has two readings: a condition here governs only the demand next to it, or the others too")
		}
		if tests[i] = parts[i].test; !bare(q) {
			tests[i] = p.qualified(parts[i], q)
		}
	}
	return rule.And(tests...)
}

// sharedQualifier deals with "A and B if C".
func (p *parser) sharedQualifier(parts []part, q qualifier) rule.Expr {
	last := parts[len(parts)-1]
	earlier, all := p.grouped(parts[:len(parts)-1], false), p.grouped(parts, false)
	// One subject with two verbs is one demand, and so are alternatives about different items.
	whole := !last.apart && !q.aside && last.or != sameFields(earlier, last.test) && !rivals(earlier, last.test)
	if whole && (last.or || p.tokens[last.from].is("must|should|shall")) || !p.other(reachOfCondition, q.from) {
		if q.only && p.other(allowsOrDemands, q.from) {
			return rule.When(rule.Negate(q.when), rule.Negate(all))
		}
		return q.on(all)
	}
	return rule.And(rule.When(rule.Negate(q.when), earlier), rule.When(q.when, all))
}
