package grammar

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// latexArgument is what LaTeX's braces hold, once no braces are left inside but those of a pin's placeholders.
const latexArgument = `\{((?:[^{}]|\{(?:\*|[a-z][a-z_]*=[^{}]+)\})*)\}`

// notation rewrites one way to write a formula as another. Each step keeps the meaning.
var notation = []struct {
	from *regexp.Regexp
	to   string
}{
	{regexp.MustCompile(`\$|\\ ?(?:left|right)\b|\\[,;!]`), ""},
	{regexp.MustCompile(`(?:\\ ?|\b)theta|ϑ`), "θ"},
	{regexp.MustCompile(`(?:\\ ?|\b)lambda`), "λ"},
	{regexp.MustCompile(`(?:\\ ?|\b)sqrt`), "√"},
	{regexp.MustCompile(`\\ ?(min|max|log)`), "$1"},
	{regexp.MustCompile(`\\ ?(?:cdot|times)|[·⋅∗]`), "×"},
	{regexp.MustCompile(`\\ ?(?:text|mathrm) ?` + latexArgument), "$1"},
	{regexp.MustCompile(`(^|\PL)(\pL) ?_ ?(?:\{ ?([\pL\d]+) ?\}|(\d|min|max)\b)`), "$1$2$3$4"},
	{regexp.MustCompile(`([\^√]) ?` + latexArgument), "$1($2)"},
	{regexp.MustCompile(`([=+(-]) ?\\ ?d?frac ?` + latexArgument + ` ?` + latexArgument), "$1($2)/($3)"},
}

// NormalizeFormulas rewrites a text's formulas as they would be typed on one line, from LaTeX or from the letters
// of an equation editor.
func NormalizeFormulas(text string) string {
	var b strings.Builder
	for _, r := range text {
		// A raised digit must not become a plain one.
		if unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) || '₀' <= r && r <= '₉' || 'ₐ' <= r && r <= 'ₜ' {
			b.WriteString(norm.NFKC.String(string(r)))
		} else {
			b.WriteRune(r)
		}
	}
	text = b.String()
	const deepest = 8
	for range deepest {
		before := text
		for _, step := range notation {
			text = step.from.ReplaceAllString(text, step.to)
		}
		if text == before {
			break
		}
	}
	return withoutDoubledBrackets(text)
}

func withoutDoubledBrackets(text string) string {
	written := []byte(text)
	var open []int
	innerStart, innerEnd := -1, -1 // of the pair that closed last
	for at := range len(text) {
		if text[at] == '(' {
			open = append(open, at)
		} else if text[at] == ')' && len(open) > 0 {
			start := open[len(open)-1]
			if innerStart > start && strings.TrimSpace(text[start+1:innerStart]) == "" && strings.TrimSpace(text[innerEnd+1:at]) == "" {
				written[innerStart], written[innerEnd] = 0, 0
			}
			open, innerStart, innerEnd = open[:len(open)-1], start, at
		}
	}
	return strings.ReplaceAll(string(written), "\x00", "")
}

// SameNormalized reports whether two texts differ only in spacing and in the notation of their formulas.
func SameNormalized(a, b string) bool {
	a, b = NormalizeFormulas(a), NormalizeFormulas(b)
	return slices.EqualFunc(lex(a), lex(b), func(x, y token) bool { return a[x.start:x.end] == b[y.start:y.end] })
}

var indexedSymbol = regexp.MustCompile(`(?:^|\PL)(\pL(?:\d|min|max))\b`)

// CheckSymbols compares the letter case of a text's symbols with a pinned wording, which [MatchPinned] does not:
// Gmax is a gain in dB, and gmax a ratio. Both texts must have been through [NormalizeFormulas].
func CheckSymbols(pinned, text string) *Error {
	wanted := indexedSymbol.FindAllStringSubmatch(pinned, -1)
	for i, at := range indexedSymbol.FindAllStringSubmatchIndex(text, len(wanted)) {
		if symbol := text[at[2]:at[3]]; symbol != wanted[i][1] {
			return &Error{Offset: at[2], Message: fmt.Sprintf("the formula has %s where it had %s", symbol, wanted[i][1])}
		}
	}
	return nil
}
