package fixes

import (
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// rangesAgree is exact if the power and its density fall by as many decibels from their maxima to their minima.
func rangesAgree(emission *runtime.Row) grade {
	power := number(emission, srs.EmissPepMaxColumn) - number(emission, srs.EmissPepMinColumn)
	density := number(emission, srs.EmissPwrDsMaxColumn) - number(emission, srs.EmissPwrDsMinColumn)
	if power < 0 || density < 0 {
		return conflict
	}
	return exactIf(math.Abs(power-density) < 0.15)
}

// averagingHertz is the band over which a density is averaged, below 15 GHz.
const averagingHertz = 4000

// isPureCarrier reports whether a row is an emission that has all its power in the averaging band. That is true of any
// emission while it is not modulated, though it looks like a wrong unit.
func isPureCarrier(row *runtime.Row) bool {
	return row.Table == srs.EmissTable && necessaryHertz(row) > 2*averagingHertz &&
		math.Abs(number(row, srs.EmissPepMaxColumn)-number(row, srs.EmissPwrDsMaxColumn)-10*math.Log10(averagingHertz)) < 0.1
}

// flatSpectrum relates a digital carrier's density to its power spread over its bandwidth. It may be lower by least.
func flatSpectrum(power, density *runtime.Column, least float64) relation {
	return relation{columns: columns(power, density, srs.EmissDesignEmiColumn), grade: func(emission *runtime.Row) grade {
		designator := srs.Emiss{Row: emission}.DesignEmi().String()
		hertz := necessaryHertz(emission)
		if len(designator) < 6 || designator[5] != '1' && designator[5] != '7' || hertz <= averagingHertz {
			return possible
		}
		excess := number(emission, density) - number(emission, power) + 10*math.Log10(hertz)
		return graded(excess, window{-0.2, 1.2}, window{-0.2, 3.2}, window{least, 10})
	}}
}

func densityIsSatellites(emission *runtime.Row) grade {
	beam := srs.EAnt{Row: emission.See(srs.EAntTable)}
	if beam.Row == nil {
		return possible
	}
	for _, filing := range filingsOf(emission) {
		uplink := filing.Beam(runtime.BeamName{Direction: "R", Name: beam.BeamName().String()})
		if uplink == nil {
			continue
		}
		for _, other := range uplink.EmissionsOf(srs.Emiss{Row: emission}.DesignEmi().String()) {
			if other.MaxDensity.HasValue() && math.Abs(other.MaxDensity.Float()-number(emission, srs.EmissPwrDsMaxColumn)) < 0.06 {
				return exact
			}
		}
	}
	return possible
}

// maxCompared is how many rows of a table a relation may read.
const maxCompared = 100

// rowsBelow returns a row's rows in a child table. It returns none for an orphan, and where they are too many.
func rowsBelow(row *runtime.Row, table *runtime.Table) []runtime.Row {
	if row == nil || row.Below == nil || len(row.Below[table.Position]) > maxCompared {
		return nil
	}
	return row.Below[table.Position]
}

// carriersFillBand compares a group's bandwidth with that of its widest emission. It is exact up to a ratio.
func carriersFillBand(group *runtime.Row, ratio float64) grade {
	widest := math.NaN()
	emissions := rowsBelow(group, srs.EmissTable)
	for i := range emissions {
		if hertz := necessaryHertz(&emissions[i]); hertz > widest || math.IsNaN(widest) {
			widest = hertz
		}
	}
	return graded(number(group, srs.GrpBdwdthColumn)*1000/widest, window{0.999, ratio}, window{0.999, 40}, window{0.999, math.Inf(1)})
}

// megahertz returns an assignment's frequency, or NaN.
func megahertz(assignment *runtime.Row) float64 {
	row := srs.Assgn{Row: assignment}
	if frequency := runtime.Megahertz(row.FreqSym(), row.FreqAssgn()); frequency.HasValue() {
		return frequency.Float()
	}
	return math.NaN()
}

// onFirstAssignment grades a beam or a group by its first assignment.
func onFirstAssignment(ofAssignment func(*runtime.Row) grade) func(*runtime.Row) grade {
	return func(row *runtime.Row) grade {
		for _, table := range [...]*runtime.Table{srs.GrpTable, srs.AssgnTable} {
			if row.Table == table.Parent && row.Below != nil && len(row.Below[table.Position]) > 0 {
				row = &row.Below[table.Position][0]
			}
		}
		if row.Table != srs.AssgnTable {
			return possible
		}
		return ofAssignment(row)
	}
}

// Few stations work below lowestUsual, and those in narrow bands. None works above highestUsed. Both are in MHz.
const (
	lowestUsual = 30
	highestUsed = 1e6
)

func bandFitsFrequency(assignment *runtime.Row) grade {
	frequency := megahertz(assignment)
	share := number(assignment.Parent, srs.GrpBdwdthColumn) / 1000 / frequency
	switch {
	case math.IsNaN(frequency):
		return possible
	case frequency > highestUsed, share > 1, frequency < lowestUsual && share > 0.03:
		return conflict
	}
	return near
}

// observedBands are in MHz. They are those of Article 5 and No. 5.149 for radio astronomy, with the small gaps above
// 76 GHz closed, and up to where the frequency's unit ends. The list is model-labelled.
var observedBands = []window{
	{13.36, 13.41}, {25.55, 25.67}, {37.5, 38.25}, {73, 74.6}, {150.05, 153}, {322, 328.6}, {406.1, 410}, {608, 614},
	{1330, 1427}, {1610.6, 1613.8}, {1660, 1670}, {1718.8, 1722.2}, {2655, 2700}, {3260, 3267}, {3332, 3339}, {3345.8, 3352.5},
	{4800, 5000}, {6650, 6675.2}, {10_600, 10_700}, {14_470, 14_500}, {15_350, 15_400}, {22_010, 22_500}, {22_810, 22_860},
	{23_070, 23_120}, {23_600, 24_000}, {31_200, 31_800}, {36_430, 36_500}, {42_500, 43_500}, {48_940, 49_040},
	{76_000, 116_000}, {123_000, 158_500}, {164_000, 185_000}, {195_750, 231_500}, {241_000, 400_000},
}

// telescopeHasBand lets a fix give a telescope only a frequency that is often observed, or that is beside another of
// its own. It may listen anywhere, and no dish or allocation tells a wrong unit from a wrong digit.
func telescopeHasBand(assignment *runtime.Row) grade {
	notice, frequency := srs.Notice{Row: assignment.See(srs.NoticeTable)}, megahertz(assignment)
	if notice.Row == nil || notice.NtcType().String() != "R" {
		return possible
	}
	isObserved := slices.ContainsFunc(observedBands, func(band window) bool { return band.holds(frequency) })
	if !isObserved && frequencyHasNeighbour(assignment) != exact {
		return conflict
	}
	return possible
}

// gainFitsDish compares the gain with that of a perfect dish. Most have 45 to 80 per cent of it.
func gainFitsDish(assignment *runtime.Row) grade {
	const metresAtOneMegahertz = 299.792458
	beam := assignment.See(srs.EAntTable)
	perfect := 20 * math.Log10(math.Pi*number(beam, diameterColumn)*megahertz(assignment)/metresAtOneMegahertz)
	return graded(number(beam, srs.EAntGainColumn)-perfect, window{-3.6, -0.8}, window{-5, 0}, window{-12, 0})
}

// frequencyHasNeighbour compares a frequency with the nearest other one of its beam.
func frequencyHasNeighbour(assignment *runtime.Row) grade {
	own, nearest := megahertz(assignment), math.Inf(1)
	groups := rowsBelow(assignment.See(srs.EAntTable), srs.GrpTable)
	for i := range groups[:min(len(groups), maxListed)] {
		others := rowsBelow(&groups[i], srs.AssgnTable)
		for j := range others[:min(len(others), maxListed)] {
			other := megahertz(&others[j])
			if ratio := max(own/other, other/own); &others[j] != assignment && ratio < nearest {
				nearest = ratio
			}
		}
	}
	return graded(nearest, window{1, 1.15}, window{1, 1.5}, window{math.Inf(-1), math.Inf(1)})
}

// beamwidthFitsGain goes by the second formula of the rules' Appendix 3.
func beamwidthFitsGain(beam *runtime.Row) grade {
	usual := math.Sqrt(27000 / math.Pow(10, number(beam, srs.EAntGainColumn)/10))
	return graded(number(beam, srs.EAntBmwdthColumn)/usual, window{0.85, 1.2}, window{0.85, 1.2}, window{0.5, 2})
}

// beamwidthFitsDish is exact only if the dish vouches for the gain. One wrong digit in a gain may look like a beamwidth ten times as large.
func beamwidthFitsDish(beam *runtime.Row) grade {
	fit := beamwidthFitsGain(beam)
	if onFirstAssignment(gainFitsDish)(beam) < near {
		return min(fit, near)
	}
	return fit
}
