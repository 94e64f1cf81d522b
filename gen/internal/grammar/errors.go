package grammar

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
	// Misprint is a word misspelt or doubled, or a sentence cut off.
	Misprint
	// UnknownName is words beside an item or a symbol that are not known as a name of it.
	UnknownName
	// TwoReadings is a sentence that can be understood in more than one way.
	TwoReadings
	// Unsound is a sentence that parses but makes no sense, such as one that compares a symbol with a date.
	Unsound
)

// reject records why a phrase that parses is unsound. It returns nil, for a production to return in turn.
func (p *parser) reject(at int, format string, values ...any) rule.Expr {
	return p.refuse(Unsound, at, format, values...)
}

// refuse is reject with a given cause.
func (p *parser) refuse(cause Cause, at int, format string, values ...any) rule.Expr {
	offset := p.offset(at)
	p.recordProgress()
	// Any words may be tried as a name, so an unknown name does not replace an earlier, more specific error.
	keepEarlier := p.rejection != nil && cause == UnknownName && p.rejection.Cause != UnknownName
	if p.rejection == nil || offset > p.rejection.Offset && !keepEarlier || p.furthest > p.rejectedAt {
		p.rejection = &Error{Offset: offset, Message: fmt.Sprintf(format, values...), Cause: cause}
	}
	p.rejectedAt = p.furthest
	return nil
}

// failure returns the best explanation of why the parse failed.
func (p *parser) failure() *Error {
	switch {
	case p.steps > maxSteps && p.tokens != nil:
		return &Error{Message: "the sentence is too long or too deeply nested to be read"}
	case p.rejection != nil && p.rejectedAt >= p.furthest:
		// A rejection counts only if no other reading got further.
		return p.rejection
	case p.furthest >= len(p.tokens):
		return &Error{Offset: len(p.text), Message: "the sentence ends too early", Cause: Misprint}
	}
	unexpected := p.tokens[p.furthest]
	written := p.text[unexpected.start:unexpected.end]
	if unexpected.kind == wordToken && p.furthest > 0 && unexpected.same(p.tokens[p.furthest-1]) {
		return &Error{Offset: unexpected.start, Message: fmt.Sprintf("%q is written twice", written), Cause: Misprint}
	}
	err := &Error{Offset: unexpected.start, Message: fmt.Sprintf("the grammar does not know %q here", written)}
	if near := nearest(unexpected, strings.Split(strings.Join(p.expected, "|"), "|")); near != "" {
		err.Message, err.Cause = fmt.Sprintf("%s; did you mean %q?", err.Message, near), Misprint
	}
	return err
}

// nearest returns the word of which a token is probably a misspelling, or "".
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
