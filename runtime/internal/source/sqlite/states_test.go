package sqlite_test

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func says(err error, text string) bool { return err != nil && strings.Contains(err.Error(), text) }

func wantSameResult(t *testing.T, want, got runtest.Result) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the results differ (-want +got):\n%s", diff)
	}
}

func TestSQLiteIsReadWithoutATrace(t *testing.T) {
	states := runtest.SQLiteStates(t)
	want := runtest.Validate(t, states["journal mode"])
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	nothingTemporary := testenv.Untouched(t, temporary)
	for name, source := range states {
		t.Run(name, func(t *testing.T) {
			unchanged := testenv.Untouched(t, filepath.Dir(source))
			wantSameResult(t, want, runtest.Validate(t, source))
			unchanged()
		})
	}
	nothingTemporary()
}

func TestAnUnfinishedSQLiteWriteIsNotSeen(t *testing.T) {
	source := runtest.Station(t, "")
	runtest.WriteTo(t, source, "pragma journal_mode = wal;"+runtest.LastChange+"; begin; delete from e_ant")
	wantSameResult(t, runtest.Validate(t, runtest.Station(t, runtest.LastChange)), runtest.Validate(t, source))
}

func TestAHotJournalIsRefusedAndKept(t *testing.T) {
	live := runtest.Station(t, "")
	runtest.WriteTo(t, live, "pragma cache_size = 1; begin; delete from e_ant; insert into gpub (pub_ref) values (zeroblob(300000))")
	source := runtest.CopyOf(t, live, "-journal")
	unchanged := testenv.Untouched(t, filepath.Dir(source))
	if _, refusal := runtest.Try(t, source); !says(refusal, "a write to the file was broken off") {
		t.Errorf("the refusal is %v", refusal)
	}
	unchanged()
}

func TestDamagedSQLiteIsRefusedOrLosesNothing(t *testing.T) {
	t.Parallel()
	const pageSize = 4096
	source := runtest.SQLite(t, maker.EqualAssignments.Script(150))
	must(t, sample.Write(t.Context(), source, "create index by_group on assgn (grp_id); create index by_notice on grp (ntc_id)"))
	var pages []int
	rows, err := runtest.WriteTo(t, runtest.CopyOf(t, source), "").Query("select pageno from dbstat where name in ('sqlite_schema', 'assgn', 'grp', 'by_group', 'by_notice')")
	must(t, err)
	for rows.Next() {
		pages = append(pages, 0)
		must(t, rows.Scan(&pages[len(pages)-1]))
	}
	must(t, rows.Err())
	whole, err := os.ReadFile(source)
	must(t, err)
	for _, notices := range [][]string{nil, {"119500101"}} {
		must(t, os.WriteFile(source, whole, 0o644))
		want := runtest.Validate(t, source, notices...)
		for _, page := range pages {
			start := (page - 1) * pageSize
			zeroed, shortened := slices.Clone(whole), slices.Clone(whole)
			clear(zeroed[max(start, 100) : start+pageSize])
			shortened[max(start, 100)+4]-- // the count of cells
			for harm, content := range map[string][]byte{"zeroed": zeroed, "short of a row": shortened, "last": whole[:start+pageSize], "cut": whole[:start+50]} {
				must(t, os.WriteFile(source, content, 0o644))
				got, refusal := runtest.Try(t, source, notices...)
				if !reflect.DeepEqual(got, want) && !says(refusal, "damaged") && !says(refusal, "cut off") {
					t.Errorf("with page %d %s and notices %v: %d findings, and the refusal %v", page, harm, notices, len(got.Findings), refusal)
				}
			}
		}
	}
}
