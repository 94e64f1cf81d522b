package source

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/jmoiron/sqlx"
)

// sqlSource reads through transactions that all see the same state of the database.
type sqlSource struct {
	name    string
	db      *sqlx.DB
	tables  map[string]*sqlTable
	readers chan *sqlx.Tx
	all     []*sqlx.Tx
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

func (s *sqlSource) addReader(tx *sqlx.Tx) {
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
		_ = tx.Rollback() // nothing was written, and the connection may be gone already
	}
	return s.db.Close()
}

func (s *sqlSource) Scan(ctx context.Context, query Query, visit func([]Value) error) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case tx := <-s.readers:
		defer func() { s.readers <- tx }()
		table := s.tables[query.Table]
		err := scanRows(ctx, tx, table.statement(query), len(query.Columns), visit)
		if err == nil {
			err = table.confirm(ctx, tx)
		}
		if visited := (visitError{}); errors.As(err, &visited) {
			return visited.error
		}
		if err != nil && ctx.Err() == nil {
			return fmt.Errorf("%s: reading table %s: %w", s.name, query.Table, s.explain(err))
		}
		return ctx.Err()
	}
}

func (t *sqlTable) confirm(ctx context.Context, tx *sqlx.Tx) error {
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

func scanRows(ctx context.Context, tx *sqlx.Tx, statement string, width int, visit func([]Value) error) error {
	rows, err := tx.QueryxContext(ctx, statement)
	if err != nil {
		return err
	}
	defer rows.Close()
	values, targets := make([]Value, width), make([]any, width)
	for i := range values {
		targets[i] = (*scannedValue)(&values[i])
	}
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		if err := visit(values); err != nil {
			return visitError{err}
		}
	}
	return rows.Err()
}

// maxListed is the most numbers that a filter spells out. Beyond it, their range is asked for.
const maxListed = 20_000

func (t *sqlTable) statement(query Query) string {
	selected := make([]string, len(query.Columns))
	for i, name := range query.Columns {
		selected[i] = t.columns[name].selected
	}
	statement := "select " + strings.Join(selected, ", ") + " from " + t.from
	if query.Only == nil || !t.columns[query.Only.Column].integer {
		return statement
	}
	column, numbers := t.columns[query.Only.Column], query.Only.Numbers
	switch {
	case len(numbers) == 0:
		return statement + " where 1 = 0"
	case len(numbers) > maxListed:
		return fmt.Sprintf("%s where %s between %d and %d%s", statement, column.quoted, numbers[0], numbers[len(numbers)-1], column.orText)
	}
	var list []byte
	for _, number := range numbers {
		list = append(strconv.AppendInt(list, number, 10), ',')
	}
	return fmt.Sprintf("%s where %s in (%s)%s", statement, column.quoted, list[:len(list)-1], column.orText)
}

// scannedValue takes whatever the driver gives: a faulty value is a finding, never a scan error.
type scannedValue Value

func (v *scannedValue) Scan(held any) error {
	switch held := held.(type) {
	case nil:
		v.Kind = Null
	case int64:
		v.Kind, v.Number = Number, float64(held)
	case float64:
		v.Kind, v.Number = Number, held
	case string:
		v.Kind, v.Text = Text, append(v.Text[:0], held...)
	case []byte:
		v.Kind, v.Text = Text, append(v.Text[:0], held...)
	case time.Time:
		year, month, day := held.Date()
		v.Kind, v.Number = Date, dateValue(year, int(month), day).Number
	case bool:
		if v.Kind, v.Number = Number, 0; held {
			v.Number = 1
		}
	default:
		v.Kind, v.Text = Text, fmt.Append(v.Text[:0], held)
	}
	return nil
}
