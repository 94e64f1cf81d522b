package cli

import (
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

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
		if table.name == "e_stn" && table.rows[1][1] != "VALCLAIR" {
			t.Errorf("value and inline text: %v", table.rows[1])
		}
	}
}
