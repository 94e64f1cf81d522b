package notices

import (
	"context"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source/scan"
)

// Store is a source's earth-station notices, in the order of their numbers, and what their rules look up.
type Store struct {
	Inputs runtime.Inputs
	// Notices and Satellites count the rows of the notice table that are to be validated and skipped.
	Notices, Satellites int
	// Others counts the earth-station notices of the administrations that were not asked for.
	Others int
	// UnknownNotices lists, with a shared library, the numbers that were asked for and not found.
	UnknownNotices []string
	// Layout says which version of the SRS the source is, if that is known or matters.
	Layout string
	// Origins says where each reference table came from.
	Origins []lookup.Origin
	// MissingParts says why a target that is not found may still exist, or is zero.
	MissingParts runtime.Reason
	// Unfiled holds, with Options.Suggest, the satellite names that no filing has. The filings of all the names that
	// are spelt like these were loaded.
	Unfiled map[string]bool

	// own is the source, and srs the other database that targets are read from, or nil.
	own, srs *database
	// tables and tableParts are those of both databases, the source's first.
	tables     []*table
	tableParts []*tablePart
	// sharedSlots leads from the slot for a notice's target to the one that holds that target, where they differ.
	sharedSlots map[int32]int32
	// count is how many different numbers the notices have, and batchSize how many of those make a batch.
	count, batchSize int
}

// loader is what is needed only while a Store is filled.
type loader struct {
	*Store
	catalogue *runtime.Catalogue
	sources   lookup.Sources
	options   config.Options
	lookups   *lookup.Loader
	list      noticeList
	// targets leads from the number of a target to its slots.
	targets scan.Index
	// sizes counts the rows in each slot.
	sizes []atomic.Int32
}

// Load reads the source. The Store must be closed.
func Load(ctx context.Context, sources lookup.Sources, catalogue *runtime.Catalogue, options config.Options) (*Store, error) {
	l := &loader{
		Store: &Store{MissingParts: sources.OfTargets().Lack()}, catalogue: catalogue, sources: sources,
		options: options.WithDefaults(), lookups: lookup.NewLoader(sources, catalogue, options),
	}
	if err := l.load(ctx); err != nil {
		l.Close()
		return nil, err
	}
	return l.Store, nil
}

func (l *loader) load(ctx context.Context) error {
	if err := l.selectSource(ctx); err != nil {
		return err
	}
	if err := l.selectSRS(ctx); err != nil {
		return err
	}
	if err := l.sources.Main.RefuseSharedNumbers(ctx); err != nil {
		return err
	}
	if err := l.scanAll(ctx); err != nil {
		return err
	}
	for _, t := range l.tables {
		if err := l.reviewUnowned(ctx, t); err != nil {
			return err
		}
	}
	err := l.countRepeats(ctx)
	for _, t := range l.tables {
		t.ids, t.ownersInTargets = scan.Index{}, scan.Index{}
	}
	return err
}

// scanAll lists the notices, and then loads the tables and the look-ups side by side.
func (l *loader) scanAll(ctx context.Context) error {
	group, ctx := guard.NewGroup(ctx)
	group.Go(func() error {
		if err := l.listNotices(ctx); err != nil {
			return err
		}
		readers := semaphore.NewWeighted(int64(l.options.Reading.Readers))
		for _, t := range l.scanOrder() {
			if t.owner != nil {
				if err := t.owner.awaitIndex(ctx); err != nil {
					return err
				}
			}
			if err := readers.Acquire(ctx, 1); err != nil {
				return err
			}
			group.Go(func() error {
				defer readers.Release(1)
				return l.loadTable(ctx, t)
			})
		}
		return nil
	})
	group.Go(func() error { return l.loadRegister(ctx) })
	group.Go(func() error { return l.loadReferences(ctx) })
	return group.Wait()
}

// scanOrder starts with the tables that other scans wait for, so that no reader is idle later.
func (l *loader) scanOrder() []*table {
	var first, rest []*table
	for _, t := range l.tables {
		if t.isOwner || t.Table == srs.EStnTable {
			first = append(first, t)
		} else {
			rest = append(rest, t)
		}
	}
	return append(first, rest...)
}

// awaitStations waits until the names in all the stations are known, those of the targets too.
func (l *loader) awaitStations(ctx context.Context) error {
	for _, t := range l.tables {
		if t.Table != srs.EStnTable {
			continue
		}
		if err := t.awaitIndex(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (l *loader) loadRegister(ctx context.Context) (err error) {
	if err := l.awaitStations(ctx); err != nil {
		return err
	}
	mayHaveSatellites := l.Satellites > 0 || l.own.limited
	l.Inputs.Register, l.Unfiled, err = l.lookups.Register(ctx, l.list.mistyped, mayHaveSatellites)
	if err != nil {
		return err
	}
	return l.lookups.AddStations(ctx, l.Inputs.Register, l.list.withoutTarget)
}

func (l *loader) loadReferences(ctx context.Context) (err error) {
	if l.own.limited {
		// The stations' names then narrow the largest reference tables.
		if err := l.awaitStations(ctx); err != nil {
			return err
		}
	}
	l.Inputs.References, l.Origins, err = l.lookups.References(ctx)
	return err
}

// Close removes the temporary files.
func (s *Store) Close() {
	for _, t := range s.tables {
		t.spool.close()
	}
}
