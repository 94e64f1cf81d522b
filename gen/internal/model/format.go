package model

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime"
)

var (
	textFormat    = regexp.MustCompile(`^X(?:\((\d{1,4})\))?$`)
	numericFormat = regexp.MustCompile(`^(S?)(9\(\d{1,2}\)|9{1,20})(?:[.V](9\(\d{1,2}\)|9{1,20}))?$`)
)

// ParseFormat reads a data format.
func ParseFormat(text string) (runtime.Format, bool) {
	compact := strings.ToUpper(strings.ReplaceAll(text, " ", ""))
	if match := textFormat.FindStringSubmatch(compact); match != nil {
		width, _ := strconv.Atoi(match[1])
		return runtime.Format{Text: text, Width: max(width, 1)}, true
	}
	if match := numericFormat.FindStringSubmatch(compact); match != nil {
		return runtime.Format{Text: text, Numeric: true, Signed: match[1] != "", Width: countDigits(match[2]), Decimals: countDigits(match[3])}, true
	}
	return runtime.Format{Text: text}, false
}

func countDigits(picture string) int {
	if count, repeated := strings.CutPrefix(picture, "9("); repeated {
		n, _ := strconv.Atoi(strings.TrimSuffix(count, ")"))
		return n
	}
	return len(picture)
}

// KindOf returns a number or a symbol: a format alone does not tell a date.
func KindOf(format runtime.Format) runtime.Kind {
	if format.Numeric {
		return runtime.KindNumber
	}
	return runtime.KindSymbol
}

// IsShort reports whether a 32-bit float holds every value of a format with decimals.
func IsShort(format runtime.Format) bool {
	return format.Decimals > 0 && format.Width+format.Decimals <= 7
}
