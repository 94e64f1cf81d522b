package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/srsval/srsval/runtime"
)

// loadBeams fills in the beams of the satellite notices, and what the groups of each beam hold.
func (r registrar) loadBeams(ctx context.Context, notices map[runtime.Cell]map[runtime.BeamName]*runtime.SatelliteBeam) error {
	if len(notices) == 0 {
		return nil
	}
	ids := keysOf(notices)
	gap, err := r.read(ctx, "s_beam", []*runtime.Column{ntcID, emiRcp, beamName}, 3, ids, func(row []runtime.Cell) {
		if beams := notices[row[0]]; beams != nil {
			beams[beamNamed(row[1], row[2])] = &runtime.SatelliteBeam{Emissions: map[string][]runtime.Powers{}}
		}
	})
	if r.Gaps.Beams = cmp.Or(r.Gaps.Beams, gap); err != nil || gap != "" {
		return err
	}
	groups := map[runtime.Cell][]*runtime.SatelliteBeam{}
	groupGap, err := r.read(ctx, "grp", []*runtime.Column{ntcID, emiRcp, beamName, grpID}, 4, ids, func(row []runtime.Cell) {
		if beam := notices[row[0]][beamNamed(row[1], row[2])]; beam != nil && row[3].Present() && !slices.Contains(groups[row[3]], beam) {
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
	emission := []*runtime.Column{grpID, designEmi, shortColumn("pwr_ds_max"), shortColumn("pep_min"), shortColumn("pwr_ds_min")}
	gap, err = r.read(ctx, "emiss", emission, 2, ids, func(row []runtime.Cell) {
		designator, powers := row[1].String(), runtime.Powers{MaxDensity: row[2], MinPower: row[3], MinDensity: row[4]}
		for _, beam := range groups[row[0]] {
			beam.Emissions[designator] = insertOnce(beam.Emissions[designator], powers, comparePowers)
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

func comparePowers(a, b runtime.Powers) int {
	return cmp.Or(a.MaxDensity.Compare(b.MaxDensity), a.MinPower.Compare(b.MinPower), a.MinDensity.Compare(b.MinDensity))
}
