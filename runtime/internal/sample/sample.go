// Package sample makes small SQLite databases of invented stations, for the demo, the page and tests.
package sample

import (
	"context"
	"database/sql"
	_ "embed" // for the demo's faults
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/source/sqlite"
)

//go:embed faults.sql
var faults string

// Demo returns the SQL of the demo: seven earth-station notices, three of them with faults.
func Demo() string { return cases.Script(cases.Bases...) + faults }

// Write runs a script on a SQLite file, which is made if it is not there.
func Write(ctx context.Context, path, script string) error {
	uri, err := sqlite.URI(path, "_pragma=synchronous(off)&_pragma=journal_mode(memory)")
	if err != nil {
		return err
	}
	db, err := sql.Open("sqlite", uri)
	if err != nil {
		return err
	}
	_, err = db.ExecContext(ctx, "begin;\n"+script+"\n;commit")
	return errors.Join(err, db.Close())
}

// Table is a table's cells as the driver gives them. Its first row has the names of the columns.
type Table struct {
	Name string
	Rows [][]any
}

// Tables reads all of a SQLite database, the notice first, so that it can be written in another form.
func Tables(ctx context.Context, db *sql.DB) (tables []Table, err error) {
	names, err := query(ctx, db, "select name from sqlite_master where type = 'table' order by name <> 'notice', name")
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Concat(names...) {
		columns, err := query(ctx, db, "select name from pragma_table_info(?)", name)
		if err != nil {
			return nil, err
		}
		header := slices.Concat(columns...)
		var selected []string
		for _, column := range header {
			selected = append(selected, fmt.Sprintf("+%q", column)) // the plus keeps the driver from reading dates
		}
		rows, err := query(ctx, db, fmt.Sprintf("select %s from %q", strings.Join(selected, ", "), name))
		if err != nil {
			return nil, err
		}
		tables = append(tables, Table{fmt.Sprint(name), append([][]any{header}, rows...)})
	}
	return tables, nil
}

func query(ctx context.Context, db *sql.DB, statement string, args ...any) (all [][]any, err error) {
	rows, err := db.QueryContext(ctx, statement, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	for rows.Next() {
		row, targets := make([]any, len(columns)), make([]any, len(columns))
		for i := range row {
			targets[i] = &row[i]
		}
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		all = append(all, row)
	}
	return all, rows.Err()
}
