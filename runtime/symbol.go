package runtime

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"
)

// Symbol is a cell of a text column. Symbols compare exactly, letter case included.
type Symbol struct{ Cell }

// Is tests for one of the symbols, and is false where none is provided.
func (s Symbol) Is(symbols ...string) Outcome { return s.matches(slices.Contains(symbols, s.text)) }

// IsWhere is Is for the symbols that a function accepts. Go compares text with a constant in a few
// instructions, and with the members of a list by a call for each.
func (s Symbol) IsWhere(listed func(string) bool) Outcome { return s.matches(listed(s.text)) }

// SameSymbol is a == b.
//
// Deprecated: Use ==.
func SameSymbol(a, b string) bool { return a == b }

// Equals is Is for another item's value, without which it gives no finding.
func (s Symbol) Equals(other Symbol) Outcome { return s.equals(other.Cell) }

// Printable tests for a symbol of printable ASCII, which is what the rules mean by alphanumeric.
func (s Symbol) Printable() Outcome {
	for _, c := range []byte(s.text) {
		if c < ' ' || c > '~' {
			return s.matches(false)
		}
	}
	return s.matches(true)
}

// StartsWith is false where no symbol is provided.
func (s Symbol) StartsWith(start string) Outcome { return s.matches(strings.HasPrefix(s.text, start)) }

// EndsWith is false where no symbol is provided.
func (s Symbol) EndsWith(end string) Outcome { return s.matches(strings.HasSuffix(s.text, end)) }

// Contains is false where no symbol is provided.
func (s Symbol) Contains(part string) Outcome { return s.matches(strings.Contains(s.text, part)) }

// MadeOf tests that every character is in one of the sets. A set is a range, as "A-Z", or else lists its characters.
func (s Symbol) MadeOf(sets ...string) Outcome {
	return s.given(!strings.ContainsFunc(s.text, func(character rune) bool {
		return !slices.ContainsFunc(sets, func(set string) bool { return inSet(character, set) })
	}))
}

func inSet(character rune, set string) bool {
	if ends := []rune(set); len(ends) == 3 && ends[1] == '-' {
		return ends[0] <= character && character <= ends[2]
	}
	return strings.ContainsRune(set, character)
}

// Length is the number of characters. It has no value where no symbol is provided.
func (s Symbol) Length() Number {
	if !s.HasValue() {
		return Number(s)
	}
	return Const(float64(utf8.RuneCountInString(s.text)))
}

// HasLength tests for one of the lengths, in characters.
func (s Symbol) HasLength(lengths ...int) Outcome {
	return s.given(slices.Contains(lengths, utf8.RuneCountInString(s.text)))
}

// IsCode tests for exactly length characters of A-Z, 0-9 and "-".
func (s Symbol) IsCode(length int) Outcome {
	ok := len(s.text) == length
	for i := 0; ok && i < length; i++ {
		c := s.text[i]
		ok = 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '-'
	}
	return s.given(ok)
}

// CharactersIn tests that characters from to to, counted from 1, all exist and are in the set.
func (s Symbol) CharactersIn(from, to int, set string) Outcome {
	return s.CountIn(from, to, set, to-from+1)
}

// CountIn tests that exactly want of the characters from to to are in the set.
func (s Symbol) CountIn(from, to int, set string, want int) Outcome {
	count, position := 0, 0
	for _, character := range s.text {
		position++
		if position > to {
			break
		}
		if position >= from && strings.ContainsRune(set, character) {
			count++
		}
	}
	return s.given(count == want)
}

// NecessaryBandwidth is the bandwidth in kHz that an emission designator starts with: three digits, and a unit letter
// where the decimal point would be. Only "H" may come first, and "0" may not. Anything else has no value.
func (s Symbol) NecessaryBandwidth() Number {
	const length, units = 4, "HKMG"
	if !s.HasValue() {
		return Number(s)
	}
	if len(s.text) < length {
		return Number{}
	}
	digits, point := 0.0, -1
	for i, character := range []byte(s.text[:length]) {
		switch {
		case '0' <= character && character <= '9':
			digits = digits*10 + float64(character-'0')
		case point < 0 && strings.IndexByte(units, character) >= 0:
			point = i
		default:
			return Number{}
		}
	}
	if point < 0 || s.text[0] == '0' || point == 0 && s.text[0] != 'H' {
		return Number{}
	}
	// One division of whole numbers gives the same result as typing the decimal.
	return Const(digits * math.Pow10(3*strings.IndexByte(units, s.text[point])) / (1000 * math.Pow10(length-1-point)))
}
