package store

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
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
		return runtime.SymbolCell(runtime.FormatNumber(typed(number, false)))
	case column.Kind == runtime.KindNumber && finite:
		return runtime.NumberCell(typed(number, column.Short))
	case column.Kind == runtime.KindDate && number == math.Trunc(number) && number >= 1e7 && number < 1e8 && isDay(int(number)):
		return dayCell(int(number), column)
	}
	return runtime.MalformedCell(runtime.FormatNumber(number))
}

func dayCell(yyyymmdd int, column *runtime.Column) runtime.Cell {
	day := runtime.DateCell(yyyymmdd/10000, yyyymmdd/100%100, yyyymmdd%100)
	switch {
	case column.Kind == runtime.KindSymbol:
		return runtime.SymbolCell(day.String())
	case column.Kind == runtime.KindDate && isDay(yyyymmdd):
		return day
	}
	return runtime.MalformedCell(day.String())
}

func isDay(yyyymmdd int) bool {
	year, month, day := yyyymmdd/10000, yyyymmdd/100%100, yyyymmdd%100
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 {
		return false
	}
	return day <= 28 || time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() == day
}

// TextCell reads text as a value of the column's kind.
func TextCell(text string, column *runtime.Column) runtime.Cell {
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	if column.Kind == runtime.KindSymbol {
		return runtime.SymbolCell(text)
	}
	if text = strings.TrimSpace(text); text == "" {
		return runtime.Cell{}
	}
	if column.Kind == runtime.KindDate {
		if day, ok := parseDay(text); ok {
			return dayCell(day, column)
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

var timeOfDay = regexp.MustCompile(`^[ T]([01]?\d|2[0-4]):[0-5]\d(:[0-6]\d([.,]\d+)?)? ?(Z|UTC|[+-]\d\d(:?\d\d)?( [A-Z]+)?)?$`)

// parseDay reads yyyymmdd, or an ISO date with or without a time.
func parseDay(text string) (yyyymmdd int, ok bool) {
	var parts [3]string
	var rest string
	switch {
	case len(text) >= 10 && text[4] == '-' && text[7] == '-':
		parts, rest = [3]string{text[:4], text[5:7], text[8:10]}, text[10:]
	case len(text) >= 8:
		parts, rest = [3]string{text[:4], text[4:6], text[6:8]}, strings.TrimSuffix(text[8:], ".0")
	default:
		return 0, false
	}
	for _, part := range parts {
		for _, digit := range []byte(part) {
			if digit < '0' || digit > '9' {
				return 0, false
			}
			yyyymmdd = yyyymmdd*10 + int(digit-'0')
		}
	}
	return yyyymmdd, isDay(yyyymmdd) && (rest == "" || timeOfDay.MatchString(rest))
}

// typed returns the decimal that was typed, given what became of it as a 32-bit float that was then
// widened or printed. A number that could itself have been typed is left as it is.
func typed(number float64, short bool) float64 {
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
