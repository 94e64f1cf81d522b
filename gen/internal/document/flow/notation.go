package flow

import (
	"regexp"
	"strings"
	"unicode"
)

var term = regexp.MustCompile(`^(?:[\d.]+|\pL[\pL\d]*|.)$`)

// Group brackets a part of a formula, unless it is one term or in brackets already.
func Group(part string) string {
	part = strings.TrimSpace(part)
	depth := 0
	closes := strings.IndexFunc(part, func(r rune) bool {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		return depth == 0
	})
	if term.MatchString(part) || closes > 0 && closes == len(part)-1 {
		return part
	}
	return "(" + part + ")"
}

// The Symbol font's characters from code 0x20 and from 0xa0.
var (
	lowSymbols  = []rune(" !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~")
	highSymbols = []rune(" ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓")
)

// Symbol returns what the Symbol font shows for a code, which may be moved to the private page 0xf000.
func Symbol(code rune) rune {
	if code>>8 == 0xf0 {
		code &= 0xff
	}
	switch {
	case code < ' ' || code > 0xff:
		return code
	case int(code-' ') < len(lowSymbols):
		return lowSymbols[code-' ']
	case code >= 0xa0 && int(code-0xa0) < len(highSymbols):
		return highSymbols[code-0xa0]
	}
	return unicode.ReplacementChar
}
