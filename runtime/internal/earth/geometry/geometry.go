// Package geometry places a station on the Earth, and points it at the geostationary orbit.
package geometry

import "math"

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
