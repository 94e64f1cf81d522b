// Package postgres reads a PostgreSQL schema as a source, and connects to a server as libpq would.
package postgres

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/jmoiron/sqlx"
	"github.com/lib/pq"
	"github.com/lib/pq/pqerror"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

// readingSettings make the server refuse a table of which a policy would hide rows, send floats in full,
// take a backslash for itself, keep a reader that is waiting for the others, and plan a prepared statement once
// (from PostgreSQL 12).
const readingSettings = `set local row_security = off; set local extra_float_digits = 3; set local standard_conforming_strings = on;
	set local idle_in_transaction_session_timeout = 0;
	select set_config('plan_cache_mode', 'force_generic_plan', true) where current_setting('plan_cache_mode', true) is not null`

// extraReaderSettings keep a further reader from queuing behind a writer that waits for the first reader.
const extraReaderSettings = readingSettings + "; set local lock_timeout = '250ms'"

// Database is one schema, open for reading.
type Database struct {
	*sqlscan.Database
	leftOut []source.LeftOut
}

// LeftOut returns the SRS tables of the other schemas on the search path.
func (s *Database) LeftOut() []source.LeftOut { return s.leftOut }

// Open opens the schema that a postgres:// URL names.
func Open(ctx context.Context, location string, options source.Options) (*Database, error) {
	server, err := connect(ctx, location, true)
	if err != nil {
		return nil, err
	}
	readers := max(options.Readers, 1)
	opened := &Database{Database: sqlscan.New(sqlx.NewDb(server.DB, "postgres"), readers, explainReading)}
	err = server.startReading(ctx, opened.Database, readers)
	if err == nil {
		err = opened.findSchema(ctx, server)
	}
	if err != nil {
		_ = opened.Close() // the first error is the one to tell
		return nil, fmt.Errorf("%s: %w", server.name, Explain(server.dialer.cause(err)))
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
		s.AllowExtraReaders(ctx, readers-1, func(ctx context.Context) (*sqlscan.Reader, error) { return p.join(ctx, snapshot) })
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
	tx.Cause = p.dialer.cause
	// The link heeds the context.
	if _, err := tx.ExecContext(context.WithoutCancel(ctx), settings); err != nil {
		tx.Close()
		return nil, err
	}
	return tx, nil
}

// join starts a further reader on a link of its own, whose silence cuts no other.
func (p *Server) join(ctx context.Context, snapshot string) (*sqlscan.Reader, error) {
	again, err := newServer(p.config, newDialer(ctx, p.dialer.timeout))
	if err != nil {
		return nil, err
	}
	defer again.DB.Close() // a connection in use lasts until its reader is closed
	return again.begin(ctx, "set transaction snapshot "+pq.QuoteLiteral(snapshot)+"; "+extraReaderSettings)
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
