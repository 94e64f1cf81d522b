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
			beams := insertOnce(filings[0].Beams, runtime.SatelliteBeam{BeamName: beamNamed(row[1], row[2])}, compareBeams)
			for _, filing := range filings {
				filing.Beams = beams
			}
		}
	})
	if r.Gaps.Beams = cmp.Or(r.Gaps.Beams, gap); err != nil || gap != "" {
		return err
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
			beam.Services = insertOnce(beam.Services, runtime.Service{Class: row[1], Nature: row[2]}, compareServices)
		}
	})
	if r.Gaps.Services = cmp.Or(r.Gaps.Services, groupGap, gap); err != nil {
		return err
	}
	columns := []*runtime.Column{grpID, designEmi, shortColumn("pwr_ds_max"), shortColumn("pep_min"), shortColumn("pwr_ds_min")}
	gap, err = r.read(ctx, "emiss", columns, 2, ids, func(row []runtime.Cell) {
		emission := runtime.Emission{Designator: row[1].String(), Powers: runtime.Powers{MaxDensity: row[2], MinPower: row[3], MinDensity: row[4]}}
		for _, beam := range groups[row[0]] {
			beam.Emissions = insertOnce(beam.Emissions, emission, compareEmissions)
		}
	})
	r.Gaps.Emissions = cmp.Or(r.Gaps.Emissions, groupGap, gap)
	return err
}

// insertOnce keeps a list sorted and without repeats, so that the source's row order does not show in a message.
func insertOnce[T any](list []T, value T, compare func(a, b T) int) []T {
	place, found := slices.BinarySearchFunc(list, value, compare)
	if found {
		return list
	}
	return slices.Insert(list, place, value)
}

func compareServices(a, b runtime.Service) int {
	return cmp.Or(a.Class.Compare(b.Class), a.Nature.Compare(b.Nature))
}

func compareBeams(a, b runtime.SatelliteBeam) int { return a.Compare(b.BeamName) }

func compareEmissions(a, b runtime.Emission) int {
	return cmp.Or(cmp.Compare(a.Designator, b.Designator), a.MaxDensity.Compare(b.MaxDensity), a.MinPower.Compare(b.MinPower), a.MinDensity.Compare(b.MinDensity))
}
