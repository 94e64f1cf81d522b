package cli

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
)

func madeDatabase(t testing.TB, shape maker.Shape) (string, maker.Totals) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "made.db")
	totals, err := maker.SQLite(t.Context(), shape, path)
	must(t, err)
	return path, totals
}

// afterRun returns a jsonl report without its first line, which names the source.
func afterRun(t testing.TB, source string, flags ...string) string {
	t.Helper()
	got := srsval(t, validateArgs(source, flags...)...)
	got.result(t)
	_, rest, _ := strings.Cut(got.stdout, "\n")
	return rest
}

func TestEverySourceAndNumberOfWorkersGivesTheSameReport(t *testing.T) {
	t.Parallel()
	shape := maker.Shape{Seed: 3, Stations: 1100, Faulty: 0.3, Satellites: 5}
	source, totals := madeDatabase(t, shape)
	one := []string{"--notice", fmt.Sprint(totals.LastNotice)}
	want, wantOne := afterRun(t, source, "--workers", "1"), afterRun(t, source, one...)
	for name, write := range map[string]func(t *testing.T) (string, error){
		"sqlite": func(*testing.T) (string, error) { return source, nil },
		"access": func(t *testing.T) (string, error) {
			path := filepath.Join(t.TempDir(), "made.mdb")
			_, err := maker.Access(t.Context(), shape, path)
			return path, err
		},
		"csv": func(t *testing.T) (string, error) {
			folder := t.TempDir()
			_, err := maker.CSV(t.Context(), shape, folder)
			return folder, err
		},
		"postgres": func(t *testing.T) (string, error) {
			url := testenv.StartPostgres(t).Create(t, "")
			_, err := maker.Postgres(t.Context(), shape, url)
			return url, err
		},
	} {
		t.Run(name, func(t *testing.T) {
			location, err := write(t)
			must(t, err)
			for _, workers := range []string{"1", "2", "7"} {
				if afterRun(t, location, "--workers", workers) != want {
					t.Errorf("the report with %s workers differs", workers)
				}
			}
			if got := afterRun(t, location, one...); got != wantOne {
				t.Errorf("one notice gives\n%s\nwant\n%s", got, wantOne)
			}
		})
	}
}
