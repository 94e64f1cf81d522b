// Package store turns the tables of a source into notices, with what their rules need beside them.
//
// It reads each table once, whole, and only the needed columns. Joining and ordering are done here and
// not in SQL: a database would lose rows whose keys are faulty, order them in its own way, and be slow
// without indexes, and Access and CSV files could not do it at all.
package store

import (
	"context"
	"errors"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/guard"
)

// Store is a source's earth-station notices, in the order of their numbers.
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
	Origins []Origin
	// TargetsGap says why a target that is not found may still exist, or is zero.
	TargetsGap runtime.Reason
	// Unfiled holds, with Options.Suggest, the satellite names that no filing has. The filings of all the names that
	// are spelt like these were loaded.
	Unfiled map[string]bool

	catalogue *runtime.Catalogue
	sources   Sources
	options   config.Options
	library   *Library
	// ownNotices is read when the first reference table is derived from the source.
	ownNotices memo[*noticeSurvey]
	// own is the source, and srs the other database that targets are read from, or nil.
	own, srs *database
	// tables are the source's, and spooled those of both.
	tables, spooled []*table
	// pieces are those of both databases, the source's first.
	pieces []*piece
	// sharedSlots leads from the slot for a notice's target to the one that holds that target, where they differ.
	sharedSlots map[int32]int32
	// targets leads from the number of a target to its slots.
	targets index
	// mistyped holds the earth stations that have the type of a satellite notice.
	mistyped map[runtime.Cell]bool
	// sizes counts the rows in each slot.
	sizes     []atomic.Int32
	batchSize int
	wanted    wanted
}

// Load reads the source. The Store must be closed.
func Load(ctx context.Context, sources Sources, catalogue *runtime.Catalogue, options config.Options) (*Store, error) {
	s := &Store{catalogue: catalogue, sources: sources, options: options.WithDefaults(), library: libraryFor(sources), wanted: newWanted(sources, options)}
	if err := s.load(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) load(ctx context.Context) error {
	if err := s.chooseSource(ctx); err != nil {
		return err
	}
	if err := s.chooseTargetColumns(ctx); err != nil {
		return err
	}
	for _, d := range s.databases() {
		s.spooled = append(s.spooled, d.tables...)
	}
	s.TargetsGap = s.sources.register().Lack()
	if err := RefuseSharedNumbers(ctx, s.sources.Main); err != nil {
		return err
	}
	group, groupCtx := guard.NewGroup(ctx)
	group.Go(func() error { return s.loadNotices(groupCtx) })
	turns := semaphore.NewWeighted(int64(s.options.Reading.Readers))
	for _, table := range s.tables[1:] {
		group.Go(func() error {
			if err := table.owner.await(groupCtx); err != nil {
				return err
			}
			if err := turns.Acquire(groupCtx, 1); err != nil {
				return err
			}
			defer turns.Release(1)
			return s.loadTable(groupCtx, table)
		})
	}
	// stations is closed once the names in all the stations are known, those of the targets too.
	stations := make(chan struct{})
	group.Go(func() error {
		if err := s.tables[srs.EStnTable.Index].await(groupCtx); err != nil {
			return err
		}
		if s.srs == nil {
			close(stations)
			return nil
		}
		return s.loadTargets(groupCtx, stations)
	})
	group.Go(func() error {
		if err := await(groupCtx, stations); err != nil {
			return err
		}
		return s.loadRegister(groupCtx)
	})
	group.Go(func() error {
		if len(s.options.Notices) > 0 {
			// The stations' names then narrow the largest reference tables.
			if err := await(groupCtx, stations); err != nil {
				return err
			}
		}
		return s.loadReferences(groupCtx)
	})
	if err := group.Wait(); err != nil {
		return err
	}
	for _, d := range s.databases() {
		if err := s.settleStrays(ctx, d); err != nil {
			return err
		}
	}
	err := s.countRepeats(ctx)
	for _, table := range s.spooled {
		table.ids, table.targetOwners = index{}, index{}
	}
	s.wanted, s.targets = wanted{}, index{}
	return err
}

func (s *Store) databases() []*database {
	if s.srs == nil {
		return []*database{s.own}
	}
	return []*database{s.own, s.srs}
}

func await(ctx context.Context, done <-chan struct{}) error {
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Close removes the temporary files.
func (s *Store) Close() {
	for _, table := range s.spooled {
		table.spool.close()
	}
}

// errEnough ends a scan that has found what it was for.
var errEnough = errors.New("enough rows")
