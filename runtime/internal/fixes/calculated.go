package fixes

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// addCalculated adds the value that the others of the row, or the satellite's filing, settle for a column.
// Powers, gains and widths are the engineer's to choose, so none is calculated or taken from the satellite.
func (l *candidateList) addCalculated(row *runtime.Row, column *runtime.Column, decimals int) {
	add := func(from origin, number float64, known runtime.Outcome) {
		if rounded := math.Round(number*math.Pow10(decimals)) / math.Pow10(decimals); known.Met() && !math.IsNaN(rounded) && !math.IsInf(rounded, 0) {
			l.add(from, runtime.NumberCell(rounded))
		}
	}
	station, assignment := srs.EStn{Row: row}, srs.Assgn{Row: row}
	switch column {
	case srs.EStnLatDecColumn:
		latitude, known := geometry.Latitude(station)
		add(calculated, latitude, known)
	case srs.EStnLongDecColumn:
		longitude, known := geometry.Longitude(station)
		add(calculated, longitude, known)
	case srs.EStnLatDegColumn, srs.EStnLatMinColumn, srs.EStnLatSecColumn:
		add(allowed, sexagesimal(station.LatDec().Float())[column.Unit], runtime.Need(station.LatDec().Cell))
	case srs.EStnLongDegColumn, srs.EStnLongMinColumn, srs.EStnLongSecColumn:
		add(allowed, sexagesimal(station.LongDec().Float())[column.Unit], runtime.Need(station.LongDec().Cell))
	case srs.EStnLongNomColumn:
		for _, filing := range filingsOf(row) {
			l.add(allowed, filing.Longitude)
		}
	case srs.EStnElevMinColumn:
		here, known := geometry.Position(station)
		if elevation, _ := here.LookAngles(0, station.LongNom().Float()); elevation >= 0 {
			add(calculated, elevation, known.And(runtime.Need(station.LongNom().Cell)))
		}
	case srs.EStnAzmFrColumn, srs.EStnAzmToColumn:
		here, known := geometry.Position(station)
		for _, filing := range filingsOf(row) {
			azimuth, end := here.AzimuthRange(filing)
			if column == srs.EStnAzmToColumn {
				azimuth = end
			}
			if azimuth < 0.5/math.Pow10(decimals) {
				azimuth = 360 // the rules write north so
			}
			elevation, _ := here.LookAngles(0, filing.Longitude.Float())
			add(calculated, azimuth, known.And(runtime.Need(station.LongNom().Cell, filing.Longitude)).And(runtime.Holds(elevation >= 0)))
		}
	case srs.AssgnFreqMhzColumn:
		l.add(calculated, runtime.Megahertz(assignment.FreqSym(), assignment.FreqAssgn()).Cell)
	case srs.AssgnFreqAssgnColumn:
		if unit := runtime.Megahertz(assignment.FreqSym(), runtime.Const(1)); runtime.Need(unit.Cell, assignment.FreqMhz().Cell).Met() {
			l.add(allowed, runtime.NumberCell(runtime.Exact(assignment.FreqMhz().Float()/unit.Float())))
		}
	}
}

// sexagesimal returns the parts of an angle by their units.
func sexagesimal(angle float64) map[string]float64 {
	seconds := math.Round(math.Abs(angle) * 3600)
	return map[string]float64{"degrees": math.Floor(seconds / 3600), "minutes": math.Mod(math.Floor(seconds/60), 60), "seconds": math.Mod(seconds, 60)}
}
