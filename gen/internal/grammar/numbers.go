package grammar

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// literal is a number as written. Without a unit, it takes that of the value that it is compared with.
type literal struct {
	number  float64
	unit    unit
	hasUnit bool
	// at is its first token, digits the number as written, and text that with its unit.
	at           int
	digits, text string
}

// literal reads a number, in digits or as a word, and any unit.
func (p *parser) literal() (literal, bool) {
	read := literal{at: p.at}
	if word := slices.Index(counts, p.peek().text) + 1; p.peek().kind == wordToken && (word > 0 || p.peek().is("zero")) && !p.ahead(1).is("of") {
		p.advance()
		read.number = float64(word)
	} else if number, ok := p.number(); ok {
		read.number = number
	} else {
		return read, false
	}
	read.digits = p.written(read.at)
	if comma, after := p.peek(), p.ahead(1); comma.is(",") && after.kind == numberToken && after.tight {
		p.refuse(TwoReadings, p.at, "%q can be read in two ways: as the number %s.%s, or as the two numbers %[2]s and %[3]s",
			read.digits+","+after.text, read.digits, after.text)
		p.at = read.at
		return read, false
	}
	read.unit, read.hasUnit = p.unitName()
	read.text = p.written(read.at)
	return read, true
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
	for len(group) <= 3 && digits != "0" && !strings.Contains(group, ".") && p.peek().kind == numberToken {
		if whole, _, _ := strings.Cut(p.peek().text, "."); len(whole) != 3 {
			break
		}
		group = p.advance().text
		digits += group
	}
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil || math.Abs(number) > 1e15 {
		p.reject(start, "%q is too large to be compared exactly", p.written(start))
		p.at = start
		return 0, false
	}
	return number, true
}

// valueFor gives a number in an operand's unit. A bare number is in that unit already.
func (p *parser) valueFor(operand rule.Operand, read literal) (float64, bool) {
	return p.valueIn(p.unitOf(operand), read, operand)
}

func (p *parser) valueIn(target unit, read literal, operand rule.Operand) (float64, bool) {
	if !read.hasUnit {
		read.unit = target
	}
	value, ok := convert(read.number, read.unit, target)
	if !ok {
		p.reject(read.at, "%q cannot be converted: %s is %s", read.text, nameOf(operand), target)
		return 0, false
	}
	if strings.Contains(read.digits, ",") && !p.groupsThousands(read, target, fieldOf(operand)) {
		other := "the list " + strings.ReplaceAll(read.digits, ",", ", ")
		if strings.Count(read.digits, ",") == 1 && !strings.Contains(read.digits, ".") {
			other = strings.Replace(read.digits, ",", ".", 1)
		}
		p.refuse(TwoReadings, read.at, "%q can be read in two ways: as %s, or as %s", read.digits, runtime.FormatNumber(read.number), other)
		return 0, false
	}
	if threeDecimals.MatchString(read.digits) && p.mayBeThousands(read, target, fieldOf(operand)) {
		p.refuse(TwoReadings, read.at, "%q can be read in two ways: as %s, or as %s", read.digits, runtime.FormatNumber(read.number), runtime.FormatNumber(movePoint(read.number, 3)))
		return 0, false
	}
	return value, true
}

var threeDecimals = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}\.\d{3}$`)

// mayBeThousands reports whether the point of "500.000" could stand between thousands: that number fits the item too.
func (p *parser) mayBeThousands(read literal, target unit, field *runtime.Column) bool {
	value, _ := convert(movePoint(read.number, 3), read.unit, target)
	switch {
	case target == megahertz:
		return read.number < lowestWritten[read.unit.exponent]
	case field != nil && field.Format.Numeric:
		return math.Abs(value) <= field.Format.Largest()
	}
	return !target.decibel
}

// farApart is the ratio from which two numbers may be in different units.
const farApart = 100

// sharesUnit gives a bare number the unit of a later one: "between 13.75 and 14 GHz". Where that is not the operand's
// own unit, it refuses numbers that lie far apart, as in "between -400 and 9 km".
func (p *parser) sharesUnit(bare *literal, later literal, operand rule.Operand) bool {
	ratio := later.number / bare.number
	if own := p.unitOf(operand); later.unit != own && later.unit.dimension == own.dimension && bare.number != 0 && (ratio < 1 || ratio > farApart) {
		p.refuse(TwoReadings, p.at-1, "%q may be %s or %s", bare.text, later.unit, own)
		return false
	}
	bare.unit, bare.hasUnit = later.unit, true
	return true
}

// lowestWritten holds the lowest frequency that is written in kHz and in MHz, by the unit's exponent. The Radio
// Regulations start at 8.3 kHz, and write a frequency in MHz only above 28 MHz (No. 2.1).
var lowestWritten = map[int]float64{3: 8.3, 6: 28}

// groupsThousands reports whether the commas of a number can only be those between thousands: the number
// then fits its item, and with a decimal comma it would not.
func (p *parser) groupsThousands(read literal, target unit, field *runtime.Column) bool {
	value, _ := convert(read.number, read.unit, target)
	formatted := field != nil && field.Format.Numeric
	switch {
	case strings.HasPrefix(strings.TrimLeft(read.digits, "+-"), "0"), formatted && math.Abs(value) > field.Format.Largest():
		return false
	case strings.Count(read.digits, ",") > 1 || strings.Contains(read.digits, "."):
		return true
	case field != nil && field == p.Model.Frequency.Megahertz:
		return read.number/1000 < lowestWritten[read.unit.exponent]
	case strings.HasSuffix(read.digits, ",000"):
		return !target.decibel
	case !formatted:
		return false
	}
	decimal, _ := convert(movePoint(read.number, -3), read.unit, target)
	steps := movePoint(decimal, field.Format.Decimals)
	return steps != math.Trunc(steps)
}

// listedNumber reads a member of a list, where "605,606" may be two of them.
func (p *parser) listedNumber(operand rule.Operand) (float64, bool) {
	read, ok := p.literal()
	if !ok || p.startsOperator() && (!p.peek().is("-") || p.ahead(1).is("item") && !p.ahead(3).is("=|is|<>")) {
		return 0, false
	}
	groups := strings.FieldsFunc(read.digits, func(r rune) bool { return !strings.ContainsRune("0123456789.", r) })
	if len(groups) > 1 && !slices.ContainsFunc(groups[1:], func(group string) bool { return group[0] == '0' }) {
		p.refuse(TwoReadings, read.at, "%q can be read in two ways: as the number %s, or as the list %s", read.digits, runtime.FormatNumber(read.number), strings.Join(groups, ", "))
		return 0, false
	}
	if later := p.laterWithUnit(); !read.hasUnit && later.hasUnit && !p.sharesUnit(&read, later, operand) {
		return 0, false
	}
	return p.valueFor(operand, read)
}

// laterWithUnit looks ahead for the number whose unit ends a list: "25, 50 or 100 MHz".
func (p *parser) laterWithUnit() literal {
	defer p.rewind(p.at)
	for p.acceptAny(",? or|and", ",") {
		if next, ok := p.literal(); !ok || next.hasUnit {
			return next
		}
	}
	return literal{}
}

var (
	counts   = strings.Fields("one two three four five six seven eight nine ten eleven twelve")
	ordinals = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
)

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
	if number := p.acceptOneOf(counts); number > 0 {
		return number, true
	}
	number, ok := p.integer()
	return number, ok && number > 0 && number <= maxCount
}

func (p *parser) ordinal() (int, bool) {
	if number := p.acceptOneOf(ordinals); number > 0 {
		return number, true
	}
	number, ok := p.count()
	return number, ok && p.accept("st|nd|rd|th")
}

// positions reads "5th", "2nd and 3rd", "4th to 6th" or "first four".
func (p *parser) positions() (from, to int, ok bool) {
	start := p.at
	first := p.accept("first")
	if count, ok := p.count(); first && ok {
		return 1, count, true
	}
	p.at = start
	from, ok = p.ordinal()
	if !ok {
		return 0, 0, false
	}
	if !p.accept("and|to") {
		return from, from, true
	}
	adjacent := p.tokens[p.at-1].is("and")
	to, ok = p.ordinal()
	return from, to, ok && to > from && (!adjacent || to == from+1)
}
