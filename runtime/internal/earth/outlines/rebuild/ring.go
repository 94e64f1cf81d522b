package main

import (
	"math"
	"slices"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

// Both are in degrees. The tolerance is at most 560 m. An edge no longer than longestEdge is within about
// 200 m of the great circle that the validator uses for it.
const (
	tolerance   = 0.005
	longestEdge = 1.0
)

// simplify drops the points that hardly change a path, by the method of Douglas and Peucker.
func simplify(path packed.Ring) packed.Ring {
	first, last := path[0], path[len(path)-1]
	farthest, most := 0, tolerance
	for i, point := range path {
		if apart := offset(point, first, last); apart > most {
			farthest, most = i, apart
		}
	}
	if farthest == 0 {
		return packed.Ring{first, last}
	}
	return append(simplify(path[:farthest+1]), simplify(path[farthest:])[1:]...)
}

// offset is the distance of a point from an edge, on a flat map.
func offset(point, from, to packed.Point) float64 {
	north, east := to.Latitude-from.Latitude, to.Longitude-from.Longitude
	if length := north*north + east*east; length > 0 {
		along := ((point.Latitude-from.Latitude)*north + (point.Longitude-from.Longitude)*east) / length
		from = between(from, to, min(max(along, 0), 1))
	}
	return math.Hypot(point.Latitude-from.Latitude, point.Longitude-from.Longitude)
}

func between(from, to packed.Point, part float64) packed.Point {
	return packed.Point{
		Latitude:  from.Latitude + part*(to.Latitude-from.Latitude),
		Longitude: from.Longitude + part*(to.Longitude-from.Longitude),
	}
}

// subdivide cuts long edges, so that a border along a parallel stays on it.
func subdivide(path packed.Ring) packed.Ring {
	cut := packed.Ring{path[0]}
	for i, to := range path[1:] {
		from := path[i]
		parts := math.Ceil(math.Hypot(to.Latitude-from.Latitude, to.Longitude-from.Longitude) / longestEdge)
		for part := 1.0; part < parts; part++ {
			cut = append(cut, between(from, to, part/parts))
		}
		cut = append(cut, to)
	}
	return cut
}

func clockwise(ring packed.Ring) packed.Ring {
	area := 0.0
	for i, to := range ring[1:] {
		area += (to.Longitude - ring[i].Longitude) * (to.Latitude + ring[i].Latitude)
	}
	if area < 0 {
		slices.Reverse(ring)
	}
	return ring
}
