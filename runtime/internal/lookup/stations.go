package lookup

import (
	"context"
	"maps"
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
	"github.com/srsval/srsval/runtime/internal/spelling"
)

// AddStations lets the register find the other notices of a station, one of which may be the target that was meant.
// It takes the notices whose target is not in the source, and reads nothing unless advice will ask.
func (l *Loader) AddStations(ctx context.Context, register *runtime.Register, notices map[runtime.Cell]bool) error {
	if !slices.ContainsFunc(l.catalogue.Items, isAdvice) {
		return nil
	}
	_, err := l.addStations(ctx, register, scan.Keys(notices))
	return err
}

// LikelyTargets takes the target that each notice names. Where that is no notice of the same station, and just one
// such notice is a slip of the finger away, it returns that one.
func (l *Loader) LikelyTargets(ctx context.Context, named map[runtime.Cell]runtime.Cell) (map[runtime.Cell]runtime.Cell, error) {
	var register runtime.Register
	own, err := l.addStations(ctx, &register, slices.Collect(maps.Keys(named)))
	if err != nil {
		return nil, err
	}
	likely := map[runtime.Cell]runtime.Cell{}
	for station, notices := range own {
		others := register.NoticesOf(station)
		for _, notice := range notices {
			target := named[notice]
			if !target.IsNumber() || target != notice && slices.Contains(others, target) {
				continue
			}
			near := slices.DeleteFunc(slices.Clone(others), func(other runtime.Cell) bool {
				return other == notice || !spelling.IsOneSlipApart(target.String(), other.String())
			})
			if len(near) == 1 {
				likely[notice] = near[0]
			}
		}
	}
	return likely, nil
}

// addStations gives a register the other notices of these notices' stations, and returns those that the source has.
func (l *Loader) addStations(ctx context.Context, register *runtime.Register, notices []runtime.Cell) (runtime.StationIndex, error) {
	if len(notices) == 0 {
		return nil, nil
	}
	slices.SortFunc(notices, runtime.Cell.Compare)
	names := map[string]bool{}
	err := scanByNotice(ctx, l.sources.Main, srs.EStnNtcIDColumn, srs.EStnStnNameColumn, notices, func(id runtime.Cell, name string) {
		if _, wanted := slices.BinarySearchFunc(notices, id, runtime.Cell.Compare); wanted {
			names[name] = true
		}
	})
	if err != nil {
		return nil, err
	}
	own, err := indexStations(ctx, l.sources.Main, func(name string) bool { return names[name] })
	register.AddStations(own)
	if err != nil || len(l.sources.SRS.Parts) == 0 {
		return own, err
	}
	// The library's index has every name, since other filings share it.
	given, err := l.library.stations.Get(ctx, func() (runtime.StationIndex, error) {
		return indexStations(ctx, l.sources.SRS, func(string) bool { return true })
	})
	register.AddStations(given)
	return own, err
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
