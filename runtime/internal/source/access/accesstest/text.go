package accesstest

import (
	"strings"
	"unicode"
	"unicode/utf16"
)

const maxTextLen = 255

func utf16Len(s string) (units int) {
	for _, r := range s {
		units += utf16.RuneLen(r)
	}
	return units
}

func appendText(dst []byte, s string, compress bool) []byte {
	needsTwoBytes := func(r rune) bool { return r == 0 || r > unicode.MaxLatin1 }
	if compress && len(s) > 2 && !strings.ContainsFunc(s, needsTwoBytes) {
		dst = append(dst, 0xff, 0xfe)
		for _, r := range s {
			dst = append(dst, byte(r))
		}
		return dst
	}
	var units [2]uint16
	for _, r := range s {
		for _, unit := range utf16.AppendRune(units[:0], r) {
			dst = le.AppendUint16(dst, unit)
		}
	}
	return dst
}
