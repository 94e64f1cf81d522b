package lookup

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// derivation is a table of the SRS that gives rows to a reference table.
type derivation struct {
	// columns starts with the notice's number and the reference table's first column. The first
	// `required` of them must exist.
	columns  []*runtime.Column
	required int
	// cells turns a row, without the notice's number, into one of the reference table. It may use the row's memory.
	cells func([]runtime.Cell) []runtime.Cell
	// noticeType, if set, is the type of the notices that each have a row.
	noticeType string
	// outlastsSuppression is set where the rows of a suppression count too.
	outlastsSuppression bool
}

func (d derivation) name() string { return d.columns[0].Table.Name }

// add gives the table a row. A value that is lost for being malformed is not left to pass for a blank.
func (d derivation) add(row []runtime.Cell, notice noticeFlags, data *runtime.ReferenceData, ownEvidence runtime.Reason) {
	fault := d.fault(row)
	cells := d.cells(row[1:])
	for i, cell := range cells {
		if !fault.IsZero() && cell.Available() && !cell.HasValue() {
			cells[i] = runtime.Cell{}
			data.MarkIllegibleFor(cells[0], fault)
		}
	}
	if notice&isOwnStation != 0 {
		data.AddDistinctOf(row[0], cells, ownEvidence)
	} else {
		data.AddDistinct(cells)
	}
}

// fault says where the row's first malformed value is, if it has one.
func (d derivation) fault(row []runtime.Cell) runtime.Reason {
	for i := 1; i < len(row); i++ {
		if row[i].Present() && !row[i].HasValue() {
			return badValue(d.name(), d.columns, row, i, "a plain number")
		}
		if letters := hemispheres[d.columns[i]]; letters != nil && row[i].Present() && !slices.Contains(letters, row[i].String()) {
			return badValue(d.name(), d.columns, row, i, letters[0]+" or "+letters[1])
		}
	}
	return runtime.Reason{}
}

var hemispheres = map[*runtime.Column][]string{srs.EStnLongEwColumn: {"E", "W"}, srs.EStnLatNsColumn: {"N", "S"}}

// derivations says which reference tables can be made from the SRS, and how.
var derivations = map[*runtime.Reference][]derivation{
	srs.RfSatReference: {
		{noticeType: "G", columns: []*runtime.Column{srs.GeoNtcIDColumn, srs.GeoSatNameColumn, srs.GeoLongNomColumn}, required: 2, cells: unchanged},
		{noticeType: "N", columns: []*runtime.Column{srs.NonGeoNtcIDColumn, srs.NonGeoSatNameColumn}, required: 2, cells: withoutLongitude},
	},
	srs.RfEstnReference: {{required: 2, cells: stationCells, columns: []*runtime.Column{
		srs.EStnNtcIDColumn, srs.EStnStnNameColumn, srs.EStnLongDecColumn, srs.EStnLatDecColumn,
		srs.EStnLongDegColumn, srs.EStnLongMinColumn, srs.EStnLongSecColumn, srs.EStnLongEwColumn,
		srs.EStnLatDegColumn, srs.EStnLatMinColumn, srs.EStnLatSecColumn, srs.EStnLatNsColumn,
	}}},
	srs.RfSsnReference: {{
		columns: []*runtime.Column{srs.PubSsnNtcIDColumn, srs.PubSsnSsnRefColumn, srs.PubSsnSsnNoColumn}, required: 3,
		cells: unchanged, outlastsSuppression: true,
	}},
}

func unchanged(row []runtime.Cell) []runtime.Cell { return row }

func withoutLongitude(row []runtime.Cell) []runtime.Cell { return []runtime.Cell{row[0], {}} }

// stationCells prefers the decimal position. 0, 0 is taken for one that was never filled in.
func stationCells(row []runtime.Cell) []runtime.Cell {
	station, decimal, east, north := row[:3], row[1:3], row[3:7], row[7:11]
	unset := decimal[0].IsZero() && decimal[1].IsZero()
	if runtime.Need(decimal...).Met() && !unset {
		return station
	}
	// Only a table that has neither form of the position keeps its unavailable cells.
	if runtime.NeedColumns(decimal...).Met() || runtime.NeedColumns(row[3:]...).Met() {
		decimal[0], decimal[1] = degrees(east, "E", "W"), degrees(north, "N", "S")
	}
	return station
}

// degrees joins degrees, minutes, seconds and hemisphere. It has no value unless they all do.
func degrees(parts []runtime.Cell, positive, negative string) runtime.Cell {
	angle := parts[0].Float() + parts[1].Float()/60 + parts[2].Float()/3600
	complete, hemisphere := runtime.Need(parts...).Met(), parts[3].String()
	switch {
	case complete && hemisphere == positive:
		return runtime.NumberCell(angle)
	case complete && hemisphere == negative:
		return runtime.NumberCell(-angle)
	}
	return runtime.Cell{}
}
