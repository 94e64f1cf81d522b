package fixes

import (
	"math"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// grade says how well some values agree. The less likely that is by chance, the higher it is.
type grade int

const (
	// conflict is of values that cannot all be true.
	conflict grade = -1
	// possible is also the grade where a value is missing.
	possible grade = 0
	near     grade = 1
	exact    grade = 2
	// identical is of many digits that two records share.
	identical grade = 4
)

// relation is something that the values of a true filing have in common. It is narrower than any rule: the rules say
// what BR accepts, and a relation what an engineer expects.
type relation struct {
	// columns are those that it reads, and grade takes a row of their table.
	columns []*runtime.Column
	grade   func(*runtime.Row) grade
	// gainOnly marks a comparison with other rows, which may have the same slip.
	gainOnly bool
}

func columns(list ...*runtime.Column) []*runtime.Column { return list }

var (
	positionColumns  = slices.Concat(latitude.columns(), longitude.columns())
	pointingColumns  = append(columns(srs.EStnLongNomColumn), positionColumns...)
	frequencyColumns = columns(srs.AssgnFreqAssgnColumn, srs.AssgnFreqSymColumn)
	// diameterColumn is nil in an edition that drops the item.
	diameterColumn = srs.EAntTable.Column("ant_diam")
)

var relations = []relation{
	{columns: append(columns(srs.EStnAzmFrColumn, srs.EStnAzmToColumn), pointingColumns...), grade: azimuthAgrees},
	{columns: append(columns(srs.EStnElevMinColumn), pointingColumns...), grade: elevationAgrees},
	{columns: pointingColumns, grade: satelliteIsVisible},
	{columns: positionColumns, grade: positionIsOnEarth},
	{columns: positionColumns, grade: positionIsRegistered},
	{columns: columns(srs.EStnLongNomColumn), grade: longitudeIsSatellites},
	{columns: columns(srs.EStnElevMinColumn, srs.EStnElevMaxColumn), grade: telescopeSeesSky},
	{columns: columns(srs.EmissPepMaxColumn, srs.EmissPepMinColumn, srs.EmissPwrDsMaxColumn, srs.EmissPwrDsMinColumn), grade: rangesAgree},
	flatSpectrum(srs.EmissPepMaxColumn, srs.EmissPwrDsMaxColumn, -0.2),
	flatSpectrum(srs.EmissPepMinColumn, srs.EmissPwrDsMinColumn, -3),
	{columns: columns(srs.EmissPwrDsMaxColumn), grade: densityIsSatellites},
	// A bandwidth may be any number, so that a loose fit is often chance. A designator has only three digits.
	{columns: columns(srs.GrpBdwdthColumn), grade: func(group *runtime.Row) grade { return carriersFillBand(group, 1.001) }},
	{columns: columns(srs.EmissDesignEmiColumn), grade: func(emission *runtime.Row) grade { return carriersFillBand(emission.Parent, 1.3) }},
	{columns: frequencyColumns, grade: telescopeHasBand},
	{columns: frequencyColumns, grade: bandFitsFrequency},
	{columns: columns(srs.GrpBdwdthColumn), grade: onFirstAssignment(bandFitsFrequency)},
	{columns: frequencyColumns, grade: gainFitsDish},
	{columns: columns(srs.EAntGainColumn, diameterColumn), grade: onFirstAssignment(gainFitsDish)},
	{columns: frequencyColumns, grade: frequencyHasNeighbour, gainOnly: true},
	{columns: columns(srs.EAntGainColumn), grade: beamwidthFitsGain},
	{columns: columns(srs.EAntBmwdthColumn), grade: beamwidthFitsDish},
	derivations[0].relation(), derivations[1].relation(), derivations[2].relation(),
}

// weigh returns by how much the edits improve the relations that they touch, and whether one is then in conflict.
func weigh(edits []edit) (evidence int, conflicts bool) {
	type gradedRow struct {
		relation *relation
		row      *runtime.Row
		after    grade
	}
	var touched []gradedRow
	undo := apply(edits)
	for i := 0; i < len(relations) && !conflicts; i++ {
		var last *runtime.Row // the edits of one row are neighbours
		for _, e := range edits {
			if e.judged != last && slices.Contains(relations[i].columns, e.column) {
				last = e.judged
				after := relations[i].grade(e.judged)
				touched, conflicts = append(touched, gradedRow{&relations[i], e.judged, after}), conflicts || after == conflict
			}
		}
	}
	undo()
	if conflicts {
		return 0, true
	}
	for _, t := range touched {
		if gain := t.after - max(t.relation.grade(t.row), possible); gain > 0 || !t.relation.gainOnly {
			evidence += int(gain)
		}
	}
	return evidence, false
}

// window is a range of numbers, with both ends.
type window struct{ low, high float64 }

func (w window) holds(number float64) bool { return w.low <= number && number <= w.high }

// graded grades a number by the narrowest window that holds it. NaN stands for a missing value.
func graded(number float64, isExact, isNear, isPossible window) grade {
	switch {
	case isExact.holds(number):
		return exact
	case isNear.holds(number):
		return near
	case isPossible.holds(number), math.IsNaN(number):
		return possible
	}
	return conflict
}

func exactIf(condition bool) grade {
	if condition {
		return exact
	}
	return possible
}

// number returns NaN where the cell has no value.
func number(row *runtime.Row, column *runtime.Column) float64 {
	if row == nil || column == nil || !row.Cells[column.Index].HasValue() {
		return math.NaN()
	}
	return row.Cells[column.Index].Float()
}
