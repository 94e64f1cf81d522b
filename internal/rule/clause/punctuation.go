package clause

import (
	"strings"

	"github.com/srsval/srsval/internal/english"
)

// EndAside marks the end of an aside, as in "the gain, 50 dBi,". Quote removes the character from values, so Sentence
// never takes a value's own comma for this mark.
const EndAside = "\x00"

var punctuation = strings.NewReplacer(
	EndAside+",", ",", EndAside+":", ":", EndAside+".", ".", EndAside+";", ";", EndAside+")", ")", EndAside, ",")

// Sentence is english.Sentence, and also ends each aside with a comma unless other punctuation follows.
func Sentence(text string) string { return punctuation.Replace(english.Sentence(text)) }

// Filed returns a filed text as a message shows it: abbreviated if it is very long, and without EndAside.
func Filed(text string) string {
	return english.Abbreviate(strings.ReplaceAll(text, EndAside, "\uFFFD"), english.LongestValue)
}

// Quote puts a filed text between quotation marks.
func Quote(text string) string { return `"` + Filed(text) + `"` }
