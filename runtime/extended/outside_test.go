package extended

import (
	"math"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/earth/geometry"
)

// The limits were printed by BR's validator, version 9.0, in a public filing.
func TestBeamwidthLimits(t *testing.T) {
	for _, c := range []struct{ gain, least, most float64 }{{16, 22.5, 28.65}, {1, 126.52, 161.09}} {
		for width, want := range map[float64]bool{c.least - 0.01: false, c.least: true, c.most: true, c.most + 0.01: false} {
			cells := make([]runtime.Cell, len(srs.EAntTable.Columns))
			cells[srs.EAntGainColumn.Index], cells[srs.EAntBmwdthColumn.Index] = runtime.NumberCell(c.gain), runtime.NumberCell(width)
			beam := srs.EAnt{Row: &runtime.Row{Table: srs.EAntTable, Cells: cells}}
			if got := Beamwidth(beam, 65, 7.7, 27000, 0.9, 360, 1.1); got.Met() != want {
				t.Errorf("gain %v, beamwidth %v: passes is %v, want %v", c.gain, width, got.Met(), want)
			}
		}
	}
}

// The elevations are ITU-R Study Group 3's validation data for P.618.
func TestElevations(t *testing.T) {
	for _, c := range []struct {
		here                 geometry.Place
		satellite, elevation float64
	}{
		{geometry.Place{Latitude: 51.5, Longitude: -0.14, Height: 0.031383}, 1, 31.07699},
		{geometry.Place{Latitude: 41.9, Longitude: 12.49, Height: 0.046123}, 1, 40.23204},
		{geometry.Place{Latitude: 22.9, Longitude: -43.23, Height: 0}, -100, 22.27833},
		{geometry.Place{Latitude: 28.717, Longitude: 77.3, Height: 0.209384}, 100, 48.24117},
		{geometry.Place{Latitude: 3.133, Longitude: 101.7, Height: 0.051251}, 100, 85.80460},
	} {
		if got, _ := c.here.LookAngles(0, c.satellite); math.Abs(got-c.elevation) > 0.0001 {
			t.Errorf("%v: elevation %v, want %v", c.here, got, c.elevation)
		}
	}
}

// The angles are those of a dish-pointing calculator.
func TestAzimuths(t *testing.T) {
	for _, c := range []struct {
		here                          geometry.Place
		satellite, elevation, azimuth float64
	}{
		{geometry.Place{Latitude: -23.5505, Longitude: -46.6333, Height: 0}, -113, 13.1, 279.9},
		{geometry.Place{Latitude: 52.52, Longitude: 13.405, Height: 0}, -37.5, 14.1, 237.2},
		{geometry.Place{Latitude: -33.8688, Longitude: 151.2093, Height: 0}, 138, 48.1, 337.2},
	} {
		if elevation, azimuth := c.here.LookAngles(0, c.satellite); math.Abs(elevation-c.elevation) > 0.1 || math.Abs(azimuth-c.azimuth) > 0.1 {
			t.Errorf("%v: elevation %v and azimuth %v, want %v and %v", c.here, elevation, azimuth, c.elevation, c.azimuth)
		}
	}
}

func TestAzimuthRangeAcrossNorth(t *testing.T) {
	// South of the equator and under the satellite, the box lies evenly about north.
	half := runtime.NumberCell(0.5)
	from, to := geometry.Place{Latitude: -30, Longitude: 20}.AzimuthRange(&runtime.Filing{Longitude: runtime.NumberCell(20), East: half, West: half})
	if from < 358 || to > 2 || math.Abs(from+to-360) > 1e-9 {
		t.Errorf("range %v to %v", from, to)
	}
}
