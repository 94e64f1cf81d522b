package audit

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func TestExplainSaysWhyARuleIsPending(t *testing.T) {
	catalogue := runtest.Changed(func(rule *runtime.Rule) { rule.Status, rule.Postponed = runtime.Pending, "the wording is unclear" })
	trail, err := New(catalogue)
	must(t, err)
	text, err := trail.Explain([]string{"1044/4"}, Detail{})
	must(t, err)
	wantText(t, text, "the wording is unclear", "not compared while the rule is pending")
}

func TestARestatedRuleShowsBothSentences(t *testing.T) {
	catalogue := runtest.Changed(func(rule *runtime.Rule) {
		rule.Text, rule.Restated, rule.RestatedBecause = "as BR sees fit", "must be positive", "BR said so"
	})
	trail, err := New(catalogue)
	must(t, err)
	text, err := trail.Explain([]string{"1044/4"}, Detail{})
	must(t, err)
	var table, page strings.Builder
	must(t, trail.CSV(&table))
	must(t, trail.HTML(&page, "test"))
	for _, shown := range []string{text, table.String(), page.String()} {
		wantText(t, shown, "as BR sees fit", "[must be positive]. BR said so")
	}
}

func TestTraceHasARowForEachRule(t *testing.T) {
	catalogue := runtest.Changed(func(rule *runtime.Rule) { rule.Reading = "=" + rule.Reading })
	trail, err := New(catalogue)
	must(t, err)
	var written strings.Builder
	must(t, trail.CSV(&written))
	text, marked := strings.CutPrefix(written.String(), "\uFEFF")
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
	for _, item := range catalogue.AsPrinted().Items {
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
