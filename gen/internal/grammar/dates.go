package grammar

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

var (
	months    = strings.Fields("january|jan february|feb march|mar april|apr may june|jun july|jul august|aug september|sep october|oct november|nov december|dec")
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.](\d\d)[-/.](\d\d)\b`)
	yearLast  = regexp.MustCompile(`^(\d\d?)[-/.](\d\d?)[-/.](\d{4})\b`)
)

// day reads "1 January 1957", "January 1, 1957" or a date in figures.
func (p *parser) day() rule.Operand {
	start := p.at
	if day := p.dayInFigures(); day != nil || p.at != start {
		return day
	}
	month := p.acceptOneOf(months)
	day, ok := p.integer()
	p.accept("st|nd|rd|th")
	if month == 0 {
		p.accept("of")
		month = p.acceptOneOf(months)
	}
	p.accept(",")
	year, hasYear := p.integer()
	if !ok || month == 0 || !hasYear {
		return nil
	}
	return p.realDay(start, year, month, day)
}

func (p *parser) dayInFigures() rule.Operand {
	start, from := p.at, p.peek().start
	match := yearFirst.FindStringSubmatch(p.text[from:])
	if match == nil {
		match = yearLast.FindStringSubmatch(p.text[from:])
	}
	if match == nil {
		return nil
	}
	for p.peek().kind != endToken && p.peek().end <= from+len(match[0]) {
		p.advance()
	}
	a, b, c := figures(match)
	switch {
	case len(match[1]) == len("yyyy"):
		return p.realDay(start, a, b, c)
	case a != b && min(a, b) > 0 && max(a, b) <= len(months):
		p.refuse(TwoReadings, start, "%q can be read in two ways: as %d %s, or as %d %s", match[0], a, time.Month(b), b, time.Month(a))
		return nil
	}
	return p.realDay(start, c, b, a)
}

func figures(match []string) (a, b, c int) {
	a, _ = strconv.Atoi(match[1])
	b, _ = strconv.Atoi(match[2])
	c, _ = strconv.Atoi(match[3])
	return a, b, c
}

func (p *parser) realDay(start, year, month, day int) rule.Operand {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if year < 1000 || year > 9999 || date.Day() != day || int(date.Month()) != month {
		p.reject(p.at-1, "there is no day %q", p.written(start))
		return nil
	}
	return rule.Day{Year: year, Month: month, Day: day}
}

func (p *parser) dayOfRun() rule.Operand {
	if p.acceptAny("the? date|day of the? validation run?", "the? current|validation|system date", "today ' s date", "today") {
		return rule.DayOfRun{}
	}
	return nil
}

// yearOf reads "the year of item 11" and "the year portion (last 2 digits) of item 11".
func (p *parser) yearOf() rule.Operand {
	start := p.at
	if !p.accept("the year portion?") {
		return nil
	}
	count := len("yyyy")
	if p.accept("( last") {
		var ok bool
		count, ok = p.count()
		if !ok || count > len("yyyy") || !p.accept("digit|digits )") {
			return nil
		}
	}
	if !p.accept("of") {
		return nil
	}
	date := p.otherItem()
	if date == nil || !p.expect(date, runtime.KindDate, start) {
		return nil
	}
	return rule.LastDigits{Field: fieldOf(date), Count: count}
}

// period is a length of time in months or in days.
type period struct{ months, days int }

// maxPeriod keeps a shifted date within the years that yyyymmdd can hold.
const maxPeriod = 10_000

// period reads "three years" or "30 days", or nothing.
func (p *parser) period() (length period, ok bool) {
	start, count := p.at, 1.0
	if !p.accept("a") {
		read, ok := p.literal()
		count = read.number
		if !ok || read.hasUnit || count != math.Trunc(count) || count < 1 || count > maxPeriod {
			p.at = start
			return period{}, false
		}
	}
	p.accept("calendar")
	switch {
	case p.accept("year|years"):
		length.months = 12 * int(count)
	case p.accept("month|months"):
		length.months = int(count)
	case p.accept("week|weeks"):
		length.days = 7 * int(count)
	case p.accept("day|days"):
		length.days = int(count)
	}
	if length == (period{}) || length.months > maxPeriod {
		p.at = start
		return period{}, false
	}
	return length, true
}

// from moves a date by the period: later, or with the sign -1 earlier.
func (length period) from(date rule.Operand, sign int) rule.Operand {
	return rule.Shifted{Date: date, Months: sign * length.months, Days: sign * length.days}
}

// offsetDate reads "three years after item 11".
func (p *parser) offsetDate() rule.Operand {
	length, ok := p.period()
	if !ok {
		return nil
	}
	sign := p.direction(runtime.KindDate)
	if sign == 0 {
		return nil
	}
	if date, ok := p.simpleTerm(); ok && date.kind() == runtime.KindDate {
		return length.from(date.operand, sign)
	}
	return nil
}

// tense reads "in the future" and "in the past".
func (p *parser) tense(operand rule.Operand) rule.Expr {
	switch {
	case rule.KindOf(operand) != runtime.KindDate:
	case p.acceptAny("in the future", "a date in the future", "a future date"):
		return rule.Compare{Left: operand, Relation: rule.Above, Right: rule.DayOfRun{}}
	case p.acceptAny("in the past", "a date in the past", "a past date"):
		return rule.Compare{Left: operand, Relation: rule.Below, Right: rule.DayOfRun{}}
	}
	return nil
}
