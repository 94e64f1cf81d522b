package cli

import (
	"archive/zip"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// powerFault gives one finding, of 1672/5.
const powerFault = "update emiss set pep_min = pep_max + 1 where grp_id = 119600001 and seq_no = 1"

// laterEdition is the catalogue with the rule that finds powerFault under another id and identity.
func laterEdition(id, identity string, removed ...string) *runtime.Catalogue {
	edition := runtest.Changed(func(rule *runtime.Rule) {
		if rule.Identity == "1672/5" {
			rule.ID, rule.Identity = id, identity
		}
	})
	edition.SHA256, edition.Removed = "edition with "+id+" as "+identity, removed
	return edition
}

func TestABaselineFollowsARulesIdentity(t *testing.T) {
	source, known := database(t, "gso", powerFault), baselineFile(t, "format = 1")
	run := func(edition *runtime.Catalogue, flags ...string) outcome {
		return runWith(t, edition, validateArgs(source, append(flags, "--baseline", known)...)...)
	}
	update := []string{"--write-baseline", known, "--reason", "known"}
	wantStatus(t, run(rules.Catalogue, update...), 1)

	renumbered := laterEdition("1672/9", "1672/5")
	wantStatus(t, run(renumbered), 0, `"rule":"1672/9"`, `"accepted":"known"`)
	wantStatus(t, run(laterEdition("1672/5", "1672/5#2", "1672/5")), 1, "this edition has no such rule")

	wantStatus(t, run(renumbered, update...), 0)
	wantText(t, string(contentOf(t, known)), "rule = \"1672/9\"\nidentity = \"1672/5\"\n")
	wantStatus(t, run(laterEdition("1672/8", "1672/5")), 0, `"rule":"1672/8"`)
	wantStatus(t, run(laterEdition("1672/9", "1672/9", "1672/5")), 1, "this edition has no such rule")
}

func TestANumberInABaselineOfThisEditionIsAPresentOne(t *testing.T) {
	edition := laterEdition("1672/5", "1672/5#2", "1672/5")
	known := baselineFile(t, "format = 1\nrules_sha256 = '"+edition.SHA256+`'
		[[accept]]
		rule = "1672/5"
		ntc_id = 119500101
		field = "emiss.pep_min"
		key = "grp_id=119600001, seq_no=1"
		reason = "typed in"`)
	wantStatus(t, runWith(t, edition, validateArgs(database(t, "gso", powerFault), "--baseline", known)...), 0, "typed in")
}

func TestABaselineFollowsAnItemThatMoves(t *testing.T) {
	edition := laterEdition("1672/5", "1672/5")
	item := edition.Items[slices.IndexFunc(edition.Items, func(item *runtime.Item) bool { return item.Number == 1672 })]
	item.FormerColumns = []string{"grp.least_power"}
	source := database(t, "gso", powerFault)
	for group, status := range map[string]int{"119600001": 0, "119600002": 1} {
		known := baselineFile(t, `format = 1
			[[accept]]
			rule = "1672/5"
			ntc_id = 119500101
			field = "grp.least_power"
			key = "grp_id=`+group+`"
			reason = "old"`)
		wantStatus(t, runWith(t, edition, validateArgs(source, "--baseline", known, "--write-baseline", known, "--reason", "new")...), status)
		written := string(contentOf(t, known))
		wantText(t, written, `field = "emiss.pep_min"`, `key = "grp_id=119600001, seq_no=1"`, []string{`"old"`, `"new"`}[status])
		if strings.Contains(written, "least_power") {
			t.Errorf("the former column is still in:\n%s", written)
		}
	}
}

func TestEveryReportCallsAnUnconfirmedReadingSo(t *testing.T) {
	edition := runtest.Changed(func(rule *runtime.Rule) { rule.Unconfirmed = rule.Identity == "1672/5" })
	const sentence, mark = "The reading of rule 1672/5 is unconfirmed", "unconfirmed reading"
	sources := []string{database(t, "gso"), database(t, "gso", powerFault)}
	for ending, said := range map[string][]string{
		".txt": {sentence, mark}, ".csv": {sentence, mark}, ".xlsx": {sentence, mark}, ".html": {sentence, mark}, ".xml": {sentence, mark},
		".jsonl": {`"unconfirmed":["1672/5"]`, `"unconfirmed":true`},
	} {
		// A pass says so too, since the reading may be why nothing was found.
		for status, source := range sources {
			path := filepath.Join(t.TempDir(), "report"+ending)
			wantStatus(t, runWith(t, edition, "validate", source, "--as-of", cases.AsOf, "--output", path), status)
			wantText(t, textOfReport(t, path), said[:status+1]...)
		}
	}
}

// textOfReport unpacks a workbook.
func textOfReport(t *testing.T, path string) string {
	t.Helper()
	if filepath.Ext(path) != ".xlsx" {
		return string(contentOf(t, path))
	}
	workbook, err := zip.OpenReader(path)
	must(t, err)
	defer workbook.Close()
	var text strings.Builder
	for _, file := range workbook.File {
		content, err := fs.ReadFile(workbook, file.Name)
		must(t, err)
		text.Write(content)
	}
	return text.String()
}
