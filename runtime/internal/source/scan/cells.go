package scan

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// cellOf reads what a source holds as a value of the column's kind. Nothing is an error here:
// what does not fit becomes a malformed cell, for the rules to report.
func cellOf(value *source.Value, column *runtime.Column) runtime.Cell {
	switch value.Kind {
	case source.Number:
		return numberCell(value.Number, column)
	case source.Text:
		return TextCell(string(value.Text), column)
	case source.Date:
		return dayCell(int(value.Number), column)
	default:
		return runtime.Cell{}
	}
}

func numberCell(number float64, column *runtime.Column) runtime.Cell {
	finite := !math.IsNaN(number) && !math.IsInf(number, 0)
	switch {
	case column.Kind == runtime.KindSymbol:
		return runtime.SymbolCell(runtime.FormatNumber(undoFloat32Rounding(number, false)))
	case column.Kind == runtime.KindNumber && finite:
		return runtime.NumberCell(undoFloat32Rounding(number, column.Short))
	case column.Kind == runtime.KindDate && number == math.Trunc(number) && number >= 1e7 && number < 1e8 && notation.IsDay(int(number)):
		return dayCell(int(number), column)
	}
	return runtime.MalformedCell(runtime.FormatNumber(number))
}

func dayCell(yyyymmdd int, column *runtime.Column) runtime.Cell {
	day := runtime.DateCell(yyyymmdd/10000, yyyymmdd/100%100, yyyymmdd%100)
	switch {
	case column.Kind == runtime.KindSymbol:
		return runtime.SymbolCell(day.String())
	case column.Kind == runtime.KindDate && notation.IsDay(yyyymmdd):
		return day
	}
	return runtime.MalformedCell(day.String())
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// TextCell reads text as a value of the column's kind.
func TextCell(text string, column *runtime.Column) runtime.Cell {
	if column.Kind == runtime.KindSymbol && isASCII(text) {
		return runtime.SymbolCell(text)
	}
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	if column.Kind == runtime.KindSymbol {
		return runtime.SymbolCell(norm.NFC.String(text)) // macOS writes an accent apart from its letter
	}
	text = strings.TrimSpace(text)
	if text == "" {
		return runtime.Cell{}
	}
	if column.Kind == runtime.KindDate {
		if date := notation.ParseDate([]byte(text)); date.DayFirst != 0 && !date.NeedsOrder() {
			return dayCell(date.DayFirst, column)
		}
		return runtime.MalformedCell(text)
	}
	// ParseFloat alone would also take "Inf", "0x1p4" and "1_000".
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || strings.Trim(text, "0123456789.+-eE") != "" {
		return runtime.MalformedCell(text)
	}
	return numberCell(number, column)
}

// undoFloat32Rounding returns the decimal that was typed, given the 32-bit float that held it, however that was
// widened or printed. A number that could itself have been typed is left as it is.
func undoFloat32Rounding(number float64, short bool) float64 {
	if number == math.Trunc(number) || math.IsNaN(number) || math.Abs(number) > 1e7 {
		return number
	}
	rounded := math.Round(number*1e4) / 1e4
	single := float32(number)
	if rounded == number || math.Abs(number) < 1000 && float64(single) == number && float32(rounded) == single {
		return rounded
	}
	// No format has more than six decimals, and none but the short ones fits in 32 bits.
	digits := strconv.FormatFloat(number, 'e', -1, 64)
	significant := strings.IndexByte(digits, 'e') - strings.IndexByte(digits, '.')
	couldBeTyped := math.Round(number*1e6)/1e6 == number || significant < 12
	if short {
		couldBeTyped = significant < 8
	}
	if couldBeTyped || strconv.FormatFloat(float64(single), 'e', significant-1, 64) != digits {
		return number
	}
	shortest, _ := strconv.ParseFloat(strconv.FormatFloat(float64(single), 'e', -1, 32), 64)
	return shortest
}
