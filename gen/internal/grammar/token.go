package grammar

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	numberToken
	quotedToken
	markToken
)

type token struct {
	kind tokenKind
	// text is a word in lower case, a number without separators, or a symbol without its quotes.
	text       string
	start, end int
	// tight is set when no space comes before the token.
	tight bool
}

var (
	numberPattern  = regexp.MustCompile(`^\d+(\.\d+)?`)
	groupedPattern = regexp.MustCompile(`^(\d{1,3}(,\d{3})+(\.\d+)?)(\D|$)`)
	quotedPattern  = regexp.MustCompile(`^("[^"]{0,40}"|'[^' ]{1,20}')`)
	relationMarks  = map[string]string{">=": ">=", "<=": "<=", "<>": "<>", "!=": "<>", "≥": ">=", "≤": "<=", "≠": "<>"}
)

// lex splits text into tokens. A hyphen inside a word is dropped, so that "non-blank" is "non blank"
// and every "-" that remains is a dash or a sign.
func lex(text string) []token {
	var tokens []token
	for at, tight := 0, false; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if unicode.IsSpace(r) {
			at, tight = at+size, false
			continue
		}
		afterWord := tight && tokens[len(tokens)-1].kind == wordToken
		if r == '-' && afterWord && leadingWord(text[at+1:]) != "" {
			at++
			continue
		}
		next, length := scan(text[at:])
		next.start, next.end, next.tight = at, at+length, tight
		tokens = append(tokens, next)
		at, tight = next.end, true
	}
	return tokens
}

// leadingWord returns the word that starts the text: a letter, and then letters, digits and underscores.
// Most tokens are words, and a regular expression is several times slower.
func leadingWord(text string) string {
	for at, r := range text {
		continues := at > 0 && (r == '_' || '0' <= r && r <= '9')
		if !continues && !unicode.IsLetter(r) {
			return text[:at]
		}
	}
	return text
}

func scan(rest string) (token, int) {
	if word := leadingWord(rest); word != "" {
		return token{kind: wordToken, text: strings.ToLower(word)}, len(word)
	}
	if grouped := groupedPattern.FindStringSubmatch(rest); grouped != nil {
		return token{kind: numberToken, text: strings.ReplaceAll(grouped[1], ",", "")}, len(grouped[1])
	}
	if number := numberPattern.FindString(rest); number != "" {
		return token{kind: numberToken, text: number}, len(number)
	}
	if quoted := quotedPattern.FindString(rest); quoted != "" {
		return token{kind: quotedToken, text: strings.TrimSpace(quoted[1 : len(quoted)-1])}, len(quoted)
	}
	for written, mark := range relationMarks {
		if strings.HasPrefix(rest, written) {
			return token{kind: markToken, text: mark}, len(written)
		}
	}
	r, size := utf8.DecodeRuneInString(rest)
	if r == '−' || r == '–' {
		return token{kind: markToken, text: "-"}, size
	}
	return token{kind: markToken, text: rest[:size]}, size
}

func (t token) same(other token) bool { return t.kind == other.kind && t.text == other.text }

// sameStem is same for a word that may be written in the plural.
func (t token) sameStem(other token) bool {
	return t.kind == other.kind && stem(t.text) == stem(other.text)
}

// is reports whether the token is one of the words or marks, which are separated by "|".
func (t token) is(choices string) bool {
	// Nearly every call fails, and the search for a substring shows that fastest.
	if t.kind != wordToken && t.kind != markToken || !strings.Contains(choices, t.text) {
		return false
	}
	for choices != "" {
		var choice string
		choice, choices, _ = strings.Cut(choices, "|")
		if choice == t.text {
			return true
		}
	}
	return false
}
