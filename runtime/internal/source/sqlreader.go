package source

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
)

// reader is a transaction, with its connection.
type reader struct {
	*sqlx.Tx
	conn *sqlx.Conn
	// failure is its first failed scan. A later one would only fail in its wake, and might be reported first.
	failure error
}

// begin starts a reader, which lasts until it is closed.
func (s *sqlSource) begin(ctx context.Context, options *sql.TxOptions) (*reader, error) {
	conn, err := s.db.Connx(ctx)
	if err != nil {
		return nil, err
	}
	tx, err := conn.BeginTxx(context.WithoutCancel(ctx), options)
	if err != nil {
		_ = conn.Close() // the first error is the one to tell
		return nil, err
	}
	return &reader{Tx: tx, conn: conn}, nil
}

// close has no error to give: nothing was written, and the connection may be gone already.
func (r *reader) close() {
	_ = r.Rollback()
	_ = r.conn.Close()
}

// scan takes the rows from the driver itself. The locking and converting that database/sql does for
// each value would cost a third as much again.
func (r *reader) scan(ctx context.Context, query string, visit func([]Value) error) (err error) {
	// Raw is not told of an error: it would close a broken connection, and so wait for the transaction.
	refusal := r.conn.Raw(func(conn any) error {
		err = guard.Run(func() error { return scanDriver(ctx, conn.(driver.ConnPrepareContext), query, visit) })
		return nil
	})
	return errors.Join(err, refusal)
}

func scanDriver(ctx context.Context, conn driver.ConnPrepareContext, query string, visit func([]Value) error) error {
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
	values := make([]Value, len(held))
	for count := 1; ; count++ {
		// A lost connection is an io.EOF too, but the driver gives that as ErrBadConn.
		if err := rows.Next(held); err == io.EOF { //nolint:errorlint // only the bare error is the end of the rows
			return nil
		} else if err != nil {
			return err
		}
		for i := range held {
			values[i].set(held[i])
		}
		if err := visit(values); err != nil {
			return visitError{err}
		}
		if count%rowsPerPoll == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
}

// set takes whatever the driver gives: a faulty value is a finding, never a scan error.
func (v *Value) set(held driver.Value) {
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
		v.setDay(held)
	case bool:
		if v.Kind, v.Number = Number, 0; held {
			v.Number = 1
		}
	default:
		v.Kind, v.Text = Text, fmt.Append(v.Text[:0], held)
	}
}

func (v *Value) setDay(moment time.Time) {
	year, month, day := moment.Date()
	v.Kind, v.Number = Date, dateValue(year, int(month), day).Number
}
