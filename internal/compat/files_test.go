package compat

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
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

// The old bindings are held against today's hand-written checks, which is what a user who keeps spec/ has.
func TestSpecFilesGenerate(t *testing.T) {
	eachRelease(t, func(d desk) {
		extended := filepath.Join("runtime", "extended")
		must(d.T, os.CopyFS(filepath.Join(d.folder, extended), os.DirFS(filepath.Join(testenv.Root(d.T), extended))))
		d.wantStatus(0, "srsgen generate --root .")
		d.wantStatus(0, "srsgen generate --root . --check")

		files, err := filepath.Glob(filepath.Join(d.folder, "generated", "rules", "*.go"))
		must(d.T, err)
		var code strings.Builder
		for _, file := range files {
			code.WriteString(d.read(filepath.Join("generated", "rules", filepath.Base(file))))
		}
		functions := strings.Fields(d.read("functions.txt"))
		missing := slices.DeleteFunc(slices.Clone(functions), func(name string) bool { return strings.Contains(code.String(), "func "+name+"(") })
		if len(missing) > 0 || len(functions) == 0 {
			d.Errorf("of the release's %d rule functions, these were not generated: %s", len(functions), missing)
		}
	})
}
