// Package grammar compiles a rule's sentence into an expression of package rule.
//
// It is a recursive-descent parser with backtracking, and has a file for each family of phrases. A production
// returns nil or false if it does not match, and the caller that has an alternative rewinds. No production
// depends on an item or rule number, and a sentence is accepted only if every word of it was consumed.
//
// A sentence is made of conditions ("if item 2 is S") and consequents ("this item must be provided"). Each of
// those has a subject and a predicate. An aside is an explanation that does not change the meaning.
package grammar

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Limits on a sentence, far above the document's longest (600 characters, nested 3 deep).
const (
	MaxLength = 10_000
	MaxDepth  = 32
	maxSteps  = 2_000_000
)

// Scope is what a sentence can refer to.
type Scope struct {
	Model    *model.Model
	Glossary *Glossary
	// Self is "this item". It is nil in a rule about all tables, and in the glossary's own conditions.
	Self *runtime.Column
	// CharactersRead is where "the next three characters" start: after those of the rule before.
	CharactersRead int
}

// state is the part of the parser that a rewind restores.
type state struct {
	at    int
	topic topic
	// lastSubject is the subject of the last consequent.
	lastSubject subject
	// governing is the condition that opened the last clause, or nil.
	governing   rule.Expr
	inCondition bool
	// afterCondition is set in the requirement that follows a condition or "otherwise".
	afterCondition bool
	// doubt is the first place that has two readings, and pronouns are the tokens that may mean the topic.
	doubt    *Error
	pronouns []int
	// otherItemNamed is set once a subject other than this item has been read.
	otherItemNamed bool
	// cites is set once a citation has been read.
	cites bool
	// sentence holds what the sentence has said so far, apart from its expression.
	sentence Sentence
}

type parser struct {
	state
	Scope
	text   string
	tokens []token

	furthest int
	// expected holds the slots that could have been filled at the furthest token.
	expected  []string
	rejection *Error
	// rejectedAt is the value of furthest at the last rejection.
	rejectedAt   int
	depth, steps int
	// calculatedUnits holds the unit of each calculation that has been read.
	calculatedUnits map[rule.Operand]unit
	// pronounIsTopic makes this parse take the item named last for "it".
	pronounIsTopic bool
}

func newParser(text string, scope Scope) *parser {
	p := &parser{Scope: scope, text: text}
	if p.Glossary == nil {
		p.Glossary = &Glossary{}
	}
	if len(text) > MaxLength {
		p.rejection = &Error{Message: fmt.Sprintf("the sentence is longer than %d characters", MaxLength)}
		p.steps = maxSteps
		return p
	}
	p.tokens = lex(text)
	p.topic.subject = p.self()
	return p
}

func (p *parser) peek() token { return p.ahead(0) }

func (p *parser) ahead(count int) token {
	p.steps++
	if p.at+count >= len(p.tokens) || p.steps > maxSteps {
		return token{start: len(p.text), end: len(p.text)}
	}
	return p.tokens[p.at+count]
}

func (p *parser) advance() token {
	current := p.peek()
	p.at++
	p.recordProgress()
	return current
}

func (p *parser) recordProgress() {
	if p.at > p.furthest {
		p.furthest, p.expected = p.at, p.expected[:0]
	}
}

func (p *parser) done() bool { return p.at >= len(p.tokens) && p.steps <= maxSteps }

// accept consumes a phrase, or nothing. Spaces separate the phrase's slots. A slot lists its choices with "|",
// and ends in "?" if it is optional.
func (p *parser) accept(phrase string) bool {
	start := p.at
	for more := true; more; {
		var slot string
		slot, phrase, more = strings.Cut(phrase, " ")
		choices, optional := strings.CutSuffix(slot, "?")
		if p.peek().is(choices) {
			p.advance()
			continue
		}
		if p.at == p.furthest {
			p.expected = append(p.expected, choices)
		}
		if !optional {
			p.at = start
			return false
		}
	}
	return true
}

func (p *parser) acceptAny(phrases ...string) bool { return slices.ContainsFunc(phrases, p.accept) }

// acceptTokens consumes a phrase that has been lexed, or nothing. same compares a token with the one that is wanted.
func (p *parser) acceptTokens(phrase []token, same func(next, wanted token) bool) bool {
	for i, wanted := range phrase {
		if !same(p.ahead(i), wanted) {
			return false
		}
	}
	p.at += len(phrase)
	p.recordProgress()
	return len(phrase) > 0
}

// acceptOneOf consumes one of the words, and returns its place among them from 1, or else 0.
func (p *parser) acceptOneOf(words []string) int {
	place := 1 + slices.IndexFunc(words, p.peek().is)
	if place > 0 {
		p.advance()
	}
	return place
}

// try runs a production, and rewinds if it does not match.
func (p *parser) try(production func() bool) bool {
	saved := p.state
	if production() {
		return true
	}
	p.state = saved
	return false
}

// list reads members with a separator between them, and reports whether there was one. It does not consume a
// separator that no member follows.
func (p *parser) list(member func() bool, separators ...string) bool {
	found := p.try(member)
	for more := found; more; {
		more = p.try(func() bool { return p.acceptAny(separators...) && member() })
	}
	return found
}

// after returns the production that reads a phrase and then another production.
func (p *parser) after(phrase string, production func() rule.Expr) func() rule.Expr {
	return func() rule.Expr {
		if !p.accept(phrase) {
			return nil
		}
		return production()
	}
}

// endedBy returns an expression that has just been read if the phrase follows it, and otherwise nil.
func (p *parser) endedBy(expr rule.Expr, phrase string) rule.Expr {
	if expr == nil || !p.accept(phrase) {
		return nil
	}
	return expr
}

// firstMatch returns the result of the first production that matches.
func firstMatch[T any](p *parser, productions ...func() (T, bool)) (T, bool) {
	saved := p.state
	for _, production := range productions {
		if result, ok := production(); ok {
			return result, true
		}
		p.state = saved
	}
	var none T
	return none, false
}

// first returns the expression of the first production that matches.
func (p *parser) first(productions ...func() rule.Expr) rule.Expr {
	if p.depth >= MaxDepth {
		p.steps = maxSteps + 1
		return nil
	}
	p.depth++
	defer func() { p.depth-- }()
	saved := p.state
	for _, production := range productions {
		if expr := production(); expr != nil {
			return expr
		}
		p.state = saved
	}
	return nil
}

// rewind moves to a token. A function that only looks ahead defers it, so as to consume nothing.
func (p *parser) rewind(at int) { p.at = at }

func (p *parser) offset(at int) int {
	if at < len(p.tokens) {
		return p.tokens[at].start
	}
	return len(p.text)
}

// written returns the text of the tokens from one up to the parser's place.
func (p *parser) written(from int) string {
	if p.at > len(p.tokens) {
		return ""
	}
	return p.words(span{from, p.at})
}
