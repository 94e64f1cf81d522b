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
	// Administrations limits it to the notices that these have filed.
	Administrations []string
	// Readers is how many tables are read at once.
	Readers int
	// RowsRead, if set, counts the rows as they are read.
	RowsRead *atomic.Int64
}

// Store is a source's earth-station notices, in the order of their numbers.
type Store struct {
	Inputs runtime.Inputs
	// Notices and Satellites count the rows of the notice table that are to be validated and skipped.
	Notices, Satellites int
	// Others counts the earth-station notices of the administrations that were not asked for.
	Others int
	// Layout says which version of the SRS the source is, if that is known or matters.
	Layout string
	// Origins says where each reference table came from.
	Origins []Origin

	catalogue *runtime.Catalogue
	sources   Sources
	options   Options
	tables    []*table
	// sizes counts each notice's rows, by its rank.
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
	s := &Store{catalogue: catalogue, sources: sources, options: options, wanted: newWanted(len(options.Notices) > 0)}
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
	if err := s.refuseSharedNotices(ctx); err != nil {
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
	group.Go(func() error {
		if err := s.tables[srs.EStnTable.Index].await(groupCtx); err != nil {
			return err
		}
		return s.loadRegister(groupCtx)
	})
	group.Go(func() error {
		if len(s.options.Notices) > 0 {
			// The stations' names then narrow the largest reference tables.
			if err := s.tables[srs.EStnTable.Index].await(groupCtx); err != nil {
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
	s.wanted = wanted{}
	return err
}

func (s *Store) chooseColumns(ctx context.Context) error {
	for _, described := range s.catalogue.Schema.Tables {
		required := described.Join[:min(1, len(described.Join))]
		if described.Parent == nil {
			// Without the type, a satellite notice would be taken for a faulty earth station.
			required = []*runtime.Column{described.Key[0], srs.NoticeNtcTypeColumn}
		}
		chosen, err := choose(ctx, s.sources.Main, described.Name, described.Columns, required...)
		if err != nil {
			return err
		}
		loading := newTable(described, chosen)
		s.tables = append(s.tables, loading)
		if described.Parent == nil {
			if chosen.gap != "" {
				return fmt.Errorf("%s: %s, so it cannot be read as an SRS database", s.sources.Main.Name(), chosen.gap)
			}
		} else if owner := s.owner(loading); chosen.gap == "" {
			chosen.gap = owner.lacks(owner.Column(described.Join[0].Name))
		}
	}
	return s.chooseAreas(ctx)
}

// owner returns the table whose key the table's rows carry: the notice if they can, or else the parent.
func (s *Store) owner(t *table) *table {
	if root := s.tables[0]; t.Join[0].Name == root.Key[0].Name {
		return root
	}
	return s.tables[t.Parent.Index]
}

// lacks says why the column cannot be read, or returns "".
func (t *table) lacks(column *runtime.Column) string {
	if t.gap != "" {
		return t.gap
	}
	return t.template[column.Index].Provided().Note()
}

func (t *table) await(ctx context.Context) error {
	select {
	case <-t.loaded:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Gap says why a table was not read, or returns "" if it was.
func (s *Store) Gap(table *runtime.Table) string { return s.tables[table.Index].gap }

// Lacks says why a column was not read, or returns "" if it was.
func (s *Store) Lacks(column *runtime.Column) string {
	return s.tables[column.Table.Index].lacks(column)
}

// Close removes the temporary files.
func (s *Store) Close() {
	for _, table := range s.tables {
		table.spool.close()
	}
}

// errEnough ends a scan that has found what it was for.
var errEnough = errors.New("enough rows")
