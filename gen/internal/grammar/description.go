package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// A description is a condition in words, such as "for typical stations". Each of its words must be a term of the
// glossary, a linking word, or a name for what the brackets after it state.

const (
	linkingWords = "the|this|a|an|is|are|has|have|there|in|for|with|of|case|operates|operate|operating|that|which|frequencies"
	// stationWords fit any term, and beamWords one about a row below the station.
	stationWords = "earth|station|stations|notice|notices|filing|filings"
	beamWords    = "antenna|antennas|beam|beams|group|groups"
	// restatingWords need brackets that say what is meant.
	restatingWords = "uses|using|used|under|submitted|filed|made|concerns|provided|given|attached|indicated|service|services|type|request|requests"

	maxDescription = 24
)

// description is a description's words, sorted into terms and others.
type description struct {
	span
	terms []termAt
	// plain holds the places of the words that are no term.
	plain []int
}

type termAt struct {
	span
	meaning rule.Expr
}

// termsAlone reads a description that has no brackets: "this is a typical receiving earth station".
func (p *parser) termsAlone() rule.Expr {
	start := p.at
	for p.peek().is(linkingWords) || p.peek().is(stationWords) || p.peek().is(beamWords) {
		if p.startsTerm() {
			break
		}
		p.at++
	}
	negated := p.peek().is("not") && p.accept("not a|an?")
	var terms []rule.Expr
	for meaning := p.term(); meaning != nil; meaning = p.term() {
		terms = append(terms, meaning)
		for !p.startsTerm() && (p.accept(stationWords) || p.belowStation(meaning) && p.accept(beamWords)) {
			continue
		}
	}
	if terms == nil {
		return nil
	}
	listed := start > 0 && p.tokens[start-1].is("or|nor") && !p.tokens[start].is("for|the|this") || p.peek().is("or|nor|,") && p.termFollows()
	if len(terms) > 1 && listed {
		p.ambiguous(start, reachOfAdjective)
	}
	expr := p.restated(start, negateIf(negated, p.ownedRows(start, rule.And(terms...))))
	return p.whereItemsApply(expr)
}

// whereItemsApply limits a term that rests on an absent item to the notices that can have that item. A radio
// astronomy station has no nominal longitude, but its satellite is not non-geostationary: it has none.
func (p *parser) whereItemsApply(terms rule.Expr) rule.Expr {
	for _, term := range rule.Conjuncts(terms) {
		if !isAbsence(term) {
			continue
		}
		if applies := p.noticeTypeOf(rule.Fields(term)[0]); applies != nil && !rule.Same(applies, p.noticeTypeOf(p.Self)) {
			terms = rule.And(terms, applies)
		}
	}
	return terms
}

// noticeTypeOf returns the condition on the notices that can have an item, or nil if it is not known.
func (p *parser) noticeTypeOf(field *runtime.Column) rule.Expr {
	if field == nil || p.Model.ItemOf(field) == nil {
		return nil
	}
	if noticeType := p.Model.NoticeType(p.Model.ItemOf(field).TypeCode); noticeType != nil {
		return noticeType.Applies
	}
	return nil
}

func (p *parser) termFollows() bool {
	defer p.rewind(p.at)
	p.at++
	return p.term() != nil
}

func (p *parser) startsTerm() bool {
	defer p.rewind(p.at)
	return p.term() != nil
}

func (p *parser) belowStation(expr rule.Expr) bool {
	return slices.ContainsFunc(rule.Fields(expr), func(field *runtime.Column) bool { return !p.Model.Tables[0].Sees(field.Table) })
}

// described reads words and their restatement: has a transmitting beam (item 1030 = "E").
func (p *parser) described() rule.Expr {
	words := p.description()
	if words.to == words.from || !p.peek().is("(|-") || !p.ahead(1).is("item|items|i") {
		return nil
	}
	stated := p.restatement()
	if stated == nil {
		return nil
	}
	known := p.wordsOf(stated)
	for _, term := range words.terms {
		switch {
		case sameFields(term.meaning, stated) && !covers(stated, term.meaning):
			return p.reject(words.from, "%q disagrees with itself: the words mean that %s", p.written(words.from), rule.Describe(term.meaning))
		case !sameFields(term.meaning, stated) && slices.ContainsFunc(p.tokens[term.from:term.to], func(word token) bool { return !known.has(word) }):
			return p.reject(words.from, "%q also says that %s, which its brackets do not", p.written(words.from), rule.Describe(term.meaning))
		}
	}
	for _, at := range words.plain {
		word := p.tokens[at]
		if !known.has(word) && !word.is(linkingWords) && !word.is(stationWords) && !word.is(beamWords) && !word.is(restatingWords) {
			return p.unknownWord(at, words.span, known, "that "+rule.Describe(stated))
		}
	}
	if list, ok := stated.(rule.OneOf); ok && p.describesOther(words.span, list.Field, list.Symbols) {
		return nil
	}
	if _, negated := stated.(rule.Not); negated && words.terms == nil {
		return p.reject(words.from, "%q is negated in its brackets, but not in its words", p.written(words.from))
	}
	return p.ownedRows(words.from, stated)
}

// covers reports whether a restatement agrees with a term. It may add symbols, so that a new one needs no new entry.
func covers(restated, term rule.Expr) bool {
	list, isList := restated.(rule.OneOf)
	meant, alsoList := term.(rule.OneOf)
	return rule.Same(restated, term) || isList && alsoList && subset(meant.Symbols, list.Symbols)
}

// description reads the words that may describe a case. The caller checks that they are known.
func (p *parser) description() description {
	words := description{span: span{from: p.at}}
	for p.at-words.from < maxDescription {
		start, next := p.at, p.peek()
		if meaning := withoutProgress(p, p.term); meaning != nil {
			words.terms = append(words.terms, termAt{span{start, p.at}, meaning})
			continue
		}
		switch {
		case next.is("(") && p.ahead(2).is(")") && p.upperCase(p.ahead(1)):
			words.plain = append(words.plain, p.at+1) // an abbreviation: (AMSS)
			p.at += 2
		case next.is("no") && p.ahead(1).is(".") && p.ahead(2).kind == numberToken:
			p.at++
		case next.kind == numberToken, next.is("/|'|’"), next.kind == wordToken && !next.is("item|items|if|then|unless|except|must|should|and|or|not"):
			words.plain = append(words.plain, p.at)
		default:
			words.to = p.at
			return words
		}
		p.at++
	}
	words.to = p.at
	return words
}

// withoutProgress runs a production without moving the place at which a failure is reported.
func withoutProgress[T any](p *parser, production func() T) T {
	furthest, expected := p.furthest, slices.Clone(p.expected)
	defer func() { p.furthest, p.expected = furthest, expected }()
	return production()
}

// wordsOf returns the words that name an expression's items and symbols.
func (p *parser) wordsOf(expr rule.Expr) vocabulary {
	list, ok := expr.(rule.OneOf)
	if !ok {
		return p.wordsFor(rule.Fields(expr)...)
	}
	known := p.wordsForSymbols(list.Field, list.Symbols...)
	for _, symbol := range list.Symbols {
		for _, part := range lex(symbol) {
			known[part.text] = true
		}
	}
	return known
}

// restatement reads a statement in brackets or after a dash. The caller has seen the bracket or the dash.
func (p *parser) restatement() rule.Expr {
	bracket := p.advance().is("(")
	p.accept("i . e . ,?")
	topic := p.topic
	expr := p.statement()
	p.topic = topic
	if expr == nil || bracket && !p.accept(")") {
		return nil
	}
	if !bracket && p.ahead(1).is("then|,|and|or|in|for") {
		p.accept("-")
	}
	return expr
}

// restated reads any brackets that repeat a statement: the diameter is less than 4.5 m (item 1044 < 4.5).
func (p *parser) restated(start int, expr rule.Expr) rule.Expr {
	if expr == nil || !p.peek().is("(") {
		return expr
	}
	if again := p.first(p.restatement); again != nil && !rule.Same(again, expr) {
		return p.reject(start, "%q says one thing in words and another in its brackets", p.written(start))
	}
	return expr
}

// having reads "with antenna diameter less than 4.5 meters".
func (p *parser) having() rule.Expr {
	start := p.at
	if !p.acceptAny("with|having|whose a|an?", "for|in antennas|beams|groups|stations with a|an?") {
		return nil
	}
	about, ok := p.subject()
	if !ok || about.field() == nil {
		return nil
	}
	p.accept("is|of")
	return p.ownedRows(start, p.restated(start, p.predicates(about, p.accept("not"), p.complement)))
}
