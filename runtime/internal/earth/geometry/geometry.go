// Package geometry places a station on the Earth, and points it at the geostationary orbit.
package geometry

import (
	"math"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// WGS-84, and the radius of the geostationary orbit, in km.
const (
	equatorialRadius = 6378.137
	flattening       = 1 / 298.257223563
	meanRadius       = 6371.0088
	orbitRadius      = 42164.17
)

// Place is in degrees, north and east positive, and km above the ellipsoid.
type Place struct{ Latitude, Longitude, Height float64 }

func sincos(degrees float64) (sin, cos float64) { return math.Sincos(degrees * math.Pi / 180) }

func degrees(radians float64) float64 { return radians * 180 / math.Pi }

// LookAngles returns the direction, without refraction, to a satellite at the orbit's radius.
func (p Place) LookAngles(satelliteLatitude, satelliteLongitude float64) (elevation, azimuth float64) {
	sinLat, cosLat := sincos(p.Latitude)
	const eccentricitySquared = flattening * (2 - flattening)
	normal := equatorialRadius / math.Sqrt(1-eccentricitySquared*sinLat*sinLat)

	// The axes turn with the station's meridian: x points through it, y east and z north.
	sinSat, cosSat := sincos(satelliteLatitude)
	sinApart, cosApart := sincos(satelliteLongitude - p.Longitude)
	x := orbitRadius*cosSat*cosApart - (normal+p.Height)*cosLat
	east := orbitRadius * cosSat * sinApart
	z := orbitRadius*sinSat - (normal*(1-eccentricitySquared)+p.Height)*sinLat

	north, up := cosLat*z-sinLat*x, cosLat*x+sinLat*z
	return degrees(math.Atan2(up, math.Hypot(east, north))), Bearing(degrees(math.Atan2(east, north)))
}

// Distance is along a great circle, in km.
func (p Place) Distance(other Place) float64 {
	sinLat, _ := sincos((other.Latitude - p.Latitude) / 2)
	sinLon, _ := sincos((other.Longitude - p.Longitude) / 2)
	_, cosFrom := sincos(p.Latitude)
	_, cosTo := sincos(other.Latitude)
	haversine := sinLat*sinLat + cosFrom*cosTo*sinLon*sinLon
	return 2 * meanRadius * math.Asin(math.Sqrt(min(max(haversine, 0), 1)))
}

// Bearing brings an angle into 0 to 360.
func Bearing(angle float64) float64 { return math.Mod(math.Mod(angle, 360)+360, 360) }

// Turn is the shorter way from one bearing to another, clockwise positive.
func Turn(from, to float64) float64 { return math.Remainder(to-from, 360) }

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
