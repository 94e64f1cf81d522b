// Package field follows Word's fields, in a Word file or in the HTML that Word saves.
//
// A field is an instruction, such as REF or SYMBOL, and mostly a stored result. Fields nest, in either part.
// Word draws some kinds from the instruction alone, so a field with no result may still show something.
package field

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/srsval/srsval/gen/internal/document/flow"
)

// MaxDepth is how deep fields may nest. Word allows 20.
const MaxDepth = 200

// Style is how a part of a field is shown.
type Style struct {
	Hidden bool // struck out, deleted or hidden
	Level  flow.Level
	Font   flow.Font
}

// Stack holds the fields that have begun and not ended. Its zero value has none.
type Stack struct{ open []*field }

type field struct {
	instruction []byte
	// style is that of the instruction's first word.
	style Style
	// inResult is set once the instruction has ended, and hidesResult if Word does not show what follows.
	inResult, hidesResult bool
	hasResult             bool
	// hidden and shown are set if any part of the field is so.
	hidden, shown bool
}

// invisible are the fields that never show anything: marks for an index or a table, and those that only set or skip.
var invisible = strings.Fields("XE TC TA RD PRIVATE SET ASK NEXT NEXTIF SKIPIF")

func (f *field) note(style Style) {
	f.hidden = f.hidden || style.Hidden
	f.shown = f.shown || !style.Hidden
}

// Begin starts a field's instruction.
func (s *Stack) Begin(style Style) error {
	if len(s.open) == MaxDepth {
		return fmt.Errorf("over the limit of %d fields inside one another; check that this is BR's rules document", MaxDepth)
	}
	f := &field{}
	f.note(style)
	s.open = append(s.open, f)
	return nil
}

// Separate ends the innermost field's instruction, and starts its stored result.
func (s *Stack) Separate() {
	if len(s.open) == 0 || s.open[len(s.open)-1].inResult {
		return
	}
	f := s.open[len(s.open)-1]
	name, _ := parse(string(f.instruction))
	f.inResult = true
	f.hidesResult = name == "SYMBOL" || slices.Contains(invisible, name)
}

// Write takes the next text of the document, and reports whether it is part of what the reader sees.
// An instruction is not. The text may be [flow.Removed].
func (s *Stack) Write(text string, style Style) (shown bool) {
	blank := strings.TrimSpace(text) == ""
	for _, f := range slices.Backward(s.open) {
		if !f.inResult && text == flow.Removed {
			return false
		}
		if !blank {
			f.note(style)
		}
		if !f.inResult {
			f.addInstruction(text, style)
			return false
		}
		f.hasResult = f.hasResult || !blank
		if f.hidesResult {
			return false
		}
	}
	return true
}

func (f *field) addInstruction(text string, style Style) {
	if len(f.instruction) == 0 {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		f.style = style
	}
	f.instruction = append(f.instruction, text...)
}

// End ends the innermost field, and returns what it shows besides a stored result. It fails if that is not known.
func (s *Stack) End() (flow.Run, error) {
	if len(s.open) == 0 {
		return flow.Run{}, nil
	}
	f := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	text, err := f.text()
	if err != nil {
		// Inside another field's instruction it matters only if that field must be worked out, which this mark prevents.
		text = string(unicode.ReplacementChar)
	}
	style := f.style
	style.Hidden = !f.shown
	if !s.Write(text, style) {
		return flow.Run{}, nil
	}
	if err != nil {
		return flow.Run{}, fmt.Errorf("the field {%.80s} %w", strings.Join(strings.Fields(string(f.instruction)), " "), err)
	}
	return flow.Run{Text: text, Level: style.Level}, nil
}

func (f *field) text() (string, error) {
	name, arguments := parse(string(f.instruction))
	switch {
	case f.hasResult && !f.hidesResult, slices.Contains(invisible, name):
		return "", nil
	case name == "", name == "ADDIN": // these show a stored result or nothing
		return "", nil
	case !f.shown:
		return flow.Removed, nil
	case name != "SYMBOL":
		return "", errors.New("has no result stored in the file, so what it shows cannot be read; type that in its place")
	case f.hidden:
		return "", errors.New("is partly struck out or hidden; delete it, or type its character in its place")
	}
	character, known := symbol(arguments, f.style.Font)
	if !known {
		return "", errors.New("shows a character that is not known; type the character in its place")
	}
	return string(character), nil
}

// Unfinished reports whether a field that never ended has taken text, or has yet to show any.
func (s *Stack) Unfinished() bool {
	return slices.ContainsFunc(s.open, func(f *field) bool { return !f.hasResult || f.hidesResult })
}
