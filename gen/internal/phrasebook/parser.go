package phrasebook

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// parser finds every way in which the tokens at a position can be read. Positions are indexes of tokens.
type parser struct {
	Scope
	progress
	text   string
	tokens []token
	// found holds the matches of each search, so that none is made twice.
	found map[search][]match
	// mentions holds the offset at which each table, or a field of it, is first named.
	mentions map[*runtime.Table]int
	// thisItemAt is the offset of a "this item", or nil.
	thisItemAt *int
}

func newParser(text string, scope Scope) *parser {
	return &parser{Scope: scope, text: text, tokens: lexSentence(text), found: map[search][]match{}, mentions: map[*runtime.Table]int{}}
}

// search is what is looked for at a position. An operand and a field have no verb, and a field has no level.
type search struct {
	at   int
	slot rule.Slot
	must bool
	most rule.Level
}

// match is a value, and the position after its words.
type match struct {
	value any
	end   int
	// subject is that of a clause which has a verb, and no brackets around it.
	subject span
	// open marks a clause that ends in another.
	open bool
}

type span struct{ from, to int }

func (p *parser) token(at int) token {
	if at >= len(p.tokens) {
		return token{kind: endToken, start: len(p.text), end: len(p.text)}
	}
	return p.tokens[at]
}

func (p *parser) remember(key search, find func() []match) []match {
	matches, ok := p.found[key]
	if !ok {
		matches = slices.Clip(find())
		p.found[key] = matches
	}
	return matches
}

// exprs returns the requirements, or else the conditions, whose level is at most the given one.
func (p *parser) exprs(at int, must bool, most rule.Level) []match {
	return p.remember(search{at, rule.ExprSlot, must, most}, func() []match {
		if most == rule.Bracketed {
			return p.bracketed(at, func(inside int) []match { return p.exprs(inside, must, rule.Trailing) })
		}
		matches := p.exprs(at, must, most-1)
		switch most {
		case rule.List:
			return append(matches, p.lists(matches, must)...)
		case rule.Trailing:
			return p.withTrailing(matches, must)
		default:
			forms, _ := rule.Forms()
			return append(matches, p.ofLevel(forms, most, attempt{start: at, at: at, must: must})...)
		}
	})
}

func (p *parser) operands(at int, most rule.Level) []match {
	return p.remember(search{at, rule.OperandSlot, false, most}, func() []match {
		// The hole says what it expected, which is shorter than the first words of all operands.
		defer p.dropExpectationsAt(at, p.progress)
		if most == rule.Bracketed {
			return p.bracketed(at, func(inside int) []match { return p.operands(inside, rule.Open) })
		}
		_, forms := rule.Forms()
		return append(p.operands(at, most-1), p.ofLevel(forms, most, attempt{start: at, at: at})...)
	})
}

func (p *parser) bracketed(at int, inside func(at int) []match) (matches []match) {
	at, ok := p.words(at, "(")
	if !ok {
		return nil
	}
	for _, found := range inside(at) {
		if end, ok := p.words(found.end, ")"); ok {
			matches = append(matches, match{value: found.value, end: end})
		}
	}
	return matches
}

// withTrailing adds each sentence that one or more trailing forms make of the given ones.
func (p *parser) withTrailing(matches []match, must bool) []match {
	forms, _ := rule.Forms()
	for i := 0; i < len(matches); i++ {
		first := matches[i]
		matches = append(matches, p.ofLevel(forms, rule.Trailing, attempt{start: first.end, at: first.end, must: must, values: []any{first.value}})...)
	}
	return matches
}

var conjunctions = []struct {
	word string
	join func(...rule.Expr) rule.Expr
}{{"and", rule.And}, {"or", rule.Or}}

// lists returns the lists that start with one of the clauses.
func (p *parser) lists(firsts []match, must bool) (matches []match) {
	for _, conjunction := range conjunctions {
		// Each of these has a list so far, with the subject of its last clause.
		for pending := firsts; len(pending) > 0; pending = pending[1:] {
			list := pending[0]
			for _, next := range p.continuations(list, conjunction.word, must) {
				next.value = conjunction.join(list.value.(rule.Expr), next.value.(rule.Expr))
				pending, matches = append(pending, next), append(matches, next)
				if after := p.token(next.end); !after.is(conjunction.word) && (after.is("and") || after.is("or")) {
					p.reject(next.end, next.end+1, `"and" and "or" meet here, so brackets must say which parts belong together`)
				}
			}
		}
	}
	return matches
}

// continuations returns the clauses that follow a list after the conjunction. One may leave out the subject of the last.
func (p *parser) continuations(list match, conjunction string, must bool) []match {
	if list.open {
		if p.token(list.end).is(conjunction) {
			p.reject(list.end, list.end+1, "brackets must say whether what follows %q belongs to the condition just before it", conjunction)
		}
		return nil
	}
	at, ok := p.words(list.end, conjunction)
	if !ok {
		return nil
	}
	matches := p.exprs(at, must, rule.Open)
	if list.subject == (span{}) {
		return matches
	}
	forms, _ := rule.Forms()
	shared := attempt{start: at, at: list.subject.from, must: must, subject: list.subject}
	return slices.Concat(matches, p.ofLevel(forms, rule.Closed, shared), p.ofLevel(forms, rule.Open, shared))
}

// attempt is a form that is partly matched.
type attempt struct {
	// start is where the form's own words start, and at is where its next part does.
	start, at     int
	must, negated bool
	// values has one for each part so far.
	values []any
	// subject is known once the verb is reached, or from the start if it is shared with the clause before.
	subject span
}

func (p *parser) ofLevel(forms []*rule.Form, level rule.Level, from attempt) (matches []match) {
	for _, form := range forms {
		if form.Level == level && (from.subject == span{} || form.VerbAt > 0) {
			matches = append(matches, p.complete(form, from)...)
		}
	}
	return matches
}

// complete matches the remaining parts of a form.
func (p *parser) complete(form *rule.Form, a attempt) (matches []match) {
	if len(a.values) == len(form.Parts) {
		return p.build(form, a)
	}
	advance := func(a attempt, value any, end int) {
		a.values, a.at = append(slices.Clip(a.values), value), end
		matches = append(matches, p.complete(form, a)...)
	}
	switch part := form.Parts[len(a.values)]; {
	case part.Hole != nil:
		unit := ""
		if form.VerbAt > 0 && len(a.values) > 0 {
			unit = rule.UnitOf(a.values[0])
		}
		for _, found := range p.hole(part.Hole, a, unit) {
			advance(a, found.value, found.end)
		}
	case part.Verb != nil:
		switch {
		case a.subject == span{}:
			a.subject = span{a.start, a.at}
		case a.at == a.subject.to:
			a.at = a.start // the shared subject is read, and the clause's own words follow
		default:
			return nil
		}
		for _, negated := range []bool{false, true} {
			a.negated = negated
			verb := part.Verb.In(a.must, a.negated)
			if end, ok := p.words(a.at, verb); ok && verb != "" {
				advance(a, nil, end)
			}
		}
	default:
		if end, ok := p.words(a.at, part.Words); ok {
			advance(a, nil, end)
		}
	}
	return matches
}

// build makes the node of a form whose parts have all matched, unless it makes no sense.
func (p *parser) build(form *rule.Form, a attempt) []match {
	// A list that looks for a further element gets one token beyond the form.
	reach := a.at + 1
	node, err := form.Build(a.values)
	if err != nil {
		p.reject(a.start, reach, "%v", err)
		return nil
	}
	for i, part := range form.Parts {
		if part.Hole != nil && part.Hole.Derived && part.Hole.Of(node) != a.values[i] {
			p.reject(a.start, reach, "%s", mismatch(a.values[i], part.Hole.Of(node)))
			return nil
		}
	}
	if a.negated {
		node = rule.Negate(node.(rule.Expr))
	}
	return []match{{node, a.at, a.subject, form.Level == rule.Open}}
}
