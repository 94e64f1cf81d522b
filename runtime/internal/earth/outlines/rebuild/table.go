package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"

	"github.com/BurntSushi/toml"

	"github.com/srsval/srsval/runtime/internal/earth/outlines/packed"
)

// table is areas.toml, whose comments explain each part.
type table struct {
	Format    int
	Sparse    []string
	Regions   []region
	Additions []addition
	Countries map[string][]string
	digest    string
}

type region struct {
	Name, Country string
	Box           [4]float64
	Areas         []string
}

type addition struct {
	Name  string
	Areas []string
	Ring  [][2]float64
}

func readTable(path string) (*table, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	t := &table{digest: fmt.Sprintf("%x", sha256.Sum256(content))}
	meta, err := toml.Decode(string(content), t)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", path, err)
	case t.Format != 1:
		return nil, fmt.Errorf("%s: format %d is not known", path, t.Format)
	case len(meta.Undecoded()) > 0:
		return nil, fmt.Errorf("%s: unknown key %s", path, meta.Undecoded()[0])
	}
	return t, nil
}

// assign returns the rings of each symbol. No land may be left over, and no region may be empty.
func (t *table) assign(countries []country) (map[string][]packed.Ring, error) {
	bySymbol := map[string][]packed.Ring{}
	give := func(land polygon, symbols []string) {
		for _, ring := range land {
			ring = subdivide(simplify(ring))
			for _, symbol := range symbols {
				bySymbol[symbol] = append(bySymbol[symbol], ring)
			}
		}
	}
	used := make([]bool, len(t.Regions))
	for _, c := range countries {
		for _, land := range c.polygons {
			symbols := t.Countries[c.name]
			if i := slices.IndexFunc(t.Regions, func(r region) bool { return r.Country == c.name && r.holds(land[0][0]) }); i >= 0 {
				symbols, used[i] = t.Regions[i].Areas, true
			}
			if len(symbols) == 0 {
				return nil, fmt.Errorf("the land of %q at %+v has no area", c.name, land[0][0])
			}
			give(land, symbols)
		}
	}
	if i := slices.Index(used, false); i >= 0 {
		return nil, fmt.Errorf("region %q holds no land of %q", t.Regions[i].Name, t.Regions[i].Country)
	}
	for _, added := range t.Additions {
		if len(added.Ring) == 0 || len(added.Areas) == 0 {
			return nil, fmt.Errorf("addition %q needs a ring and an area", added.Name)
		}
		give(polygon{added.ring()}, added.Areas)
	}
	return bySymbol, nil
}

func (r region) holds(p packed.Point) bool {
	south, west, north, east := r.Box[0], r.Box[1], r.Box[2], r.Box[3]
	return south <= p.Latitude && p.Latitude <= north && west <= p.Longitude && p.Longitude <= east
}

func (a addition) ring() (ring packed.Ring) {
	for _, corner := range a.Ring {
		ring = append(ring, packed.Point{Latitude: corner[0], Longitude: corner[1]})
	}
	return clockwise(append(ring, ring[0]))
}
