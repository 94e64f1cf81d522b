package grammar

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// dimension holds the powers of the base units. Decibels add them where other quantities multiply.
type dimension struct {
	decibel                            bool
	watt, hertz, kelvin, metre, degree int
	// other names what converts to nothing else.
	other string
}

// unit is a dimension at a power of ten. The zero unit is that of a plain number.
type unit struct {
	dimension
	exponent int
}

var (
	decibels  = unit{dimension: dimension{decibel: true}}
	megahertz = unit{dimension{hertz: 1}, 6}
	dBW       = dimension{decibel: true, watt: 1}
	// unlisted is the unit of a column that spec/fields.toml has no entry for.
	unlisted = unit{dimension: dimension{other: "a unit that spec/fields.toml does not give"}}
	clock    = unit{dimension: dimension{other: "hhmm UTC"}}
)

// knownUnits has each unit's symbol and its other spellings, a longer phrase before one that it starts with.
// A gain is a ratio, so dBi and dB are one unit.
var knownUnits = []struct {
	symbol string
	words  []string
	unit   unit
}{
	{"dBW/Hz", []string{"dbw /|per hz", "db ( w / hz )"}, unit{dimension{decibel: true, watt: 1, hertz: -1}, 0}},
	{"dBm/Hz", []string{"dbm /|per hz"}, unit{dimension{decibel: true, watt: 1, hertz: -1}, -3}},
	{"dB/K", []string{"db|dbi / k", "db ( 1 / k )"}, unit{dimension{decibel: true, kelvin: -1}, 0}},
	{"dBHz", []string{"db hz", "dbhz"}, unit{dimension{decibel: true, hertz: 1}, 0}},
	{"dBW", []string{"dbw", "db ( w )"}, unit{dBW, 0}},
	{"dBm", []string{"dbm"}, unit{dBW, -3}},
	{"dB", []string{"db|decibels"}, decibels},
	{"dBi", []string{"dbi"}, decibels},
	{"Hz", []string{"hz|hertz"}, unit{dimension{hertz: 1}, 0}},
	{"kHz", []string{"khz|kilohertz"}, unit{dimension{hertz: 1}, 3}},
	{"MHz", []string{"mhz|megahertz"}, megahertz},
	{"GHz", []string{"ghz|gigahertz"}, unit{dimension{hertz: 1}, 9}},
	{"K", []string{"degrees|° k|kelvin", "kelvin|kelvins"}, unit{dimension{kelvin: 1}, 0}},
	{"m2", []string{"m2", "square metres|meters"}, unit{dimension{metre: 2}, 0}},
	{"mm", []string{"mm|millimetres|millimeters"}, unit{dimension{metre: 1}, -3}},
	{"cm", []string{"cm|centimetres|centimeters"}, unit{dimension{metre: 1}, -2}},
	{"m", []string{"metre|metres|meter|meters"}, unit{dimension{metre: 1}, 0}},
	{"km", []string{"km|kilometre|kilometres|kilometer|kilometers"}, unit{dimension{metre: 1}, 3}},
	{"degrees", []string{"degree|degrees|deg|°|º"}, unit{dimension{degree: 1}, 0}},
	{"minutes", []string{"minute|minutes"}, unit{dimension{other: "minutes"}, 0}},
	{"seconds", []string{"second|seconds"}, unit{dimension{other: "seconds"}, 0}},
}

// unitName reads a unit. A symbol that is among no spellings counts only in its own case: "M" is not "m".
func (p *parser) unitName() (unit, bool) {
	for _, known := range knownUnits {
		if p.acceptAny(known.words...) {
			return known.unit, true
		}
		if next := p.peek(); next.kind == wordToken && p.text[next.start:next.end] == known.symbol {
			p.advance()
			return known.unit, true
		}
	}
	return unit{}, false
}

// UnitsIn returns the symbols of the units that a text names, as spec/fields.toml writes them.
func UnitsIn(text string) (symbols []string) {
	for p := newParser(text, Scope{}); !p.done(); {
		named, ok := p.unitName()
		if !ok {
			p.advance()
		}
		for _, known := range knownUnits {
			if ok && known.unit == named {
				symbols = append(symbols, known.symbol)
			}
		}
	}
	return symbols
}

// String formats the unit as it follows "is".
func (u unit) String() string {
	if u == (unit{}) {
		return "without a known unit"
	}
	for _, known := range knownUnits {
		if known.unit == u {
			return "in " + known.symbol
		}
	}
	return "in " + cmp.Or(u.other, "a compound unit")
}

// unitOf returns the unit of an item, or of a calculation that has been read.
func (p *parser) unitOf(operand rule.Operand) unit {
	field := fieldOf(operand)
	switch {
	case field == nil:
		return p.calculatedUnits[operand]
	case field.Label == "" && field.Unit == "" && field.UnitFrom == "" && field.Kind == runtime.KindNumber:
		return unlisted
	case field.UnitFrom != "":
		return unit{dimension: dimension{other: "whichever unit " + field.Table.Name + "." + field.UnitFrom + " gives"}}
	}
	for _, known := range knownUnits {
		if known.symbol == field.Unit {
			return known.unit
		}
	}
	return unit{dimension: dimension{other: field.Unit}}
}

// hasOneUnitInSRS reports whether the SRS always uses the same unit for the dimension. An item of unknown unit
// then needs no conversion to be compared with this one. Lengths and frequencies have several units.
func (u unit) hasOneUnitInSRS() bool {
	return u.metre == 0 && (u.hertz == 0 || u.decibel) && u.other == ""
}

// times adds the powers of another unit, or with the sign -1 takes them away.
func (u unit) times(other unit, sign int) unit {
	u.watt += sign * other.watt
	u.hertz += sign * other.hertz
	u.kelvin += sign * other.kelvin
	u.metre += sign * other.metre
	u.degree += sign * other.degree
	u.exponent += sign * other.exponent
	return u
}

// convert gives a number of one unit in another.
func convert(number float64, from, to unit) (float64, bool) {
	places := from.exponent - to.exponent
	switch {
	case from == to:
		return number, true
	case from.dimension != to.dimension:
		return 0, false
	case from.decibel:
		return runtime.Exact(number + 10*float64(places)), true
	}
	return movePoint(number, places), true
}

// movePoint multiplies by a power of ten in decimal, which adds no rounding error.
func movePoint(number float64, places int) float64 {
	moved, _ := strconv.ParseFloat(runtime.FormatNumber(number)+"e"+strconv.Itoa(places), 64)
	return moved
}

// Megahertz converts a frequency in kHz, MHz or GHz. The unit is in lower case.
func Megahertz(number float64, symbol string) (float64, bool) {
	for _, known := range knownUnits {
		if strings.ToLower(known.symbol) == symbol {
			return convert(number, known.unit, megahertz)
		}
	}
	return 0, false
}
