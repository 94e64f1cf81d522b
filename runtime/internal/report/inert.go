package report

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Inert spells out the characters that XML 1.0 forbids or that a terminal would obey, and replaces
// bytes that are not UTF-8. Unlike Printable it keeps tabs and line breaks, which a cell can hold.
func Inert(text string) string {
	if isPlainASCII(text) {
		return text
	}
	var shown strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			shown.WriteString(Printable(string(r)))
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

func isPlainASCII(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' || text[i] >= utf8.RuneSelf-1 {
			return false
		}
	}
	return true
}
