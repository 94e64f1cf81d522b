package cli

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// These tests need the catalogue of rules, or a changed one, which a script cannot reach.

func TestABaselineShowsWhatANewEditionChanges(t *testing.T) {
	edition := runtest.Changed(func(rule *runtime.Rule) {
		switch rule.ID {
		case "1044/2":
			rule.Severity = runtime.Fatal
		case "1672/5":
			rule.ID, rule.Identity = "1672/7", "1672/7"
		}
	})
	wantStatus(t, runWith(t, edition, "validate", twoStations(t), "--baseline", baselineFile(t, formatOne)), 1,
		"fatal    1044/2", "fatal    1672/7", "the finding is now fatal", "this edition has no such rule")
}

func TestExplainGivesTheDocumentsLine(t *testing.T) {
	t.Chdir(t.TempDir()) // as an installed binary, away from the repository
	wantStatus(t, srsval(t, "explain", "1044/4"), statusClean, fmt.Sprintf("%s:%d\n", rules.Catalogue.Document, rules.Catalogue.Lines["1044/4"]))
}

func TestRulesListsTheDocument(t *testing.T) {
	counts := map[string]int{}
	for text := range strings.Lines(srsval(t, "rules", "--format", "jsonl").stdout) {
		var rule ruleLine
		must(t, json.Unmarshal([]byte(text), &rule))
		counts[string(rule.Status)]++
		counts["all"]++
		code := contentOf(t, filepath.Join(testenv.Root(t), rule.File))
		wantText(t, string(code), "// "+rule.Rule+": "+rule.Text+"\n")
		if rule.Status != "declarative" {
			wantText(t, string(code), "func "+rule.Func+"(")
		}
	}
	if counts["all"] != len(rules.Catalogue.Lines) {
		t.Errorf("rules by status: %v", counts)
	}
}

func TestRulesMarksAnUnconfirmedReading(t *testing.T) {
	edition := runtest.Changed(func(rule *runtime.Rule) {
		if rule.ID == "1672/5" {
			rule.ID, rule.Unconfirmed = "1672/9", true
		}
	})
	wantText(t, runWith(t, edition, "rules").stdout, "item 1670 (F) [unconfirmed")
	wantText(t, runWith(t, edition, "rules", "--format", "jsonl").stdout, `"identity":"1672/5","unconfirmed":true`)
}

func TestTheHelpOfRefNamesTheBuiltInTablesAndThoseOfTheSRS(t *testing.T) {
	wantText(t, srsval(t, "ref", "--help").stdout, "rf_adm, rf_ctry and rf_polar are built in", "The SRS holds rf_estn, rf_sat, rf_ssn and ant_type")
}
