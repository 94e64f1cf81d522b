package cli

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
)

// These tests need the catalogue of rules, or a changed one, which a script cannot reach.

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

func TestExplainGivesTheDocumentsLine(t *testing.T) {
	t.Chdir(t.TempDir()) // as an installed binary, away from the repository
	wantStatus(t, srsval(t, "explain", "1044/4"), statusClean, fmt.Sprintf("%s:%d\n", rules.Catalogue.Document, rules.Catalogue.Lines["1044/4"]))
}

func TestExplainSaysWhyARuleIsPending(t *testing.T) {
	catalogue := wrapped(func(rule *runtime.Rule) { rule.Status, rule.Postponed = runtime.Pending, "the wording is unclear" })
	wantText(t, runWith(t, catalogue, "explain", "1044/4").stdout, "the wording is unclear", "not compared while the rule is pending")
}

func TestTraceHasARowForEachRule(t *testing.T) {
	catalogue := wrapped(func(rule *runtime.Rule) { rule.Reading = "=" + rule.Reading })
	text, marked := strings.CutPrefix(runWith(t, catalogue, "trace").stdout, "\uFEFF")
	if !marked {
		t.Error("the CSV has no byte order mark")
	}
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	must(t, err)
	if len(rows) != 1+len(rules.Catalogue.Lines) {
		t.Fatalf("%d rows for %d rules", len(rows), len(rules.Catalogue.Lines))
	}
	header, rows := rows[0], rows[1:]
	cell := func(name string) string { return rows[0][slices.Index(header, name)] }
	for _, item := range catalogue.Items {
		for _, rule := range item.Rules {
			for name, want := range map[string]string{
				"rule": rule.ID, "status": string(rule.Status), "severity": rule.Severity.String(), "reading": "'" + rule.Reading,
				"func": rule.Func, "calls": rule.Calls, "rules_sha256": rules.SHA256, "format_version": "1",
			} {
				if cell(name) != want {
					t.Errorf("%s: %s is %q, want %q", rule.ID, name, cell(name), want)
				}
			}
			wantText(t, cell("text")+cell("errata"), rule.Text)
			wantText(t, cell("func_code"), rule.Func)
			wantText(t, cell("calls_code"), rule.Calls)
			if runs := rule.Status == runtime.Generated || rule.Status == runtime.Extended; runs && cell("cases_finding") == "0" {
				t.Errorf("%s has no case with a finding", rule.ID)
			}
			rows = rows[1:]
		}
	}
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
