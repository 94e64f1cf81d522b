package fixes

import (
	"math"
	"slices"
	"strings"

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

// proposeUnits reads the cells as written in another unit.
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
			// A wrong digit may give the same number, and whoever uses such a unit does so in every row.
			of.prior, of.rivalOnly = -1, s.isAloneIn(unit, first)
		}
		if isOneEnd := len(together) == 1 && len(writtenAlike(cell)) > 2; isOneEnd {
			// Few write one end of a range in another unit, so the other end must agree too.
			of.needs = int(exact + near)
			// Many a small number is about right as a power.
			of.rivalOnly = of.rivalOnly || unit.isPower && !s.isOutOfRange(cell)
		}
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

// isAloneIn reports whether a row beside the cell's has a value with no finding, other than the cell's in that unit.
func (s *search) isAloneIn(unit otherUnit, cell place) bool {
	meant, _ := unit.convert(cell.filedValue().Float(), cell.column.Format)
	rows := rowsBelow(cell.filed.Parent, cell.column.Table)
	for i := range rows {
		other := place{&rows[i], &rows[i], cell.column}
		if other.filedValue().IsNumber() && s.byCell[other.cell()] == nil && other.filedValue().Float() != meant {
			return true
		}
	}
	return false
}
