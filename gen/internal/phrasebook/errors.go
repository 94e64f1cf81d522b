package phrasebook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// progress is what explains a failure: how far any reading got, and what it needed there.
type progress struct {
	furthest int
	expected []expectation
	// rejection is the reason why words that fit make no sense. It counts unless another reading got beyond its reach.
	rejection *Error
	reach     int
}

// expectation is words of the language, or else a description such as "a number".
type expectation struct {
	text    string
	literal bool
}

func (e expectation) String() string {
	if e.literal {
		return `"` + strings.TrimSpace(e.text) + `"`
	}
	return e.text
}

func (p *parser) expect(at int, wanted expectation) {
	if at > p.furthest {
		p.furthest, p.expected = at, nil
	}
	if at == p.furthest {
		p.expected = append(p.expected, wanted)
	}
}

// dropExpectationsAt takes back what was expected at a position since the earlier state.
func (p *parser) dropExpectationsAt(at int, earlier progress) {
	if p.furthest == at {
		p.furthest, p.expected = earlier.furthest, slices.Clip(earlier.expected)
	}
}

func (p *parser) reject(at, reach int, format string, values ...any) {
	if p.rejection == nil || reach > p.reach {
		p.rejection, p.reach = &Error{Offset: p.token(at).start, Message: fmt.Sprintf(format, values...), Unsound: true}, reach
	}
}

// words matches words of the language, and returns the position after them.
func (p *parser) words(at int, words string) (end int, ok bool) {
	for _, wanted := range lexWords(words) {
		if !p.token(at).same(wanted) {
			p.expect(at, expectation{words[wanted.start:], true})
			return at, false
		}
		at++
	}
	return at, true
}

// has is words for what a refusal should not offer.
func (p *parser) has(at int, words string) (end int, ok bool) {
	wanted := lexWords(words)
	end = at + len(wanted)
	return end, end <= len(p.tokens) && slices.EqualFunc(p.tokens[at:end], wanted, token.same)
}

func (p *parser) failure() *Error {
	if p.rejection != nil && p.reach >= p.furthest {
		return p.rejection
	}
	found := p.token(p.furthest)
	problem := "the sentence ends too early"
	if found.kind != endToken {
		problem = "the phrasebook has no " + english.Choose(found.kind == symbolToken, p.text[found.start:found.end], strconv.Quote(p.text[found.start:found.end])) + " here"
	}
	choices := lists.AppendNew(nil, lists.Map(p.expected, expectation.String)...)
	return &Error{Offset: found.start, Message: problem + "; expected " + english.List(choices, "or")}
}

// mismatch says that a table or a number was written where another follows from the rest of the clause.
func mismatch(written, derived any) string {
	table, isTable := written.(*runtime.Table)
	if !isTable {
		return fmt.Sprintf("this clause needs %v in the place of %v", derived, written)
	}
	if wanted, _ := derived.(*runtime.Table); wanted != nil {
		return fmt.Sprintf("this clause needs %q in the place of %q", wanted.Title, table.Title)
	}
	return fmt.Sprintf("no %s holds several of the rows that this clause is about", table.Title)
}
