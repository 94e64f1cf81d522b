package pairing

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/internal/lists"
)

var (
	spacedMark = regexp.MustCompile(` ?([()=<>;:]) ?`)
	symbolList = regexp.MustCompile(`"[^"]*"(?:,? *(?:or|and)? *"[^"]*")*`)
	// valuePattern matches a quoted symbol or a number. A dash is a sign only if it starts a word.
	valuePattern = regexp.MustCompile(`"[^"]*"|(?:\B-|\b)\d+(?:,\d{3})*(?:\.\d+)?`)
)

// SameText ignores the spaces around punctuation, which converters add and drop.
func SameText(a, b string) bool { return a == b || Despaced(a) == Despaced(b) }

// Despaced drops those spaces.
func Despaced(text string) string { return spacedMark.ReplaceAllString(text, "$1") }

// resembles reports whether a few edits turn one text into the other.
func resembles(a, b string) bool {
	const longest, mostEdits = 2000, 0.3
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	return float64(levenshtein.ComputeDistance(a, b)) <= mostEdits*float64(max(len(a), len(b)))
}

// Values returns a text's numbers, each in its shortest form, and its quoted symbols.
func Values(text string) []string {
	found := valuePattern.FindAllString(text, -1)
	for i, value := range found {
		if number, err := strconv.ParseFloat(strings.ReplaceAll(value, ",", ""), 64); err == nil {
			found[i] = strconv.FormatFloat(number, 'f', -1, 64)
		}
	}
	return found
}

// isAdjustment reports whether a text has only had its limits moved, or its lists of symbols edited. With other
// items, with a list that is wholly new or with many other values, it may be another rule of the same form.
func isAdjustment(before, after string) bool {
	const mostReplaced = 2
	sameReference := func(a, b grammar.Mention) bool { return a.Number == b.Number && a.Rule == b.Rule }
	shareSymbol := func(a, b string) bool { return len(lists.Without(Values(a), Values(b))) < len(Values(a)) }
	old, now := Values(before), Values(after)
	return grammar.SameWording(before, after) &&
		slices.EqualFunc(grammar.Mentions(before), grammar.Mentions(after), sameReference) &&
		slices.EqualFunc(symbolList.FindAllString(before, -1), symbolList.FindAllString(after, -1), shareSymbol) &&
		min(len(lists.Without(old, now)), len(lists.Without(now, old))) <= mostReplaced
}
