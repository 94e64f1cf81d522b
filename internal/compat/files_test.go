package compat

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

const (
	validate = "srsval validate --as-of 2026-01-15 "
	// reason is that of every entry in a release's baseline.
	reason = "known"
)

// finding omits the message, which a release may reword.
type finding struct {
	Type, Rule, Severity, Table, Field, Value, Accepted string
	Notice                                              json.Number `json:"ntc_id"`
	Key                                                 json.RawMessage
}

func (f finding) String() string {
	return fmt.Sprintf("%s %s in notice %s: %s.%s %s is %q", f.Rule, f.Severity, f.Notice, f.Table, f.Field, f.Key, f.Value)
}

func (w workspace) findings(report string) map[string]finding {
	found := map[string]finding{}
	for line := range strings.Lines(report) {
		var f finding
		must(w.T, json.Unmarshal([]byte(line), &f))
		if f.Type == "finding" {
			found[f.String()] = f
		}
	}
	return found
}

// wantReleasedFindings checks that the report has each fatal finding of the release, with accepted as its baseline
// reason. Warnings may be missing, because a later release may correct them.
func (w workspace) wantReleasedFindings(report, accepted string) {
	w.Helper()
	today, fatal := w.findings(report), 0
	for name, released := range w.findings(w.read("findings.jsonl")) {
		got, found := today[name]
		if released.Severity == "F" {
			fatal++
		}
		switch {
		case !found && released.Severity == "F":
			w.Errorf("no longer found: %s", name)
		case found && got.Accepted != accepted:
			w.Errorf("%s is accepted as %q, want %q", name, got.Accepted, accepted)
		}
	}
	if fatal == 0 {
		w.Error("findings.jsonl has no fatal finding to look for")
	}
}

func TestAnImportedFileOpensAndCanBeReplaced(t *testing.T) {
	eachRelease(t, func(w workspace) {
		before := w.read("imported.db")
		w.wantReleasedFindings(w.wantStatus(1, validate+"imported.db --format jsonl"), "")
		w.wantStatus(0, "srsval import imported.db again.db")
		if w.read("imported.db") != before {
			w.Error("reading the file changed it")
		}
		w.wantStatus(0, "srsval import again.db imported.db --replace")
		w.wantReleasedFindings(w.wantStatus(1, validate+"imported.db --format jsonl"), "")
	})
}

func TestAnImportedSchemaOpensAndCanBeReplaced(t *testing.T) {
	eachRelease(t, func(w workspace) {
		url := testenv.StartPostgres(w.T).Create(w.T, w.read("imported.sql"))
		w.wantReleasedFindings(w.wantStatus(1, validate+url+" --format jsonl"), "")
		w.wantStatus(0, "srsval import imported.db "+url+" --replace")
		w.wantReleasedFindings(w.wantStatus(1, validate+url+" --format jsonl"), "")
	})
}

func TestABaselineAcceptsItsFindingsAndCanBeUpdated(t *testing.T) {
	eachRelease(t, func(w workspace) {
		const withBaseline = validate + "imported.db --format jsonl --baseline baseline.toml"
		w.wantReleasedFindings(w.wantStatus(0, withBaseline), reason)
		w.wantStatus(0, withBaseline+" --write-baseline baseline.toml --reason later")
		w.wantReleasedFindings(w.wantStatus(0, withBaseline), reason)
	})
}
