package fixes

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// grade says how well some values agree. The less likely that is by chance, the higher it is.
type grade int

const (
	// conflict is of values that cannot all be true.
	conflict grade = -1
	// possible is also the grade where a value is missing.
	possible grade = 0
	near     grade = 1
	exact    grade = 2
	// identical is of many digits that two records share.
	identical grade = 4
)

// relation is something that the values of a true filing have in common. It is narrower than any rule: the rules say
// what BR accepts, and a relation what an engineer expects.
type relation struct {
	// columns are those that it reads, and grade takes a row of their table.
	columns []*runtime.Column
	grade   func(*runtime.Row) grade
	// gainOnly marks a comparison with other rows, which may have the same slip.
	gainOnly bool
}

func columns(list ...*runtime.Column) []*runtime.Column { return list }

var (
	positionColumns  = slices.Concat(latitude.columns(), longitude.columns())
	pointingColumns  = append(columns(srs.EStnLongNomColumn), positionColumns...)
	frequencyColumns = columns(srs.AssgnFreqAssgnColumn, srs.AssgnFreqSymColumn)
)

var relations = []relation{
	{columns: append(columns(srs.EStnAzmFrColumn, srs.EStnAzmToColumn), pointingColumns...), grade: azimuthAgrees},
	{columns: append(columns(srs.EStnElevMinColumn), pointingColumns...), grade: elevationAgrees},
	{columns: pointingColumns, grade: satelliteIsVisible},
	{columns: positionColumns, grade: positionIsOnEarth},
	{columns: positionColumns, grade: positionIsRegistered},
	{columns: columns(srs.EStnLongNomColumn), grade: longitudeIsSatellites},
	{columns: columns(srs.EStnElevMinColumn, srs.EStnElevMaxColumn), grade: telescopeSeesSky},
	{columns: columns(srs.EmissPepMaxColumn, srs.EmissPepMinColumn, srs.EmissPwrDsMaxColumn, srs.EmissPwrDsMinColumn), grade: rangesAgree},
	flatSpectrum(srs.EmissPepMaxColumn, srs.EmissPwrDsMaxColumn, -0.2),
	flatSpectrum(srs.EmissPepMinColumn, srs.EmissPwrDsMinColumn, -3),
	{columns: columns(srs.EmissPwrDsMaxColumn), grade: densityIsSatellites},
	{columns: columns(srs.GrpBdwdthColumn), grade: carriersFillBand},
	{columns: columns(srs.EmissDesignEmiColumn), grade: func(row *runtime.Row) grade { return carriersFillBand(row.Parent) }},
	{columns: frequencyColumns, grade: bandFitsFrequency},
	{columns: columns(srs.GrpBdwdthColumn), grade: onFirstAssignment(bandFitsFrequency)},
	{columns: frequencyColumns, grade: gainFitsDish},
	{columns: columns(srs.EAntGainColumn, srs.EAntAntDiamColumn), grade: onFirstAssignment(gainFitsDish)},
	{columns: frequencyColumns, grade: frequencyHasNeighbour, gainOnly: true},
	{columns: columns(srs.EAntGainColumn, srs.EAntBmwdthColumn), grade: beamwidthFitsGain},
	derivations[0].relation(), derivations[1].relation(), derivations[2].relation(),
}

// weigh returns by how much the edits improve the relations that they touch, and whether one is then in conflict.
func weigh(edits []edit) (evidence int, conflicts bool) {
	type graded struct {
		relation *relation
		row      *runtime.Row
		after    grade
	}
	var touched []graded
	undo := apply(edits)
	for i := 0; i < len(relations) && !conflicts; i++ {
		var last *runtime.Row // the edits of one row are neighbours
		for _, e := range edits {
			if e.judged != last && slices.Contains(relations[i].columns, e.column) {
				last = e.judged
				after := relations[i].grade(e.judged)
				touched, conflicts = append(touched, graded{&relations[i], e.judged, after}), conflicts || after == conflict
			}
		}
	}
	undo()
	if conflicts {
		return 0, true
	}
	for _, t := range touched {
		if gain := t.after - max(t.relation.grade(t.row), possible); gain > 0 || !t.relation.gainOnly {
			evidence += int(gain)
		}
	}
	return evidence, false
}

// window is a range of numbers, with both ends.
type window struct{ low, high float64 }

// graded grades a number by the narrowest window that holds it. NaN stands for a missing value.
func graded(number float64, isExact, isNear, isPossible window) grade {
	in := func(w window) bool { return w.low <= number && number <= w.high }
	switch {
	case in(isExact):
		return exact
	case in(isNear):
		return near
	case in(isPossible), math.IsNaN(number):
		return possible
	}
	return conflict
}

func exactIf(condition bool) grade {
	if condition {
		return exact
	}
	return possible
}

// number returns NaN where the cell has no value.
func number(row *runtime.Row, column *runtime.Column) float64 {
	if row == nil || !row.Cells[column.Index].HasValue() {
		return math.NaN()
	}
	return row.Cells[column.Index].Float()
}

// lookAngles returns the direction from a station to its geostationary satellite, or NaN.
func lookAngles(station *runtime.Row) (elevation, azimuth float64) {
	here, known := geometry.Position(srs.EStn{Row: station})
	if !known.Met() {
		return math.NaN(), math.NaN()
	}
	return here.LookAngles(0, number(station, srs.EStnLongNomColumn))
}

func elevationAgrees(station *runtime.Row) grade {
	elevation, _ := lookAngles(station)
	// A planned minimum may lie below the satellite.
	return graded(number(station, srs.EStnElevMinColumn)-elevation, window{-0.1, 0.1}, window{-0.1, 0.1}, window{-180, 0.5})
}

// sectorWidth is measured clockwise.
func sectorWidth(station *runtime.Row) float64 {
	from, to := number(station, srs.EStnAzmFrColumn), number(station, srs.EStnAzmToColumn)
	if from == 0 && to == 360 {
		return to
	}
	return geometry.Bearing(to - from)
}

// azimuthAgrees is exact if the satellite is in the middle of the sector.
func azimuthAgrees(station *runtime.Row) grade {
	elevation, azimuth := lookAngles(station)
	width := sectorWidth(station)
	off := math.Abs(geometry.Turn(number(station, srs.EStnAzmFrColumn)+width/2, azimuth))
	switch {
	case math.IsNaN(off) || elevation > 85: // overhead, any azimuth will do
		return possible
	case width > 180 || off > width/2+1:
		return conflict
	case width <= 30 && off <= 0.12+width/20:
		return exact
	}
	return near
}

func satelliteIsVisible(station *runtime.Row) grade {
	elevation, _ := lookAngles(station)
	return graded(elevation, window{3, 90}, window{0, 90}, window{-1, 90})
}

func positionIsOnEarth(station *runtime.Row) grade {
	if math.Abs(latitude.angle(station)) > 90 || math.Abs(longitude.angle(station)) > 180 {
		return conflict
	}
	return possible
}

func positionIsRegistered(station *runtime.Row) grade {
	here, known := geometry.Position(srs.EStn{Row: station})
	best := possible
	name := station.Cells[srs.EStnStnNameColumn.Index]
	if !known.Met() || !name.HasValue() {
		return best
	}
	for row := range station.Lookup(srs.RfEstnReference).Matching(name) {
		switch km := here.Distance(geometry.Place{Longitude: row[0].Float(), Latitude: row[1].Float()}); {
		case !runtime.Need(row[0], row[1]).Met():
		case km < 0.1:
			return identical
		case km < 20:
			best = near
		}
	}
	return best
}

// longitudeInName matches the end of a name such as EXEMPLAR-10E.
var longitudeInName = regexp.MustCompile(`(\d+(?:\.\d+)?) ?([EW])$`)

// namedLongitude returns the longitude that a satellite's name ends in, or NaN.
func namedLongitude(name string) float64 {
	match := longitudeInName.FindStringSubmatch(name)
	if match == nil {
		return math.NaN()
	}
	degrees, _ := strconv.ParseFloat(match[1], 64) // the pattern matches only numbers
	if match[2] == "W" {
		return -degrees
	}
	return degrees
}

func sameAngle(a, b float64) bool { return math.Abs(geometry.Turn(a, b)) < 0.005 }

// listedLongitudes returns those that the SRS and the list of satellites have for a station's satellite.
func listedLongitudes(station *runtime.Row) (longitudes []float64) {
	for _, filing := range filingsOf(station) {
		if filing.Longitude.HasValue() {
			longitudes = append(longitudes, filing.Longitude.Float())
		}
	}
	if name := station.Cells[srs.EStnSatNameColumn.Index]; name.HasValue() {
		for row := range station.Lookup(srs.RfSatReference).Matching(name) {
			if row[0].HasValue() {
				longitudes = append(longitudes, row[0].Float())
			}
		}
	}
	return longitudes[:min(len(longitudes), maxListed)]
}

func longitudeIsSatellites(station *runtime.Row) grade {
	known := append(listedLongitudes(station), namedLongitude(srs.EStn{Row: station}.SatName().String()))
	return exactIf(slices.ContainsFunc(known, func(other float64) bool { return sameAngle(other, number(station, srs.EStnLongNomColumn)) }))
}

// filingsOf returns the filings of the satellite of a row's station.
func filingsOf(row *runtime.Row) []*runtime.Filing {
	station := row.See(srs.EStnTable)
	if station == nil || row.Inputs == nil {
		return nil
	}
	return row.Inputs.Register.Filings[srs.EStn{Row: station}.SatName().String()]
}

func telescopeSeesSky(station *runtime.Row) grade {
	lowest := number(station, srs.EStnElevMinColumn)
	return exactIf(lowest >= 0 && number(station, srs.EStnElevMaxColumn)-lowest >= 30)
}

// rangesAgree is exact if the power and its density fall by as many decibels from their maxima to their minima.
func rangesAgree(emission *runtime.Row) grade {
	power := number(emission, srs.EmissPepMaxColumn) - number(emission, srs.EmissPepMinColumn)
	density := number(emission, srs.EmissPwrDsMaxColumn) - number(emission, srs.EmissPwrDsMinColumn)
	if power < 0 || density < 0 {
		return conflict
	}
	return exactIf(math.Abs(power-density) < 0.15)
}

// flatSpectrum relates a digital carrier's density to its power spread over its bandwidth. It may be lower by least.
func flatSpectrum(power, density *runtime.Column, least float64) relation {
	const averagingHertz = 4000
	return relation{columns: columns(power, density, srs.EmissDesignEmiColumn), grade: func(emission *runtime.Row) grade {
		designator := srs.Emiss{Row: emission}.DesignEmi().String()
		hertz := necessaryHertz(designator)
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

// carriersFillBand compares a group's bandwidth with that of its widest emission.
func carriersFillBand(group *runtime.Row) grade {
	widest := math.NaN()
	emissions := rowsBelow(group, srs.EmissTable)
	for i := range emissions {
		if hertz := necessaryHertz(srs.Emiss{Row: &emissions[i]}.DesignEmi().String()); hertz > widest || math.IsNaN(widest) {
			widest = hertz
		}
	}
	return graded(number(group, srs.GrpBdwdthColumn)*1000/widest, window{0.999, 1.3}, window{0.999, 40}, window{0.999, math.Inf(1)})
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

// gainFitsDish compares the gain with that of a perfect dish. Most have 45 to 80 per cent of it.
func gainFitsDish(assignment *runtime.Row) grade {
	const metresAtOneMegahertz = 299.792458
	beam := assignment.See(srs.EAntTable)
	perfect := 20 * math.Log10(math.Pi*number(beam, srs.EAntAntDiamColumn)*megahertz(assignment)/metresAtOneMegahertz)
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
