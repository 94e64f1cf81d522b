package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func refListing(t *testing.T, args ...string) string {
	t.Helper()
	got := srsval(t, append([]string{"ref"}, args...)...)
	if got.status != statusClean {
		t.Fatalf("exit %d: %s", got.status, got.stderr)
	}
	return strings.Join(strings.Fields(got.stdout), " ")
}

func TestRefShowsWhereEachTableComesFrom(t *testing.T) {
	wantText(t, refListing(t), "rf_polar 9 1640/2 built in (unofficial, model-labelled, 2026-12)", "rf_sat 0 1011/2 1012/3 1012/4 missing", "--write")

	filing := database(t, "gso", dropBuiltIn, dropDerived, "delete from rf_ant_type")
	srs, other := database(t, "gso", dropBuiltIn, dropDerived, "delete from rf_ant_type"), database(t, "gso", dropBuiltIn, dropDerived, "delete from rf_ant_type")
	wantText(t, refListing(t, filing, "--srs", srs, "--srs", other),
		"rf_status 3 14/2 "+filing,
		"rf_sat 3 1011/2 1012/3 1012/4 derived from geo and non_geo of "+srs+", "+other,
		"rf_ant_type 0 1045/5 missing; table rf_ant_type is empty")
	wantText(t, refListing(t, filing, "--ref", srs), "rf_status 3 14/2 "+srs)
}

func TestRefWritesTemplatesAndOverwritesNothing(t *testing.T) {
	filing := database(t, "gso", dropBuiltIn, dropDerived)
	folder := t.TempDir()
	must(t, os.WriteFile(filepath.Join(folder, "RF_SSN.tsv"), []byte("mine"), 0o644))
	must(t, os.WriteFile(filepath.Join(folder, "rf_estn.csv"), []byte("mine"), 0o644))
	wantText(t, refListing(t, filing, "--write", folder), "Kept "+filepath.Join(folder, "RF_SSN.tsv"), "Wrote "+filepath.Join(folder, "rf_sat.csv"))
	want := map[string]string{"RF_SSN.tsv": "mine", "rf_estn.csv": "mine", "rf_sat.csv": "\uFEFFsat_name,long_nom\r\n"}
	if diff := cmp.Diff(want, textsIn(t, folder)); diff != "" {
		t.Errorf("files (-want +got):\n%s", diff)
	}
	refListing(t, filing, "--write", folder, "--built-in")
	wantText(t, textsIn(t, folder)["rf_ctry.csv"], "ctry,adm,name\r\n", "REU,F,Réunion\r\n")
}

func textsIn(t *testing.T, folder string) map[string]string {
	t.Helper()
	files, err := os.ReadDir(folder)
	must(t, err)
	texts := map[string]string{}
	for _, file := range files {
		text, err := os.ReadFile(filepath.Join(folder, file.Name()))
		must(t, err)
		texts[file.Name()] = string(text)
	}
	return texts
}

func TestRefRefusesBadInput(t *testing.T) {
	filing, folder := database(t, "gso"), t.TempDir()
	for want, args := range map[string][]string{
		"needs --write": {"ref", "--built-in"},
		"nowhere.mdb":   {"ref", "nowhere.mdb"},
		"only read":     {"ref", folder, "--write", folder},
		"--write":       {"ref", "--write", filing},
	} {
		if got := srsval(t, args...); got.status != statusFailed || !strings.Contains(got.stderr, want) {
			t.Errorf("%v: exit %d: %s", args, got.status, got.stderr)
		}
	}
}

func TestWrittenTablesAreReadBack(t *testing.T) {
	filing := database(t, "gso", dropBuiltIn, dropDerived, "drop table rf_status", "update e_stn set ctry = 'HWA'")
	folder := filepath.Join(t.TempDir(), "tables")
	refListing(t, "--write", folder)
	if diff := cmp.Diff(validate(t, filing).findings, validate(t, filing, "--ref", folder).findings); diff != "" {
		t.Errorf("empty templates changed the findings (-without +with):\n%s", diff)
	}
	wantText(t, validate(t, filing, "--ref", folder).reasonFor("14/2"), "rf_status is empty")

	refListing(t, "--ref", folder, "--write", folder, "--built-in")
	wantText(t, refListing(t, "--ref", folder), "rf_adm 196 7/2 1623/2 "+folder, "rf_ctry 301 1002/2 1002/4 1010/7 "+folder, "rf_polar 9 1640/2 "+folder)
	texts := textsIn(t, folder)
	for name, row := range map[string]string{"rf_ctry.csv": "HWA,F,Hawaii\r\n", "rf_status.csv": "20\r\n"} {
		must(t, os.WriteFile(filepath.Join(folder, name), []byte(texts[name]+row), 0o644))
	}
	wantCited(t, validate(t, filing, "--ref", folder), []string{"14/2", "1002/4"}, []string{"14/2:F"})
}
