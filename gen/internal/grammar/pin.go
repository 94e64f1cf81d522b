package grammar

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// placeholder matches {name=...} and the {*} of release 0.1.0, but not the braces of a formula.
var placeholder = regexp.MustCompile(`\{(?:\*|([a-z][a-z_]*)=([^{}]+))\}`)

// MatchPinned compares a text with the wording that a binding was written for, and returns the values of the
// placeholders. Spacing, letter case and hyphens are ignored.
func MatchPinned(pinned, text string, scope Scope) ([]rule.Argument, *Error) {
	p := newParser(text, scope)
	var arguments []rule.Argument
	read := 0
	for _, match := range placeholder.FindAllStringSubmatchIndex(pinned, -1) {
		if !p.acceptWording(pinned[read:match[0]]) {
			return nil, p.difference()
		}
		read = match[1]
		name, example := "", "0"
		if match[2] >= 0 {
			name, example = pinned[match[2]:match[3]], pinned[match[4]:match[5]]
		}
		start := p.at
		argument, ok := p.argument(name, example)
		if !ok {
			return nil, p.difference()
		}
		earlier := slices.IndexFunc(arguments, func(a rule.Argument) bool { return a.Name == name })
		if earlier >= 0 && arguments[earlier].String() != argument.String() {
			return nil, &Error{Offset: p.offset(start), Message: fmt.Sprintf("%s here and %s before should be one value", argument, arguments[earlier])}
		}
		if earlier < 0 && name != "" {
			arguments = append(arguments, argument)
		}
	}
	if !p.acceptWording(pinned[read:]) || !p.accept(".?") || !p.done() {
		return nil, p.difference()
	}
	return arguments, nil
}

// acceptWording consumes a wording up to the first token that differs, and reports whether none does.
func (p *parser) acceptWording(wording string) bool {
	return !slices.ContainsFunc(lex(wording), func(wanted token) bool { return !p.acceptTokens([]token{wanted}, token.same) })
}

// Examples returns a pinned wording with the values that it was written for.
func Examples(pinned string) string {
	return placeholder.ReplaceAllStringFunc(pinned, func(found string) string {
		example := placeholder.FindStringSubmatch(found)[2]
		if _, number, isAppendix := appendixExample(example); isAppendix {
			return number
		}
		if example == "" {
			return "0"
		}
		return example
	})
}

func appendixExample(example string) (rule.ArgumentKind, string, bool) {
	word, number, _ := strings.Cut(example, " ")
	kind := rule.ArgumentKind(word)
	return kind, number, kind == rule.LimitsArgument || kind == rule.PairsArgument
}

func (p *parser) argument(name, example string) (argument rule.Argument, ok bool) {
	argument.Name = name
	if kind, _, isAppendix := appendixExample(example); isAppendix {
		number, _ := p.integer()
		argument.Kind, argument.Appendix = kind, p.Model.Appendix(number)
		if argument.Appendix == nil && number > 0 {
			p.reject(p.at-1, "there is no Appendix %d", number)
		}
		return argument, argument.Appendix != nil
	}
	if _, err := strconv.ParseFloat(example, 64); err == nil {
		argument.Kind = rule.NumberArgument
		argument.Number, ok = p.number()
		return argument, ok
	}
	argument.Kind = rule.SymbolsArgument
	for more := p.peek().kind == quotedToken; more; {
		argument.Symbols = append(argument.Symbols, p.advance().text)
		more = p.try(func() bool { return p.acceptAny(",? or", ",") && p.peek().kind == quotedToken })
	}
	return argument, argument.Symbols != nil
}

func (p *parser) difference() *Error {
	if p.rejection != nil {
		return p.rejection
	}
	if p.done() {
		return &Error{Offset: len(p.text), Message: "the wording now ends earlier"}
	}
	next := p.peek()
	return &Error{Offset: next.start, Message: fmt.Sprintf("the wording differs from %q on", p.text[next.start:next.end])}
}

// Difference returns where a text departs from a sentence, or nil if it has the same words, numbers and
// symbols. Spacing, letter case, hyphens and a closing full stop do not count.
func Difference(sentence, text string) *Error {
	p := newParser(text, Scope{})
	if !p.acceptWording(strings.TrimRight(sentence, ". ")) || !p.accept(".?") || !p.done() {
		return p.difference()
	}
	return nil
}

// SameWording reports whether two sentences have the same words, whatever their numbers and symbols.
func SameWording(a, b string) bool { return slices.Equal(wording(a), wording(b)) }

// wording returns the words of a text, with a placeholder for each number and list of symbols.
func wording(text string) []string {
	p := newParser(text, Scope{})
	var words []string
	for p.peek().kind != endToken {
		if _, isSymbols := p.argument("", `"A"`); isSymbols {
			words = append(words, `""`)
		} else if p.peek().is("-") && p.peek().tight {
			words = append(words, p.advance().text) // a range's dash, not a sign
		} else if _, isNumber := p.number(); isNumber {
			words = append(words, "0")
		} else if word := p.advance(); !word.is(".") || !p.done() {
			// Whether an end is inclusive is part of a bound, like its number.
			words = append(words, strings.Replace(word.text, "exclusive", "inclusive", 1))
		}
	}
	return words
}

// Find returns the byte range of the one place where a phrase occurs in a text. Spacing and letter
// case do not count. ok is false if it occurs nowhere, or more than once.
func Find(text, phrase string) (start, end int, ok bool) {
	places := findAll(text, phrase)
	if len(places) != 1 {
		return 0, 0, false
	}
	return places[0][0], places[0][1], true
}

// Says reports whether a phrase occurs in a text.
func Says(text, phrase string) bool { return findAll(text, phrase) != nil }

func findAll(text, phrase string) (places [][2]int) {
	tokens, wanted := lex(text), lex(phrase)
	for i := 0; len(wanted) > 0 && i+len(wanted) <= len(tokens); i++ {
		if slices.EqualFunc(tokens[i:i+len(wanted)], wanted, token.same) {
			places = append(places, [2]int{tokens[i].start, tokens[i+len(wanted)-1].end})
		}
	}
	return places
}
