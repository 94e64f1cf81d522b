package extended

import "math"

// WGS-84, and the radius of the geostationary orbit, in km.
const (
	equatorialRadius = 6378.137
	flattening       = 1 / 298.257223563
	meanRadius       = 6371.0088
	orbitRadius      = 42164.17
)

// place is in degrees, north and east positive, and km above the ellipsoid.
type place struct{ latitude, longitude, height float64 }

func sincos(degrees float64) (sin, cos float64) { return math.Sincos(degrees * math.Pi / 180) }

func degrees(radians float64) float64 { return radians * 180 / math.Pi }

// lookAngles returns the direction, without refraction, to a satellite at the orbit's radius.
func (p place) lookAngles(satelliteLatitude, satelliteLongitude float64) (elevation, azimuth float64) {
	sinLat, cosLat := sincos(p.latitude)
	const eccentricitySquared = flattening * (2 - flattening)
	normal := equatorialRadius / math.Sqrt(1-eccentricitySquared*sinLat*sinLat)

	// The axes turn with the station's meridian: x points through it, y east and z north.
	sinSat, cosSat := sincos(satelliteLatitude)
	sinApart, cosApart := sincos(satelliteLongitude - p.longitude)
	x := orbitRadius*cosSat*cosApart - (normal+p.height)*cosLat
	east := orbitRadius * cosSat * sinApart
	z := orbitRadius*sinSat - (normal*(1-eccentricitySquared)+p.height)*sinLat

	north, up := cosLat*z-sinLat*x, cosLat*x+sinLat*z
	return degrees(math.Atan2(up, math.Hypot(east, north))), bearing(degrees(math.Atan2(east, north)))
}

// distance is along a great circle, in km.
func (p place) distance(other place) float64 {
	sinLat, _ := sincos((other.latitude - p.latitude) / 2)
	sinLon, _ := sincos((other.longitude - p.longitude) / 2)
	_, cosFrom := sincos(p.latitude)
	_, cosTo := sincos(other.latitude)
	haversine := sinLat*sinLat + cosFrom*cosTo*sinLon*sinLon
	return 2 * meanRadius * math.Asin(math.Sqrt(min(max(haversine, 0), 1)))
}

// bearing brings an angle into 0 to 360.
func bearing(angle float64) float64 { return math.Mod(math.Mod(angle, 360)+360, 360) }

// turn is the shorter way from one bearing to another, clockwise positive.
func turn(from, to float64) float64 { return math.Remainder(to-from, 360) }
