package notation

import (
	"bytes"
	"strconv"
	"unicode/utf8"
)

// Mark is a decimal mark.
type Mark byte

// The marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Other returns the mark that groups thousands where this one marks decimals.
func (m Mark) Other() Mark {
	if m == Point {
		return Comma
	}
	return Point
}

// Number is a written number under one decimal mark.
type Number struct {
	Value float64
	// Valid is false if the text is no number under that mark.
	Valid bool
	// Grouped is set if the digits are grouped in thousands.
	Grouped bool
}

// maxNumberLength is far more than a 64-bit float is ever printed with.
const maxNumberLength = 64

// ParseNumber reads trimmed text that has the given decimal mark. Thousands may be grouped by the
// other mark, a space or an apostrophe, and an exponent may follow.
func ParseNumber(text []byte, mark Mark) Number {
	if len(text) > maxNumberLength {
		return Number{}
	}
	plain := make([]byte, 0, maxNumberLength)
	if sign, size := utf8.DecodeRune(text); sign == '-' || sign == '−' {
		plain, text = append(plain, '-'), text[size:]
	} else if sign == '+' {
		text = text[size:]
	}
	lead := leadingDigits(text)
	canGroup := lead >= 1 && lead <= 3 && text[0] != '0'
	plain, text = append(plain, text[:lead]...), text[lead:]
	grouped := false
	for canGroup {
		size := groupSeparator(text, mark)
		if size == 0 || leadingDigits(text[size:]) != 3 {
			break
		}
		plain, text, grouped = append(plain, text[size:size+3]...), text[size+3:], true
	}
	if len(text) > 0 && text[0] == byte(mark) {
		end := 1 + leadingDigits(text[1:])
		plain, text = append(append(plain, '.'), text[1:end]...), text[end:]
	}
	if len(text) > 0 && (grouped || text[0]|0x20 != 'e' || len(bytes.Trim(text[1:], "+-0123456789")) > 0) {
		return Number{}
	}
	plain = append(plain, text...)
	if len(plain) == 0 {
		return Number{}
	}
	value, err := strconv.ParseFloat(string(plain), 64)
	if err != nil {
		return Number{}
	}
	return Number{Value: value, Valid: true, Grouped: grouped}
}

func leadingDigits(text []byte) (count int) {
	for count < len(text) && isDigit(text[count]) {
		count++
	}
	return count
}

// groupSeparator returns the size of the thousands separator that text starts with, or 0.
func groupSeparator(text []byte, mark Mark) int {
	switch character, size := utf8.DecodeRune(text); character {
	case rune(mark.Other()), ' ', '\u00a0', '\u202f', '\u2009', '\'', '’':
		return size
	}
	return 0
}
