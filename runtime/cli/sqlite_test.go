package cli

import (
	"database/sql"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// committedName is a faulty value, so a report shows whether the change that made it was read.
const (
	committedName = "ZZZ"
	lastChange    = "update notice set adm = '" + committedName + "'"
)

// writeTo runs a script on a connection that stays open until the test ends.
func writeTo(t *testing.T, path, script string) *sql.DB {
	db, err := sql.Open("sqlite", path)
	must(t, err)
	t.Cleanup(func() { _ = db.Close() })
	db.SetMaxOpenConns(1)
	_, err = db.Exec("pragma synchronous = off;" + script)
	must(t, err)
	return db
}

// copyOf copies a database and some of its side files, as a crash or a backup would leave them.
func copyOf(t *testing.T, path string, endings ...string) string {
	copied := filepath.Join(t.TempDir(), "copy.db")
	for _, ending := range append(endings, "") {
		content, err := os.ReadFile(path + ending)
		must(t, err)
		must(t, os.WriteFile(copied+ending, content, 0o644))
	}
	return copied
}

func sqliteStates(t *testing.T) map[string]string {
	live := database(t, "gso")
	writer := writeTo(t, live, "pragma journal_mode = wal;"+lastChange)
	states := map[string]string{
		"journal mode": database(t, "gso", lastChange), "log and index": copyOf(t, live, "-wal", "-shm"), "log alone": copyOf(t, live, "-wal"),
	}
	_, err := writer.Exec("pragma wal_checkpoint(truncate)")
	must(t, err)
	states["empty log"], states["empty log and index"], states["no log"] = copyOf(t, live, "-wal"), copyOf(t, live, "-wal", "-shm"), copyOf(t, live)
	return states
}

func TestSQLiteIsReadWithoutATrace(t *testing.T) {
	states := sqliteStates(t)
	want := validate(t, states["journal mode"])
	_, nothingTemporary := earlierReport(t)
	for name, source := range states {
		t.Run(name, func(t *testing.T) {
			unchanged := untouched(t, filepath.Dir(source))
			wantSameResult(t, want, validate(t, source))
			unchanged()
		})
	}
	nothingTemporary()
}

func TestAnUnfinishedSQLiteWriteIsNotSeen(t *testing.T) {
	source := database(t, "gso")
	writeTo(t, source, "pragma journal_mode = wal;"+lastChange+"; begin; delete from e_ant")
	wantSameResult(t, validate(t, database(t, "gso", lastChange)), validate(t, source))
}

func TestAHotJournalIsRefusedAndKept(t *testing.T) {
	live := database(t, "gso")
	writeTo(t, live, "pragma cache_size = 1; begin; delete from e_ant; insert into gpub (pub_ref) values (zeroblob(300000))")
	source := copyOf(t, live, "-journal")
	unchanged := untouched(t, filepath.Dir(source))
	srsval(t, "validate", source).wantRefusal(t, "a write to the file was broken off")
	unchanged()
}

func TestDamagedSQLiteIsRefusedOrLosesNothing(t *testing.T) {
	t.Parallel()
	const pageSize = 4096
	source := sqliteFrom(t, maker.EqualAssignments.Script(150))
	must(t, sample.Write(t.Context(), source, "create index by_group on assgn (grp_id); create index by_notice on grp (ntc_id)"))
	var pages []int
	rows, err := writeTo(t, copyOf(t, source), "").Query("select pageno from dbstat where name in ('sqlite_schema', 'assgn', 'grp', 'by_group', 'by_notice')")
	must(t, err)
	for rows.Next() {
		pages = append(pages, 0)
		must(t, rows.Scan(&pages[len(pages)-1]))
	}
	must(t, rows.Err())
	whole, err := os.ReadFile(source)
	must(t, err)
	for _, flags := range [][]string{nil, {"--notice", "119500101"}} {
		must(t, os.WriteFile(source, whole, 0o644))
		want := srsval(t, validateArgs(source, flags...)...)
		for _, page := range pages {
			start := (page - 1) * pageSize
			zeroed, shortened := slices.Clone(whole), slices.Clone(whole)
			clear(zeroed[max(start, 100) : start+pageSize])
			shortened[max(start, 100)+4]-- // the count of cells
			for harm, content := range map[string][]byte{"zeroed": zeroed, "short of a row": shortened, "last": whole[:start+pageSize], "cut": whole[:start+50]} {
				must(t, os.WriteFile(source, content, 0o644))
				got := srsval(t, validateArgs(source, flags...)...)
				named := strings.Contains(got.stderr, "damaged") || strings.Contains(got.stderr, "cut off")
				if got != want && (got.status != statusFailed || got.stdout != "" || !named) {
					t.Errorf("with page %d %s and %v: exit status %d: %s", page, harm, flags, got.status, got.stderr)
				}
			}
		}
	}
}
