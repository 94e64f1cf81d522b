package outlines

import "math"

const meanRadius = 6371.0088 // km

// vector is a point in space, with the Earth as the unit sphere and z to the north. In this form
// neither the antimeridian nor a pole is a special case.
type vector struct{ x, y, z float64 }

// vertex is a vector in half the memory, good to a metre.
type vertex [3]float32

func onSphere(latitude, longitude float64) vector {
	const radians = math.Pi / 180
	sinLat, cosLat := math.Sincos(latitude * radians)
	sinLon, cosLon := math.Sincos(longitude * radians)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// kilometres turns the square of a chord into the length of its arc.
func kilometres(squaredChord float64) float64 {
	return 2 * meanRadius * math.Asin(min(math.Sqrt(squaredChord)/2, 1))
}

func (v vector) vertex() vertex              { return vertex{float32(v.x), float32(v.y), float32(v.z)} }
func (v *vertex) vector() vector             { return vector{float64(v[0]), float64(v[1]), float64(v[2])} }
func (v vector) dot(w vector) float64        { return v.x*w.x + v.y*w.y + v.z*w.z }
func (v vector) minus(w vector) vector       { return vector{v.x - w.x, v.y - w.y, v.z - w.z} }
func (v vector) times(factor float64) vector { return vector{v.x * factor, v.y * factor, v.z * factor} }

func (v vector) distance(w vector) float64 {
	apart := v.minus(w)
	return math.Sqrt(apart.dot(apart))
}

// toEdge is the squared distance to the straight line between two points.
func (v vector) toEdge(from, to vector) float64 {
	edge, apart := to.minus(from), v.minus(from)
	if along, length := apart.dot(edge), edge.dot(edge); along >= length {
		apart = apart.minus(edge)
	} else if along > 0 {
		apart = apart.minus(edge.times(along / length))
	}
	return apart.dot(apart)
}

// meridian is the arc from a place to the North Pole, which lies in no area. Its points are perpendicular to east,
// and have a positive component along both north and outward.
type meridian struct{ east, north, outward vector }

func meridianFrom(place vector) meridian {
	// This is not 0 even at a pole, since 90 degrees is not exact in radians.
	fromAxis := math.Sqrt(place.x*place.x + place.y*place.y)
	cos, sin := place.x/fromAxis, place.y/fromAxis
	return meridian{east: vector{-sin, cos, 0}, north: vector{-place.z * cos, -place.z * sin, fromAxis}, outward: vector{cos, sin, 0}}
}

// crossings counts the edges of a path that cross the arc eastwards, less those that cross it westwards.
func (m *meridian) crossings(points []vertex) (count int) {
	before := points[0].vector().dot(m.east)
	for i := 1; i < len(points); i++ {
		after := points[i].vector().dot(m.east)
		if (before > 0) != (after > 0) {
			from := points[i-1].vector()
			at := from.minus(from.minus(points[i].vector()).times(before / (before - after)))
			if at.dot(m.north) > 0 && at.dot(m.outward) > 0 {
				count += int(math.Copysign(1, after-before))
			}
		}
		before = after
	}
	return count
}

// misses reports that nothing in the ball around the path can cross the arc.
func (m *meridian) misses(p *path) bool {
	return math.Abs(p.centre.dot(m.east)) > p.radius || p.centre.dot(m.north) < -p.radius
}
