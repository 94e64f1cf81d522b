package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
)

// formatOne is a baseline as the first release wrote it. It must open in every later one.
const formatOne = `format = 1
rules_sha256 = "0123456789abcdef"

[[accept]]
rule = "1672/5"
ntc_id = 119500101
field = "emiss.pep_min"
key = "grp_id=119600001, seq_no=1"
severity = "F"
reason = "agreed with BR"

[[accept]]
rule = "1044/2"
ntc_id = "119500101"
field = "e_ant.ant_diam"
key = "emi_rcp=R, beam_name=KDN"
severity = "W"
reason = "it is that large"

[[accept]]
rule = "1643/3"
ntc_id = "120500301"
field = "grp.noise_t"
key = "grp_id=120600302"
reason = "to be measured"
`

func baselineFile(t *testing.T, content string) string {
	path := filepath.Join(t.TempDir(), "known.toml")
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func wantStatus(t testing.TB, got outcome, status int, parts ...string) {
	t.Helper()
	if wantText(t, got.stdout+got.stderr, parts...); got.status != status {
		t.Errorf("exit %d, want %d:\n%s%s", got.status, status, got.stdout, got.stderr)
	}
}

func TestAcceptedFindingsAreCountedButDoNotFail(t *testing.T) {
	source, known := twoStations(t), baselineFile(t, "\ufeff"+strings.ReplaceAll(formatOne, "\n", "\r\n"))
	wantStatus(t, srsval(t, "validate", source, "--baseline", known, "--fail-on-warnings"), 0,
		"0 fatal, 0 warnings.", "Accepted by the baseline, besides those: 2 fatal, 1 warning.", "written under the rules 0123456789ab")
	wantStatus(t, srsval(t, validateArgs(source, "--baseline", known)...), 0, `"accepted":"agreed with BR"`, `"accepted_fatal":2`)
}

func TestABaselineAcceptsOnlyItsOwnRows(t *testing.T) {
	source := twoStations(t, "update emiss set pep_min = 9 where grp_id = 119600001 and seq_no = 2")
	wantStatus(t, srsval(t, "validate", source, "--baseline", baselineFile(t, formatOne)), 1, "1 fatal, 0 warnings.", "seq_no 2, emiss.pep_min")
}

func TestStaleEntriesAreReportedWithTheirCause(t *testing.T) {
	known := baselineFile(t, formatOne)
	for change, cause := range map[string]string{
		"update e_ant set ant_diam = 4.8":                           "1044/2 on notice 119500101, e_ant.ant_diam (emi_rcp=R, beam_name=KDN): the finding is gone",
		"alter table emiss drop column pep_min":                     "seq_no=1): the rule could not be checked",
		"update notice set prov = null where ntc_id = 120500301":    "(grp_id=120600302): a fault stopped",
		"update notice set ntc_type = 'G' where ntc_id = 120500301": "(grp_id=120600302): the source has no such earth-station notice",
	} {
		wantText(t, srsval(t, "validate", twoStations(t, change), "--baseline", known).stdout, cause)
	}
	for _, flags := range [][]string{{"--adm", "F"}, {"--notice", "120500301"}, {"--item", "1044"}, {"--severity", "fatal"}} {
		if got := srsval(t, append([]string{"validate", twoStations(t), "--baseline", known}, flags...)...); strings.Contains(got.stdout, "Stale entries") {
			t.Errorf("%v makes entries stale that it did not look at:\n%s", flags, got.stdout)
		}
	}
}

func TestABaselineShowsWhatANewEditionChanges(t *testing.T) {
	edition := wrapped(func(rule *runtime.Rule) {
		switch rule.ID {
		case "1044/2":
			rule.Severity = runtime.Fatal
		case "1672/5":
			rule.ID = "1672/7"
		}
	})
	wantStatus(t, runWith(t, edition, "validate", twoStations(t), "--baseline", baselineFile(t, formatOne)), 1,
		"fatal    1044/2", "fatal    1672/7", "the finding is now fatal", "this edition has no such rule")
}

func TestABaselineIsWrittenAndUpdated(t *testing.T) {
	known := filepath.Join(t.TempDir(), "known.toml")
	wantStatus(t, srsval(t, "validate", twoStations(t), "--write-baseline", known, "--reason", "first"), 1)
	wantStatus(t, srsval(t, "validate", twoStations(t), "--baseline", known), 0, "2 fatal, 1 warning")

	later := twoStations(t, "update e_ant set ant_diam = 4.8 where ntc_id = 119500101", `update grp set polar_type = '"' || char(27) where grp_id = 119600001`)
	wantStatus(t, srsval(t, "validate", later, "--write-baseline", known, "--reason", "second"), 2, "exists already")
	wantStatus(t, srsval(t, "validate", later, "--baseline", known, "--write-baseline", known), 2, "--reason", "1640/2")
	wantStatus(t, srsval(t, "validate", later, "--adm", "F", "--baseline", known, "--write-baseline", known, "--reason", "second"), 1)
	content, err := os.ReadFile(known)
	must(t, err)
	if text := string(content); strings.Count(text, `"first"`) != 2 || strings.Count(text, `"second"`) != 1 || strings.Contains(text, "1044/2") {
		t.Errorf("want the Swiss entry and one French one kept, one dropped and one added:\n%s", text)
	}
	wantStatus(t, srsval(t, "validate", later, "--baseline", known), 0, "3 fatal, 0 warnings")
}

func TestAFaultyBaselineIsRefused(t *testing.T) {
	source := twoStations(t)
	for content, cause := range map[string]string{
		"": `no "format" line`,
		strings.Replace(formatOne, "format = 1", "format = 2", 1): "use a newer one",
		strings.Replace(formatOne, "to be measured", " ", 1):      "entry 3, 1643/3",
		strings.Replace(formatOne, "key =", "row =", 1):           "accept.row",
		strings.Replace(formatOne, `"1044/2"`, `"1044/2`, 1):      "line 13",
		strings.Replace(formatOne, `"W"`, `"warning"`, 1):         `must be "F" or "W"`,
	} {
		wantStatus(t, srsval(t, "validate", source, "--baseline", baselineFile(t, content)), 2, "known.toml", cause)
	}
	known := baselineFile(t, formatOne)
	wantStatus(t, srsval(t, "validate", source, "--baseline", known, "--output", known), 2, "would overwrite")
}
