// Package sqlscan scans the tables of a SQL database through sqlx. A kind of database lists its tables,
// and says how their columns are read.
package sqlscan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jmoiron/sqlx"

	"github.com/srsval/srsval/runtime/internal/source"
)

// Database is a source that is read through transactions which all see the same state.
type Database struct {
	// Location is the source's name.
	Location string
	Tables   map[string]*Table
	// Absent has, for a table that was not found, any error that says more than that.
	Absent map[string]error
	// Confirm, if set, follows each scan.
	Confirm Confirm

	db      *sqlx.DB
	readers chan *Reader
	all     []*Reader
	extra   extraReaders
	// explain rewrites a driver's error for the user.
	explain func(error) error
}

// Confirm fails if the tables that a reader has scanned, as SQL names them, were not those of its snapshot.
type Confirm func(ctx context.Context, tx *Reader, scanned []string) error

// New returns a database with no table yet, and room for that many readers.
func New(db *sqlx.DB, readers int, explain func(error) error) *Database {
	return &Database{db: db, Tables: map[string]*Table{}, readers: make(chan *Reader, readers), explain: explain}
}

// Table is a table or a view.
type Table struct {
	// From is the table as SQL names it.
	From string
	// Unreadable says why the table cannot be read, if it cannot.
	Unreadable string

	names   []string
	columns map[string]Column
}

// Column says how a column is read and filtered.
type Column struct {
	// Selected is the expression that reads the column, and Quoted its name.
	Selected, Quoted string
	// Integer is set if the database holds whole numbers as numbers, so that it can filter on them.
	Integer bool
	// OrText, where such a column can hold text too, widens a filter to it: the text may spell a wanted number.
	OrText string
	// TextRange, if set, is the format of a predicate for text from one value to below another, byte by byte.
	// OddTexts is the predicate for what starts with no printable ASCII.
	TextRange, OddTexts string
}

// Quote returns a name as an identifier.
func Quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// Add adds a column.
func (t *Table) Add(name string, column Column) {
	lower := strings.ToLower(strings.TrimSpace(name))
	if _, repeated := t.columns[lower]; repeated {
		t.Unreadable = "two of its columns are named " + lower
	}
	if t.columns == nil {
		t.columns = map[string]Column{}
	}
	t.names = append(t.names, lower)
	t.columns[lower] = column
}

// AddReader lets scans use the reader, until the database is closed.
func (s *Database) AddReader(tx *Reader) {
	s.all = append(s.all, tx)
	s.readers <- tx
}

// Readers returns those that were added.
func (s *Database) Readers() []*Reader { return s.all }

// Name is the location, without any password.
func (s *Database) Name() string { return s.Location }

// Columns is as in source.Source.
func (s *Database) Columns(_ context.Context, table string) ([]string, error) {
	found := s.Tables[table]
	if found == nil {
		return nil, s.Absent[table]
	}
	if found.Unreadable != "" {
		return nil, fmt.Errorf("%s: table %s: %s", s.Location, table, found.Unreadable)
	}
	return found.names, nil
}

// Close ends the readers.
func (s *Database) Close() error {
	s.extra.close()
	for _, tx := range s.all {
		tx.Close()
	}
	return s.db.Close()
}

// Scan is as in source.Source.
func (s *Database) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) error {
	for {
		tx, err := s.take(ctx)
		if err != nil {
			return err
		}
		if again, err := s.scanWith(ctx, tx, query, visit); !again {
			return err
		}
	}
}

// take waits for a free reader, and requests an extra one if there is none.
func (s *Database) take(ctx context.Context) (*Reader, error) {
	select {
	case tx := <-s.readers:
		return tx, nil
	default:
		s.extra.request(s.readers)
	}
	select {
	case tx := <-s.readers:
		return tx, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// scanWith scans with a reader, and frees it. An extra reader that fails before its first row is closed
// instead, and the scan must be tried again with another.
func (s *Database) scanWith(ctx context.Context, tx *Reader, query source.Query, visit func([]source.Value) error) (again bool, err error) {
	defer func() {
		if again {
			tx.Close()
		} else {
			s.readers <- tx
		}
	}()
	if tx.failure != nil || ctx.Err() != nil {
		return false, cmp.Or(ctx.Err(), tx.failure)
	}
	table, begun := s.Tables[query.Table], false
	if !slices.Contains(tx.scanned, table.From) {
		tx.scanned = append(tx.scanned, table.From)
	}
	err = tx.scan(ctx, table.Statement(query), func(row []source.Value) error {
		begun = true
		return visit(row)
	})
	if err == nil && s.Confirm != nil {
		err = s.Confirm(ctx, tx, tx.scanned)
	}
	if visited := (source.VisitError{}); errors.As(err, &visited) {
		return false, visited.Err
	}
	if err == nil || ctx.Err() != nil {
		return false, ctx.Err()
	}
	if tx.Cause != nil {
		err = tx.Cause(err)
	}
	tx.failure = fmt.Errorf("%s: reading table %s: %w", s.Location, query.Table, s.explain(err))
	return tx.isExtra && !begun, tx.failure
}
