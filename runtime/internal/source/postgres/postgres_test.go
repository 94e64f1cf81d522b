package postgres

import (
	"os"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/source"
)

// TestOnAServer lets the tests that need a server share one.
func TestOnAServer(t *testing.T) {
	isolate(t)
	server := testenv.StartPostgresWithSSL(t, "local all all trust\nhostssl all plain all reject\nhostnossl all secure all reject\nhost all plain,secure,blind,limited all trust\n")
	t.Run("URLs as psql reads them", func(t *testing.T) { testAgainstPsql(t, server) })
	t.Run("changes during a run", func(t *testing.T) { testChanges(t, server) })
	t.Run("further connections", func(t *testing.T) { testHelpers(t, server) })
	t.Run("one schema of the search path", func(t *testing.T) { testSchemas(t, server) })
	t.Run("a scan after a failed one names the first cause", func(t *testing.T) {
		opened := open(t, server.Create(t, `
			create table notice (ntc_id int); insert into notice values (0);
			create view grp as select 1 / ntc_id as ntc_id from notice`), 1)
		for _, table := range []string{"grp", "notice"} {
			_, err := count(t, opened, table)
			wantError(t, err, "reading table grp", "division by zero")
		}
	})
}

// isolate keeps the settings of whoever runs the tests out of them.
func isolate(t *testing.T) {
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); strings.HasPrefix(name, "PG") {
			t.Setenv(name, "")
			must(t, os.Unsetenv(name))
		}
	}
	t.Setenv("HOME", t.TempDir())
	t.Setenv("APPDATA", t.TempDir())
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) || strings.Contains(err.Error(), "s3cr3t") {
			t.Errorf("want an error with %q and no password, got %v", part, err)
		}
	}
}

func open(t *testing.T, url string, readers int) source.Source {
	t.Helper()
	opened, err := Open(t.Context(), url, source.Options{Readers: readers})
	must(t, err)
	t.Cleanup(func() { _ = opened.Close() })
	return opened
}

func keysOf(table string) source.Query {
	return source.Query{Table: table, Columns: []string{"ntc_id"}}
}

func count(t *testing.T, opened source.Source, table string) (rows int, err error) {
	err = opened.Scan(t.Context(), keysOf(table), func([]source.Value) error { rows++; return nil })
	return rows, err
}

func wantSevenRows(t *testing.T, opened source.Source, table string) {
	t.Helper()
	if rows, err := count(t, opened, table); rows != 7 || err != nil {
		t.Errorf("%s has %d rows, want 7; error %v", table, rows, err)
	}
}
