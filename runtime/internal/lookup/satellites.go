package lookup

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// satellites is what one database has of the satellites that were sought. What it says of a satellite does
// not depend on which others were sought, so filings can share it.
type satellites struct {
	sought map[string]bool
	// filings holds, by name, the notices that are not suppressions.
	filings   map[string][]*runtime.Filing
	published map[runtime.Cell]bool
	// unjoined names, by satellite, a row of geo or non_geo that has no notice.
	unjoined map[string]runtime.Reason
	// near has an entry, if near names are wanted, for each sought name that is not there: those spelt like it.
	near map[string][]string
	// hasSatellites tells a database with no satellite notice from one that lacks a given name.
	hasSatellites bool
	// lack says why a filing that is not here may still exist. unnamed is such a reason: a name cannot be read.
	lack, unnamed runtime.Reason
}

// hasName reports whether a sought name is in geo or non_geo. It is known only if near names are wanted.
func (s *satellites) hasName(name string) bool {
	_, isAbsent := s.near[name]
	return !isAbsent
}

// satelliteReader reads satellites' filings from all the parts of a database.
type satelliteReader struct {
	from      *parts.Database
	wanted    wanted
	nearNames bool
	// allFrequencies is set where a rule looks at those of every satellite beam.
	allFrequencies bool
	// mistyped holds the earth stations that only have the type of a satellite notice.
	mistyped map[runtime.Cell]bool
	// unowned holds what unownedRow has found in this load.
	unowned map[*runtime.Table]runtime.Reason
}

// orbit is a row of geo or non_geo with a wanted name.
type orbit struct {
	name   string
	table  *runtime.Table
	filing runtime.Filing
}

// orbitTables has, by the type of a satellite notice, the columns that are read of its orbit.
var orbitTables = []struct {
	noticeType string
	columns    []*runtime.Column
}{
	{"G", []*runtime.Column{srs.GeoNtcIDColumn, srs.GeoSatNameColumn, srs.GeoLongNomColumn, srs.GeoTolEastColumn, srs.GeoTolWestColumn, srs.GeoInclinExcColumn}},
	{"N", []*runtime.Column{srs.NonGeoNtcIDColumn, srs.NonGeoSatNameColumn}},
}

func (r satelliteReader) load(ctx context.Context) (*satellites, error) {
	r.unowned = map[*runtime.Table]runtime.Reason{}
	found := &satellites{
		sought: r.wanted.satellites, filings: map[string][]*runtime.Filing{},
		published: map[runtime.Cell]bool{}, unjoined: map[string]runtime.Reason{},
	}
	orbits, orbitLacks, err := r.loadOrbits(ctx)
	if err != nil {
		return nil, err
	}
	if r.nearNames {
		found.near = r.keepNear(orbits)
	}
	extract, err := circularLack(ctx, r.from)
	if err != nil {
		return nil, err
	}
	notices, noticeLack, err := r.loadNotices(ctx, found, orbits, extract)
	if err != nil {
		return nil, err
	}
	found.hasSatellites = len(notices) > 0
	if !found.hasSatellites || len(orbitLacks) > 0 {
		if err := r.surveySatellites(ctx, found, orbitLacks); err != nil {
			return nil, err
		}
	}
	found.lack = cmp.Or(r.from.Lack(), noticeLack, found.unnamed, extract)
	for _, filings := range found.filings {
		slices.SortStableFunc(filings, func(a, b *runtime.Filing) int {
			return cmp.Or(a.Notice.Compare(b.Notice), a.Longitude.Compare(b.Longitude), strings.Compare(a.Category, b.Category))
		})
	}
	return found, r.loadBeams(ctx, notices)
}

// loadOrbits returns the wanted satellites by notice, and by notice type where their table cannot be read.
func (r satelliteReader) loadOrbits(ctx context.Context) (map[runtime.Cell][]orbit, map[string]tableLack, error) {
	orbits, lacks := map[runtime.Cell][]orbit{}, map[string]tableLack{}
	for _, kind := range orbitTables {
		table := kind.columns[0].Table
		add := func(row []runtime.Cell) {
			found := orbit{row[1].String(), table, runtime.Filing{Notice: row[0], Geostationary: table == srs.GeoTable}}
			if !r.nearNames && !r.wanted.satellites[found.name] {
				return
			}
			if found.filing.Geostationary {
				markMalformed(table.Name, kind.columns, row)
				found.filing.Longitude, found.filing.East, found.filing.West, found.filing.Inclination = row[2], row[3], row[4], row[5]
			}
			orbits[row[0]] = append(orbits[row[0]], found)
		}
		lack, err := scanBelow(ctx, r.from, kind.columns, 2, func(selection *scan.Selection) error {
			return r.wanted.narrow(selection, kind.columns[1]).Rows(ctx, add)
		})
		if err != nil {
			return nil, nil, err
		}
		if !lack.everywhere.IsZero() || len(lack.lacking) > 0 {
			lacks[kind.noticeType] = lack
		}
	}
	return orbits, lacks, nil
}

// keepNear drops all orbits but the wanted ones, and those spelt like a wanted name that has none, which it returns.
func (r satelliteReader) keepNear(orbits map[runtime.Cell][]orbit) map[string][]string {
	var filed spelling.Index
	for _, some := range orbits {
		for _, orbit := range some {
			filed.Add(orbit.name)
		}
	}
	kept, near := maps.Clone(r.wanted.satellites), map[string][]string{}
	for name := range r.wanted.satellites {
		if alike := filed.Alike(name); !slices.Contains(alike, name) {
			near[name] = append(alike, filed.Near(name)...)
		}
		for _, other := range near[name] {
			kept[other] = true
		}
	}
	for id, some := range orbits {
		orbits[id] = slices.DeleteFunc(some, func(o orbit) bool { return !kept[o.name] })
		if len(orbits[id]) == 0 {
			delete(orbits, id)
		}
	}
	return near
}

// loadNotices makes a filing of each orbit whose notice is a satellite's, and not a suppression.
func (r satelliteReader) loadNotices(ctx context.Context, found *satellites, orbits map[runtime.Cell][]orbit, extract runtime.Reason) (satelliteNotices, runtime.Reason, error) {
	notices, unjoined := satelliteNotices{}, maps.Clone(orbits)
	columns := []*runtime.Column{srs.NoticeNtcIDColumn, srs.NoticeNtcTypeColumn, srs.NoticeNtfRsnColumn, srs.NoticeActCodeColumn, srs.NoticeWicNoColumn}
	lack, err := r.from.Select(ctx, columns, columns[:3], func(selection *scan.Selection) error {
		if len(orbits) == 0 {
			return nil
		}
		isPublished, err := r.from.Published(ctx, selection.Source)
		if err != nil {
			return err
		}
		return selection.Only(columns[0], scan.Keys(orbits)).Rows(ctx, func(row []runtime.Cell) {
			id, noticeType, category, action, circular := row[0], row[1], row[2], row[3].String(), row[4]
			if !id.Present() {
				return
			}
			delete(unjoined, id)
			if !parts.IsSatellite(noticeType) || action == "S" {
				return
			}
			for _, orbit := range orbits[id] {
				orbit.filing.Category = category.String()
				if !extract.IsZero() && action == "M" {
					orbit.filing.MarkIncomplete(reason.ModifiedInCircular.With(reason.Facts{Source: extract.Facts().Source, Cause: extract}))
				}
				notices.add(&orbit.filing, selection.Source)
				found.filings[orbit.name] = append(found.filings[orbit.name], &orbit.filing)
				found.published[id] = found.published[id] || isPublished(circular)
			}
		})
	})
	for id, some := range unjoined {
		for _, orbit := range some {
			found.unjoined[orbit.name] = firstReason(found.unjoined[orbit.name], unjoinedRow(orbit.table.Join[0], id, "belongs to no notice"))
		}
	}
	return notices, lack, err
}

// surveySatellites finds out whether there is any satellite notice, and any whose name cannot be read.
func (r satelliteReader) surveySatellites(ctx context.Context, found *satellites, lacks map[string]tableLack) error {
	unnamed, seen := map[string]runtime.Reason{}, false
	allKnown := func() bool { return seen && len(unnamed) == len(lacks) }
	columns := []*runtime.Column{srs.NoticeNtcTypeColumn, srs.NoticeNtcIDColumn}
	_, err := r.from.Select(ctx, columns, columns[:1], func(selection *scan.Selection) error {
		if allKnown() {
			return nil
		}
		lacksHere := map[string]runtime.Reason{}
		for noticeType, lack := range lacks {
			lacksHere[noticeType] = lack.forRowsOf(selection.Source)
		}
		_, err := selection.Find(ctx, func(row []runtime.Cell) bool {
			noticeType, id := row[0], row[1]
			if !parts.IsSatellite(noticeType) || r.mistyped[id] {
				return false
			}
			seen = true
			if lack := lacksHere[noticeType.String()]; !lack.IsZero() {
				unnamed[noticeType.String()] = lack
			}
			return allKnown()
		})
		return err
	})
	found.unnamed = cmp.Or(unnamed["G"], unnamed["N"])
	found.hasSatellites = found.hasSatellites || seen
	return err
}
