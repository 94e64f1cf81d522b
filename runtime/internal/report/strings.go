package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/english"
)

// Printable spells out the characters of a filing that a terminal would obey, or that would not show.
func Printable(text string) string {
	return spellOut(text, func(r rune) bool { return !unicode.IsGraphic(r) })
}

// CellSafe spells out the characters that XML 1.0 forbids or that a terminal would obey. Unlike Printable
// it keeps tabs and line breaks, which a cell can hold, and it always replaces bytes that are not UTF-8.
func CellSafe(text string) string {
	if !utf8.ValidString(text) {
		text = string([]rune(text))
	}
	return spellOut(text, func(r rune) bool {
		return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
	})
}

// spellOut writes the hidden characters as Go's escapes.
func spellOut(text string, hidden func(rune) bool) string {
	if !strings.ContainsFunc(text, hidden) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		if hidden(r) {
			shown.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// Count writes a number with its noun, which is plural unless there is one.
func Count(n int, noun string) string { return fmt.Sprintf("%d %s", n, nounFor(n, noun)) }

// GroupedCount is Count with commas between the thousands.
func GroupedCount(n int, noun string) string {
	return Grouped(n) + " " + nounFor(n, noun)
}

// Grouped writes a count with commas between the thousands.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// nounFor puts a noun in the plural unless n is 1.
func nounFor(n int, noun string) string { return noun + english.Choose(n == 1, "", "s") }

// Capital starts the text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// listAtMost is "a, b and c". Of a longer list it gives most-1 names, and lets rest describe how many others there are.
func listAtMost(most int, names []string, rest func(int) string) string {
	if len(names) > most {
		names = append(slices.Clone(names[:most-1]), rest(len(names)-most+1))
	}
	return english.List(names, "and")
}
