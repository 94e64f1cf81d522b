// Package postgres reads a PostgreSQL schema as a source, and connects to a server as libpq would.
package postgres

import (
	"context"
	"database/sql"
	"fmt"
	"net/url"
	"strings"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

// mainTable tells in which schema an SRS is.
const mainTable = "notice"

// readingSettings make the server refuse a table of which a policy would hide rows, send floats in full,
// take a backslash for itself, keep a reader that is waiting for the others, and plan a prepared statement once
// (from PostgreSQL 12).
const readingSettings = `set local row_security = off; set local extra_float_digits = 3; set local standard_conforming_strings = on;
	set local idle_in_transaction_session_timeout = 0;
	select set_config('plan_cache_mode', 'force_generic_plan', true) where current_setting('plan_cache_mode', true) is not null`

// helperSettings keep a further reader from queuing behind a writer that waits for the first reader.
const helperSettings = readingSettings + "; set local lock_timeout = '250ms'"

// Open opens the schema that a postgres:// URL names.
func Open(ctx context.Context, location string, options source.Options) (source.Source, error) {
	server, err := connect(ctx, location, true)
	if err != nil {
		return nil, err
	}
	explain := func(err error) error { return explainReading(server.link.cause(err)) }
	readers := max(options.Readers, 1)
	opened := sqlscan.New(sqlx.NewDb(server.DB, "postgres"), readers, explain)
	if err = server.startReading(ctx, opened, readers); err == nil {
		err = findSchema(ctx, opened, server)
	}
	if err != nil {
		_ = opened.Close() // the first error is the one to tell
		return nil, fmt.Errorf("%s: %w", server.name, Explain(server.link.cause(err)))
	}
	return opened, nil
}

// startReading starts the first reader, and lets others join its snapshot if the server will share it.
func (p *Server) startReading(ctx context.Context, s *sqlscan.Database, readers int) error {
	first, err := p.begin(ctx, readingSettings)
	if err != nil {
		return err
	}
	if readers > 1 {
		var snapshot string
		if first.GetContext(ctx, &snapshot, "select pg_export_snapshot()") != nil {
			first.Close() // the refusal has ended its transaction
			return p.startReading(ctx, s, 1)
		}
		s.AllowHelpers(ctx, readers-1, func(ctx context.Context) (*sqlscan.Reader, error) { return p.join(ctx, snapshot) })
	}
	s.AddReader(first)
	s.Confirm, err = confirmer(ctx, first)
	return err
}

func (p *Server) begin(ctx context.Context, settings string) (*sqlscan.Reader, error) {
	tx, err := sqlscan.Begin(ctx, sqlx.NewDb(p.DB, "postgres"), &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
	if err != nil {
		return nil, err
	}
	// The link heeds the context.
	if _, err := tx.ExecContext(context.WithoutCancel(ctx), settings); err != nil {
		tx.Close()
		return nil, err
	}
	return tx, nil
}

// join starts a further reader on a link of its own, whose silence cuts no other.
func (p *Server) join(ctx context.Context, snapshot string) (*sqlscan.Reader, error) {
	again, err := newServer(p.config, newLink(ctx, p.link.patience))
	if err != nil {
		return nil, err
	}
	defer again.DB.Close() // a connection in use lasts until its reader is closed
	return again.begin(ctx, "set transaction snapshot "+pq.QuoteLiteral(snapshot)+"; "+helperSettings)
}

// findSchema lists the tables, and names the source after the schema that has the main one.
func findSchema(ctx context.Context, s *sqlscan.Database, server *Server) error {
	var holders []string
	err := s.Readers()[0].SelectContext(ctx, &holders, `
		select distinct n.nspname from pg_class c join pg_namespace n on n.oid = c.relnamespace
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and c.relpersistence <> 't' and lower(c.relname) = $1 order by 1`, mainTable)
	if err != nil {
		return err
	}
	for i, schema := range holders {
		holders[i] = "schema=" + url.QueryEscape(schema)
	}
	advice := "give " + strings.Join(holders, " or ") + " in the URL"
	if server.Lacking != "" && holders != nil {
		return fmt.Errorf("there is no schema %s; for table %s, %s", server.Lacking, mainTable, advice)
	} else if server.Lacking != "" {
		return fmt.Errorf("there is no schema %s", server.Lacking)
	}
	schema, err := listPostgres(ctx, s, server.Schemas)
	if s.Location = server.Name(schema); holders != nil {
		s.Absent = map[string]error{mainTable: fmt.Errorf("%s: no table %s; %w: %s", s.Location, mainTable, source.ErrOtherSchema, advice)}
	}
	return err
}

// postgresColumn is a column as the server's catalogue describes it.
type postgresColumn struct {
	Schema, Relation, Name, Type string
}

// listPostgres finds the tables of the schemas, in any letter case. The first schema that has a name wins.
func listPostgres(ctx context.Context, s *sqlscan.Database, schemas []string) (mainSchema string, err error) {
	var columns []postgresColumn
	err = s.Readers()[0].SelectContext(ctx, &columns, `
		select n.nspname as schema, c.relname as relation, a.attname as name,
		       coalesce(nullif(t.typbasetype, 0), t.oid)::regtype::text as type
		from pg_class c
		join pg_namespace n on n.oid = c.relnamespace
		join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
		join pg_type t on t.oid = a.atttypid
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and n.nspname = any($1::name[])
		order by array_position($1::name[], n.nspname), c.relname, a.attnum`, pq.Array(schemas))
	mainSchema = schemas[0]
	for _, column := range columns {
		lower, from := strings.ToLower(column.Relation), sqlscan.Quote(column.Schema)+"."+sqlscan.Quote(column.Relation)
		if s.Tables[lower] == nil {
			if s.Tables[lower] = (&sqlscan.Table{From: from}); lower == mainTable {
				mainSchema = column.Schema
			}
		}
		if table := s.Tables[lower]; table.From == from {
			table.Add(column.Name, column.reading())
		} else if strings.HasPrefix(table.From, sqlscan.Quote(column.Schema)+".") {
			table.Unreadable = fmt.Sprintf("both %s and %s have that name", table.From, from)
		}
	}
	return mainSchema, err
}

func (c postgresColumn) reading() sqlscan.Column {
	column := sqlscan.Column{Selected: sqlscan.Quote(c.Name), Quoted: sqlscan.Quote(c.Name)}
	switch c.Type {
	case "numeric":
		// It would come as text, padded with zeros to its scale.
		column.Selected += "::float8"
		column.Integer = true
	case "smallint", "integer", "bigint", "double precision":
		column.Integer = true
	case "text", "character varying":
		// These operators compare bytes, whatever the collation.
		column.TextRange = column.Quoted + " ~>=~ %s and " + column.Quoted + " ~<~ %s"
		column.OddTexts = column.Quoted + " ~<~ '!' or " + column.Quoted + " ~>=~ '\x7f'"
	}
	return column
}

func explainReading(err error) error {
	refusal := pq.As(err, pqerror.InsufficientPrivilege)
	switch {
	case refusal == nil:
		return Explain(err)
	case refusal.Routine == "check_enable_rls": // the message may be in any language
		return fmt.Errorf("row-level security could hide rows from this role; use the table's owner or a role with BYPASSRLS: %w", err)
	}
	return fmt.Errorf("this role may not read it; ask its owner to grant SELECT on it: %w", err)
}
