package words

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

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

// clauses joins whole clauses as "a, b, and c".
func clauses(texts []string) string {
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

// count writes "three years" or "120 days".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return spelled(n) + " " + noun
}

func spelled(n int) string {
	if small := strings.Fields("no one two three four five six seven eight nine"); n < len(small) {
		return small[n]
	}
	return strconv.Itoa(n)
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func each[T, U any](values []T, change func(T) U) []U {
	changed := make([]U, len(values))
	for i, value := range values {
		changed[i] = change(value)
	}
	return changed
}

// distinct drops repeats and empty texts.
func distinct(texts []string) (kept []string) {
	seen := map[string]bool{"": true}
	for _, text := range texts {
		if !seen[text] {
			seen[text], kept = true, append(kept, text)
		}
	}
	return kept
}

// closed ends an aside, as in "the gain, 50 dBi,". It is a character that no filing can show, so that finish
// never takes a value's own comma for one.
const closed = "\x00"

var punctuate = strings.NewReplacer(closed+",", ",", closed+":", ":", closed+".", ".", closed+";", ";", closed+")", ")", closed, ",")

// finish makes a sentence, in which an aside ends with a comma unless other punctuation follows.
func finish(text string) string { return punctuate.Replace(Sentence(text)) }
