package gen

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	_ "modernc.org/sqlite"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
)

// editions are the changes that need nothing but a run of the generator. Each has a change to the
// "gso" notice, with its findings under the present document and under the edited one.
var editions = []struct {
	name          string
	edits         []rewording
	sql           string
	before, after string
}{
	{"bound", []rewording{{"1044\t", "and 40 (inclusive)", "and 35 (inclusive)"}},
		"update e_ant set ant_diam = 36", "", "1044/2:W"},
	{"inclusion", []rewording{{"1027\t", "0 (exclusive)", "0 (inclusive)"}},
		"update hor_elev set hor_dist = 0", "1027/2:F", ""},
	{"symbol list", []rewording{{"1021\t", `"Y" or blank`, `"Y", "X" or blank`}},
		"update e_stn set f_pfd_se = 'X'", "1021/2:F", ""},
	{"severity", []rewording{{"1674\t", "+30 (inclusive) (W)", "+30 (inclusive) (F)"}},
		"update emiss set c_to_n = 31 where c_to_n = 12", "1674/2:W", "1674/2:F"},
	{"notice type", []rewording{{"1655\t", "\tall\t", "\tra\t"}},
		"update grp set f_no_intfr = 'Y'", "", "9999/0:W"},
	{"added rule", []rewording{{"1034\t", "70 (inclusive) (W)", `70 (inclusive) (W) 3: C: if item 1030 = "R" and item 1044 is less than 2, then this item must be at most 50 (F)`}},
		"update e_ant set ant_diam = 1.8", "", "1034/3:F"},
	{"removed rule", []rewording{{"19\t", ` 2: the symbol must be "Y" or blank (F)`, ""}},
		"update notice set f_adm_proxi = 'N'", "19/2:F", ""},
	{"renumbered rule with an erratum", []rewording{{"1643\t", " 4: C:", " 3.1: C:"}},
		"update grp set noise_t = 150", "1643/4:F", "1643/3.1:F"},
	{"renumbered hand-bound rule", []rewording{{"1035\t", "<p>4: E:", "<p>5: E:"}},
		"update e_ant set bmwdth = 5", "1035/4:W", "1035/5:W"},
	{"renumbered item", []rewording{{"1677\t", "1677", "1675"}, {"1672\t", "item 1677", "item 1675"}},
		"update emiss set attch_pep = 100", "1677/2:F", "1675/2:F"},
	{"added item in a new column", []rewording{{"1658\t", "1658\t", "1656\tgrp\tduty_pct\tall\tC9z\t9(3)\t1: optional (W) 2: must be a numeric value between 1 (inclusive) and 100 (inclusive) (F)\n1658\t"}},
		"update grp set duty_pct = 101", "", "1656/2:F"},
	{"removed item", []rewording{{"1602\t", "", ""}},
		"update grp set page_no = 'first'", "1602/2:W", ""},
	{"removed item that the HTML report shows", []rewording{{"1644\t", "", ""}}, "update grp set pwr_max = 20", "", ""},
	{"appendix row", []rewording{{"30.0 GHz\t", "1 000 000 kHz", "500 000 kHz"}},
		"update grp set bdwdth = 600000 where grp_id = 119600004", "", "1642/3:W"},
	{"number in a hand-bound sentence", []rewording{{"1014\t", "less than 0.1", "less than 0.5"}},
		"update e_stn set elev_min = 35.7", "1014/5:W", ""},
	{"pending rule", []rewording{{"1640\t", "of the Preface (F)", "of the Preface, and be pleasing to the eye (F)"}},
		"update grp set polar_type = 'QQ' where polar_type = 'H'", "1640/2:F", ""},
}

// newSentences are of forms that today's document lacks, each with a change that breaks it and what a filer is then told.
var newSentences = []struct{ item, last, sentence, sql, says string }{
	{"1670\t", "4: C:", `9: E: the difference between this item and item 1672 must not exceed 40 dB (W)`,
		"update emiss set pep_max = 30.5, pep_min = -10 where pep_max is not null",
		"The difference between the maximum peak power (30.5 dBW) and the minimum peak power (-10 dBW), 40.5 dB, should be at most 40 dB."},
	{"1642\t", "3: E:", `9: E: at least one value of item 1631 must be "TC" (W)`, "update srv_cls set stn_cls = 'TK'",
		"This group should have a service where the class of station is TC (fixed-satellite earth station)."},
	{"1632\t", "3: ", `9: C: if item 1030 = "E", then the symbol must not be one of "CO", "CV" or "OT" (F)`, "update srv_cls set nat_srv = 'CV'",
		"The nature of service must not be CV (correspondence of a private agency): this beam transmits."},
	{"1603\t", "3.1: E:", `9: E: this date must not be earlier than the date of receipt (item 11) minus 24 months (W)`, "update grp set d_inuse = '2017-03-11'",
		"The date of bringing into use, 2017-03-11, should be 2017-03-12 at the earliest: two years before receipt."},
	{"1017\t", "3: C:", `9: C: if this item is not provided, then items 1014..1015 must not be provided (F)`, "update e_stn set ant_alt = null",
		"Give the antenna altitude: the minimum elevation angle is given, and the start of the azimuth sector is given."},
}

func TestANewEditionChangesTheVerdicts(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the validator twice")
	}
	t.Parallel()
	root := generatedRoot(t)
	present := buildValidator(t, root)
	for _, edition := range editions {
		reword(t, root, documentPath, edition.edits...)
	}
	for _, added := range newSentences {
		reword(t, root, documentPath, rewording{added.item, added.last, added.sentence + " " + added.last})
	}
	addNewTables(t, root)
	reword(t, root, documentPath, movedCountry)
	const reason = "BR has been asked what pleases"
	extend(t, root, "spec/bindings.toml", "\n[[pending]]\nrule = \"1640/2\"\nreason = \""+reason+"\"\n")
	if status, printed, _ := regenerate(t, root); status != 0 {
		t.Fatalf("exit status %d:\n%s", status, printed)
	}
	for _, gone := range []string{"rules/item1602.go", "rules/item1677.go"} {
		if _, left := generatedFiles(t, root)[gone]; left {
			t.Errorf("%s is still there", gone)
		}
	}
	edited := buildValidator(t, root)

	for _, edition := range editions {
		t.Run(edition.name, func(t *testing.T) {
			source := gsoNotice(t, "alter table grp add column duty_pct; update notice set f_int_ext = 'I';"+edition.sql)
			if got := findings(t, present, source); got != edition.before {
				t.Errorf("the present edition finds %q, want %q", got, edition.before)
			}
			if got := findings(t, edited, source); got != edition.after {
				t.Errorf("the new edition finds %q, want %q", got, edition.after)
			}
		})
	}
	t.Run("new tables", func(t *testing.T) { tryNewTables(t, edited) })
	t.Run("moved country", func(t *testing.T) { tryMovedCountry(t, present, edited) })
	unlabelled := validateWith(t, edited, gsoNotice(t, "alter table grp add column duty_pct; update grp set duty_pct = 101"), "jsonl")
	if !bytes.Contains(unlabelled, []byte("The value of item 1656 (duty_pct), 101, ")) {
		t.Errorf("no finding names the item that has no label:\n%s", unlabelled)
	}
	for _, added := range newSentences {
		if report := validateWith(t, edited, gsoNotice(t, added.sql), "jsonl"); !bytes.Contains(report, []byte(`"`+added.says+`"`)) {
			t.Errorf("no finding says %q:\n%s", added.says, report)
		}
	}
	for _, format := range []string{"text", "jsonl"} {
		if report := validateWith(t, edited, gsoNotice(t, ""), format); !bytes.Contains(report, []byte(reason)) {
			t.Errorf("the %s report does not list the pending rule:\n%s", format, report)
		}
	}
}

// buildValidator builds this repository's srsval with the generated/ of another. An overlay, unlike a copy
// in a new folder, lets Go's build cache serve every package that the edition does not change.
func buildValidator(t *testing.T, root string) string {
	t.Helper()
	repository, replacements := testenv.Root(t), map[string]string{}
	for name := range generatedFiles(t, repository) {
		replacements[filepath.Join(repository, "generated", name)] = "" // hides the file
	}
	for name := range generatedFiles(t, root) {
		replacements[filepath.Join(repository, "generated", name)] = filepath.Join(root, "generated", name)
	}
	text, err := json.Marshal(map[string]map[string]string{"Replace": replacements})
	must(t, err)
	overlay := filepath.Join(t.TempDir(), "overlay.json")
	must(t, os.WriteFile(overlay, text, 0o644))

	program := filepath.Join(t.TempDir(), "srsval.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-overlay", overlay, "-o", program, "./cmd/srsval")
	build.Dir = repository
	if printed, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v:\n%s", err, printed)
	}
	return program
}

func gsoNotice(t *testing.T, changes string) string {
	t.Helper()
	return database(t, "gso", changes)
}

// database makes a SQLite file of a base and the new tables.
func database(t *testing.T, base, changes string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "srs.db")
	db, err := sql.Open("sqlite", path)
	must(t, err)
	defer db.Close()
	_, err = db.ExecContext(t.Context(), "begin;"+cases.Script(base)+createNewTables+changes+";commit")
	must(t, err)
	return path
}

func validateWith(t *testing.T, program, source, format string, flags ...string) []byte {
	t.Helper()
	var complaint bytes.Buffer
	run := exec.CommandContext(t.Context(), program, append([]string{"validate", source, "--as-of", cases.AsOf, "--format", format}, flags...)...)
	run.Stderr = &complaint
	report, err := run.Output()
	if err != nil && run.ProcessState.ExitCode() != 1 {
		t.Fatalf("%v: %s", err, &complaint)
	}
	return report
}

// findings returns the sorted set of rule:severity.
func findings(t *testing.T, program, source string, flags ...string) string {
	t.Helper()
	var set []string
	for line := range bytes.Lines(validateWith(t, program, source, "jsonl", flags...)) {
		var finding struct{ Type, Rule, Severity string }
		must(t, json.Unmarshal(line, &finding))
		if finding.Type == "finding" {
			set = append(set, finding.Rule+":"+finding.Severity)
		}
	}
	slices.Sort(set)
	return strings.Join(slices.Compact(set), " ")
}
