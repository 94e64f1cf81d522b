package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// outcome is what a run of the command leaves.
type outcome struct {
	status         int
	stdout, stderr string
}

func srsval(t testing.TB, args ...string) outcome { return runWith(t, rules.Catalogue, args...) }

func runWith(t testing.TB, catalogue *runtime.Catalogue, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	status := (&app{catalogue: catalogue, stdout: &stdout, stderr: &stderr}).run(t.Context(), args)
	return outcome{status, stdout.String(), stderr.String()}
}

// line is any line of a jsonl report.
type line struct {
	Type, Rule, Severity, Table, Field, Value, Message string
	NtcID                                              json.RawMessage `json:"ntc_id"`
	Key                                                json.RawMessage
	Notices, Fatal, Warnings                           int
	Satellites                                         int `json:"satellite_notices"`
	Merged                                             int `json:"merged_modifications"`
	Published                                          int `json:"published_modifications"`
	Unmerged                                           int `json:"unmerged_modifications"`
	// Unsettled is a count in the summary, and a flag in a finding.
	Unsettled json.RawMessage `json:"target_could_settle"`
	Unchecked []struct {
		Rule, Reason string
		Notices      int
	}
	Fix *struct{ Table, Field, Value string }
}

// result is a jsonl report, read back.
type result struct {
	status   int
	findings []line
	summary  line
}

func validateArgs(source string, flags ...string) []string {
	return append([]string{"validate", source, "--format", "jsonl", "--as-of", cases.AsOf}, flags...)
}

func validate(t testing.TB, source string, flags ...string) result {
	t.Helper()
	return srsval(t, validateArgs(source, flags...)...).result(t)
}

func (o outcome) result(t testing.TB) result {
	t.Helper()
	var lines []line
	for text := range strings.Lines(o.stdout) {
		lines = append(lines, line{})
		if err := json.Unmarshal([]byte(text), &lines[len(lines)-1]); err != nil {
			t.Fatalf("%v in %s", err, text)
		}
	}
	if len(lines) < 2 || lines[0].Type != "run" || lines[len(lines)-1].Type != "summary" {
		t.Fatalf("no whole report; exit %d: %s", o.status, o.stderr)
	}
	return result{o.status, lines[1 : len(lines)-1], lines[len(lines)-1]}
}

// set returns the findings as sorted rule:severity, each once.
func (r result) set() []string {
	set := []string{}
	for _, finding := range r.findings {
		set = append(set, finding.Rule+":"+finding.Severity)
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// reasonFor returns why the rule was not checked, or "".
func (r result) reasonFor(rule string) string {
	for _, unchecked := range r.summary.Unchecked {
		if unchecked.Rule == rule {
			return unchecked.Reason
		}
	}
	return ""
}

var baseImages sync.Map

// database returns a new SQLite file with the reference data, one base and the changes.
func database(t testing.TB, base string, changes ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "srs.db")
	if image, built := baseImages.Load(base); built {
		must(t, os.WriteFile(path, image.([]byte), 0o644))
	} else {
		must(t, sample.Write(t.Context(), path, cases.Script(base)))
		baseImages.Store(base, contentOf(t, path))
	}
	must(t, sample.Write(t.Context(), path, strings.Join(changes, ";\n")))
	return path
}

var must = testenv.Must

func wantText(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func wantStatus(t testing.TB, got outcome, status int, parts ...string) {
	t.Helper()
	wantText(t, got.stdout+got.stderr, parts...)
	if got.status != status {
		t.Errorf("exit %d, want %d:\n%s%s", got.status, status, got.stdout, got.stderr)
	}
}

// wantRefusal requires exit status 2, no output, and the parts in the error.
func (o outcome) wantRefusal(t *testing.T, parts ...string) {
	t.Helper()
	if o.status != statusFailed || o.stdout != "" {
		t.Errorf("exit status %d, with output:\n%s", o.status, o.stdout)
	}
	wantText(t, o.stderr, parts...)
}

func wantSameReport(t testing.TB, what string, want, got result) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(result{})); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func contentOf(t testing.TB, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return content
}
