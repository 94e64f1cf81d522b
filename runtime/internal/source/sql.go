package source

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/jmoiron/sqlx"
)

// sqlSource reads through transactions that all see the same state of the database.
type sqlSource struct {
	name    string
	db      *sqlx.DB
	tables  map[string]*sqlTable
	readers chan *reader
	all     []*reader
	// explain words a driver's error for the user.
	explain func(error) error
	// absent has, for a table that was not found, any error that says more than that.
	absent map[string]error
}

type sqlTable struct {
	// from is the table as SQL names it.
	from    string
	names   []string
	columns map[string]sqlColumn
	// unreadable says why the table cannot be read, if it cannot.
	unreadable string
	// unchanged, if set, is a query that tells whether the table is still the one in the snapshot.
	unchanged string
}

type sqlColumn struct {
	// selected is the expression that reads the column, and quoted its name.
	selected, quoted string
	// integer is set if the database holds whole numbers as numbers, so that it can filter on them.
	integer bool
	// orText, where such a column can hold text too, widens a filter to it: the text may spell a wanted number.
	orText string
	// textRange, if set, is the format of a test for text from one value to below another, byte by byte.
	// oddTexts tests for what starts with no printable ASCII.
	textRange, oddTexts string
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

func (t *sqlTable) add(name string, column sqlColumn) {
	lower := strings.ToLower(strings.TrimSpace(name))
	if _, repeated := t.columns[lower]; repeated {
		t.unreadable = "two of its columns are named " + lower
	}
	t.names = append(t.names, lower)
	t.columns[lower] = column
}

func (s *sqlSource) addReader(tx *reader) {
	s.all = append(s.all, tx)
	s.readers <- tx
}

func (s *sqlSource) Name() string { return s.name }

func (s *sqlSource) Columns(_ context.Context, table string) ([]string, error) {
	found := s.tables[table]
	if found == nil {
		return nil, s.absent[table]
	}
	if found.unreadable != "" {
		return nil, fmt.Errorf("%s: table %s: %s", s.name, table, found.unreadable)
	}
	return found.names, nil
}

func (s *sqlSource) Close() error {
	for _, tx := range s.all {
		tx.close()
	}
	return s.db.Close()
}

func (s *sqlSource) Scan(ctx context.Context, query Query, visit func([]Value) error) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case tx := <-s.readers:
		defer func() { s.readers <- tx }()
		if tx.failure != nil {
			return tx.failure
		}
		table := s.tables[query.Table]
		err := tx.scan(ctx, table.statement(query), visit)
		if err == nil {
			err = table.confirm(ctx, tx)
		}
		if visited := (visitError{}); errors.As(err, &visited) {
			return visited.error
		}
		if err != nil && ctx.Err() == nil {
			tx.failure = fmt.Errorf("%s: reading table %s: %w", s.name, query.Table, s.explain(err))
			return tx.failure
		}
		return ctx.Err()
	}
}

func (t *sqlTable) confirm(ctx context.Context, tx *reader) error {
	if t.unchanged == "" {
		return nil
	}
	var same bool
	if err := tx.GetContext(ctx, &same, t.unchanged); err != nil || same {
		return err
	}
	return errors.New("it was replaced or emptied on the server during this run; run again")
}

// visitError marks an error of the caller's, which is not the database's to explain.
type visitError struct{ error }
