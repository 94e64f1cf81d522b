package fixes

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// proposeNumbers proposes the slips that any measured number may hold.
func (s *search) proposeNumbers(cell *suspect) {
	if !isMeasure(cell.place) || isPureCarrier(cell.judged) {
		return
	}
	for _, together := range writtenAlike(cell) {
		s.proposeUnits(cell, together)
		s.proposeSign(cell, together)
		s.proposeTurns(cell, together)
	}
	s.proposeSwaps(cell)
	column, filed := cell.column, cell.filedValue().Float()
	if column.UnitFrom == "" { // proposeFrequencies also chooses the unit
		for _, factor := range decimalShifts {
			if shifted := filed * factor; isFinite(shifted) && runtime.Exact(shifted) == round(shifted, column.Format.Decimals) {
				s.consider(misplacedPoint(cell.place), cell.toNumber(shifted))
			}
		}
	}
	s.proposeDigits(cell)
}

// isMeasure reports whether a cell holds a number that has a unit.
func isMeasure(cell place) bool {
	return cell.filedValue().IsNumber() && (cell.column.Unit != "" || cell.column.UnitFrom != "")
}

// proposeTurns adds or takes away a whole turn, where an angle is counted from -180 and BR counts from 0, or the reverse.
func (s *search) proposeTurns(cell *suspect, together []place) {
	isAngle := func(p place) bool { return p.column.Circular && math.Abs(p.filedValue().Float()) <= 360 }
	if !s.isOutOfRange(cell) || slices.ContainsFunc(together, func(p place) bool { return !isAngle(p) }) {
		return
	}
	for _, turn := range [...]float64{-360, 360} {
		turned := lists.Map(together, func(p place) edit { return p.toNumber(round(p.filedValue().Float()+turn, p.column.Format.Decimals)) })
		s.consider(kind{cause: "This is the same angle, counted as BR counts it."}, turned...)
	}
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

// areEnds reports whether two columns are the ends of one range.
func areEnds(a, b *runtime.Column) bool { return a.UpTo == b.Name || b.UpTo == a.Name }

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
