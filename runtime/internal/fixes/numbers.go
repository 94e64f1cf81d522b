package fixes

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// otherUnit is a unit that people use in the place of a field's own.
type otherUnit struct {
	name string
	// A number in it is multiplied by factor or, as a power, turned into decibels. Then offset is added.
	factor, offset float64
	isPower        bool
}

// otherUnits is by the units of spec/fields.toml.
var otherUnits = map[string][]otherUnit{
	"dBW": {
		{name: "dBm", offset: -30}, {name: "watts", isPower: true}, {name: "kW", isPower: true, offset: 30}, {name: "mW", isPower: true, offset: -30},
	},
	"dBW/Hz": {
		{name: "dBm", offset: -30}, {name: "dBW per 4 kHz", offset: -36}, {name: "dBW per 40 kHz", offset: -46}, {name: "dBW per MHz", offset: -60},
	},
	"dBi": {{name: "dBd", offset: 2.15}, {name: "plain numbers", isPower: true}},
	"kHz": {{name: "Hz", factor: 1e-3}, {name: "MHz", factor: 1e3}, {name: "GHz", factor: 1e6}},
	"m":   {{name: "cm", factor: 0.01}, {name: "mm", factor: 1e-3}, {name: "km", factor: 1e3}, {name: "feet", factor: 0.3048}},
	"km":  {{name: "metres", factor: 1e-3}},
}

// isDecimal reports whether the conversion keeps the digits.
func (u otherUnit) isDecimal() bool {
	exponent := math.Log10(u.factor)
	return u.factor > 0 && math.Abs(exponent-math.Round(exponent)) < 1e-9
}

func (u otherUnit) convertExactly(filed float64) float64 {
	switch {
	case u.isPower:
		return 10*math.Log10(filed) + u.offset
	case u.factor > 0:
		return filed * u.factor
	}
	return filed + u.offset
}

// convert returns the value that a filer who wrote the number in this unit started from. It is sure unless the
// number has too few digits to tell.
func (u otherUnit) convert(filed float64, format runtime.Format) (value float64, sure bool) {
	value = u.convertExactly(filed)
	rounded := round(value, format.Decimals)
	if u.isDecimal() {
		return value, true
	}
	if !u.isPower && u.factor == 0 {
		return rounded, math.Abs(value-rounded) < 0.03
	}
	// The filed number was rounded, so the shortest value that leads to it is taken.
	_, fraction, _ := strings.Cut(runtime.FormatNumber(filed), ".")
	half := math.Pow10(-len(fraction)) / 2
	low, high := u.convertExactly(filed-half), u.convertExactly(filed+half)
	for decimals := range format.Decimals {
		if short := round(value, decimals); low <= short && short <= high && math.Abs(short-value) < min(0.06, 0.005*math.Abs(value)) {
			return short, true
		}
	}
	return rounded, u.isPower || high-low < 2*format.Step()
}

// proposeNumbers proposes the slips that any measured number may hold.
func (s *search) proposeNumbers(cell *suspect) {
	column := cell.column
	if !cell.filedValue().IsNumber() || column.Unit == "" && column.UnitFrom == "" {
		return
	}
	for _, together := range writtenAlike(cell) {
		s.proposeUnits(cell, together)
		s.proposeSign(cell, together)
	}
	s.proposeSwaps(cell)
	filed := cell.filedValue().Float()
	if column.Circular && math.Abs(filed) <= 360 && s.isOutOfRange(cell) {
		for _, turn := range [...]float64{-360, 360} {
			s.consider(kind{cause: "This is the same angle, counted as BR counts it."}, cell.toNumber(filed+turn))
		}
	}
	if column.UnitFrom == "" { // proposeFrequencies also chooses the unit
		for _, factor := range decimalShifts {
			if shifted := filed * factor; isFinite(shifted) && runtime.Exact(shifted) == round(shifted, column.Format.Decimals) {
				s.consider(misplacedPoint(cell.place), cell.toNumber(shifted))
			}
		}
	}
	s.proposeDigits(cell)
}

var decimalShifts = [...]float64{10, 0.1, 100, 0.01}

// misplacedPoint is the kind of slip that moves the decimal point in a cell.
func misplacedPoint(cell place) kind {
	of := kind{cause: "The decimal point seems to be misplaced.", needs: int(exact)}
	if slices.Contains(pointingColumns, cell.column) || isTelescopeElevation(cell) {
		of.needs++ // many places see the satellite, and many elevations the sky
	}
	text := cell.filedValue().String()
	for i := 1; i < len(text); i++ {
		if text[i] == text[i-1] && text[i] != '0' {
			of.prior = -1 // a key may as well have been struck twice
		}
	}
	return of
}

func isTelescopeElevation(cell place) bool {
	isElevation := cell.column == srs.EStnElevMinColumn || cell.column == srs.EStnElevMaxColumn
	return isElevation && cell.beside(srs.EStnElevMaxColumn).filedValue().Present()
}

// rangesOf returns the starts and ends of the ranges in a row.
func rangesOf(row place) (ranges [][2]place) {
	for _, column := range row.column.Table.Columns {
		if column.UpTo != "" {
			ranges = append(ranges, [2]place{row.beside(column), row.beside(column.Table.Column(column.UpTo))})
		}
	}
	return ranges
}

// writtenAlike returns the sets of cells that may share a slip with this one: itself, its range, and all the ranges of its row.
func writtenAlike(cell *suspect) [][]place {
	sets := [][]place{{cell.place}}
	var all []place
	for _, ends := range rangesOf(cell.place) {
		filled := slices.DeleteFunc([]place{ends[1], ends[0]}, func(p place) bool { return !p.filedValue().IsNumber() })
		all = append(all, filled...)
		if len(filled) == 2 && slices.Contains(filled, cell.place) {
			sets = append(sets, filled)
		}
	}
	if slices.Contains(all, cell.place) && !slices.Equal(all, sets[len(sets)-1]) {
		sets = append(sets, all)
	}
	return sets
}

func (s *search) proposeUnits(cell *suspect, together []place) {
	first := together[0]
	for _, unit := range otherUnits[first.column.Unit] {
		of := kind{cause: "This seems to be in " + unit.name + ".", prior: 1, needs: int(exact)}
		switch {
		case unit.isDecimal() && math.Abs(first.filedValue().Float()) > 5*first.column.Format.Largest():
			of.needs = 0 // no true value is that large
		case unit.isDecimal():
			of.needs = int(near)
		case unit.factor > 0:
			of.prior = -1 // a wrong digit may give the same number
		}
		// Many a small number is about right as a power, and few would write one end of a range in watts.
		of.rivalOnly = unit.isPower && len(together) == 1 && len(writtenAlike(cell)) > 2 && !s.isOutOfRange(cell)
		var edits []edit
		for _, p := range together {
			value, sure := unit.convert(p.filedValue().Float(), p.column.Format)
			if isFinite(value) && slices.Contains(otherUnits[p.column.Unit], unit) {
				edits, of.rivalOnly = append(edits, p.toNumber(value)), of.rivalOnly || !sure
			}
		}
		if len(edits) == len(together) {
			s.consider(of, edits...)
		}
	}
}

func (s *search) proposeSign(cell *suspect, together []place) {
	of := kind{cause: "The sign seems to be wrong.", needs: int(exact)}
	if cell.filedValue().Float() < 0 && !cell.column.Format.Signed && s.isOutOfRange(cell) {
		of.needs = 0
	}
	var edits []edit
	for _, p := range together {
		edits = append(edits, p.toNumber(-p.filedValue().Float()))
	}
	s.consider(of, edits...)
}

func swap(a, b place) []edit { return []edit{a.to(b.filedValue()), b.to(a.filedValue())} }

// proposeSwaps exchanges the ends of the cell's range, and those of all the ranges of its row.
func (s *search) proposeSwaps(cell *suspect) {
	swapped := kind{cause: "The values seem to be swapped.", needs: int(exact)}
	var all []edit
	ranges := slices.DeleteFunc(rangesOf(cell.place), func(ends [2]place) bool {
		return !ends[0].filedValue().IsNumber() || !ends[1].filedValue().IsNumber()
	})
	own := slices.IndexFunc(ranges, func(ends [2]place) bool { return slices.Contains(ends[:], cell.place) })
	if own < 0 {
		return
	}
	s.consider(swapped, swap(ranges[own][0], ranges[own][1])...)
	for _, ends := range ranges {
		all = append(all, swap(ends[0], ends[1])...)
	}
	if len(ranges) > 1 {
		s.consider(swapped, all...)
	}
}

// proposeDigits proposes slips of the finger. So many numbers are one such slip away that one of them often fits by chance.
// A wrong digit is therefore undone only in the geometry, where the evidence is sharp.
func (s *search) proposeDigits(cell *suspect) {
	if cell.column == srs.EStnElevMinColumn && !isTelescopeElevation(cell.place) {
		return // proposePointing calculates it
	}
	isGeometry := slices.Contains(pointingColumns, cell.column) || slices.Contains(sectorColumns, cell.column)
	transposed := kind{cause: "Two digits seem to be swapped.", prior: -1, needs: int(exact + near)}
	mistyped := kind{cause: "A digit seems to be mistyped.", prior: -2, needs: int(2 * exact), rivalOnly: !isGeometry}
	if slices.Contains(sectorColumns, cell.column) {
		transposed.needs = int(exact) // only one relation reads an azimuth
	}
	if !slices.ContainsFunc(relations, func(r relation) bool { return slices.Contains(r.columns, cell.column) }) {
		return
	}
	filed := cell.filedValue().Float()
	for _, value := range transpositions(filed) {
		s.consider(transposed, cell.toNumber(value))
	}
	for _, value := range otherDigits(filed) {
		s.consider(mistyped, cell.toNumber(value))
	}
}

// maxDigits is the length of the longest number that a person would have typed.
const maxDigits = 12

// digitsOf writes a number without its sign, and with at least two digits before the point.
func digitsOf(number float64) string {
	text := runtime.FormatNumber(math.Abs(number))
	switch {
	case len(text) > maxDigits || strings.Contains(text, "e"):
		return ""
	case math.Abs(number) < 10:
		return "0" + text
	}
	return text
}

// withDigits returns the number that has these digits, and the sign of another.
func withDigits(signed float64, digits string) float64 {
	number, _ := strconv.ParseFloat(digits, 64) // "" counts as 0
	return math.Copysign(number, signed)
}

// transpositions returns the numbers that have two neighbouring digits swapped.
func transpositions(number float64) (others []float64) {
	text := digitsOf(number)
	for i := 1; i < len(text); i++ {
		if text[i] != '.' && text[i-1] != '.' && text[i] != text[i-1] {
			others = append(others, withDigits(number, text[:i-1]+text[i:i+1]+text[i-1:i]+text[i+1:]))
		}
	}
	return others
}

// otherDigits returns the numbers that have one digit changed or one less, or a second before the point.
func otherDigits(number float64) (others []float64) {
	text := digitsOf(number)
	for i := range len(text) {
		if text[i] == '.' {
			continue
		}
		others = append(others, withDigits(number, text[:i]+text[i+1:]))
		for digit := '0'; digit <= '9'; digit++ {
			others = append(others, withDigits(number, text[:i]+string(digit)+text[i+1:]))
			if i == 1 && text[0] == '0' {
				others = append(others, withDigits(number, text[1:2]+string(digit)+text[2:]))
			}
		}
	}
	slices.Sort(others)
	return slices.DeleteFunc(slices.Compact(others), func(other float64) bool { return other == number })
}
