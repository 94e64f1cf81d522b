// Package notation reads dates and numbers as people and spreadsheets write them. Where the text
// alone allows two readings it returns both, and leaves the choice to the caller.
package notation

import (
	"bytes"
	"regexp"
	"time"
)

// Date is a written date as yyyymmdd, under each order of day and month. It is 0 under an order
// that gives no such day.
type Date struct{ DayFirst, MonthFirst int }

// NeedsOrder reports whether the order of day and month makes a difference.
func (d Date) NeedsOrder() bool { return d.DayFirst != d.MonthFirst }

// FirstShortYear is the earliest year that two digits stand for: that of the first satellite.
const FirstShortYear = 1957

var timeOfDay = regexp.MustCompile(`^(?:T|,?[ \x{a0}]+|:)(?:[01]?\d|2[0-4])[:.][0-5]\d(?:[:.][0-6]\d(?:[.,]\d+)?)?` +
	`(?:[ \x{a0}\x{202f}]?(?i:[ap]\.?m\.?))? ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?(?: [A-Z]+)?)?$`)

// ParseDate reads yyyymmdd, or three parts of which the month may be an English name. A time of day
// may follow. Anything else is the zero Date.
func ParseDate(text []byte) Date {
	first, rest := cutPart(bytes.TrimSpace(text))
	if first.digits == 8 {
		if !isTimeOrEmpty(bytes.TrimSuffix(rest, []byte(".0"))) {
			return Date{}
		}
		return unambiguous(first.value/10000, first.value/100%100, first.value%100)
	}
	second, rest := cutPart(cutSeparator(rest))
	third, rest := cutPart(cutSeparator(rest))
	switch {
	case !isTimeOrEmpty(rest):
		return Date{}
	case first.digits == 4 && (second.isShort() || second.named) && third.isShort():
		return unambiguous(first.value, second.value, third.value)
	case first.isShort() && second.named:
		return unambiguous(third.year(), second.value, first.value)
	case first.named && second.isShort():
		return unambiguous(third.year(), first.value, second.value)
	case first.isShort() && second.isShort():
		return Date{DayFirst: day(third.year(), second.value, first.value), MonthFirst: day(third.year(), first.value, second.value)}
	}
	return Date{}
}

// LacksCentury reports whether a date that [ParseDate] reads has a year of two digits.
func LacksCentury(text []byte) bool {
	first, rest := cutPart(bytes.TrimSpace(text))
	if first.digits > 2 {
		return false
	}
	_, rest = cutPart(cutSeparator(rest))
	third, _ := cutPart(cutSeparator(rest))
	return third.digits == 2
}

func isTimeOrEmpty(rest []byte) bool {
	return len(rest) == 0 || string(rest) == " 00:00:00" || timeOfDay.Match(rest)
}

// part is a run of digits, or the name of a month.
type part struct {
	value, digits int
	named         bool
}

func (p part) isShort() bool { return p.digits == 1 || p.digits == 2 }

func (p part) year() int {
	switch p.digits {
	case 4:
		return p.value
	case 2:
		return FirstShortYear + (p.value+100-FirstShortYear%100)%100
	}
	return 0
}

func cutPart(text []byte) (p part, rest []byte) {
	for p.digits < len(text) && p.digits <= 8 && isDigit(text[p.digits]) {
		p.value = p.value*10 + int(text[p.digits]-'0')
		p.digits++
	}
	if p.digits > 0 {
		return p, text[p.digits:]
	}
	letters := 0
	for letters < len(text) && 'a' <= text[letters]|0x20 && text[letters]|0x20 <= 'z' {
		letters++
	}
	for month := time.January; month <= time.December && letters >= 3; month++ {
		if name := month.String(); letters <= len(name) && bytes.EqualFold(text[:letters], []byte(name[:letters])) {
			return part{value: int(month), named: true}, text[letters:]
		}
	}
	return part{}, text
}

func cutSeparator(text []byte) []byte {
	if len(text) > 0 && bytes.IndexByte([]byte("/-.,"), text[0]) >= 0 {
		text = text[1:]
	}
	return bytes.TrimPrefix(text, []byte(" "))
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func unambiguous(year, month, dayOfMonth int) Date {
	yyyymmdd := day(year, month, dayOfMonth)
	return Date{yyyymmdd, yyyymmdd}
}

func day(year, month, dayOfMonth int) int {
	if yyyymmdd := year*10000 + month*100 + dayOfMonth; IsDay(yyyymmdd) {
		return yyyymmdd
	}
	return 0
}

// IsDay reports whether the calendar has the day.
func IsDay(yyyymmdd int) bool {
	year, month, day := yyyymmdd/10000, yyyymmdd/100%100, yyyymmdd%100
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 {
		return false
	}
	return day <= 28 || time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() == day
}

// SerialDay returns the day, as yyyymmdd, that a spreadsheet's number stands for, or 0 if none.
func SerialDay(serial float64, from1904 bool) int {
	const phantomLeapDay = 60 // Excel counts a 29 February 1900
	if !(serial >= 1 && serial < 3e6) {
		return 0
	}
	days := int(serial + 0.5/86400) // a calculated midnight may fall just short
	switch {
	case from1904:
		days += 1462
	case days == phantomLeapDay:
		return 0
	case days < phantomLeapDay:
		days++
	}
	year, month, dayOfMonth := time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC).Date()
	return day(year, int(month), dayOfMonth)
}

// LikelySerialDay is [SerialDay] for a number that nothing marks as a date. It takes only the years
// 1957 to 2099, so that a bare year or a cut-off yyyymmdd does not pass for a day.
func LikelySerialDay(serial float64, from1904 bool) int {
	if yyyymmdd := SerialDay(serial, from1904); serial >= 20821 && yyyymmdd < 2100_00_00 {
		return yyyymmdd
	}
	return 0
}
