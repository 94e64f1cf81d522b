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
