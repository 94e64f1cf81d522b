package sqlscan

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/jmoiron/sqlx"

	"github.com/srsval/srsval/runtime/internal/guard"
	"github.com/srsval/srsval/runtime/internal/source"
)

// Reader is a transaction, with its connection.
type Reader struct {
	// Cause, if set, replaces an error by the reason why this reader's connection was closed.
	Cause func(error) error
	*sqlx.Tx
	conn *sqlx.Conn
	// failure is its first failed scan. A later one would only fail because of it, and might be reported first.
	failure error
	// scanned has the tables that it has read, as SQL names them.
	scanned []string
	// isExtra is set for one of the extraReaders.
	isExtra bool
	// prepared holds the statements that it runs again and again.
	prepared map[string]*sqlx.Stmt
}

// Begin starts a reader, which lasts until it is closed.
func Begin(ctx context.Context, db *sqlx.DB, options *sql.TxOptions) (*Reader, error) {
	conn, err := db.Connx(ctx)
	if err != nil {
		return nil, err
	}
	tx, err := conn.BeginTxx(context.WithoutCancel(ctx), options)
	if err != nil {
		_ = conn.Close() // the first error is the one to tell
		return nil, err
	}
	return &Reader{Tx: tx, conn: conn, prepared: map[string]*sqlx.Stmt{}}, nil
}

// Prepared returns a statement that lasts as long as the reader, so that the server plans it only once.
func (r *Reader) Prepared(ctx context.Context, query string) (*sqlx.Stmt, error) {
	if known := r.prepared[query]; known != nil {
		return known, nil
	}
	statement, err := r.PreparexContext(ctx, query)
	if err == nil {
		r.prepared[query] = statement
	}
	return statement, err
}

// Close has no error to give: nothing was written, and the connection may be gone already.
func (r *Reader) Close() {
	// After the transaction, a pooler may give the server's connection to another client, statements and all.
	for _, statement := range r.prepared {
		_ = statement.Close()
	}
	_ = r.Rollback()
	_ = r.conn.Close()
}

// scan takes the rows from the driver itself. The locking and converting that database/sql does for
// each value would cost a third as much again.
func (r *Reader) scan(ctx context.Context, query string, visit func([]source.Value) error) (err error) {
	// Raw is not told of an error: it would close a broken connection, and so wait for the transaction.
	refusal := r.conn.Raw(func(conn any) error {
		err = guard.Run(func() error { return scanDriver(ctx, conn.(driver.ConnPrepareContext), query, visit) })
		return nil
	})
	return errors.Join(err, refusal)
}

func scanDriver(ctx context.Context, conn driver.ConnPrepareContext, query string, visit func([]source.Value) error) error {
	// PostgreSQL sends whole numbers in binary only for a prepared statement.
	statement, err := conn.PrepareContext(ctx, query)
	if err != nil {
		return err
	}
	defer statement.Close()
	rows, err := statement.(driver.StmtQueryContext).QueryContext(ctx, nil)
	if err != nil {
		return err
	}
	defer rows.Close()
	held := make([]driver.Value, len(rows.Columns()))
	values := make([]source.Value, len(held))
	for count := 1; ; count++ {
		// A lost connection is an io.EOF too, but the driver gives that as ErrBadConn.
		err := rows.Next(held)
		if err == io.EOF { //nolint:errorlint // only the bare error is the end of the rows
			return nil
		}
		if err != nil {
			return err
		}
		for i := range held {
			set(&values[i], held[i])
		}
		if err := visit(values); err != nil {
			return source.VisitError{Err: err}
		}
		if count%source.RowsPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
}

// set takes whatever the driver gives: a faulty value is a finding, never a scan error.
func set(v *source.Value, held driver.Value) {
	switch held := held.(type) {
	case nil:
		v.Kind = source.Null
	case int64:
		v.Kind, v.Number = source.Number, float64(held)
	case float64:
		v.Kind, v.Number = source.Number, held
	case string:
		v.Kind, v.Text = source.Text, append(v.Text[:0], held...)
	case []byte:
		v.Kind, v.Text = source.Text, append(v.Text[:0], held...)
	case time.Time:
		v.SetDay(held)
	case bool:
		v.Kind, v.Number = source.Number, 0
		if held {
			v.Number = 1
		}
	default:
		v.Kind, v.Text = source.Text, fmt.Append(v.Text[:0], held)
	}
}
