package cli

import (
	"slices"
	"testing"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// With --notice the database is asked only for the names that the station has.
func TestOneNoticeFindsNamesAsAWholeRunDoes(t *testing.T) {
	t.Parallel()
	respell := func(spelling string) string {
		return "update rf_estn set stn_name = " + spelling + " where stn_name = 'VALCLAIR';"
	}
	const unlisted = "1000/2:W"
	trials := map[string]struct {
		change string
		listed bool
	}{
		"padded behind":    {respell("'VALCLAIR  '"), true},
		"padded in front":  {respell("' VALCLAIR'"), true},
		"no-break spaces":  {respell("'\u00a0VALCLAIR\u00a0'"), true},
		"one behind":       {respell("'VALCLAIR\u00a0'"), true},
		"a quotation mark": {respell(`'L''A\B'`) + `update e_stn set stn_name = 'L''A\B';`, true},
		"a longer name":    {respell("'VALCLAIR 2'"), false},
		"small letters":    {respell("'Valclair'"), false},
		"other names only": {respell("null"), false},
	}
	for kind, open := range map[string]func(t *testing.T) func(script string) string{
		"sqlite": func(t *testing.T) func(string) string {
			return func(script string) string { return runtest.SQLite(t, script) }
		},
		"postgres": func(t *testing.T) func(string) string {
			server := testenv.StartPostgres(t)
			return func(script string) string { return server.Create(t, script) }
		},
	} {
		t.Run(kind, func(t *testing.T) {
			create := open(t)
			for name, trial := range trials {
				source := create(cases.Script("gso") + trial.change)
				whole, one := validate(t, source), validate(t, source, "--notice", "119500101")
				if slices.Contains(one.set(), unlisted) == trial.listed || !slices.Equal(one.set(), whole.set()) || one.reasonFor("1000/2") != "" {
					t.Errorf("%s: %v, unchecked %v; a whole run gives %v", name, one.set(), one.summary.Unchecked, whole.set())
				}
			}
		})
	}
}

func TestOneNoticeFindsANameInAColumnThatIgnoresCase(t *testing.T) {
	t.Parallel()
	source := database(t, "gso", "drop table rf_estn", "create table rf_estn (stn_name text collate nocase, long_dec, lat_dec)",
		"insert into rf_estn values ('A', 0, 0), ('METZ\u00a0', 2.4056, 47.0861)", "update e_stn set stn_name = 'METZ'")
	if got := validate(t, source, "--notice", "119500101").set(); len(got) > 0 {
		t.Errorf("findings %v, want none", got)
	}
}
