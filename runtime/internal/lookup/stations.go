package lookup

import (
	"context"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// AddStations lets the register find the other notices of a station, one of which may be the target that was meant.
// It takes the notices whose target is not in the source, and reads nothing unless advice or fixes will ask.
func (l *Loader) AddStations(ctx context.Context, register *runtime.Register, notices map[runtime.Cell]bool) error {
	if len(notices) == 0 || !l.nearNames && !slices.ContainsFunc(l.catalogue.Items, isAdvice) {
		return nil
	}
	names := map[string]bool{}
	err := scanByNotice(ctx, l.sources.Main, srs.EStnNtcIDColumn, srs.EStnStnNameColumn, scan.Keys(notices), func(id runtime.Cell, name string) {
		if notices[id] {
			names[name] = true
		}
	})
	if err != nil {
		return err
	}
	own, err := indexStations(ctx, l.sources.Main, func(name string) bool { return names[name] })
	if err != nil {
		return err
	}
	register.AddStations(own)
	if len(l.sources.SRS.Parts) == 0 {
		return nil
	}
	// The library's index has every name, since other filings share it.
	given, err := l.library.stations.Get(ctx, func() (runtime.StationIndex, error) {
		return indexStations(ctx, l.sources.SRS, func(string) bool { return true })
	})
	register.AddStations(given)
	return err
}

// indexStations joins the stations that have a wanted name with the administrations of their notices.
func indexStations(ctx context.Context, from *parts.Database, wanted func(name string) bool) (runtime.StationIndex, error) {
	names := map[runtime.Cell]string{}
	err := scanByNotice(ctx, from, srs.EStnNtcIDColumn, srs.EStnStnNameColumn, nil, func(id runtime.Cell, name string) {
		if wanted(name) {
			names[id] = name
		}
	})
	if err != nil || len(names) == 0 {
		return nil, err
	}
	index := runtime.StationIndex{}
	err = scanByNotice(ctx, from, srs.NoticeNtcIDColumn, srs.NoticeAdmColumn, nil, func(id runtime.Cell, administration string) {
		if name, found := names[id]; found {
			station := runtime.Station{Name: name, Administration: administration}
			index[station] = append(index[station], id)
		}
	})
	for station, numbers := range index {
		slices.SortFunc(numbers, runtime.Cell.Compare)
		index[station] = slices.Compact(numbers)
	}
	return index, err
}

// scanByNotice visits each value of a column with its notice's number. Unless only is nil, a part may skip other notices.
func scanByNotice(ctx context.Context, from *parts.Database, number, column *runtime.Column, only []runtime.Cell, visit func(runtime.Cell, string)) error {
	columns := []*runtime.Column{number, column}
	_, err := from.Select(ctx, columns, columns, func(selection *scan.Selection) error {
		if only != nil {
			selection = selection.Only(number, only)
		}
		return selection.Rows(ctx, func(row []runtime.Cell) {
			if row[0].HasValue() && row[1].HasValue() {
				visit(row[0], row[1].String())
			}
		})
	})
	return err
}
