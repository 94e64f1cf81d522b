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

// finding is without its message, which may be reworded.
type finding struct {
	Type, Rule, Severity, Table, Field, Value, Accepted string
	Notice                                              json.Number `json:"ntc_id"`
	Key                                                 json.RawMessage
}

func (f finding) String() string {
	return fmt.Sprintf("%s %s in notice %s: %s.%s %s is %q", f.Rule, f.Severity, f.Notice, f.Table, f.Field, f.Key, f.Value)
}

func (d desk) findings(report string) map[string]finding {
	found := map[string]finding{}
	for line := range strings.Lines(report) {
		var f finding
		if must(d.T, json.Unmarshal([]byte(line), &f)); f.Type == "finding" {
			found[f.String()] = f
		}
	}
	return found
}

// wantReleasedFindings demands each fatal finding that the release made, accepted for the given reason or
// open. Those faults are beyond doubt, while a warning may be corrected away.
func (d desk) wantReleasedFindings(report, accepted string) {
	d.Helper()
	today, fatal := d.findings(report), 0
	for name, released := range d.findings(d.read("findings.jsonl")) {
		got, found := today[name]
		if released.Severity == "F" {
			fatal++
		}
		switch {
		case !found && released.Severity == "F":
			d.Errorf("no longer found: %s", name)
		case found && got.Accepted != accepted:
			d.Errorf("%s is accepted as %q, want %q", name, got.Accepted, accepted)
		}
	}
	if fatal == 0 {
		d.Error("findings.jsonl has no fatal finding to look for")
	}
}

func TestAnImportedFileOpensAndCanBeReplaced(t *testing.T) {
	eachRelease(t, func(d desk) {
		before := d.read("imported.db")
		d.wantReleasedFindings(d.wantStatus(1, validate+"imported.db --format jsonl"), "")
		d.wantStatus(0, "srsval import imported.db again.db")
		if d.read("imported.db") != before {
			d.Error("reading the file changed it")
		}
		d.wantStatus(0, "srsval import again.db imported.db --replace")
		d.wantReleasedFindings(d.wantStatus(1, validate+"imported.db --format jsonl"), "")
	})
}

func TestAnImportedSchemaOpensAndCanBeReplaced(t *testing.T) {
	eachRelease(t, func(d desk) {
		url := testenv.StartPostgres(d.T).Create(d.T, d.read("imported.sql"))
		d.wantReleasedFindings(d.wantStatus(1, validate+url+" --format jsonl"), "")
		d.wantStatus(0, "srsval import imported.db "+url+" --replace")
		d.wantReleasedFindings(d.wantStatus(1, validate+url+" --format jsonl"), "")
	})
}

func TestABaselineAcceptsItsFindingsAndCanBeUpdated(t *testing.T) {
	eachRelease(t, func(d desk) {
		const withBaseline = validate + "imported.db --format jsonl --baseline baseline.toml"
		d.wantReleasedFindings(d.wantStatus(0, withBaseline), reason)
		d.wantStatus(0, withBaseline+" --write-baseline baseline.toml --reason later")
		d.wantReleasedFindings(d.wantStatus(0, withBaseline), reason)
	})
}
