package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// loadBeams fills in the beams of the satellite notices, and what the groups of each beam hold.
func (r registrar) loadBeams(ctx context.Context, notices map[runtime.Cell][]*runtime.Filing) error {
	if len(notices) == 0 {
		return nil
	}
	ids := keysOf(notices)
	gap, err := r.read(ctx, "s_beam", []*runtime.Column{ntcID, emiRcp, beamName}, 3, ids, func(row []runtime.Cell) {
		if filings := notices[row[0]]; filings != nil {
			filings[0].Beams = append(filings[0].Beams, runtime.SatelliteBeam{BeamName: beamNamed(row[1], row[2])})
		}
	})
	if r.Gaps.Beams = cmp.Or(r.Gaps.Beams, gap); err != nil || gap != "" {
		return err
	}
	for _, filings := range notices {
		beams := distinct(filings[0].Beams, compareBeams)
		for _, filing := range filings {
			filing.Beams = beams
		}
	}
	groups := map[runtime.Cell][]*runtime.SatelliteBeam{}
	groupGap, err := r.read(ctx, "grp", []*runtime.Column{ntcID, emiRcp, beamName, grpID}, 4, ids, func(row []runtime.Cell) {
		filings := notices[row[0]]
		if filings == nil {
			return
		}
		if beam := filings[0].Beam(beamNamed(row[1], row[2])); beam != nil && row[3].Present() && !slices.Contains(groups[row[3]], beam) {
			groups[row[3]] = append(groups[row[3]], beam)
		}
	})
	if err != nil {
		return err
	}
	ids = keysOf(groups)
	gap, err = r.read(ctx, "srv_cls", []*runtime.Column{grpID, stnCls, natSrv}, 2, ids, func(row []runtime.Cell) {
		for _, beam := range groups[row[0]] {
			beam.Services = gather(beam.Services, runtime.Service{Class: row[1], Nature: row[2]}, compareServices)
		}
	})
	if r.Gaps.Services = cmp.Or(r.Gaps.Services, groupGap, gap); err != nil {
		return err
	}
	columns := []*runtime.Column{grpID, designEmi, shortColumn("pwr_ds_max"), shortColumn("pep_min"), shortColumn("pwr_ds_min")}
	gap, err = r.read(ctx, "emiss", columns, 2, ids, func(row []runtime.Cell) {
		emission := runtime.Emission{Designator: row[1].String(), Powers: runtime.Powers{MaxDensity: row[2], MinPower: row[3], MinDensity: row[4]}}
		for _, beam := range groups[row[0]] {
			beam.Emissions = gather(beam.Emissions, emission, compareEmissions)
		}
	})
	r.Gaps.Emissions = cmp.Or(r.Gaps.Emissions, groupGap, gap)
	for _, filings := range notices {
		for i := range filings[0].Beams {
			beam := &filings[0].Beams[i]
			beam.Services, beam.Emissions = distinct(beam.Services, compareServices), distinct(beam.Emissions, compareEmissions)
		}
	}
	return err
}

// distinct sorts a list and drops its repeats, so that the source's row order does not show in a message.
func distinct[T any](list []T, compare func(a, b T) int) []T {
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

// gather appends to a list, and drops its repeats before it grows: a beam's groups mostly repeat each other.
func gather[T any](list []T, value T, compare func(a, b T) int) []T {
	if len(list) == cap(list) {
		list = distinct(list, compare)
		list = slices.Grow(list, len(list)/2) // room enough that sorting stays rare
	}
	return append(list, value)
}

func compareServices(a, b runtime.Service) int {
	return cmp.Or(a.Class.Compare(b.Class), a.Nature.Compare(b.Nature))
}

func compareBeams(a, b runtime.SatelliteBeam) int { return a.Compare(b.BeamName) }

func compareEmissions(a, b runtime.Emission) int {
	return cmp.Or(cmp.Compare(a.Designator, b.Designator), a.MaxDensity.Compare(b.MaxDensity), a.MinPower.Compare(b.MinPower), a.MinDensity.Compare(b.MinDensity))
}
