package flow

import (
	"strconv"
	"strings"
)

// Numeral writes the number of a list's paragraph in one of Word's formats, such as decimal or lowerRoman.
func Numeral(n int, format string) (written string, known bool) {
	units := []string{"", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"}
	switch {
	case format == "none":
	case format == "decimalZero" && n < 10:
		written = "0" + strconv.Itoa(n)
	case format == "" || format == "decimal" || format == "decimalZero":
		written = strconv.Itoa(n)
	case strings.HasSuffix(format, "erLetter") && 1 <= n && n <= 26:
		written = string(rune('a' + n - 1))
	case strings.HasSuffix(format, "erRoman") && 1 <= n && n < 40:
		written = strings.Repeat("x", n/10) + units[n%10]
	default:
		return "", false
	}
	if strings.HasPrefix(format, "upper") {
		written = strings.ToUpper(written)
	}
	return written, true
}
