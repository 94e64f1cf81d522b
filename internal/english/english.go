// Package english joins words into lists and sentences. It knows nothing of rules or databases.
package english

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// LongestMessage is the most characters that the message of a finding may have.
const LongestMessage = 300

// Sentence gives a text its capital and its full stop. An empty text stays empty.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[size:], ".") + "."
}

// List joins words as "a, b or c".
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Clauses joins whole clauses as "a, b, and c".
func Clauses(texts []string) string {
	if last := len(texts) - 1; last > 0 {
		return strings.Join(texts[:last], ", ") + ", and " + texts[last]
	}
	return strings.Join(texts, "")
}

// A puts the indefinite article before a noun.
func A(noun string) string {
	if strings.IndexAny(noun, "aeiou") == 0 {
		return "an " + noun
	}
	return "a " + noun
}

// Count returns "three years" or "120 days".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Number spells out a number below ten, and writes any other in digits.
func Number(n int) string {
	if small := strings.Fields("no one two three four five six seven eight nine"); n < len(small) {
		return small[n]
	}
	return strconv.Itoa(n)
}

// Choose returns one of two texts. It keeps a sentence that has a variable part in one expression.
func Choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
