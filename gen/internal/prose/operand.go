package prose

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/srsval/srsval/gen/internal/model"
)

// units are those in which the SRS itself holds values. One that would need converting, such as
// cm or MHz, is not accepted after a number.
const units = "m|meters|metres|degrees|db|dbi|dbw|kelvin"

var (
	counts   = strings.Fields("one two three four five six seven eight nine ten eleven twelve")
	ordinals = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
	months   = strings.Fields("january february march april may june july august september october november december")
)

// operand reads the other side of a comparison.
func (p *parser) operand() (operand model.Operand) {
	for _, production := range []func() model.Operand{p.day, p.constant, p.dayOfRun, p.yearDigits, p.otherItem} {
		if p.try(func() bool { operand = production(); return operand != nil }) {
			return p.shifted(operand)
		}
	}
	return nil
}

func (p *parser) constant() model.Operand {
	if number, ok := p.quantity(); ok {
		return model.Constant(number)
	}
	return nil
}

func (p *parser) otherItem() model.Operand {
	about, ok := p.subject()
	if !ok || len(about.operands) != 1 || about.smallest || about.operands[0] == (model.Value{}) {
		return nil
	}
	return about.operands[0]
}

// day reads "1 January 1957".
func (p *parser) day() model.Operand {
	start := p.at
	day, ok := p.integer()
	p.say("st|nd|rd|th")
	month := slices.Index(months, p.peek().text) + 1
	if !ok || month == 0 {
		return nil
	}
	p.advance()
	year, ok := p.integer()
	if !ok {
		return nil
	}
	if year < 1000 || year > 9999 || time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() != day {
		p.object(p.at-1, "there is no day %q", p.written(start))
		return nil
	}
	return model.Day{Year: year, Month: month, Day: day}
}

func (p *parser) dayOfRun() model.Operand {
	if p.say("the? date of the? validation run?") {
		return model.DayOfRun{}
	}
	return nil
}

// yearDigits reads "the year portion (last 2 digits) of item 11".
func (p *parser) yearDigits() model.Operand {
	start := p.at
	if !p.say("the year portion ( last") {
		return nil
	}
	count, ok := p.count()
	if !ok || count > 4 || !p.say("digit|digits ) of") {
		return nil
	}
	date := p.otherItem()
	if date == nil || !p.expect(date, model.Date, start) {
		return nil
	}
	return model.LastDigits{Field: fieldOf(date), Count: count}
}

// shifted reads any "plus three years" after a date.
func (p *parser) shifted(date model.Operand) model.Operand {
	p.try(func() bool {
		if date.Kind() != model.Date || !p.say("plus|minus") {
			return false
		}
		sign := map[string]int{"plus": 1, "minus": -1}[p.tokens[p.at-1].text]
		count, ok := p.count()
		if ok && p.say("year|years") {
			count *= 12
		} else if !ok || !p.say("month|months") {
			return false
		}
		date = model.Shifted{Date: date, Months: sign * count}
		return true
	})
	return date
}

// quantity reads a number and any unit.
func (p *parser) quantity() (float64, bool) {
	number, ok := p.number()
	if ok {
		p.sayAny("dbw / hz", units)
	}
	return number, ok
}

// number reads a number with its sign and with any spaces between its thousands.
func (p *parser) number() (float64, bool) {
	start := p.at
	digits := ""
	if p.peek().is("-|+") && p.ahead(1).tight {
		digits = p.advance().text
	}
	if p.peek().kind != numberToken {
		p.at = start
		return 0, false
	}
	group := p.advance().text
	digits += group
	for len(group) <= 3 && !strings.Contains(group, ".") && p.peek().kind == numberToken && len(p.peek().text) == 3 {
		group = p.advance().text
		digits += group
	}
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.Abs(number) > 1e15 {
		p.object(start, "%q is too large to be compared exactly", p.written(start))
		p.at = start
		return 0, false
	}
	return number, true
}

func (p *parser) integer() (int, bool) {
	number, err := strconv.Atoi(p.peek().text)
	if p.peek().kind != numberToken || err != nil {
		return 0, false
	}
	p.advance()
	return number, true
}

// maxCount bounds positions, lengths and years, which are small in any real rule.
const maxCount = 1000

// count reads a small positive number, in digits or as a word.
func (p *parser) count() (int, bool) {
	if i := slices.Index(counts, p.peek().text); i >= 0 && p.peek().kind == wordToken {
		p.advance()
		return i + 1, true
	}
	number, ok := p.integer()
	return number, ok && number > 0 && number <= maxCount
}

func (p *parser) ordinal() (int, bool) {
	if i := slices.Index(ordinals, p.peek().text); i >= 0 && p.peek().kind == wordToken {
		p.advance()
		return i + 1, true
	}
	number, ok := p.count()
	return number, ok && p.say("st|nd|rd|th")
}

// positions reads "5th", "2nd and 3rd", "4th to 6th" or "first four".
func (p *parser) positions() (from, to int, ok bool) {
	if p.try(func() bool { ok = p.say("first"); to, _ = p.count(); return ok && to > 0 && to <= maxCount }) {
		return 1, to, true
	}
	if from, ok = p.ordinal(); !ok {
		return 0, 0, false
	}
	if !p.say("and|to") {
		return from, from, true
	}
	adjacent := p.tokens[p.at-1].is("and")
	to, ok = p.ordinal()
	return from, to, ok && to > from && (!adjacent || to == from+1)
}
