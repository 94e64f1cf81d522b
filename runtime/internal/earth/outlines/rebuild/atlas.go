package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

// atlasDigest pins the one file that the names and boxes of areas.toml were written for.
const atlasDigest = "3bc6f1d367a9bcec479841bae0e76092f512838411d0cef124e92eec4db45f79"

// polygon is an outer ring and its holes.
type polygon []packed.Ring

type country struct {
	name     string
	polygons []polygon
}

// topology is the part of TopoJSON that the atlas uses.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      [][][2]float64
	Objects   struct {
		Countries struct{ Geometries []geometry }
	}
}

type geometry struct {
	Type       string
	Arcs       json.RawMessage
	Properties struct{ Name string }
}

func readAtlas(path string) ([]country, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if fmt.Sprintf("%x", sha256.Sum256(content)) != atlasDigest {
		return nil, fmt.Errorf("%s is not countries-10m.json of world-atlas 2.0.2", path)
	}
	var atlas topology
	if err := json.Unmarshal(content, &atlas); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var countries []country
	for _, shape := range atlas.Objects.Countries.Geometries {
		polygons, err := atlas.polygons(shape)
		if err != nil {
			return nil, fmt.Errorf("%s: %s: %w", path, shape.Properties.Name, err)
		}
		countries = append(countries, country{shape.Properties.Name, polygons})
	}
	return countries, nil
}

func (t *topology) polygons(shape geometry) ([]polygon, error) {
	if shape.Type == "Polygon" {
		shape.Arcs = slices.Concat([]byte("["), shape.Arcs, []byte("]"))
	}
	var arcs [][][]int
	if err := json.Unmarshal(shape.Arcs, &arcs); err != nil {
		return nil, err
	}
	polygons := make([]polygon, len(arcs))
	for i, rings := range arcs {
		for _, ring := range rings {
			polygons[i] = append(polygons[i], t.ring(ring))
		}
	}
	return polygons, nil
}

// ring joins arcs. Its longitudes run on past 180 degrees rather than jump.
func (t *topology) ring(arcs []int) (ring packed.Ring) {
	for _, index := range arcs {
		ring = append(ring, t.arc(index)...)
	}
	for i := 1; i < len(ring); i++ {
		ring[i].Longitude += 360 * math.Round((ring[i-1].Longitude-ring[i].Longitude)/360)
	}
	return ring
}

// arc adds up an arc's steps. A negative index stands for its complement, reversed.
func (t *topology) arc(index int) (points []packed.Point) {
	var x, y float64
	scale, origin := t.Transform.Scale, t.Transform.Translate
	for _, step := range t.Arcs[max(index, ^index)] {
		x, y = x+step[0], y+step[1]
		points = append(points, packed.Point{Latitude: y*scale[1] + origin[1], Longitude: x*scale[0] + origin[0]})
	}
	if index < 0 {
		slices.Reverse(points)
	}
	return points
}
