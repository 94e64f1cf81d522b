package prose

import (
	"regexp"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// Frame is a rule's text taken apart: the letter before the sentence, and the marks after it.
type Frame struct {
	// Sentence starts at Offset in the text.
	Sentence string
	Offset   int
	Severity runtime.Severity
	// Internal is set by a closing "BR internal validation" that is not "to be done".
	Internal bool
}

var (
	letterPattern   = regexp.MustCompile(`^\s*[CDEP]\s?:\s*`)
	severityPattern = regexp.MustCompile(`\s*\(\s*([FW])\s*\)[\s.]*$`)
	internalPattern = regexp.MustCompile(`(?i)\s*[-;,]\s*BR internal validation(\s*[,;-]?\s*to be done)?[\s.]*$`)
)

// Unframe finds the sentence in a rule's text. The letter is dropped: it does not say how a rule is run.
func Unframe(text string) Frame {
	frame := Frame{Offset: len(letterPattern.FindString(text))}
	text = text[frame.Offset:]
	if match := severityPattern.FindStringSubmatch(text); match != nil {
		frame.Severity = model.ParseSeverity(match[1])
		text = strings.TrimSuffix(text, match[0])
	}
	if match := internalPattern.FindStringSubmatch(text); match != nil {
		frame.Internal = match[1] == ""
		text = strings.TrimSuffix(text, match[0])
	}
	frame.Sentence = strings.TrimRight(text, " ")
	return frame
}
