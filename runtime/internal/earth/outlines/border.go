package outlines

import (
	"math"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

const (
	edgesPerPath = 64
	// padding, about 6 m, keeps a ball around its points in spite of rounding.
	padding = 1e-6
)

// path is some consecutive edges of a ring. The ball around them lets a search skip most paths.
type path struct {
	points []vertex
	centre vector
	radius float64
}

func newPath(points []vertex) path {
	centre, radius := points[len(points)/2].vector(), 0.0
	for i := range points {
		radius = max(radius, centre.distance(points[i].vector()))
	}
	return path{points, centre, radius + padding}
}

// nearest is the squared distance to the path's nearest edge.
func (p *path) nearest(place vector) float64 {
	best := math.Inf(1)
	for i := 1; i < len(p.points); i++ {
		best = min(best, place.toEdge(p.points[i-1].vector(), p.points[i].vector()))
	}
	return best
}

// border is all the edges of an area. A run asks once for each station, so a plain list is fast enough.
type border []path

func newBorder(rings []packed.Ring) (b border) {
	for _, ring := range rings {
		points := make([]vertex, len(ring))
		for i, point := range ring {
			points[i] = onSphere(point.Latitude, point.Longitude).vertex()
		}
		for start := 0; start < len(points)-1; start += edgesPerPath {
			b = append(b, newPath(points[start:min(start+edgesPerPath+1, len(points))]))
		}
	}
	return b
}

// encloses uses the winding number, so that overlapping rings do not cancel each other.
func (b border) encloses(place vector) bool {
	arc, crossings := meridianFrom(place), 0
	for i := range b {
		if !arc.misses(&b[i]) {
			crossings += arc.crossings(b[i].points)
		}
	}
	return crossings != 0
}

// nearest is the squared distance to the nearest edge.
func (b border) nearest(place vector) float64 {
	// Each centre lies on the border, so a ball that starts beyond the nearest centre holds nothing nearer.
	reach := math.Inf(1)
	for i := range b {
		reach = min(reach, place.distance(b[i].centre))
	}
	best := math.Inf(1)
	for i := range b {
		if place.distance(b[i].centre)-b[i].radius <= reach {
			best = min(best, b[i].nearest(place))
		}
	}
	return best
}
