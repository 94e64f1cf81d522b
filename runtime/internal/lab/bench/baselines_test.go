package bench

import (
	"database/sql"
	"os/exec"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
)

// runQueries reads every row of each query on one connection, and does nothing with it.
func runQueries(t testing.TB, from kind, location string, queries []string) (count int) {
	db, err := sql.Open(string(from), location)
	must(t, err)
	defer db.Close()
	for _, query := range queries {
		count += drain(t, db, query)
	}
	return count
}

func drain(t testing.TB, db *sql.DB, query string) (count int) {
	rows, err := db.Query(query)
	if err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	defer rows.Close()
	columns, err := rows.Columns()
	must(t, err)
	targets := make([]any, len(columns))
	for i := range targets {
		targets[i] = new(any)
	}
	for ; rows.Next(); count++ {
		if err := rows.Scan(targets...); err != nil {
			t.Fatal(err)
		}
	}
	must(t, rows.Err())
	return count
}

// bareScans selects the columns that the rules check. srsval also reads the reference tables and the
// satellites' filings, which these leave out.
func bareScans() (queries []string) {
	for _, table := range srs.Schema.Tables {
		var names []string
		for _, column := range table.Columns {
			names = append(names, column.Name)
		}
		queries = append(queries, "select "+strings.Join(names, ", ")+" from "+table.Name)
	}
	return queries
}

// exporter dumps the same tables and any further ones with mdb-export, to nowhere.
func exporter(t testing.TB, holder func(table string) string, tables ...string) func() {
	program := testenv.Program(t, "mdb-export")
	for _, table := range srs.Schema.Tables {
		tables = append(tables, table.Name)
	}
	return func() {
		for _, table := range tables {
			must(t, exec.Command(program, holder(table), table).Run())
		}
	}
}
