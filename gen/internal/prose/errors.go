package prose

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/srsval/srsval/internal/rule"
)

// Error says where a sentence stops making sense.
type Error struct {
	// Offset is in bytes from the sentence's start.
	Offset  int
	Message string
	Cause   Cause
}

func (e *Error) Error() string { return e.Message }

// Cause is the kind of reason for which a sentence is refused. It decides which remedies fit.
type Cause uint8

// The causes.
const (
	// UnknownPhrase is a wording that the grammar lacks.
	UnknownPhrase Cause = iota
	// Misprint is a slip of the pen: a word misspelt or doubled, or a sentence cut off.
	Misprint
	// UnknownName is words beside an item or a symbol that are not known as a name of it.
	UnknownName
	// TwoReadings is a sentence that can be understood in more than one way.
	TwoReadings
	// Unsound is a sentence that is understood, but cannot be so: a symbol is compared with a date.
	Unsound
)

// object records why words that have the form of a phrase cannot be accepted. It returns no expression.
func (p *parser) object(at int, format string, values ...any) rule.Expr {
	return p.refuse(Unsound, at, format, values...)
}

// refuse is object with another cause.
func (p *parser) refuse(cause Cause, at int, format string, values ...any) rule.Expr {
	offset := p.offset(at)
	p.reach()
	// Any run of words may be tried as a name, so that is the least telling of objections.
	telling := p.objection != nil && cause == UnknownName && p.objection.Cause != UnknownName
	if p.objection == nil || offset > p.objection.Offset && !telling || p.furthest > p.objectedAt {
		p.objection = &Error{Offset: offset, Message: fmt.Sprintf(format, values...), Cause: cause}
	}
	p.objectedAt = p.furthest
	return nil
}

func (p *parser) failure() *Error {
	switch {
	case p.steps > maxSteps && p.tokens != nil:
		return &Error{Message: "the sentence is too long or too deeply nested to be read"}
	case p.objection != nil && p.objectedAt >= p.furthest:
		// An objection that the parser later got past was to a reading that it gave up.
		return p.objection
	case p.furthest >= len(p.tokens):
		return &Error{Offset: len(p.text), Message: "the sentence ends too early", Cause: Misprint}
	}
	stuck := p.tokens[p.furthest]
	written := p.text[stuck.start:stuck.end]
	if stuck.kind == wordToken && p.furthest > 0 && stuck.same(p.tokens[p.furthest-1]) {
		return &Error{Offset: stuck.start, Message: fmt.Sprintf("%q is written twice", written), Cause: Misprint}
	}
	err := &Error{Offset: stuck.start, Message: fmt.Sprintf("the grammar does not know %q here", written)}
	if near := nearest(stuck, strings.Split(strings.Join(p.expected, "|"), "|")); near != "" {
		err.Message, err.Cause = fmt.Sprintf("%s; did you mean %q?", err.Message, near), Misprint
	}
	return err
}

// nearest returns the word that a token is a slip for, or "".
func nearest(written token, words []string) (near string) {
	if written.kind != wordToken || len(written.text) < 3 {
		return ""
	}
	best := 2
	if len(written.text) > 6 {
		best = 3
	}
	for _, word := range words {
		distance := levenshtein.ComputeDistance(written.text, word)
		if distance == 2 && transposed(written.text, word) {
			distance = 1
		}
		if distance > 0 && distance < best && len(word) > 3 {
			near, best = word, distance
		}
	}
	return near
}

func transposed(a, b string) bool {
	for i := range len(a) - 1 {
		if a[:i]+a[i+1:i+2]+a[i:i+1]+a[i+2:] == b {
			return true
		}
	}
	return false
}
