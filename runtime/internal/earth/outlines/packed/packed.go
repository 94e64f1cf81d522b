// Package packed is the stored form of an area's outline: a format byte, a byte for Sparse, and then
// for each ring its length and the steps from point to point, all as signed varints.
package packed

import (
	"encoding/binary"
	"errors"
	"math"
)

const (
	format = 1
	// stepsPerDegree puts a stored point within about 300 m of the true one.
	stepsPerDegree = 250
)

// Point is in degrees, north and east positive.
type Point struct{ Latitude, Longitude float64 }

// Ring ends with its first point. It runs clockwise around land, and anticlockwise around a hole.
type Ring []Point

// Outline is the land of one area. Its rings may overlap.
type Outline struct {
	Sparse bool
	Rings  []Ring
}

// Encode returns the stored form, with longitudes from 0 up to 360 so that a place has only one.
func (o Outline) Encode() []byte {
	data := []byte{format, 0}
	if o.Sparse {
		data[1] = 1
	}
	const circle = 360 * stepsPerDegree
	for _, ring := range o.Rings {
		data = binary.AppendVarint(data, int64(len(ring)))
		var lastNorth, lastEast int64
		for _, point := range ring {
			north, east := steps(point.Latitude), (steps(point.Longitude)%circle+circle)%circle
			data = binary.AppendVarint(binary.AppendVarint(data, north-lastNorth), east-lastEast)
			lastNorth, lastEast = north, east
		}
	}
	return data
}

func steps(degrees float64) int64 { return int64(math.Round(degrees * stepsPerDegree)) }

// Decode reads what Encode wrote.
func Decode(data []byte) (Outline, error) {
	if len(data) < 2 || data[0] != format {
		return Outline{}, errors.New("an outline has an unknown format")
	}
	outline, rest, whole := Outline{Sparse: data[1] == 1}, data[2:], true
	next := func() int64 {
		value, size := binary.Varint(rest)
		rest, whole = rest[max(size, 0):], whole && size > 0
		return value
	}
	for len(rest) > 0 && whole {
		length := next()
		if length < 0 || length > int64(len(rest)) {
			return Outline{}, errCutOff
		}
		ring := make(Ring, length)
		var north, east int64
		for i := range ring {
			north += next()
			east += next()
			ring[i] = Point{float64(north) / stepsPerDegree, float64(east) / stepsPerDegree}
		}
		outline.Rings = append(outline.Rings, ring)
	}
	if !whole {
		return Outline{}, errCutOff
	}
	return outline, nil
}

var errCutOff = errors.New("an outline is cut off")
