package geometry

import (
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// coordinate joins degrees, minutes and seconds. It needs all three and a valid hemisphere.
func coordinate(degrees, minutes, seconds runtime.Number, hemisphere runtime.Symbol, positive, negative string) (float64, runtime.Outcome) {
	if known := runtime.Need(degrees.Cell, minutes.Cell, seconds.Cell, hemisphere.Cell); !known.Met() {
		return 0, known
	}
	angle := degrees.Float() + minutes.Float()/60 + seconds.Float()/3600
	switch hemisphere.String() {
	case positive:
		return angle, runtime.Pass()
	case negative:
		return -angle, runtime.Pass()
	}
	return 0, runtime.Skip()
}

// Latitude is north positive.
func Latitude(s srs.EStn) (float64, runtime.Outcome) {
	return coordinate(s.LatDeg(), s.LatMin(), s.LatSec(), s.LatNs(), "N", "S")
}

// Longitude is east positive.
func Longitude(s srs.EStn) (float64, runtime.Outcome) {
	return coordinate(s.LongDeg(), s.LongMin(), s.LongSec(), s.LongEw(), "E", "W")
}

// Position returns the station's place. Its height is 0 where none is given.
func Position(s srs.EStn) (Place, runtime.Outcome) {
	north, northKnown := Latitude(s)
	east, eastKnown := Longitude(s)
	return Place{north, east, s.AntAlt().Float() / 1000}, northKnown.And(eastKnown)
}
