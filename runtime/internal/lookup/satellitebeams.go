package lookup

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// satelliteNotice is a notice whose beams are being read.
type satelliteNotice struct {
	// filings has one for each row of its orbit. They share their beams.
	filings []*runtime.Filing
	// parts are those with its row, and groupParts those with its groups.
	parts, groupParts []source.Source
	// unjoined names one of its groups that has no beam or no number.
	unjoined runtime.Reason
	groupIDs []runtime.Cell
	// beamsWithGroups has the key nil if a group has no beam.
	beamsWithGroups map[*runtime.SatelliteBeam]bool
}

// satelliteNotices holds them by number.
type satelliteNotices map[runtime.Cell]*satelliteNotice

func (notices satelliteNotices) add(filing *runtime.Filing, part source.Source) {
	if notices[filing.Notice] == nil {
		notices[filing.Notice] = &satelliteNotice{beamsWithGroups: map[*runtime.SatelliteBeam]bool{}}
	}
	notice := notices[filing.Notice]
	notice.filings = append(notice.filings, filing)
	notice.parts = append(notice.parts, part)
}

// loadBeams fills in the beams of the satellite notices, what the groups of each beam hold, and what they may lack.
func (r satelliteReader) loadBeams(ctx context.Context, notices satelliteNotices) error {
	if len(notices) == 0 {
		return nil
	}
	columns := []*runtime.Column{srs.SBeamNtcIDColumn, srs.SBeamEmiRcpColumn, srs.SBeamBeamNameColumn}
	beamLack, err := r.read(ctx, columns, 3, scan.Keys(notices), func(_ source.Source, row []runtime.Cell) {
		if notice := notices[row[0]]; notice != nil {
			notice.filings[0].Beams = append(notice.filings[0].Beams, runtime.SatelliteBeam{BeamName: beamNamed(row[1], row[2])})
		}
	})
	if err != nil {
		return err
	}
	for _, notice := range notices {
		beams := distinct(notice.filings[0].Beams, compareBeams)
		for _, filing := range notice.filings {
			filing.Beams = beams
		}
	}
	groups, groupLack, err := r.loadGroups(ctx, notices)
	if err != nil {
		return err
	}
	serviceLack, err := r.loadServices(ctx, groups)
	if err != nil {
		return err
	}
	emissionLack, err := r.loadEmissions(ctx, groups)
	if err != nil {
		return err
	}
	for _, notice := range notices {
		if err := r.finish(ctx, notice, beamLack, groupLack, serviceLack, emissionLack); err != nil {
			return err
		}
	}
	return nil
}

// finish sorts a notice's emissions, and tells its filings why rows of each table may be missing.
func (r satelliteReader) finish(ctx context.Context, notice *satelliteNotice, beamLack, groupLack, serviceLack, emissionLack tableLack) (err error) {
	beams, hasEmptyBeam := notice.filings[0].Beams, false
	for i := range beams {
		beams[i].Emissions = distinct(beams[i].Emissions, compareEmissions)
		hasEmptyBeam = hasEmptyBeam || !notice.beamsWithGroups[&beams[i]]
	}
	// The groups come before the tables below them, which lack what the groups lack.
	for _, next := range []struct {
		part           runtime.RegisterPart
		table          *runtime.Table
		lack           runtime.Reason
		ownerHasNoRows bool
	}{
		{runtime.RegisterBeams, srs.SBeamTable, beamLack.forRowsOf(notice.parts...), len(beams) == 0 || notice.beamsWithGroups[nil]},
		{runtime.RegisterGroups, srs.GrpTable, cmp.Or(groupLack.forRowsOf(notice.parts...), notice.unjoined), hasEmptyBeam},
		{runtime.RegisterServices, srs.SrvClsTable, serviceLack.forRowsOf(notice.groupParts...), serviceLack.hasNoRowFor(notice.groupIDs...)},
		{runtime.RegisterEmissions, srs.EmissTable, emissionLack.forRowsOf(notice.groupParts...), emissionLack.hasNoRowFor(notice.groupIDs...)},
	} {
		lack := next.lack
		if next.table.Owner() == srs.GrpTable {
			lack = cmp.Or(notice.filings[0].WhyPartIncomplete(runtime.RegisterGroups), lack)
		}
		if lack.IsZero() && next.ownerHasNoRows {
			lack, err = r.unownedRow(ctx, next.table)
			if err != nil {
				return err
			}
		}
		for _, filing := range notice.filings {
			filing.MarkPartIncomplete(next.part, lack)
		}
	}
	return nil
}

// read scans the rows of a table whose first column has one of the owner's ids. The first `required` columns must exist.
func (r satelliteReader) read(ctx context.Context, columns []*runtime.Column, required int, ids []runtime.Cell, visit func(source.Source, []runtime.Cell)) (tableLack, error) {
	var unjoined runtime.Reason
	withoutRows := make(map[runtime.Cell]bool, len(ids))
	for _, id := range ids {
		withoutRows[id] = true
	}
	lacks, err := scanBelow(ctx, r.from, columns, required, func(selection *scan.Selection) error {
		if len(ids) == 0 {
			return nil
		}
		return selection.Only(columns[0], ids).Rows(ctx, func(row []runtime.Cell) {
			if !row[0].HasValue() {
				unjoined = firstReason(unjoined, unjoinedRow(columns[0], row[0], "may belong to any "+columns[0].Table.Owner().Title))
			}
			delete(withoutRows, row[0])
			visit(selection.Source, row)
		})
	})
	lacks.unjoined, lacks.withoutRows = unjoined, withoutRows
	return lacks, err
}

// unownedRow names a row of the table whose number no owner has, if there is one. It reads the whole table, so
// it is for where an owner has no row: the number may be that owner's, mistyped.
func (r satelliteReader) unownedRow(ctx context.Context, table *runtime.Table) (runtime.Reason, error) {
	first, known := r.unowned[table]
	if known {
		return first, nil
	}
	err := r.from.ScanUnowned(ctx, table, func(_ source.Source, id runtime.Cell) {
		first = firstReason(first, unjoinedRow(table.Join[0], id, "belongs to no "+table.Owner().Title))
	})
	r.unowned[table] = first
	return first, err
}

func beamNamed(direction, name runtime.Cell) runtime.BeamName {
	return runtime.BeamName{Direction: direction.String(), Name: name.String()}
}

func (r satelliteReader) loadGroups(ctx context.Context, notices satelliteNotices) (satelliteGroups, tableLack, error) {
	groups := satelliteGroups{}
	columns := []*runtime.Column{srs.GrpNtcIDColumn, srs.GrpGrpIDColumn, srs.GrpEmiRcpColumn, srs.GrpBeamNameColumn, srs.Frequencies.WidthKHz}
	lacks, err := r.read(ctx, columns, 4, scan.Keys(notices), func(part source.Source, row []runtime.Cell) {
		notice, id := notices[row[0]], row[1]
		if notice == nil {
			return
		}
		markMalformed(srs.GrpTable.Name, columns[1:], row[1:])
		group := satelliteGroup{beam: notice.filings[0].Beam(beamNamed(row[2], row[3])), part: part, width: row[4]}
		switch {
		case !id.HasValue():
			notice.unjoined = firstReason(notice.unjoined, unjoinedRow(columns[1], id, fmt.Sprintf("has no plain number, in notice %s", row[0])))
		case group.beam == nil:
			fault := fmt.Sprintf("has beam_name %s and emi_rcp %s, which no beam of notice %s has", row[3].Describe(), row[2].Describe(), row[0])
			notice.unjoined = firstReason(notice.unjoined, unjoinedRow(columns[1], id, fault))
		}
		notice.beamsWithGroups[group.beam] = true
		if !id.Present() || group.beam == nil {
			return
		}
		notice.groupIDs = append(notice.groupIDs, id)
		if !slices.Contains(notice.groupParts, part) {
			notice.groupParts = append(notice.groupParts, part)
		}
		if !slices.Contains(groups[id], group) {
			groups[id] = append(groups[id], group)
		}
	})
	return groups, lacks, err
}

func (r satelliteReader) loadEmissions(ctx context.Context, groups satelliteGroups) (tableLack, error) {
	columns := []*runtime.Column{srs.EmissGrpIDColumn, srs.EmissDesignEmiColumn, srs.EmissPwrDsMaxColumn, srs.EmissPepMinColumn, srs.EmissPwrDsMinColumn}
	return r.read(ctx, columns, 2, scan.Keys(groups), func(_ source.Source, row []runtime.Cell) {
		for _, group := range groups[row[0]] {
			markMalformed(srs.EmissTable.Name, columns, row)
			emission := runtime.Emission{Designator: row[1].String(), Powers: runtime.Powers{MaxDensity: row[2], MinPower: row[3], MinDensity: row[4]}}
			group.beam.Emissions = appendDistinct(group.beam.Emissions, emission, compareEmissions)
		}
	})
}

// distinct sorts a list and drops its repeats, so that the source's row order does not show in a message.
func distinct[T any](list []T, compare func(a, b T) int) []T {
	slices.SortFunc(list, compare)
	return slices.CompactFunc(list, func(a, b T) bool { return compare(a, b) == 0 })
}

// appendDistinct appends to a list, and drops its repeats before it grows: a beam's groups mostly repeat each other.
func appendDistinct[T any](list []T, value T, compare func(a, b T) int) []T {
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
