package phrasebook

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// reader reads a value that has at most one reading, and returns the position after it.
type reader[T any] func(at int) (value T, end int, ok bool)

// hole returns the values that can fill a form's next hole. A number may be followed by the unit, which is that of the subject.
func (p *parser) hole(hole *rule.Hole, a attempt, unit string) []match {
	at := a.at
	quantity := func(at int) (float64, int, bool) {
		number, end, ok := p.number(at)
		return number, p.skipUnit(end, unit), ok
	}
	switch hole.Slot {
	case rule.ExprSlot, rule.ConditionSlot:
		return p.exprs(at, a.must && hole.Slot == rule.ExprSlot, hole.Level)
	case rule.OperandSlot:
		matches := p.admitted(hole, a, p.operands(at, hole.Level))
		for i, found := range matches {
			if _, constant := found.value.(rule.Constant); constant {
				matches[i].end = p.skipUnit(found.end, unit)
			}
		}
		return matches
	case rule.FieldSlot:
		return p.admitted(hole, a, p.fields(at))
	case rule.FieldsSlot:
		return p.combination(at)
	case rule.TableSlot, rule.PluralSlot:
		return p.tables(at, hole.Slot == rule.PluralSlot)
	case rule.ReferenceSlot:
		return one(p.reference(at))
	case rule.AppendixSlot:
		return one(p.appendix(at))
	case rule.RegulationsSlot:
		return one(p.regulations(at))
	case rule.NumberSlot:
		return one(p.number(at))
	case rule.QuantitySlot:
		return one(quantity(at))
	case rule.QuantitiesSlot:
		return several(p, at, "or", quantity)
	case rule.BoundSlot:
		return p.bound(at, quantity)
	case rule.CountSlot:
		return one(p.count(at))
	case rule.CountsSlot:
		return several(p, at, "or", p.count)
	case rule.TextSlot:
		return one(p.symbol(at))
	case rule.TextsSlot:
		return several(p, at, "or", p.symbol)
	case rule.CharactersSlot:
		matches := several(p, at, "or", p.character)
		for i, found := range matches {
			matches[i].value = strings.Join(found.value.([]string), "")
		}
		return matches
	case rule.DaySlot:
		return one(p.day(at))
	case rule.DaysSlot:
		return p.shift(at, "day", 1)
	case rule.MonthsSlot:
		return append(p.shift(at, "month", 1), p.shift(at, "year", 12)...)
	case rule.CheckSlot:
		return p.checks(at)
	}
	panic(fmt.Sprint("slot ", hole.Slot, " is not parsed"))
}

func one[T any](value T, end int, ok bool) []match {
	if !ok {
		return nil
	}
	return []match{{value: value, end: end}}
}

// several reads "a", "a or b" and "a, b or c". It returns the list at each place where that could end.
func several[T any](p *parser, at int, conjunction string, element reader[T]) (matches []match) {
	var values []T
	for complete := true; ; {
		value, end, ok := element(at)
		if !ok {
			return matches
		}
		values = append(slices.Clip(values), value)
		if complete {
			matches = append(matches, match{value: values, end: end})
		} else {
			p.expect(end, expectation{conjunction, true})
		}
		complete = p.token(end).is(conjunction)
		if !complete && !p.token(end).is(",") {
			return matches
		}
		at = end + 1
	}
}

// admitted keeps the operands or fields of the hole's kind.
func (p *parser) admitted(hole *rule.Hole, a attempt, all []match) []match {
	matches := slices.DeleteFunc(slices.Clone(all), func(found match) bool { return !hole.Admits(found.value) })
	switch {
	case len(matches) > 0:
	case len(all) == 0:
		p.expect(a.at, expectation{text: "an item"})
		if hole.Slot == rule.OperandSlot && *hole.Kind != runtime.KindSymbol {
			p.expect(a.at, expectation{text: english.A(hole.Kind.String())})
		}
	case hole.Slot == rule.OperandSlot && a.subject != span{}:
		// Before the verb, the kind only chooses among the forms.
		p.reject(a.at, all[len(all)-1].end, "%s is needed here", english.A(hole.Kind.String()))
	}
	return matches
}

func (p *parser) skipUnit(at int, unit string) int {
	for _, written := range []string{unit, strings.TrimSuffix(unit, "s")} {
		if end, ok := p.has(at, written); ok && written != "" {
			return end
		}
	}
	if unit != "" {
		p.expect(at, expectation{unit, true})
	}
	return at
}

func (p *parser) number(at int) (float64, int, bool) {
	next := p.token(at)
	number, err := strconv.ParseFloat(next.text, 64)
	if next.kind != numberToken || err != nil {
		p.expect(at, expectation{text: "a number"})
		return 0, at, false
	}
	return number, at + 1, true
}

// mostCount keeps a count far from overflow, and from sizes that no value has.
const mostCount = 99999

func (p *parser) count(at int) (int, int, bool) {
	next := p.token(at)
	count, err := strconv.Atoi(next.text)
	if next.kind != numberToken || err != nil || count < 0 || count > mostCount {
		p.expect(at, expectation{text: "a whole number"})
		return 0, at, false
	}
	return count, at + 1, true
}

func (p *parser) symbol(at int) (string, int, bool) {
	if next := p.token(at); next.kind == symbolToken && next.text != "" {
		return next.text, at + 1, true
	}
	p.expect(at, expectation{text: "a symbol in double quotes"})
	return "", at, false
}

func (p *parser) character(at int) (string, int, bool) {
	if next := p.token(at); next.kind == symbolToken && utf8.RuneCountInString(next.text) == 1 {
		return next.text, at + 1, true
	}
	p.expect(at, expectation{text: "one character in double quotes"})
	return "", at, false
}

func (p *parser) bound(at int, quantity reader[float64]) []match {
	limit, at, ok := quantity(at)
	if !ok {
		return nil
	}
	included, inclusive := p.words(at, "(inclusive)")
	excluded, exclusive := p.words(at, "(exclusive)")
	return append(one(rule.Bound{Limit: limit, Inclusive: true}, included, inclusive), one(rule.Bound{Limit: limit}, excluded, exclusive)...)
}

func (p *parser) day(at int) (rule.Day, int, bool) {
	next := p.token(at)
	if next.kind != dateToken {
		return rule.Day{}, at, false
	}
	day, err := time.Parse(time.DateOnly, next.text)
	if err != nil {
		p.reject(at, at+1, "%s is no day of the calendar", next.text)
	}
	return rule.Day{Year: day.Year(), Month: int(day.Month()), Day: day.Day()}, at + 1, err == nil
}

// shift reads "minus 3 years", where a unit is size of the hole's own.
func (p *parser) shift(at int, unit string, size int) []match {
	if _, ok := p.words(at, "minus"); ok {
		size = -size
	} else if _, ok := p.words(at, "plus"); !ok {
		return nil
	}
	count, at, ok := p.count(at + 1)
	if !ok {
		return nil
	}
	end, ok := p.words(at, unit+english.Choose(p.token(at).is(unit), "", "s"))
	return one(count*size, end, ok)
}

func (p *parser) checks(at int) (matches []match) {
	for _, call := range p.Checks {
		reading := rule.Reading{Expr: call}
		for _, description := range slices.Compact([]string{reading.String(), reading.Stable()}) {
			end, ok := p.has(at, description)
			matches = append(matches, one(call, end, ok)...)
		}
	}
	return matches
}
