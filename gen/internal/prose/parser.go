// Package prose compiles a rule's sentence into an expression of package model.
//
// The grammar is a backtracking descent over phrases, with a file for each family. A production returns
// nil or false when it does not match, and whoever offers an alternative rewinds. It never sees an item
// or rule number of its own, and a sentence is accepted only if every word of it was consumed.
package prose

import (
	"fmt"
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
	// demanded is the subject of the last demand.
	demanded subject
	// governing is the condition that opened the last clause, or nil.
	governing   rule.Expr
	inCondition bool
	forks       []forkAt
	declares    []string
	asides      []string
	announced   []*runtime.Column
	flags       flags
}

type flags struct {
	internal, stops, otherTypes bool
	newValue                    *float64
}

type parser struct {
	state
	Scope
	text   string
	tokens []token

	furthest int
	// expected holds the slots that could have been filled at the furthest token.
	expected  []string
	objection *Error
	// objectedAt is how far the parser had come when it objected.
	objectedAt   int
	depth, steps int
	// calculatedUnits holds the unit of each calculation that has been read.
	calculatedUnits map[rule.Operand]unit
	// flipped holds the forks at which the second reading is taken, and met all that any attempt came to.
	flipped, met fork
}

func newParser(text string, scope Scope) *parser {
	p := &parser{Scope: scope, text: text}
	if p.Glossary == nil {
		p.Glossary = &Glossary{}
	}
	if len(text) > MaxLength {
		p.objection = &Error{Message: fmt.Sprintf("the sentence is longer than %d characters", MaxLength)}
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
	p.reach()
	return current
}

func (p *parser) reach() {
	if p.at > p.furthest {
		p.furthest, p.expected = p.at, p.expected[:0]
	}
}

func (p *parser) done() bool { return p.at >= len(p.tokens) && p.steps <= maxSteps }

// say consumes a phrase, or nothing. Spaces separate its slots; a slot lists its choices with "|"
// and ends in "?" if it may be left out.
func (p *parser) say(phrase string) bool {
	start := p.at
	for slot := range strings.SplitSeq(phrase, " ") {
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

func (p *parser) sayAny(phrases ...string) bool {
	for _, phrase := range phrases {
		if p.say(phrase) {
			return true
		}
	}
	return false
}

// sayTokens consumes a phrase of the glossary, or nothing.
func (p *parser) sayTokens(phrase []token) bool {
	for i, wanted := range phrase {
		if !p.ahead(i).same(wanted) {
			return false
		}
	}
	for range phrase {
		p.advance()
	}
	return len(phrase) > 0
}

// sayStems is sayTokens for a phrase that may be written in the plural.
func (p *parser) sayStems(phrase []token) bool {
	for i, wanted := range phrase {
		if next := p.ahead(i); next.kind != wanted.kind || stem(next.text) != stem(wanted.text) {
			return false
		}
	}
	p.at += len(phrase)
	p.reach()
	return len(phrase) > 0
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

func (p *parser) offset(at int) int {
	if at < len(p.tokens) {
		return p.tokens[at].start
	}
	return len(p.text)
}

// written returns the text of the tokens from one up to the parser's place.
func (p *parser) written(from int) string {
	if from >= p.at || p.at > len(p.tokens) {
		return ""
	}
	return p.text[p.tokens[from].start:p.tokens[p.at-1].end]
}
