package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

func TestFindingSaysWhereAndWhat(t *testing.T) {
	path := database(t, "gso", "update emiss set pep_min = 20.1 where grp_id = 119600001 and seq_no = 1")
	got := validate(t, path)
	if len(got.findings) != 1 {
		t.Fatalf("findings: %v", got.set())
	}
	f := got.findings[0]
	if string(f.NtcID) != "119500101" || f.Table != "emiss" || f.Field != "pep_min" || f.Value != "20.1" || string(f.Key) != `{"grp_id":119600001,"seq_no":1}` {
		t.Errorf("finding: %+v", f)
	}
	wantText(t, srsval(t, "validate", path).stdout,
		"Notice 119500101, VALCLAIR (F)", "beam KUP (E), group 119600001, seq_no 1, emiss.pep_min (Ap4 C8c1)",
		"pep_min is 20.1", "at most pep_max", "pep_max is 20", "1 fatal, 0 warnings")
}

func TestMessages(t *testing.T) {
	for change, want := range map[string]string{
		"update e_ant set bmwdth = 5 where emi_rcp = 'R'":          "beamwidth 5 is outside 0.8 to 1.02, the range for a gain of 45 dBi",
		"update notice set f_int_ext = 'e'":                        "lower case",
		"update e_ant set attch_crdn = null where emi_rcp = 'R'":   "from 11057 to 11093 MHz",
		"update notice set prov = '11.3' where ntc_id = 120500301": "the rest of 1 notice, where a fault stopped validation",
		"update notice set st_cur = null":                          "run again with --external",
		"drop table rf_ssn":                                        "1612/3 (1 notice): no table rf_ssn",
		"update e_stn set stn_name = 'A' || char(27) || '[2J'":     `A\x1b[2J`,
		"update e_stn set elev_max = 60":                           "only for type ra, radio-astronomy notices only",
	} {
		wantText(t, srsval(t, "validate", database(t, "typical", change)).stdout, want)
	}
}

func TestNoAdviceWhereAFilersOwnRuleFails(t *testing.T) {
	got := srsval(t, "validate", database(t, "typical", "update notice set st_cur = null, f_int_ext = null"))
	if strings.Contains(got.stdout, "--external") {
		t.Error(got.stdout)
	}
}

func TestCannotRun(t *testing.T) {
	clean := database(t, "gso")
	text := filepath.Join(t.TempDir(), "notes.mdb")
	must(t, os.WriteFile(text, []byte("these are my notes"), 0o644))
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"validate"}, "one argument"},
		{[]string{"validate", clean, "--bogus"}, "--bogus"},
		{[]string{"validate", clean, "--format", "pdf"}, `no format "pdf"`},
		{[]string{"validate", clean, "--as-of", "15/01/2026"}, "YYYY-MM-DD"},
		{[]string{"validate", clean, "--notice", "119500101", "--notice", "7"}, "no notice 7"},
		{[]string{"validate", clean, "--srs", "nowhere.mdb"}, "nowhere.mdb"},
		{[]string{"validate", clean, "--output", clean}, "would overwrite the source"},
		{[]string{"validate", text}, "not an Access or SQLite"},
		{[]string{"validate", database(t, "gso", "drop table notice")}, "no table notice"},
		{[]string{"validate", database(t, "gso", "alter table notice drop column ntc_type")}, "no column notice.ntc_type"},
	} {
		got := srsval(t, c.args...)
		if got.status != statusFailed || got.stdout != "" {
			t.Errorf("%v: exit status %d, output %q", c.args, got.status, got.stdout)
		}
		wantText(t, got.stderr, c.want)
	}
}

func TestDemo(t *testing.T) {
	shown := srsval(t, "demo")
	if shown.status != statusClean {
		t.Fatalf("exit status %d: %s", shown.status, shown.stderr)
	}
	wantText(t, shown.stdout, "7 earth-station notices validated", "3 fatal, 3 warnings")
	path := filepath.Join(t.TempDir(), "sample.db")
	if written := srsval(t, "demo", "--write", path); written.status != statusClean {
		t.Fatal(written.stderr)
	}
	if got := validate(t, path); got.summary.Fatal != 3 || got.status != statusFatal {
		t.Errorf("the written sample gives %+v", got.summary)
	}
	wantText(t, srsval(t, "demo", "--write", path).stderr, "exists already")
}

func TestRulesListsTheDocument(t *testing.T) {
	counts := map[string]int{}
	for text := range strings.Lines(srsval(t, "rules", "--format", "jsonl").stdout) {
		var rule ruleLine
		must(t, json.Unmarshal([]byte(text), &rule))
		counts[string(rule.Status)]++
		counts["all"]++
		code, err := os.ReadFile(filepath.Join(testenv.Root(t), rule.File))
		must(t, err)
		wantText(t, string(code), "// "+rule.Rule+": "+rule.Text+"\n")
		if rule.Status != "declarative" {
			wantText(t, string(code), "func "+rule.Func+"(")
		}
	}
	if counts["all"] != 361 || counts["declarative"] != 64 || counts["extended"] > 55 {
		t.Errorf("rules by status: %v", counts)
	}
}

func TestAURLInTheWrongPlaceKeepsItsPasswordHidden(t *testing.T) {
	const url = "postgres://me:s3cret@db.invalid/srs"
	source := database(t, "gso")
	for _, args := range [][]string{{url}, {"demo", url}, {"explain", url}, {"validate", source, "--notice", url}, {"validate", source, "--baseline", url}} {
		if got := srsval(t, args...); got.status != 2 || strings.Contains(got.stdout+got.stderr, "s3cret") {
			t.Errorf("%v: exit %d: %s", args, got.status, got.stderr)
		}
	}
}
