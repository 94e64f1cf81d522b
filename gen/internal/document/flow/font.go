package flow

import (
	"regexp"
	"strings"
	"unicode"
)

// Font is what a font draws for the codes of letters.
type Font int

// The kinds of font.
const (
	TextFont    Font = iota // the letters themselves
	SymbolFont              // Greek letters and mathematical signs
	DingbatFont             // small pictures
)

var (
	symbolFontName  = regexp.MustCompile(`(?i)^(?:symbol(?: ?(?:mt|ps))?|standard ?symbols.*)$`)
	dingbatFontName = regexp.MustCompile(`(?i)dings|dingbats|^(?:mt extra|marlett|monotype sorts|euclid (?:symbol|extra|math).*|bookshelf symbol.*|wp .*)$`)
)

// FontNamed returns the kind of a font.
func FontNamed(name string) Font {
	name = strings.TrimSpace(name)
	switch {
	case symbolFontName.MatchString(name):
		return SymbolFont
	case dingbatFontName.MatchString(name):
		return DingbatFont
	}
	return TextFont
}

// Character returns what the font shows for a code. A dingbat is moved to the private page, so that it cannot pass for a letter.
func (f Font) Character(code rune) rune {
	switch {
	case f == SymbolFont:
		return Symbol(code)
	case f == DingbatFont && code <= 0xff && !unicode.IsSpace(code):
		return 0xf000 | code
	}
	return code
}

// The Symbol font's characters from code 0x20 and from 0xa0.
var (
	lowSymbols  = []rune(" !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~")
	highSymbols = []rune(" ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑")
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
