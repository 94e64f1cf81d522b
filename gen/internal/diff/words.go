package diff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/srsval/srsval/gen/internal/grammar"
)

var (
	spacedMark = regexp.MustCompile(` ?([()=<>;:]) ?`)
	// valuePattern matches a quoted symbol or a number. A dash is a sign only if it starts a word.
	valuePattern = regexp.MustCompile(`"[^"]*"|(?:\B-|\b)\d+(?:,\d{3})*(?:\.\d+)?`)
)

// sameText ignores the spaces around punctuation, which converters add and drop.
func sameText(a, b string) bool { return a == b || despaced(a) == despaced(b) }

func despaced(text string) string { return spacedMark.ReplaceAllString(text, "$1") }

// resembles reports whether a few edits turn one text into the other.
func resembles(a, b string) bool {
	const longest, mostEdits = 2000, 0.3
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	return float64(levenshtein.ComputeDistance(a, b)) <= mostEdits*float64(max(len(a), len(b)))
}

// values returns a text's numbers, each in its shortest form, and its quoted symbols.
func values(text string) []string {
	found := valuePattern.FindAllString(text, -1)
	for i, value := range found {
		if number, err := strconv.ParseFloat(strings.ReplaceAll(value, ",", ""), 64); err == nil {
			found[i] = strconv.FormatFloat(number, 'f', -1, 64)
		}
	}
	return found
}

// changedValues describes how two texts' numbers and symbols differ.
func changedValues(before, after string) (details []string) {
	old, now := values(before), values(after)
	if len(old) != len(now) {
		return membership("values", old, now)
	}
	for i := range old {
		if detail := arrow(old[i], now[i]); old[i] != now[i] && !slices.Contains(details, detail) {
			details = append(details, detail)
		}
	}
	return details
}

// membership describes what a list has gained and lost.
func membership(name string, before, after []string) (details []string) {
	if gained := without(after, before); len(gained) > 0 {
		details = append(details, name+" added "+strings.Join(gained, " "))
	}
	if lost := without(before, after); len(lost) > 0 {
		details = append(details, name+" removed "+strings.Join(lost, " "))
	}
	return details
}

func without(list, others []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(text string) bool { return slices.Contains(others, text) })
}

// changedWords quotes the stretch from the first word that differs to the last.
func changedWords(before, after string) string {
	old, now := strings.Fields(before), strings.Fields(after)
	for len(old) > 0 && len(now) > 0 && old[0] == now[0] {
		old, now = old[1:], now[1:]
	}
	for len(old) > 0 && len(now) > 0 && old[len(old)-1] == now[len(now)-1] {
		old, now = old[:len(old)-1], now[:len(now)-1]
	}
	return "[" + strings.Join(old, " ") + "] -> [" + strings.Join(now, " ") + "]"
}

// compareTexts judges two different texts that are not compiled.
func compareTexts(before, after string) (Kind, []string) {
	if details := changedValues(before, after); details != nil && grammar.SameWording(before, after) {
		return Meaning, details
	}
	return Unverified, []string{changedWords(before, after)}
}

// renumber rewrites an old text's references to items and rules with their new numbers.
func (c *comparison) renumber(text string) string {
	for _, mention := range slices.Backward(grammar.Mentions(text)) {
		if was, now := c.follow(mention); now != "" {
			if rest, found := strings.CutPrefix(text[mention.Offset:], was); found {
				text = text[:mention.Offset] + now + rest
			}
		}
	}
	return text
}

// follow returns a reference of the old edition, and what it is called now, or "" if it is gone.
func (c *comparison) follow(mention grammar.Mention) (was, now string) {
	was = strconv.Itoa(mention.Number)
	if mention.Appendix {
		return was, was
	}
	if id := was + "/" + mention.Rule; c.newIDs[id] != "" {
		return id, c.newIDs[id]
	}
	if number, kept := c.newNumbers[mention.Number]; kept {
		return was, strconv.Itoa(number)
	}
	return was, ""
}
