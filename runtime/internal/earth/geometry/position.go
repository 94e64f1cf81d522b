package geometry

import (
	"math"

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

// AzimuthRange returns the most anticlockwise and the most clockwise azimuth to a corner of the
// satellite's box. Turns are measured from the box's centre, so that a range may span north.
func (p Place) AzimuthRange(filing *runtime.Filing) (from, to float64) {
	nominal, inclination := filing.Longitude.Float(), filing.Inclination.Float()
	_, centre := p.LookAngles(0, nominal)
	least, most := math.Inf(1), math.Inf(-1)
	for _, longitude := range [...]float64{nominal - filing.West.Float(), nominal + filing.East.Float()} {
		for _, latitude := range [...]float64{-inclination, inclination} {
			_, azimuth := p.LookAngles(latitude, longitude)
			least, most = min(least, Turn(centre, azimuth)), max(most, Turn(centre, azimuth))
		}
	}
	return Bearing(centre + least), Bearing(centre + most)
}
