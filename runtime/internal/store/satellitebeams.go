package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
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
	r.addGap(runtime.RegisterBeams, gap)
	if err != nil || !gap.IsZero() {
		return err
	}
	for _, filings := range notices {
		beams := distinct(filings[0].Beams, compareBeams)
		for _, filing := range filings {
			filing.Beams = beams
		}
	}
	groups := satelliteGroups{}
	columns := []*runtime.Column{grpID, ntcID, emiRcp, beamName, srs.Frequencies.WidthKHz}
	groupGap, err := scanParts(ctx, r.srs, "grp", columns, columns[:4], func(chosen *selection) error {
		return chosen.only(ntcID, ids).scan(ctx, func(row []runtime.Cell) {
			filings := notices[row[1]]
			if filings == nil || !row[0].Present() {
				return
			}
			markMalformed("grp", columns, row)
			group := satelliteGroup{beam: filings[0].Beam(beamNamed(row[2], row[3])), width: row[4]}
			if group.beam != nil && !slices.Contains(groups[row[0]], group) {
				groups[row[0]] = append(groups[row[0]], group)
			}
		})
	})
	if err != nil {
		return err
	}
	r.addGap(runtime.RegisterGroups, groupGap)
	gap, err = r.loadServices(ctx, groups)
	r.addGap(runtime.RegisterServices, groupGap, gap)
	if err != nil {
		return err
	}
	gap, err = r.loadEmissions(ctx, groups)
	r.addGap(runtime.RegisterEmissions, groupGap, gap)
	for _, filings := range notices {
		for i := range filings[0].Beams {
			beam := &filings[0].Beams[i]
			beam.Emissions = distinct(beam.Emissions, compareEmissions)
		}
	}
	return err
}

func (r registrar) loadEmissions(ctx context.Context, groups satelliteGroups) (gap runtime.Reason, err error) {
	columns := []*runtime.Column{grpID, designEmi, shortColumn("pwr_ds_max"), shortColumn("pep_min"), shortColumn("pwr_ds_min")}
	return r.read(ctx, "emiss", columns, 2, keysOf(groups), func(row []runtime.Cell) {
		for _, group := range groups[row[0]] {
			markMalformed("emiss", columns, row)
			emission := runtime.Emission{Designator: row[1].String(), Powers: runtime.Powers{MaxDensity: row[2], MinPower: row[3], MinDensity: row[4]}}
			group.beam.Emissions = gather(group.beam.Emissions, emission, compareEmissions)
		}
	})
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
