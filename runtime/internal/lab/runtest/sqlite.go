package runtest

import (
	"database/sql"
	"os"
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// CommittedName is a faulty value, so a report shows whether the change that made it was read.
const (
	CommittedName = "ZZZ"
	LastChange    = "update notice set adm = '" + CommittedName + "'"
)

// SQLite returns a new file, alone in its folder, that the script has made.
func SQLite(t testing.TB, script string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "srs.db")
	must(t, sample.Write(t.Context(), path, script))
	return path
}

// Station returns a file with the base gso, changed.
func Station(t *testing.T, change string) string {
	return SQLite(t, cases.Script("gso")+change)
}

// WriteTo runs a script on a connection that stays open until the test ends.
func WriteTo(t *testing.T, path, script string) *sql.DB {
	db, err := sql.Open("sqlite", path)
	must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1)
	_, err = db.Exec("pragma synchronous = off;" + script)
	must(t, err)
	return db
}

// CopyOf copies a database and some of its side files, as a crash or a backup would leave them.
func CopyOf(t *testing.T, path string, endings ...string) string {
	copied := filepath.Join(t.TempDir(), "copy.db")
	for _, ending := range append(endings, "") {
		content, err := os.ReadFile(path + ending)
		must(t, err)
		must(t, os.WriteFile(copied+ending, content, 0o644))
	}
	return copied
}

// SQLiteStates returns files, by name, that hold LastChange with each mix of side files.
func SQLiteStates(t *testing.T) map[string]string {
	live := Station(t, "")
	writer := WriteTo(t, live, "pragma journal_mode = wal;"+LastChange)
	states := map[string]string{
		"journal mode": Station(t, LastChange), "log and index": CopyOf(t, live, "-wal", "-shm"), "log alone": CopyOf(t, live, "-wal"),
	}
	_, err := writer.Exec("pragma wal_checkpoint(truncate)")
	must(t, err)
	states["empty log"], states["empty log and index"], states["no log"] = CopyOf(t, live, "-wal"), CopyOf(t, live, "-wal", "-shm"), CopyOf(t, live)
	return states
}
