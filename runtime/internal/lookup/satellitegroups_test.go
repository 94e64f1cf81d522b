package lookup

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/srsval/srsval/runtime"
)

func TestMergedBandsOverlapWhatTheAssignmentsDo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Whole megahertz and no width at all make many bands touch.
	draw := func() runtime.Band {
		centre, half := float64(random.IntN(30)), float64(random.IntN(3))
		return runtime.Band{Low: centre - half, High: centre + half}
	}
	for range 2000 {
		alike, own := &runtime.SatelliteGroups{}, draw()
		var bands []runtime.Band
		for range random.IntN(12) {
			band := draw()
			bands = append(bands, band)
			satelliteGroup{width: runtime.NumberCell(1000 * (band.High - band.Low))}.addBand(alike, runtime.NumberCell((band.Low+band.High)/2))
		}
		alike.Bands = mergeBands(alike.Bands)
		want := slices.ContainsFunc(bands, func(band runtime.Band) bool { return band.Low < own.High && own.Low < band.High })
		spectrum := &runtime.Spectrum{Assignments: []runtime.Assignment{{Band: own}}, Centres: runtime.Pass(), Widths: runtime.Pass()}
		if got := alike.Overlap(spectrum).Met(); got != want {
			t.Fatalf("%v overlaps %v, merged as %v: got %v", own, bands, alike.Bands, got)
		}
	}
}

func TestManyGroupsOfASatelliteAreKeptInLittleRoom(t *testing.T) {
	beam, groups := &runtime.SatelliteBeam{}, satelliteGroups{}
	ec, ek := runtime.Service{Class: runtime.SymbolCell("EC")}, runtime.Service{Class: runtime.SymbolCell("EK")}
	// The last two are one set, in another order.
	lists := []*serviceList{{ec, nil}, {ec, &serviceList{ek, nil}}, {ek, &serviceList{ec, nil}}}
	for i := range 30_000 {
		groups[runtime.NumberCell(float64(i))] = []satelliteGroup{{beam: beam, width: runtime.NumberCell(36000), services: lists[i%3]}}
	}
	groups.sortByServices()
	for id, sameID := range groups {
		sameID[0].addBand(sameID[0].alike, runtime.NumberCell(float64(14000+40*(int(id.Float())%10))))
	}
	if len(beam.Groups) != 2 || cap(beam.Groups) > 16 || len(beam.Services) != 2 {
		t.Fatalf("%d sets in room for %d, of %d services; want 2 of 2", len(beam.Groups), cap(beam.Groups), len(beam.Services))
	}
	for _, alike := range beam.Groups {
		if room, bands := cap(alike.Bands), len(mergeBands(alike.Bands)); bands != 10 || room > 64 {
			t.Errorf("%d bands in room for %d, want 10", bands, room)
		}
	}
}
