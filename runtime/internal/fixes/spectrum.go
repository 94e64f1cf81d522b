package fixes

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

var wrongUnit = kind{cause: "The frequency and its unit do not go together.", prior: 1, needs: int(near)}

// proposeFrequencies proposes what a frequency and its unit may stand for. The rules choose the unit to write it in.
func (s *search) proposeFrequencies(cell *suspect) {
	value, unit := cell.beside(srs.AssgnFreqAssgnColumn), cell.beside(srs.AssgnFreqSymColumn)
	if !slices.Contains(frequencyColumns, cell.column) || !value.filedValue().IsNumber() {
		return
	}
	symbols := s.fields[unit.column].symbols
	size := func(symbol string) float64 {
		return runtime.Megahertz(runtime.Symbol{Cell: runtime.SymbolCell(symbol)}, runtime.Const(1)).Float()
	}
	propose := func(of kind, frequency float64) {
		if frequency < lowestUsual {
			of.prior--
		}
		for _, symbol := range symbols {
			if written := frequency / size(symbol); isFinite(written) && written > 0 {
				s.consider(of, value.toNumber(written), unit.toSymbol(symbol))
			}
		}
	}
	filed, frequency := value.filedValue().Float(), megahertz(cell.judged)
	if s.hasFatalFinding(value) || s.hasFatalFinding(unit) {
		before := len(s.proved)
		propose(kind{cause: "BR takes this frequency in another unit.", prior: 2}, frequency)
		if len(s.proved) > before {
			s.proposeStrayDigit(value)
		}
	}
	for _, symbol := range symbols {
		if symbol != unit.filedValue().String() {
			propose(wrongUnit, filed*size(symbol))
			s.once(sharedSlip{"unit " + symbol, unit.column, unit.filedValue()}, func() { s.proposeUnitEverywhere(unit, symbol) })
		}
	}
	propose(wrongUnit, filed/1e6) // in hertz
	for _, factor := range decimalShifts {
		shifted := misplacedPoint(value)
		// A whole number that is too low may have lost its last digit.
		shifted.rivalOnly = factor > 1 && filed == math.Trunc(filed)
		shifted.prior-- // with three units to choose from, some shift often fits
		propose(shifted, frequency*factor)
	}
	propose(fromDerived, number(cell.judged, srs.AssgnFreqMhzColumn))
}

// proposeStrayDigit proposes the rivals of a frequency in another unit, where neither a dish nor a neighbour vouches for it.
func (s *search) proposeStrayDigit(frequency place) {
	if gainFitsDish(frequency.judged) >= near || frequencyHasNeighbour(frequency.judged) == exact {
		return
	}
	filed := frequency.filedValue().Float()
	whole, fraction, _ := strings.Cut(digitsOf(filed), ".")
	for i := 0; i < len(whole) && filed >= 10; i++ {
		s.consider(kind{prior: 1, rivalOnly: true}, frequency.toNumber(withDigits(filed, whole[:i]+whole[i+1:]+"."+fraction)))
	}
}

// proposeUnitEverywhere gives another unit to all the frequencies that have this one, and whose own evidence speaks
// for it. Frequencies that are all too low overlap, and no one of them clears that finding.
func (s *search) proposeUnitEverywhere(unit place, symbol string) {
	var edits []edit
	for _, row := range rowsWithin(s.trial.Tree.Root, unit.column.Table, maxCompared) {
		if other, isFiled := placeOf(row, unit.column); isFiled && other.filedValue() == unit.filedValue() {
			if evidence, _ := weigh([]edit{other.toSymbol(symbol)}); evidence >= wrongUnit.needs {
				edits = append(edits, other.toSymbol(symbol))
			}
		}
	}
	s.consider(wrongUnit, edits...)
}

// designator matches the digits around the bandwidth's unit, and the class of emission.
var designator = regexp.MustCompile(`^(\d*)(?:[.,](\d+))?([HKMG])(\d*)([A-Z][0-9X][A-Z][-A-Z]{0,2})-*$`)

const (
	bandwidthLength  = 4
	designatorLength = 9
	bandwidthUnits   = "HKMG"
)

// properDesignator writes a designator in its proper form. It returns "" if it cannot be read.
func properDesignator(text string) string {
	parts := designator.FindStringSubmatch(typography.Replace(strings.ToUpper(strings.Join(strings.Fields(text), ""))))
	if parts == nil || parts[2] != "" && parts[4] != "" {
		return ""
	}
	hertz, err := strconv.ParseFloat(parts[1]+"."+parts[2]+parts[4], 64)
	bandwidth := bandwidthCode(hertz * math.Pow10(3*strings.Index(bandwidthUnits, parts[3])))
	if err != nil || bandwidth == "" {
		return ""
	}
	stated := bandwidth + strings.TrimRight(parts[5], "-")
	return stated + strings.Repeat("-", designatorLength-len(stated))
}

// necessaryHertz reads the bandwidth that an emission's designator starts with, or returns NaN.
func necessaryHertz(emission *runtime.Row) float64 {
	if kilohertz := (srs.Emiss{Row: emission}).DesignEmi().NecessaryBandwidth(); kilohertz.HasValue() {
		return kilohertz.Float() * 1000
	}
	return math.NaN()
}

// bandwidthCode writes a bandwidth as a designator starts. It returns "" if that takes more than three digits.
func bandwidthCode(hertz float64) string {
	for i, unit := range bandwidthUnits {
		if scaled := runtime.Exact(hertz / math.Pow10(3*i)); scaled > 0 && scaled < 1000 {
			whole, fraction, _ := strings.Cut(runtime.FormatNumber(scaled), ".")
			code := strings.TrimLeft(whole, "0") + string(unit) + fraction
			if len(code) > bandwidthLength {
				break
			}
			return code + strings.Repeat("0", bandwidthLength-len(code))
		}
	}
	return ""
}

// proposeBandwidths moves the letter that stands for the decimal point in a designator, or takes the next unit.
func (s *search) proposeBandwidths(cell *suspect) {
	text := cell.filedValue().String()
	if cell.column != srs.EmissDesignEmiColumn || len(text) != designatorLength {
		return
	}
	propose := func(of kind, factors ...float64) {
		for _, factor := range factors {
			if code := bandwidthCode(necessaryHertz(cell.judged) * factor); code != "" {
				s.consider(of, cell.toSymbol(code+text[bandwidthLength:]))
			}
		}
	}
	propose(kind{cause: "The letter stands for the decimal point, and seems to be misplaced.", needs: int(exact)}, decimalShifts[:]...)
	propose(kind{cause: "The letter for the unit seems to be wrong.", prior: -1, needs: int(exact)}, 1e3, 1e-3)
}
