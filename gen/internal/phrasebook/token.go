package phrasebook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// token is a piece of a sentence. A word's text is in lower case, and a symbol's is without its quotation marks.
type token struct {
	kind       tokenKind
	text       string
	start, end int
}

type tokenKind uint8

// The kinds, in the order of the groups of tokenPattern.
const (
	symbolToken tokenKind = iota
	dateToken
	numberToken
	columnToken
	// wordToken is also a mark of punctuation.
	wordToken
	endToken
)

// tokenPattern keeps "1,200" in one token, which is no valid number, so that it is not read as a list of two.
var tokenPattern = regexp.MustCompile(`("(?:\\.|[^"\\])*"|“[^”]*”)|(\d{4}-\d\d-\d\d)|(-?\d+(?:,\d+)*(?:\.\d+)?(?:e\+\d+)?)|` +
	`(\{[a-z]\w*\.[a-z]\w*\}|[a-z]\w*\.[a-z]\w*)|(\pL[\pL\d_']*|[^\s\pZ])`)

func lex(text string) (tokens []token) {
	for _, groups := range tokenPattern.FindAllStringSubmatchIndex(text, -1) {
		next := token{text: text[groups[0]:groups[1]], start: groups[0], end: groups[1]}
		for groups[2*next.kind+2] < 0 {
			next.kind++
		}
		switch next.kind {
		case symbolToken:
			next.text = unquote(next.text)
		case columnToken:
			next.text = strings.Trim(next.text, "{}")
		case wordToken:
			next.text = strings.ToLower(next.text)
		case dateToken, numberToken, endToken:
		}
		tokens = append(tokens, next)
	}
	return tokens
}

func unquote(quoted string) string {
	if text, err := strconv.Unquote(quoted); err == nil {
		return text
	}
	return strings.Trim(quoted, `"“”`)
}

// lexSentence leaves out a closing full stop.
func lexSentence(text string) []token {
	tokens := lex(text)
	if last := len(tokens) - 1; last >= 0 && tokens[last].is(".") {
		return tokens[:last]
	}
	return tokens
}

// lexed holds the tokens of the language's own words and of the model's names, which every sentence is matched against.
var lexed sync.Map

func lexWords(words string) []token {
	tokens, ok := lexed.Load(words)
	if !ok {
		tokens = lex(words)
		lexed.Store(words, tokens)
	}
	return tokens.([]token)
}

func (t token) is(word string) bool { return t.kind == wordToken && t.text == word }

func (t token) same(other token) bool { return t.kind == other.kind && t.text == other.text }

// SameWords reports whether two sentences differ only in spaces, capitals and a closing full stop.
func SameWords(a, b string) bool { return slices.EqualFunc(lexSentence(a), lexSentence(b), token.same) }
