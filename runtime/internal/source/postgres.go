package source

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"
)

// mainTable tells in which schema an SRS is.
const mainTable = "notice"

// ErrOtherSchema is in the error of Columns where the main table is only in a schema that was not chosen.
var ErrOtherSchema = errors.New("it is in another schema")

// readingSettings make the server refuse a table of which a policy would hide rows, send floats in full,
// and take a backslash for itself.
const readingSettings = "set local row_security = off; set local extra_float_digits = 3; set local standard_conforming_strings = on"

func openPostgres(ctx context.Context, location string, options Options) (Source, error) {
	server, err := connectPostgres(ctx, location, true)
	if err != nil {
		return nil, err
	}
	explain := func(err error) error { return explainReading(server.link.cause(err)) }
	source := &sqlSource{db: sqlx.NewDb(server.DB, "postgres"), tables: map[string]*sqlTable{}, readers: make(chan *reader, options.Readers), explain: explain}
	if err = source.beginPostgres(ctx, options.Readers); err == nil {
		err = source.findSchema(ctx, server)
	}
	if err != nil {
		_ = source.Close() // the first error is the one to tell
		return nil, fmt.Errorf("%s: %w", server.name, ExplainPostgres(server.link.cause(err)))
	}
	return source, nil
}

// beginPostgres starts the readers in one snapshot. If the server refuses more than one, one will do.
func (s *sqlSource) beginPostgres(ctx context.Context, readers int) error {
	begin := func(settings string) error {
		tx, err := s.begin(ctx, &sql.TxOptions{Isolation: sql.LevelRepeatableRead, ReadOnly: true})
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, settings); err != nil {
			tx.close()
			return err
		}
		s.addReader(tx)
		return nil
	}
	if err := begin(readingSettings); err != nil || readers == 1 {
		return err
	}
	var snapshot string
	if err := s.all[0].GetContext(ctx, &snapshot, "select pg_export_snapshot()"); err != nil {
		return err
	}
	for len(s.all) < readers {
		if begin("set transaction snapshot "+pq.QuoteLiteral(snapshot)+"; "+readingSettings) != nil {
			break
		}
	}
	return ctx.Err()
}

// findSchema lists the tables, and names the source after the schema that has the main one.
func (s *sqlSource) findSchema(ctx context.Context, server *Postgres) error {
	var holders []string
	err := s.all[0].SelectContext(ctx, &holders, `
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
	schema, err := s.listPostgres(ctx, server.Schemas)
	if s.name = server.Name(schema); holders != nil {
		s.absent = map[string]error{mainTable: fmt.Errorf("%s: no table %s; %w: %s", s.name, mainTable, ErrOtherSchema, advice)}
	}
	return err
}

// postgresColumn is a column as the server's catalogue describes it.
type postgresColumn struct {
	Schema, Relation, Name, Type string
	// File is the number of the table's file, or 0 if it has none, as a view.
	File int64
}

// listPostgres finds the tables of the schemas, in any letter case. The first schema that has a name wins.
func (s *sqlSource) listPostgres(ctx context.Context, schemas []string) (mainSchema string, err error) {
	var columns []postgresColumn
	err = s.all[0].SelectContext(ctx, &columns, `
		select n.nspname as schema, c.relname as relation, c.relfilenode::int8 as file, a.attname as name,
		       coalesce(nullif(t.typbasetype, 0), t.oid)::regtype::text as type
		from pg_class c
		join pg_namespace n on n.oid = c.relnamespace
		join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
		join pg_type t on t.oid = a.atttypid
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and n.nspname = any($1::name[])
		order by array_position($1::name[], n.nspname), c.relname, a.attnum`, pq.Array(schemas))
	mainSchema = schemas[0]
	for _, column := range columns {
		lower, from := strings.ToLower(column.Relation), quote(column.Schema)+"."+quote(column.Relation)
		if s.tables[lower] == nil {
			if s.tables[lower] = newPostgresTable(from, column.File); lower == mainTable {
				mainSchema = column.Schema
			}
		}
		if table := s.tables[lower]; table.from == from {
			table.add(column.Name, column.reading())
		} else if strings.HasPrefix(table.from, quote(column.Schema)+".") {
			table.unreadable = fmt.Sprintf("both %s and %s have that name", table.from, from)
		}
	}
	return mainSchema, err
}

func newPostgresTable(from string, file int64) *sqlTable {
	table := &sqlTable{from: from, columns: map[string]sqlColumn{}}
	if file != 0 {
		// A snapshot does not hold against TRUNCATE or a new table of the same name: it sees those as empty.
		table.unchanged = fmt.Sprintf("select pg_relation_filenode(%s)::int8 = %d", pq.QuoteLiteral(from), file)
	}
	return table
}

func (c postgresColumn) reading() sqlColumn {
	column := sqlColumn{selected: quote(c.Name), quoted: quote(c.Name)}
	switch c.Type {
	case "numeric":
		// It would come as text, padded with zeros to its scale.
		column.selected += "::float8"
		column.integer = true
	case "smallint", "integer", "bigint", "double precision":
		column.integer = true
	case "text", "character varying":
		// These operators compare bytes, whatever the collation.
		column.textRange = column.quoted + " ~>=~ %s and " + column.quoted + " ~<~ %s"
		column.oddTexts = column.quoted + " ~<~ '!' or " + column.quoted + " ~>=~ '\x7f'"
	}
	return column
}

func explainReading(err error) error {
	refusal := pq.As(err, pqerror.InsufficientPrivilege)
	switch {
	case refusal == nil:
		return ExplainPostgres(err)
	case refusal.Routine == "check_enable_rls": // the message may be in any language
		return fmt.Errorf("row-level security could hide rows from this role; use the table's owner or a role with BYPASSRLS: %w", err)
	}
	return fmt.Errorf("this role may not read it; ask its owner to grant SELECT on it: %w", err)
}
