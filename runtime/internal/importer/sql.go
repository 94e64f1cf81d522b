package importer

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/lib/pq"
)

// dialect is what differs between the databases in writing a table.
type dialect struct {
	types map[storage]string
	// mixesKinds is set where each value of a column may have a type of its own.
	mixesKinds bool
	// insert returns the statement that takes one row.
	insert func(table string, columns int) string
	// index returns the statement that indexes a column.
	index func(*table, *column) string
	// explain puts a failure in the user's words.
	explain func(error) error
}

// maxIndexed is the longest value, in bytes, that every database can index.
const maxIndexed = 2000

var quote = pq.QuoteIdentifier

// writer writes tables in one transaction.
type writer struct {
	dialect
	name string
	db   *sql.DB
	tx   *sql.Tx
}

// failed names the target in an error of its database.
func (w *writer) failed(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", w.name, w.explain(err))
}

// begin ignores cancellation. Otherwise database/sql would roll back in the background, perhaps after the program has ended.
func (w *writer) begin(ctx context.Context) (err error) {
	w.tx, err = w.db.BeginTx(context.WithoutCancel(ctx), nil)
	return w.failed(err)
}

func (w *writer) exec(ctx context.Context, statements ...string) error {
	for _, statement := range statements {
		if _, err := w.tx.ExecContext(ctx, statement); err != nil {
			return w.failed(err)
		}
	}
	return nil
}

// writeTable declares no key, so that rows with a repeated or missing one are kept for the rules to find.
func (w *writer) writeTable(ctx context.Context, t *table, finish func(*sql.Stmt) error) error {
	var definitions, indexes []string
	for _, column := range t.columns {
		definitions = append(definitions, quote(column.name)+" "+w.types[column.storage()])
		if slices.Contains(t.indexed, column.name) && column.longest <= maxIndexed {
			indexes = append(indexes, w.index(t, column))
		}
	}
	if err := w.exec(ctx, fmt.Sprintf("create table %s (%s)", quote(t.name), strings.Join(definitions, ", "))); err != nil {
		return err
	}
	failed := func(err error) error {
		if err == nil {
			return nil
		}
		return w.failed(fmt.Errorf("table %s: %w", t.name, err))
	}
	statement, err := w.tx.PrepareContext(ctx, w.insert(quote(t.name), len(t.columns)))
	if err != nil {
		return failed(err)
	}
	defer statement.Close()
	err = t.copyRows(ctx, w.dialect, func(row []any) error {
		_, err := statement.Exec(row...) // copyRows heeds the context, at less cost than the driver
		return failed(err)
	})
	if err != nil {
		return err
	}
	if err := finish(statement); err != nil {
		return failed(err)
	}
	return w.exec(ctx, indexes...)
}

func (w *writer) close() {
	if w.tx != nil {
		_ = w.tx.Rollback() // over already after a commit, and a lost connection rolls back too
	}
	if w.db != nil {
		_ = w.db.Close() // nothing is left to write
	}
}
