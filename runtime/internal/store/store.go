// Package store turns the tables of a source into notices, with what their rules need beside them.
//
// It reads each table once, whole, and only the needed columns. Joining and ordering are done here and
// not in SQL: a database would lose rows whose keys are faulty, order them in its own way, and be slow
// without indexes, and Access and CSV files could not do it at all.
package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/guard"
)

// Options says what to load.
type Options struct {
	// Notices limits the load to these numbers.
	Notices []string
	// NoticesOptional makes it no error if the source lacks some of them.
	NoticesOptional bool
	// Administrations limits it to the notices that these have filed.
	Administrations []string
	// NearNames also loads what is needed to validate a station whose name, or whose satellite's, is respelt.
	NearNames bool
	// Readers is how many tables are read at once.
	Readers int
	// RowsRead, if set, counts the rows as they are read.
	RowsRead *atomic.Int64
	// Library, if set, is shared with the loads of other filings.
	Library *Library
}

// Store is a source's earth-station notices, in the order of their numbers.
type Store struct {
	Inputs runtime.Inputs
	// Notices and Satellites count the rows of the notice table that are to be validated and skipped.
	Notices, Satellites int
	// Others counts the earth-station notices of the administrations that were not asked for.
	Others int
	// UnknownNotices lists, with NoticesOptional, the numbers that were asked for and not found.
	UnknownNotices []string
	// Layout says which version of the SRS the source is, if that is known or matters.
	Layout string
	// Origins says where each reference table came from.
	Origins []Origin
	// Own says what the source lacks, and SRS what --srs does. SRS is nil if no target is read from there.
	Own, SRS *Coverage
	// TargetsGap says why a target that is not found may still exist, or is zero.
	TargetsGap runtime.Reason
	// Unfiled holds, with NearNames, the satellite names that no filing has. The filings of all the names that
	// are spelt like these were loaded.
	Unfiled map[string]bool

	catalogue *runtime.Catalogue
	sources   Sources
	options   Options
	library   *Library
	// ownNotices is read when the first reference table is derived from the source.
	ownNotices memo[*noticeSurvey]
	// tables are the source's, srsTables those that targets are read from, and spooled both.
	tables, srsTables, spooled []*table
	// targets leads from the number of a target to its slots.
	targets index
	// mistyped holds the earth stations that have the type of a satellite notice.
	mistyped map[runtime.Cell]bool
	// sizes counts the rows in each slot.
	sizes     []atomic.Int32
	batchSize int
	wanted    wanted
}

// table is one of the schema's tables while it is loaded.
type table struct {
	*runtime.Table
	*selection
	spool spool
	run   run
	// ids leads from this table's key to notices. It is complete once loaded is closed.
	ids     index
	loaded  chan struct{}
	strays  map[runtime.Cell]int
	repeats map[runtime.Cell]int
}

func newTable(described *runtime.Table, chosen *selection) *table {
	return &table{Table: described, selection: chosen, loaded: make(chan struct{}), strays: map[runtime.Cell]int{}, repeats: map[runtime.Cell]int{}}
}

// Load reads the source. The Store must be closed.
func Load(ctx context.Context, sources Sources, catalogue *runtime.Catalogue, options Options) (*Store, error) {
	s := &Store{catalogue: catalogue, sources: sources, options: options, wanted: newWanted(options)}
	s.library = libraryFor(sources, options)
	if s.options.RowsRead == nil {
		s.options.RowsRead = new(atomic.Int64)
	}
	if err := s.load(ctx); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func (s *Store) load(ctx context.Context) error {
	if err := s.chooseColumns(ctx); err != nil {
		return err
	}
	if err := s.loadVersion(ctx); err != nil {
		return err
	}
	if err := s.chooseTargetColumns(ctx); err != nil {
		return err
	}
	s.spooled, s.TargetsGap = slices.Concat(s.tables, s.srsTables), s.sources.register().Lack()
	if err := RefuseSharedNumbers(ctx, s.sources.Main); err != nil {
		return err
	}
	group, groupCtx := guard.NewGroup(ctx)
	group.Go(func() error { return s.loadNotices(groupCtx) })
	turns := semaphore.NewWeighted(int64(max(s.options.Readers, 1)))
	for _, table := range s.tables[1:] {
		group.Go(func() error {
			if err := s.owner(table).await(groupCtx); err != nil {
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
		if s.SRS == nil {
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
	if err := s.dropStraysBeside(ctx); err != nil {
		return err
	}
	err := s.countRepeats(ctx)
	for _, table := range s.tables {
		table.ids = index{}
	}
	s.wanted, s.targets = wanted{}, index{}
	return err
}

func (s *Store) chooseColumns(ctx context.Context) error {
	for _, described := range s.catalogue.Schema.Tables {
		chosen, err := choose(ctx, s.sources.Main, described.Name, described.Columns, requiredColumns(described)...)
		if err != nil {
			return err
		}
		loading := newTable(described, chosen)
		s.tables = append(s.tables, loading)
		if described.Parent == nil {
			if !chosen.gap.IsZero() {
				return fmt.Errorf("%s: %s, so it cannot be read as an SRS database", s.sources.Main.Name(), chosen.gap)
			}
		} else if owner := s.owner(loading); chosen.gap.IsZero() {
			chosen.gap = owner.lacks(owner.Column(described.Join[0].Name))
		}
	}
	s.Own = &Coverage{}
	for _, t := range s.tables {
		s.Own.tables, s.Own.gaps = append(s.Own.tables, []*table{t}), append(s.Own.gaps, t.gap)
	}
	return s.chooseAreas(ctx)
}

// requiredColumns are those without which a table's rows cannot be placed.
func requiredColumns(table *runtime.Table) []*runtime.Column {
	switch {
	case table.Parent == nil:
		// Without the type, a satellite notice would be taken for a faulty earth station.
		return []*runtime.Column{table.Key[0], srs.NoticeNtcTypeColumn}
	case table.Name == areasName:
		return table.Columns
	}
	return table.Join[:1]
}

// ownerOf returns the table whose key a table's rows carry: the notice if they can, or else the parent.
func (s *Store) ownerOf(t *runtime.Table) *runtime.Table {
	if root := s.catalogue.Schema.Root(); t.Join[0].Name == root.Key[0].Name {
		return root
	}
	return t.Parent
}

func (s *Store) owner(t *table) *table { return s.tables[s.ownerOf(t.Table).Index] }

// lacks says why the column cannot be read, if it cannot.
func (t *table) lacks(column *runtime.Column) runtime.Reason {
	if !t.gap.IsZero() {
		return t.gap
	}
	return t.template[column.Index].Reason()
}

func (t *table) await(ctx context.Context) error { return await(ctx, t.loaded) }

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
