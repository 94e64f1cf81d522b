package postgres

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/lib/pq"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

// mainTable is the table whose schema is taken for the SRS.
const mainTable = "notice"

// findSchema lists the tables of one schema, and names the source after it.
func (s *Database) findSchema(ctx context.Context, server *Server) error {
	var withNotices []string
	err := s.Readers()[0].SelectContext(ctx, &withNotices, `
		select distinct n.nspname from pg_class c join pg_namespace n on n.oid = c.relnamespace
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and c.relpersistence <> 't' and lower(c.relname) = $1 order by 1`, mainTable)
	if err != nil {
		return err
	}
	for i, schema := range withNotices {
		withNotices[i] = "schema=" + url.QueryEscape(schema)
	}
	advice := "give " + strings.Join(withNotices, " or ") + " in the URL"
	if server.Lacking != "" && withNotices != nil {
		return fmt.Errorf("there is no schema %s; for table %s, %s", server.Lacking, mainTable, advice)
	} else if server.Lacking != "" {
		return fmt.Errorf("there is no schema %s", server.Lacking)
	}
	columns, err := s.listColumns(ctx, server.Schemas)
	if err != nil {
		return err
	}
	schema := chooseSchema(columns, server.Schemas[0])
	s.Location = server.Name(schema)
	s.addTables(columns, schema)
	s.noteOtherSchemas(columns, schema, server)
	if withNotices != nil {
		s.Absent = map[string]error{mainTable: fmt.Errorf("%s: no table %s; %w: %s", s.Location, mainTable, source.ErrOtherSchema, advice)}
	}
	return nil
}

// postgresColumn is a column as the server's catalogue describes it.
type postgresColumn struct {
	Schema, Relation, Name, Type string
}

// table is the name by which the column's table is asked for.
func (c postgresColumn) table() string { return strings.ToLower(c.Relation) }

// listColumns returns the columns of the schemas, in the order of those and then by table.
func (s *Database) listColumns(ctx context.Context, schemas []string) (columns []postgresColumn, err error) {
	err = s.Readers()[0].SelectContext(ctx, &columns, `
		select n.nspname as schema, c.relname as relation, a.attname as name,
		       coalesce(nullif(t.typbasetype, 0), t.oid)::regtype::text as type
		from pg_class c
		join pg_namespace n on n.oid = c.relnamespace
		join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
		join pg_type t on t.oid = a.atttypid
		where c.relkind in ('r', 'p', 'v', 'm', 'f') and n.nspname = any($1::name[])
		order by array_position($1::name[], n.nspname), c.relname, a.attnum`, pq.Array(schemas))
	return columns, err
}

// chooseSchema returns the first schema that has the main table. Reference data lacks that, so any SRS table comes next.
func chooseSchema(columns []postgresColumn, fallback string) string {
	if i := slices.IndexFunc(columns, func(c postgresColumn) bool { return c.table() == mainTable }); i >= 0 {
		return columns[i].Schema
	}
	if i := slices.IndexFunc(columns, func(c postgresColumn) bool { return meaning.IsTable(c.table()) }); i >= 0 {
		return columns[i].Schema
	}
	return fallback
}

func (s *Database) addTables(columns []postgresColumn, schema string) {
	for _, column := range columns {
		if column.Schema != schema {
			continue
		}
		from := sqlscan.Quote(schema) + "." + sqlscan.Quote(column.Relation)
		if s.Tables[column.table()] == nil {
			s.Tables[column.table()] = &sqlscan.Table{From: from}
		}
		if table := s.Tables[column.table()]; table.From == from {
			table.Add(column.Name, column.reading())
		} else {
			table.Unreadable = fmt.Sprintf("both %s and %s have that name", table.From, from)
		}
	}
}

// noteOtherSchemas lists as left out the SRS tables that are on the search path but outside the chosen schema.
func (s *Database) noteOtherSchemas(columns []postgresColumn, schema string, server *Server) {
	for _, column := range columns {
		if column.Schema == schema || !meaning.IsTable(column.table()) {
			continue
		}
		left := source.LeftOut{Name: server.Name(column.Schema) + ", table " + column.Relation, Reason: source.OtherSchema}
		if s.Tables[column.table()] != nil {
			left.Reason = source.Shadowed
		}
		s.leftOut = append(s.leftOut, left)
	}
	s.leftOut = slices.Compact(s.leftOut)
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
