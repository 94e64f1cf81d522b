package store

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// wanted is what the earth stations refer to. Only that much of the SRS is held in memory.
type wanted struct {
	satellites map[string]bool
	// stations is nil unless the rows of other names can be skipped.
	stations map[string]bool
}

func newWanted(someNotices bool) wanted {
	w := wanted{satellites: map[string]bool{}}
	if someNotices {
		w.stations = map[string]bool{}
	}
	return w
}

// station notes the names in a row of e_stn.
func (w wanted) station(row srs.EStn) {
	if row.SatName().HasValue() {
		w.satellites[row.SatName().String()] = true
	}
	if w.stations != nil && row.StnName().HasValue() {
		w.stations[row.StnName().String()] = true
	}
}

// narrow lets the source skip the rows that no station names, where only some notices are validated.
func (w wanted) narrow(chosen *selection, column *runtime.Column) *selection {
	switch {
	case w.stations == nil:
	case column.Name == srs.EStnStnNameColumn.Name:
		return chosen.onlyNamed(column, w.stations)
	case column.Name == srs.EStnSatNameColumn.Name:
		return chosen.onlyNamed(column, w.satellites)
	}
	return chosen
}

// The columns that the register reads. They are the satellite side's, which the rules document does not describe.
var (
	ntcID, grpID              = numberColumn("ntc_id"), numberColumn("grp_id")
	ntcType, ntfRsn, actCode  = symbolColumn("ntc_type"), symbolColumn("ntf_rsn"), symbolColumn("act_code")
	satName, emiRcp, beamName = symbolColumn("sat_name"), symbolColumn("emi_rcp"), symbolColumn("beam_name")
	stnCls, natSrv, designEmi = symbolColumn("stn_cls"), symbolColumn("nat_srv"), symbolColumn("design_emi")
	longNom                   = shortColumn("long_nom")
)

// registrar fills the register from all the parts of the SRS.
type registrar struct {
	*runtime.Register
	srs    *parts.Database
	wanted wanted
	// allFrequencies is set where a rule looks at those of every satellite beam.
	allFrequencies bool
	// unfiled is nil unless near names are wanted too.
	unfiled map[string]bool
	// mistyped holds the earth stations that only have the type of a satellite notice.
	mistyped map[runtime.Cell]bool
}

func (s *Store) loadRegister(ctx context.Context) error {
	register := &runtime.Register{Filings: map[string][]*runtime.Filing{}}
	s.Inputs.Register = register
	r := registrar{Register: register, srs: s.sources.register(), wanted: s.wanted, mistyped: s.mistyped, allFrequencies: slices.ContainsFunc(s.catalogue.Items, isAdvice)}
	if s.options.NearNames {
		s.Unfiled = map[string]bool{}
		r.unfiled = s.Unfiled
	}
	r.addGap(runtime.RegisterFilings, r.srs.Lack())
	if err := r.loadFilings(ctx); err != nil {
		return err
	}
	for _, filings := range register.Filings {
		slices.SortStableFunc(filings, func(a, b *runtime.Filing) int {
			return cmp.Or(a.Notice.Compare(b.Notice), a.Longitude.Compare(b.Longitude), strings.Compare(a.Category, b.Category))
		})
	}
	return nil
}

// addGap gives a part of the register the first of the reasons, unless it has one.
func (r registrar) addGap(part runtime.RegisterPart, reasons ...runtime.Reason) {
	r.SetGap(part, cmp.Or(r.Gap(part), cmp.Or(reasons...)))
}

func isAdvice(item *runtime.Item) bool { return len(item.Rules) > 0 && item.Rules[0].Advice }

// read scans the rows whose first column is among the ids. The first `required` columns must exist,
// or it returns why they do not.
func (r registrar) read(ctx context.Context, table string, columns []*runtime.Column, required int, ids []runtime.Cell, visit func([]runtime.Cell)) (gap runtime.Reason, err error) {
	return scanParts(ctx, r.srs, table, columns, columns[:required], func(chosen *selection) error {
		if len(ids) == 0 {
			return nil
		}
		return chosen.only(columns[0], ids).scan(ctx, visit)
	})
}

func keysOf[Value any](set map[runtime.Cell]Value) []runtime.Cell {
	return slices.Collect(maps.Keys(set))
}

func beamNamed(direction, name runtime.Cell) runtime.BeamName {
	return runtime.BeamName{Direction: direction.String(), Name: name.String()}
}

// orbit is a row of geo or non_geo with a wanted name.
type orbit struct {
	name   string
	filing runtime.Filing
}

func (r registrar) loadFilings(ctx context.Context) error {
	if len(r.wanted.satellites) == 0 {
		return nil
	}
	orbits, gaps, err := r.loadOrbits(ctx)
	if err != nil {
		return err
	}
	extract, err := extractGap(ctx, r.srs)
	if err != nil {
		return err
	}
	filings := map[runtime.Cell][]*runtime.Filing{}
	gap, err := r.read(ctx, "notice", []*runtime.Column{ntcID, ntcType, ntfRsn, actCode}, 3, keysOf(orbits), func(row []runtime.Cell) {
		if !isSatellite(row[1]) || row[3].String() == "S" {
			return
		}
		for _, orbit := range orbits[row[0]] {
			orbit.filing.Category = row[2].String()
			if !extract.IsZero() && row[3].String() == "M" {
				orbit.filing.SetGap(reason.ModifiedInCircular.With(reason.Facts{Source: extract.Facts().Source, Cause: extract}))
			}
			filings[row[0]] = append(filings[row[0]], &orbit.filing)
			r.Filings[orbit.name] = append(r.Filings[orbit.name], &orbit.filing)
			r.HasSatellites = true
		}
	})
	if err != nil {
		return err
	}
	r.addGap(runtime.RegisterFilings, gap)
	if !r.HasSatellites || len(gaps) > 0 {
		if err := r.surveySatellites(ctx, gaps); err != nil {
			return err
		}
	}
	r.addGap(runtime.RegisterFilings, extract)
	return r.loadBeams(ctx, filings)
}

func isSatellite(noticeType runtime.Cell) bool {
	return noticeType.String() == "G" || noticeType.String() == "N"
}

// loadOrbits returns the wanted satellites by notice, and by notice type why their table cannot be read.
func (r registrar) loadOrbits(ctx context.Context) (orbits map[runtime.Cell][]orbit, gaps map[string]runtime.Reason, err error) {
	orbits, gaps = map[runtime.Cell][]orbit{}, map[string]runtime.Reason{}
	for _, kind := range []struct {
		noticeType, table string
		columns           []*runtime.Column
	}{
		{"G", "geo", []*runtime.Column{ntcID, satName, longNom, shortColumn("tol_east"), shortColumn("tol_west"), shortColumn("inclin_exc")}},
		{"N", "non_geo", []*runtime.Column{ntcID, satName}},
	} {
		add := func(row []runtime.Cell) {
			if found := (orbit{row[1].String(), runtime.Filing{Notice: row[0]}}); (r.unfiled != nil || r.wanted.satellites[found.name]) && row[0].Present() {
				if found.filing.Geostationary = len(row) > 2; found.filing.Geostationary {
					markMalformed(kind.table, kind.columns, row)
					found.filing.Longitude, found.filing.East, found.filing.West, found.filing.Inclination = row[2], row[3], row[4], row[5]
				}
				orbits[row[0]] = append(orbits[row[0]], found)
			}
		}
		gap, err := scanParts(ctx, r.srs, kind.table, kind.columns, kind.columns[:2], func(chosen *selection) error {
			return r.wanted.narrow(chosen, satName).scan(ctx, add)
		})
		if err != nil {
			return nil, nil, err
		}
		if !gap.IsZero() {
			gaps[kind.noticeType] = gap
		}
	}
	if r.unfiled != nil {
		r.keepNear(orbits)
	}
	return orbits, gaps, nil
}

// keepNear drops all orbits but the wanted ones, and those spelt like a wanted name that has none.
func (r registrar) keepNear(orbits map[runtime.Cell][]orbit) {
	var filed spelling.Index
	for _, some := range orbits {
		for _, orbit := range some {
			filed.Add(orbit.name)
		}
	}
	kept := maps.Clone(r.wanted.satellites)
	for name := range r.wanted.satellites {
		if alike := filed.Alike(name); !slices.Contains(alike, name) {
			r.unfiled[name] = true
			for _, other := range append(alike, filed.Near(name)...) {
				kept[other] = true
			}
		}
	}
	for id, some := range orbits {
		if orbits[id] = slices.DeleteFunc(some, func(o orbit) bool { return !kept[o.name] }); len(orbits[id]) == 0 {
			delete(orbits, id)
		}
	}
}

// surveySatellites finds out whether there is any satellite notice, and any whose name cannot be read.
func (r registrar) surveySatellites(ctx context.Context, gaps map[string]runtime.Reason) error {
	unnamed := map[string]runtime.Reason{}
	see := func(values []source.Value) error {
		if noticeType := cellOf(&values[0], ntcType); isSatellite(noticeType) && (len(values) == 1 || !r.mistyped[cellOf(&values[1], ntcID)]) {
			r.HasSatellites = true
			if gap := gaps[noticeType.String()]; !gap.IsZero() {
				unnamed[noticeType.String()] = gap
			}
		}
		if r.HasSatellites && len(unnamed) == len(gaps) {
			return errEnough
		}
		return nil
	}
	columns := []*runtime.Column{ntcType, ntcID}
	_, err := scanParts(ctx, r.srs, "notice", columns, columns[:1], func(chosen *selection) error { return chosen.scanValues(ctx, see) })
	r.addGap(runtime.RegisterFilings, unnamed["G"], unnamed["N"])
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}
