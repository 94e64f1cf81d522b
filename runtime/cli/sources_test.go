package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// faultsInEveryBase uses only values that PostgreSQL's typed columns accept.
const faultsInEveryBase = `
update emiss set pep_min = 20.1 where grp_id = 119600001 and seq_no = 1;
update hor_elev set hor_dist = 99.9 where azm = 90;
update e_ant_elev set elev_ang = null where azm = 90;
update e_ant set bmwdth = 5 where ntc_id = 120500301 and emi_rcp = 'R';
update e_stn set elev_max = 10 where ntc_id = 122500401;
update grp set noise_t = 159 where grp_id = 124600501;
update grp set d_inuse = '2026-04-18' where grp_id = 123600602;
update grp set beam_name = 'LOST' where grp_id = 118600602;
insert into assgn (grp_id, seq_no) values (5, 1);
`

func TestPostgresGivesTheFindingsOfSQLite(t *testing.T) {
	script := everyBaseWithFaults()
	path := runtest.SQLite(t, script)
	fromSQLite := validate(t, path)
	want := []string{"1018/3:F", "1035/4:W", "1061/3:F", "1603/3.1:F", "1643/6:W", "1672/5:F", "9999/1:F", "db/orphan:F"}
	if diff := cmp.Diff(want, fromSQLite.set()); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
	url := testenv.StartPostgres(t).Create(t, script)
	for _, flags := range [][]string{nil, {"--notice", "123500602"}, {"--workers", "1"}} {
		wantSameReport(t, fmt.Sprint("PostgreSQL with ", flags), validate(t, path, flags...), validate(t, url, flags...))
	}
}

func TestAccessFiling(t *testing.T) {
	expected := contentOf(t, testenv.Shared(t, "access/expected/earth-v9.findings.tsv"))
	content := contentOf(t, testenv.Shared(t, "access/earth-v9.mdb"))
	renamed := filepath.Join(t.TempDir(), "filing.itu")
	must(t, os.WriteFile(renamed, content, 0o444))
	var got []string
	for _, f := range validate(t, renamed).findings {
		if f.Rule != cases.BorderRule {
			got = append(got, fmt.Sprintf("%s\t%s\t%s", f.NtcID, f.Rule, f.Severity))
		}
	}
	slices.Sort(got)
	if diff := cmp.Diff(strings.Split(strings.TrimSpace(string(expected)), "\n")[1:], slices.Compact(got)); diff != "" {
		t.Errorf("findings (-want +got):\n%s", diff)
	}
}

func TestOrdinaryInputsAreReadRightOrRefused(t *testing.T) {
	input := func(name string) string { return testenv.Shared(t, "inputs/"+name) }
	access := testenv.Shared(t, "access/earth-v9.mdb")
	wantSameReport(t, "reserved pages", validate(t, access), validate(t, input("earth-v9-reserved-pages.mdb")))
	wantStatus(t, srsval(t, validateArgs(input("uncalculated-formula.xlsx"))...), 2, "cell D19", "never calculated")
	wantStatus(t, srsval(t, validateArgs(input("rounded-ids"))...), 2, "notice.csv: line 2", "lost digits")
	wantStatus(t, srsval(t, validateArgs(access, "--ref", input("ref-bad-longitude"))...), 2, "rf_sat", "EXEMPLAR-10E", `long_nom "10°E"`)
	wantStatus(t, srsval(t, validateArgs(input("gbk-short-name"))...), 2, "e_stn.csv: line 2", "--encoding")
	wantText(t, srsval(t, validateArgs(input("gbk-short-name"), "--encoding", "gbk")...).stdout, `"station":"北京"`)
	if got := validate(t, input("true-false")); len(got.findings) > 0 {
		t.Errorf("true-false: %v", got.set())
	}
	copied := filepath.Join(t.TempDir(), "copy.db")
	wantStatus(t, srsval(t, "import", input("value-and-inline-text.xlsx"), copied), 0)
	for _, table := range exportTables(t, copied) {
		if table.Name == "e_stn" && table.Rows[1][1] != "VALCLAIR" {
			t.Errorf("value and inline text: %v", table.Rows[1])
		}
	}
}
