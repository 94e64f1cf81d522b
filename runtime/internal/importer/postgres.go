package importer

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"

	"github.com/srsval/srsval/runtime/internal/source/postgres"
)

var postgresDialect = dialect{
	types: map[storage]string{
		int32s: "integer", int64s: "bigint", floats: "double precision", dates: "date", texts: "text", mixed: "text", rawBytes: "bytea",
	},
	insert: func(table string, _ int) string { return "copy " + table + " from stdin" },
	// The server finds a name that is free.
	index: func(t *table, c *column) string {
		indexed := quote(c.name)
		if held := c.storage(); held == texts || held == mixed {
			indexed += " text_pattern_ops" // names are looked up by their bytes
		}
		return fmt.Sprintf("create index on %s (%s)", quote(t.name), indexed)
	},
	explain: func(err error) error {
		if refusal := pq.As(err, pqerror.DependentObjectsStillExist); refusal != nil {
			return fmt.Errorf("%w: %s", err, refusal.Detail)
		}
		return postgres.Explain(err)
	},
}

// mark starts the comment on each imported table, by which a later import knows it.
const mark = "Copied by srsval import"

// postgresTarget is a schema, which changes in one transaction.
type postgresTarget struct {
	writer
	schema  string
	create  bool
	request Request
	// grants has, by table, the statements that restore the rights that the old table had.
	grants map[string][]string
}

func openPostgres(ctx context.Context, request Request) (target, error) {
	server, err := postgres.Connect(ctx, request.Target)
	if err != nil {
		return nil, err
	}
	// A new schema is named in lower case, so that SQL needs no quotes for it.
	t := &postgresTarget{schema: strings.ToLower(server.Lacking), create: server.Lacking != "", request: request}
	if !t.create {
		t.schema = server.Schemas[0]
	}
	t.writer = writer{dialect: postgresDialect, name: server.Name(t.schema), db: server.DB}
	for _, location := range request.Sources {
		if err := t.refuseSource(ctx, server, location); err != nil {
			t.close()
			return nil, err
		}
	}
	return t, nil
}

// refuseSource asks the servers, since two URLs can name one schema in many ways.
func (p *postgresTarget) refuseSource(ctx context.Context, server *postgres.Server, location string) error {
	if !postgres.IsLocation(location) {
		return nil
	}
	from, err := postgres.Connect(ctx, location)
	if err != nil {
		return err
	}
	defer from.DB.Close()
	if from.ID == server.ID && slices.Contains(from.Schemas, p.schema) {
		return fmt.Errorf("the target %s would overwrite the source: name another schema with schema=NAME", p.name)
	}
	return nil
}

func (p *postgresTarget) prepare(ctx context.Context, tables []*table, result *Result) error {
	result.Target = p.name
	if err := p.begin(ctx); err != nil {
		return err
	}
	old, err := p.tablesToDrop(ctx, tables, result)
	if err != nil {
		return err
	}
	partitions, err := p.partitionsOf(ctx, old)
	if err != nil {
		return p.failed(err)
	}
	p.request.announce(Plan{Target: p.name, Dropped: slices.Concat(old, partitions)})
	if p.create {
		if err := p.exec(ctx, "create schema "+quote(p.schema)); err != nil {
			return err
		}
	}
	if err := p.exec(ctx, "set local search_path = "+quote(p.schema)); err != nil {
		return err
	}
	return p.drop(ctx, old)
}

func (p *postgresTarget) write(ctx context.Context, t *table) error {
	err := p.writeTable(ctx, t, func(statement *sql.Stmt) error {
		_, err := statement.Exec() // with no values, it ends the COPY
		return err
	})
	if err != nil {
		return err
	}
	comment := fmt.Sprintf("comment on table %s is '%s, format %d'", quote(t.name), mark, formatVersion)
	return p.exec(ctx, append(p.grants[t.name], comment, "analyze "+quote(t.name))...)
}

func (p *postgresTarget) commit(context.Context) error { return p.failed(p.tx.Commit()) }
