package lookup

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// satelliteGroup is what is kept of a satellite's group while the tables below it are read.
type satelliteGroup struct {
	beam     *runtime.SatelliteBeam
	part     source.Source
	width    runtime.Cell
	services *serviceList
	// alike is the set of groups with the same services, where its frequencies go. It is nil if they make no difference.
	alike *runtime.SatelliteGroups
}

// satelliteGroups holds them by grp_id, which a faulty source may repeat.
type satelliteGroups map[runtime.Cell][]satelliteGroup

// serviceList is a group's rows of srv_cls. Groups with the same rows share one.
type serviceList struct {
	runtime.Service
	rest *serviceList
}

func (l *serviceList) sorted() (services []runtime.Service) {
	for ; l != nil; l = l.rest {
		services = append(services, l.Service)
	}
	return distinct(services, compareServices)
}

func (r satelliteReader) loadServices(ctx context.Context, groups satelliteGroups) (tableLack, error) {
	lists := map[serviceList]*serviceList{}
	columns := []*runtime.Column{srs.SrvClsGrpIDColumn, srs.SrvClsStnClsColumn, srs.SrvClsNatSrvColumn}
	lacks, err := r.read(ctx, columns, 2, scan.Keys(groups), func(_ source.Source, row []runtime.Cell) {
		sameID := groups[row[0]]
		for i := range sameID {
			longer := serviceList{runtime.Service{Class: row[1], Nature: row[2]}, sameID[i].services}
			if lists[longer] == nil {
				shared := longer
				lists[longer] = &shared
			}
			sameID[i].services = lists[longer]
		}
	})
	if err != nil {
		return tableLack{}, err
	}
	groups.sortByServices()
	return lacks, r.loadFrequencies(ctx, groups)
}

// sortByServices gives each beam its services and, where its groups differ in them, the groups that are alike.
func (groups satelliteGroups) sortByServices() {
	sets := map[*serviceList][]runtime.Service{}
	for _, sameID := range groups {
		for _, group := range sameID {
			if _, known := sets[group.services]; !known {
				sets[group.services] = group.services.sorted()
			}
			group.beam.Groups = appendDistinct(group.beam.Groups, runtime.SatelliteGroups{Services: sets[group.services]}, compareGroups)
		}
	}
	finished := map[*runtime.SatelliteBeam]bool{}
	for _, sameID := range groups {
		for i, group := range sameID {
			beam := group.beam
			if !finished[beam] {
				finishServices(beam)
				finished[beam] = true
			}
			if place, found := slices.BinarySearchFunc(beam.Groups, runtime.SatelliteGroups{Services: sets[group.services]}, compareGroups); found {
				sameID[i].alike = &beam.Groups[place]
			}
		}
	}
}

func finishServices(beam *runtime.SatelliteBeam) {
	beam.Groups = distinct(beam.Groups, compareGroups)
	for _, alike := range beam.Groups {
		beam.Services = append(beam.Services, alike.Services...)
	}
	beam.Services = distinct(beam.Services, compareServices)
	if len(beam.Groups) == 1 {
		beam.Groups = nil
	}
}

func compareGroups(a, b runtime.SatelliteGroups) int {
	return slices.CompareFunc(a.Services, b.Services, compareServices)
}

// loadFrequencies reads the assignments of the groups whose frequencies can make a difference.
func (r satelliteReader) loadFrequencies(ctx context.Context, groups satelliteGroups) error {
	var ids []runtime.Cell
	// all holds the groups that get frequencies, with the parts that have their rows.
	all := map[*runtime.SatelliteGroups][]source.Source{}
	for id, sameID := range groups {
		for _, group := range sameID {
			if r.allFrequencies && group.beam.All == nil {
				group.beam.All = &runtime.SatelliteGroups{}
			}
			for _, into := range group.bandSets() {
				if !slices.Contains(all[into], group.part) {
					all[into] = append(all[into], group.part)
				}
			}
			if group.alike != nil || r.allFrequencies {
				ids = append(ids, id)
			}
		}
	}
	columns := []*runtime.Column{srs.AssgnGrpIDColumn, srs.Frequencies.Megahertz, srs.Frequencies.Unit, srs.Frequencies.Value}
	lacks, err := r.read(ctx, columns, 1, ids, func(_ source.Source, row []runtime.Cell) {
		for _, group := range groups[row[0]] {
			for _, into := range group.bandSets() {
				markMalformed(srs.AssgnTable.Name, columns, row)
				group.addBand(into, centreOf(row[0], row[1], row[2], row[3]))
			}
		}
	})
	if err != nil {
		return err
	}
	for id := range lacks.withoutRows {
		lost, err := r.unownedRow(ctx, srs.AssgnTable)
		if err != nil {
			return err
		}
		for _, group := range groups[id] {
			for _, into := range group.bandSets() {
				into.MarkIncomplete(firstReason(into.WhyIncomplete(), lost))
			}
		}
	}
	for alike, parts := range all {
		alike.Bands = slices.Clone(mergeBands(alike.Bands))
		alike.MarkIncomplete(cmp.Or(lacks.forRowsOf(parts...), alike.WhyIncomplete()))
	}
	return nil
}

// bandSets lists where the group's frequencies go.
func (g satelliteGroup) bandSets() []*runtime.SatelliteGroups {
	return slices.DeleteFunc([]*runtime.SatelliteGroups{g.alike, g.beam.All}, func(set *runtime.SatelliteGroups) bool { return set == nil })
}

// centreOf is an assignment's frequency in MHz. It is unavailable if there may be one that cannot be read.
func centreOf(group, stated, unit, value runtime.Cell) runtime.Cell {
	if stated.HasValue() {
		return stated
	}
	derived := runtime.Megahertz(runtime.Symbol{Cell: unit}, runtime.Number{Cell: value})
	switch {
	case derived.HasValue(), !derived.Available() && stated.Available():
		return derived.Cell
	case value.HasValue() && stated.Available():
		detail := fmt.Sprintf(`grp_id %s has a frequency whose unit is %s; it must be "K", "M" or "G"`, group, unit.Describe())
		return reason.BadValue.With(reason.Facts{Table: srs.AssgnTable.Name, Column: srs.Frequencies.Unit.Name, Detail: detail}).UnavailableCell()
	}
	return stated
}

// addBand adds the band of an assignment of the group.
func (g satelliteGroup) addBand(into *runtime.SatelliteGroups, centre runtime.Cell) {
	if !centre.HasValue() {
		into.MarkIncomplete(firstReason(into.WhyIncomplete(), centre.Reason()))
		return
	}
	into.MarkIncomplete(firstReason(into.WhyIncomplete(), g.width.Reason()))
	half := max(g.width.Float(), 0) / 2000
	band := runtime.Band{Low: runtime.Exact(centre.Float() - half), High: runtime.Exact(centre.Float() + half)}
	if len(into.Bands) == cap(into.Bands) {
		merged := mergeBands(into.Bands)
		into.Bands = slices.Grow(merged, len(merged)/2) // room enough that sorting stays rare
	}
	into.Bands = append(into.Bands, band)
}

// mergeBands sorts bands and joins those that overlap. Those that only touch stay apart, since a
// frequency on their common edge is in neither.
func mergeBands(bands []runtime.Band) []runtime.Band {
	bands = distinct(bands, func(a, b runtime.Band) int { return cmp.Or(cmp.Compare(a.Low, b.Low), cmp.Compare(a.High, b.High)) })
	merged := bands[:0]
	for _, band := range bands {
		if last := len(merged) - 1; last >= 0 && band.Low < merged[last].High {
			merged[last].High = max(merged[last].High, band.High)
		} else {
			merged = append(merged, band)
		}
	}
	return merged
}
