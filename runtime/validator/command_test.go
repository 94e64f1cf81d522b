package validator

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

// reportLine is any line of the command's JSONL report.
type reportLine struct {
	Type, Version, Rule, Station, Adm, Beam, Table, Field, Ap4, Value, Message string

	Severity                 Severity
	Key                      map[string]any
	Notices, Fatal, Warnings int
	Unchecked                []Unchecked

	SHA256     string      `json:"rules_sha256"`
	Notice     json.Number `json:"ntc_id"`
	Direction  string      `json:"emi_rcp"`
	Group      json.Number `json:"grp_id"`
	Satellites int         `json:"satellite_notices"`
	Stopped    int         `json:"stopped_notices"`
	Unmerged   int         `json:"unmerged_modifications"`

	Modifications []struct {
		Notice            json.Number `json:"ntc_id"`
		Target            json.Number `json:"tgt_ntc_id"`
		Merged, Published bool
		From, Reason      string
	}
}

func runCommand(t *testing.T, args ...string) (findings []Finding, summary Summary, status int) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), self, append([]string{"validate", "--format=jsonl"}, args...)...)
	command.Env = append(os.Environ(), asCommand+"=1")
	out, err := command.Output()
	if len(out) == 0 {
		t.Fatalf("the command wrote no report: %v", err)
	}
	decoder := json.NewDecoder(bytes.NewReader(out))
	decoder.UseNumber()
	for decoder.More() {
		var l reportLine
		if err := decoder.Decode(&l); err != nil {
			t.Fatal(err)
		}
		switch l.Type {
		case "run":
			summary.Version, summary.RulesSHA256 = l.Version, l.SHA256
		case "summary":
			summary = Summary{
				Version: summary.Version, RulesSHA256: summary.RulesSHA256, Notices: l.Notices, SatelliteNotices: l.Satellites,
				StoppedNotices: l.Stopped, Fatal: l.Fatal, Warnings: l.Warnings, Unchecked: l.Unchecked, UnmergedModifications: l.Unmerged,
			}
			for _, m := range l.Modifications {
				summary.Modifications = append(summary.Modifications, Modification{m.Notice.String(), m.Target.String(), m.Merged, m.Published, m.From, m.Reason})
			}
		default:
			var key []KeyPart
			for column, value := range l.Key {
				key = append(key, KeyPart{column, fmt.Sprint(value)})
			}
			findings = append(findings, Finding{
				Rule: l.Rule, Severity: l.Severity, Notice: l.Notice.String(), Station: l.Station, Administration: l.Adm,
				Direction: l.Direction, Beam: l.Beam, Group: l.Group.String(),
				Table: l.Table, Field: l.Field, Ap4: l.Ap4, Key: key, Value: l.Value, Message: l.Message,
			})
		}
	}
	return findings, summary, command.ProcessState.ExitCode()
}

func TestTheAPIAgreesWithTheCommand(t *testing.T) {
	withSSN := changedSample(t, "create table rf_ssn (pub_ref, pub_no); insert into rf_ssn values ('none', 1);")
	for _, c := range []struct {
		name, changes, flags string
		options              Options
	}{
		{name: "as it is"},
		{name: "passing", changes: onlyWarnings},
		{name: "no notice", changes: "delete from notice;"},
		{name: "stopped", changes: "update notice set ntc_type = 'Z' where ntc_id = 119500101;"},
		{name: "no target", changes: "update notice set tgt_ntc_id = 118500999 where ntc_id = 123500602;"},
		{"day", "", "--as-of=2001-02-03", Options{AsOf: time.Date(2001, 2, 3, 23, 0, 0, 0, time.FixedZone("", -9*3600))}},
		{"external", "update notice set d_rcv = null;", "--external", Options{External: true}},
		{"notices", "", "--notice=120500301", Options{Notices: []string{"120500301"}}},
		{"administrations", "", "--adm=AUS", Options{Administrations: []string{"AUS"}}},
		{"nobody's notices", "", "--adm=ALB", Options{Administrations: []string{"ALB"}}},
		{"SRS", "drop table geo;", "--srs=sample.db", Options{SRS: []string{"sample.db"}}},
		{"ref", "", "--ref=" + withSSN, Options{Ref: []string{withSSN}}},
		{"date order", "update notice set d_rcv = '03/04/2019';", "--date-order=mdy", Options{DateOrder: "mdy"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			args := []string{changedSample(t, c.changes)}
			if c.flags != "" {
				args = append(args, c.flags)
			}
			run := mustOpen(t, args[0], c.options)
			findings, _ := collect(t.Context(), run)
			summary, err := run.Summary()
			if err != nil {
				t.Fatal(err)
			}
			wantFindings, wantSummary, status := runCommand(t, args...)
			anyKeyOrder := cmpopts.SortSlices(func(a, b KeyPart) bool { return a.Column < b.Column })
			if diff := cmp.Diff(wantFindings, findings, anyKeyOrder) + cmp.Diff(wantSummary, summary, cmpopts.EquateEmpty()); diff != "" {
				t.Errorf("-command +API:\n%s", diff)
			}
			_, _, strict := runCommand(t, append(args, "--strict")...)
			if summary.Passed() != (status == 0) || (summary.Passed() && summary.Complete()) != (strict == 0) {
				t.Errorf("passed is %t and complete %t, but the exit status is %d, and %d with --strict", summary.Passed(), summary.Complete(), status, strict)
			}
		})
	}
}
