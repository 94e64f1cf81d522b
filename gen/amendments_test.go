package gen

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

const amendmentsPath = "spec/amendments.toml"

func wantParts(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestRewordingAnAmendedRuleStopsGeneration(t *testing.T) {
	root := generatedRoot(t)
	reword(t, root, documentPath,
		rewording{"1\t", `have to be "500"`, `have to be "510"`},
		rewording{"1753\t", "between 27.5", "between 9"},
		rewording{"1612\t", "1: mandatory", "1: optional"},
	)
	status, printed, touched := regenerate(t, root)
	if status != 1 || touched != nil {
		t.Errorf("exit status %d, touched %v", status, touched)
	}
	wantParts(t, printed, "rule 1/6.2: an amendment no longer applies: the rule was reworded", "rule 1753/2: an amendment", "rule 1612/1: an amendment", "delete the entry from spec/amendments.toml")

	old := filepath.Join(spectest.Root(t), documentPath)
	_, printed = srsgen(root, "diff", old, filepath.Join(root, documentPath))
	wantParts(t, printed, `amendment: read ["500"] as ["500" or "505"]. Evidence: All 12`, "amendment, rule 1/6.2", "(stops generation)")
}

func TestAnAmendmentFollowsARenumbering(t *testing.T) {
	root := generatedRoot(t)
	reword(t, root, documentPath, rewording{"1606\t", "3: E:", "4: E:"})
	if status, printed, _ := regenerate(t, root); status != 0 {
		t.Fatal(printed)
	}
	wantParts(t, generatedFiles(t, root)["rules/item1606.go"], "func rule1606_4_amended(", "Unless(group.OpAgcy().Is(999))")
}

func TestASpecWithoutAmendmentsGenerates(t *testing.T) {
	root := generatedRoot(t)
	must(t, os.Remove(filepath.Join(root, amendmentsPath)))
	if status, printed, _ := regenerate(t, root); status != 0 {
		t.Fatal(printed)
	}
	for name, content := range generatedFiles(t, root) {
		if strings.Contains(content, "Amendment") {
			t.Errorf("%s still has an amendment", name)
		}
	}
}

func TestAmendmentsReachExitsAndNoticeTypes(t *testing.T) {
	root := generatedRoot(t)
	extend(t, root, amendmentsPath, `
[[amendment]]
rule = "5/1"
item = "notice.prov"
sentence = "mandatory"
symbol = "9.7AA"
counts_as = "9.7A"
when = "item {notice.adm} is provided"
evidence = "Invented."
`)
	if status, printed, _ := regenerate(t, root); status != 0 {
		t.Fatal(printed)
	}
	files := generatedFiles(t, root)
	const countsAs = `srs.NoticeProvColumn, "9.7AA", "9.7A"`
	wantParts(t, files["rules/catalogue.go"], countsAs, "AsPrinted:")
	wantParts(t, files["rules/noticetypes.go"], countsAs, "AsPrinted:")
	wantParts(t, files["rules/item0005.go"], countsAs)
	wantParts(t, files["rules/catalogue_notice_items.go"], "rule5_1_amended", "AsPrinted:")
}

func TestAFaultyAmendmentIsRefused(t *testing.T) {
	faults := map[string]string{
		"skip = true\nwhen = 'typical station'":                        "needs a sentence and evidence",
		"evidence = 'Seen.'":                                           "needs exactly one of",
		"evidence = 'Seen.'\nskip = true\nseverity = 'W'":              "needs exactly one of",
		"evidence = 'Seen.'\nskip = true":                              "needs a condition",
		"evidence = 'Seen.'\nskip = true\nwhen = 'it rains'":           "correct that condition",
		"evidence = 'Seen.'\nseverity = 'X'":                           `needs a severity of "F" or "W"`,
		"evidence = 'Seen.'\nprinted = 'absent'":                       "stand exactly once",
		"evidence = 'Seen.'\nprinted = 'mandatory'\nread = 'nice'":     "as amended:",
		"evidence = 'Seen.'\nprinted = 'mandatory'\nread = 'optional'": "must leave something to check",
		"evidence = 'Seen.'\nallows = 'e_ant.gain'":                    "only the rule on other notice types",
		"evidence = 'Seen.'\nsymbol = 'A'\ncounts_as = 'B'":            "an item of table notice",
	}
	for keys, want := range faults {
		root := spectest.Root(t)
		extend(t, root, amendmentsPath, "\n[[amendment]]\nrule = '1606/1'\nitem = 'grp.adm_resp'\nsentence = 'mandatory'\n"+keys+"\n")
		if status, printed := srsgen(root, "generate"); status != 1 || !strings.Contains(printed, want) {
			t.Errorf("%s\ngives exit status %d, and not %q:\n%s", keys, status, want, printed)
		}
	}
}
