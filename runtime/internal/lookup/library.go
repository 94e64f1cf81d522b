package lookup

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Library keeps what loaders have read from --srs and --ref, so that any number of filings read them once.
// All its loaders must have the same Sources.SRS, Sources.Ref, catalogue and options. They may run at once.
// It holds nothing of a filing but names and numbers, so filings cannot serve each other's look-ups.
type Library struct {
	// mutex guards the satellites and targets that the expected filings name.
	mutex      sync.Mutex
	satellites map[string]bool
	targets    map[runtime.Cell]bool

	filings    scan.Memo[*satellites]
	targetRows scan.Memo[map[partTable]*scan.Cache]
	notices    scan.Memo[*noticeSurvey]
	stations   scan.Memo[runtime.StationIndex]
	// references holds a *libraryReference for each *runtime.Reference.
	references sync.Map
}

// libraryReference is what each place but the filing has of a reference table.
type libraryReference struct{ ref, srs, builtIn, derived scan.Memo[candidate] }

// partTable is a table in one part of a database.
type partTable struct {
	part  source.Source
	table *runtime.Table
}

// NewLibrary returns an empty library.
func NewLibrary() *Library {
	return &Library{satellites: map[string]bool{}, targets: map[runtime.Cell]bool{}}
}

// Expect notes the satellites and targets that a filing names, so that the first load reads those of all
// filings in one pass. A filing that was not expected gets the same result, from a pass of its own.
func (l *Library) Expect(ctx context.Context, filing *parts.Database) error {
	err := l.noteValues(ctx, filing, srs.EStnSatNameColumn, func(name runtime.Cell) { l.satellites[name.String()] = true })
	if err != nil {
		return err
	}
	return l.noteValues(ctx, filing, srs.NoticeTgtNtcIDColumn, func(id runtime.Cell) { l.targets[id] = true })
}

// noteValues calls note, under the mutex, with each value of a filing's column.
func (l *Library) noteValues(ctx context.Context, filing *parts.Database, column *runtime.Column, note func(runtime.Cell)) error {
	return filing.ScanColumn(ctx, column, nil, func(cell runtime.Cell) {
		if cell.HasValue() {
			l.mutex.Lock()
			defer l.mutex.Unlock()
			note(cell)
		}
	})
}

func (l *Library) expected() (satellites map[string]bool, targets []runtime.Cell) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return maps.Clone(l.satellites), scan.Keys(l.targets)
}

func (l *Library) reference(reference *runtime.Reference) *libraryReference {
	kept, _ := l.references.LoadOrStore(reference, &libraryReference{})
	return kept.(*libraryReference)
}

// satellitesFor returns the filings of at least the satellites that the reader wants.
func (l *Library) satellitesFor(ctx context.Context, r satelliteReader) (*satellites, error) {
	found, err := l.filings.Get(ctx, func() (*satellites, error) {
		all := r
		all.wanted.satellites, _ = l.expected()
		maps.Copy(all.wanted.satellites, r.wanted.satellites)
		return all.load(ctx)
	})
	if err != nil {
		return nil, err
	}
	for name := range r.wanted.satellites {
		if !found.sought[name] {
			return r.load(ctx)
		}
	}
	return found, nil
}

// TargetRows returns the rows that the targets of all the expected filings have in a table of a part of --srs,
// or nil. With them, each filing reads its targets as it would alone, without touching the SRS.
func (l *Loader) TargetRows(ctx context.Context, part source.Source, table *runtime.Table) (*scan.Cache, error) {
	caches, err := l.library.targetRows.Get(ctx, func() (map[partTable]*scan.Cache, error) { return l.cacheTargets(ctx) })
	return caches[partTable{part, table}], err
}

// cacheTargets reads the rows of the expected targets from each table, parents first.
func (l *Loader) cacheTargets(ctx context.Context) (map[partTable]*scan.Cache, error) {
	caches := map[partTable]*scan.Cache{}
	_, targets := l.library.expected()
	if len(targets) == 0 {
		return caches, nil
	}
	// keys has, for each table, the keys of the rows that were cached.
	keys := map[*runtime.Table]map[runtime.Cell]bool{}
	for _, table := range lists.AppendNew(slices.Clone(l.catalogue.Schema.Tables), srs.EsCtryTable) {
		column, ids := table.Key[0], targets
		if table.Parent != nil {
			column, ids = table.Join[0], scan.Keys(keys[table.Owner()])
		}
		keys[table] = map[runtime.Cell]bool{}
		_, err := l.sources.SRS.Select(ctx, table.Columns, []*runtime.Column{column}, func(selection *scan.Selection) error {
			cache, err := scan.NewCache(ctx, selection, column, ids)
			if cache == nil {
				return err
			}
			caches[partTable{selection.Source, table}] = cache
			for _, values := range cache.Rows {
				// A satellite notice is no target to merge with, and may be very large.
				if table.Parent != nil || !parts.IsSatellite(selection.Cell(values, srs.NoticeNtcTypeColumn.Index)) {
					keys[table][selection.Cell(values, table.Key[0].Index)] = true
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return caches, nil
}
