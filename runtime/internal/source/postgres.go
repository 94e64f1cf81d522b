package source

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"strings"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
)

func isPostgres(location string) bool {
	return strings.HasPrefix(location, "postgres://") || strings.HasPrefix(location, "postgresql://")
}

// postgresName returns the URL without its password and parameters, which may hold one.
func postgresName(location string) (string, error) {
	parsed, err := url.Parse(location)
	// An unescaped "/", "?" or "#" in a password leaves the rest of it, and the "@", in another part.
	if err != nil || strings.Contains(parsed.Path+parsed.Fragment, "@") || parsed.User == nil && strings.Contains(parsed.Host, ":") && strings.Contains(parsed.RawQuery, "@") {
		return "", errors.New("the postgres:// URL is not valid; in a password, write characters such as / ? # @ % as %2F %3F %23 %40 %25")
	}
	if parsed.User != nil {
		parsed.User = url.User(parsed.User.Username())
	}
	parsed.RawQuery, parsed.Fragment = "", ""
	return parsed.String(), nil
}

func openPostgres(ctx context.Context, location string, options Options) (Source, error) {
	name, err := postgresName(location)
	if err != nil {
		return nil, err
	}
	db, err := sqlx.Open("postgres", location)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	source := &sqlSource{name: name, db: db, tables: map[string]*sqlTable{}, readers: make(chan *sqlx.Tx, options.Readers), explain: explainPostgres}
	if err := source.beginPostgres(ctx, options.Readers); err != nil {
		_ = source.Close() // the first error is the one to tell
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return source, nil
}

// beginPostgres starts the readers in one snapshot. If the server refuses more than one, one will do.
func (s *sqlSource) beginPostgres(ctx context.Context, readers int) error {
	begin := func() (*sqlx.Tx, error) {
		return s.db.BeginTxx(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	}
	first, err := begin()
	if err != nil {
		return err
	}
	s.addReader(first)
	if err := s.listPostgres(ctx, first); err != nil || readers == 1 {
		return err
	}
	var snapshot string
	if err := first.GetContext(ctx, &snapshot, "select pg_export_snapshot()"); err != nil {
		return err
	}
	for len(s.all) < readers {
		tx, err := begin()
		if err != nil {
			break
		}
		if _, err := tx.ExecContext(ctx, "set transaction snapshot "+pq.QuoteLiteral(snapshot)); err != nil {
			_ = tx.Rollback() // it is only one reader fewer
			break
		}
		s.addReader(tx)
	}
	return ctx.Err()
}

// listPostgres finds the tables on the search path, in any letter case. The first schema that has a name wins.
func (s *sqlSource) listPostgres(ctx context.Context, tx *sqlx.Tx) error {
	var columns []struct {
		Schema, Relation, Name string
		Whole                  bool
	}
	err := tx.SelectContext(ctx, &columns, `
		select n.nspname as schema, c.relname as relation, a.attname as name,
		       a.atttypid in ('int2'::regtype, 'int4'::regtype, 'int8'::regtype, 'numeric'::regtype) as whole
		from pg_class c
		join pg_namespace n on n.oid = c.relnamespace
		join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and n.nspname = any(current_schemas(false))
		order by array_position(current_schemas(false), n.nspname), c.relname, a.attnum`)
	if err != nil {
		return err
	}
	for _, column := range columns {
		lower, from := strings.ToLower(column.Relation), quote(column.Schema)+"."+quote(column.Relation)
		if s.tables[lower] == nil {
			s.tables[lower] = &sqlTable{from: from, columns: map[string]sqlColumn{}}
		}
		if table := s.tables[lower]; table.from == from {
			table.add(column.Name, sqlColumn{selected: quote(column.Name), quoted: quote(column.Name), integer: column.Whole})
		} else if strings.HasPrefix(table.from, quote(column.Schema)+".") {
			table.unreadable = fmt.Sprintf("both %s and %s have that name", table.from, from)
		}
	}
	return nil
}

func explainPostgres(err error) error {
	var network net.Error
	var refusal *pq.Error
	shutDown := errors.As(err, &refusal) && strings.HasPrefix(string(refusal.Code), "57P")
	if shutDown || errors.As(err, &network) || errors.Is(err, driver.ErrBadConn) || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("the connection to the server was lost: %w", err)
	}
	return err
}
