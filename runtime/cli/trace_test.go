package cli

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
)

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

func TestTraceFormats(t *testing.T) {
	const page, table, before = "<!DOCTYPE html>", "\uFEFFrule,", "what was there"
	for _, c := range []struct{ file, format, start, complaint string }{
		{"t.html", "", page, ""},
		{"T.HTM", "", page, ""},
		{"t.csv", "", table, ""},
		{"t.txt", "html", page, ""},
		{"t.html", "csv", table, ""},
		{"t.xlsx", "", before, "end it in .csv or .html"},
		{"t.csv", "pdf", before, `no format "pdf"`},
	} {
		path := filepath.Join(t.TempDir(), c.file)
		must(t, os.WriteFile(path, []byte(before), 0o644))
		got := srsval(t, "trace", "--output", path, "--format", c.format)
		written, err := os.ReadFile(path)
		must(t, err)
		if !strings.HasPrefix(string(written), c.start) || got.stdout != "" || (got.status == statusFailed) != (c.complaint != "") {
			t.Errorf("%+v: exit %d, and the file starts %.20q", c, got.status, written)
		}
		wantText(t, got.stderr, c.complaint)
	}
}
