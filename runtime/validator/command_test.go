package validator

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/testenv"
)

// object is a line of JSONL, or an object in one, without its empty values and with its numbers as text.
type object = map[string]any

// jsonKeys has the keys that are not the fields' names in snake case. "" marks a field that JSONL has elsewhere, or not at all.
var jsonKeys = map[string]string{
	"Notice": "ntc_id", "Target": "tgt_ntc_id", "Administration": "adm", "Direction": "emi_rcp", "Group": "grp_id",
	"Internal": "br_internal", "Assumptions": "assumed", "Flags": "options", "Info.Notices": "only_notices", "Err": "error",
	"FixSearchCut": "fix_search_cut_notices", "RuleIdentity": "identity",
	"Summary.Version": "", "Summary.RulesSHA256": "", "Summary.Unconfirmed": "", "Summary.Strict": "", "Summary.FailOnWarnings": "",
	"Summary.Filings": "", "Filing.Summary": "", "Filing.Info": "", "Fix.Changes": "", "Fix.Clears": "", "Fix.Message": "", "Old": "",
}

var wordStart = regexp.MustCompile(`([a-z])([A-Z])`)

// asJSON spells a value of the API as JSONL should.
func asJSON(value any) any {
	switch value := value.(type) {
	case nil:
		return nil
	case error:
		return value.Error()
	case time.Time:
		return value.Format(time.DateOnly)
	case []KeyPart:
		key := object{}
		for _, part := range value {
			key[part.Column] = part.Value
		}
		return key
	}
	v := reflect.Indirect(reflect.ValueOf(value))
	switch {
	case !v.IsValid() || v.IsZero():
		return nil
	case v.Kind() == reflect.Slice:
		var list []any
		for i := range v.Len() {
			list = append(list, asJSON(v.Index(i).Interface()))
		}
		return list
	case v.Kind() == reflect.Struct:
		fields := object{}
		for field, inner := range v.Fields() {
			if key := jsonKey(v.Type(), field.Name); key != "" {
				fields[key] = asJSON(inner.Interface())
			}
		}
		return fields
	}
	return fmt.Sprint(value)
}

func jsonKey(of reflect.Type, field string) string {
	for _, name := range []string{of.Name() + "." + field, field} {
		if key, listed := jsonKeys[name]; listed {
			return key
		}
	}
	return strings.ToLower(wordStart.ReplaceAllString(field, "${1}_$2"))
}

// withoutEmpty returns nil for an empty value, and takes such values out of an object.
func withoutEmpty(value any) any {
	switch value := value.(type) {
	case nil:
		return nil
	case object:
		kept := object{}
		for key, inner := range value {
			kept[key] = withoutEmpty(inner)
		}
		maps.DeleteFunc(kept, func(_ string, inner any) bool { return inner == nil })
		if len(kept) == 0 {
			return nil
		}
		return kept
	case []any:
		if len(value) == 0 {
			return nil
		}
		for i := range value {
			value[i] = withoutEmpty(value[i])
		}
		return value
	}
	if text := fmt.Sprint(value); text != "" && text != "0" && text != "false" {
		return text
	}
	return nil
}

// linesOfAPI returns, by their type, the lines that JSONL should have for a run.
func linesOfAPI(info Info, findings []Finding, summary Summary) object {
	var findingLines, filingLines []any
	for _, finding := range findings {
		line := asJSON(finding).(object)
		if finding.Fix != nil {
			line["changes"] = asJSON(finding.Fix.Changes)
		}
		findingLines = append(findingLines, line)
	}
	for _, filing := range summary.Filings {
		line, own := asJSON(filing.Summary).(object), asJSON(filing.Info).(object)
		delete(line, "modifications")
		maps.Copy(line, asJSON(filing).(object))
		for _, key := range []string{"parts", "layout", "circulars", "references"} {
			line[key] = own[key]
		}
		filingLines = append(filingLines, line)
	}
	last := asJSON(summary).(object)
	last["filings"] = len(summary.Filings)
	return withoutEmpty(object{"run": []any{asJSON(info)}, "finding": findingLines, "filing": filingLines, "summary": []any{last}}).(object)
}

func linesOfCommand(t *testing.T, args ...string) (lines object, status int) {
	t.Helper()
	self, err := os.Executable()
	testenv.Must(t, err)
	command := exec.CommandContext(t.Context(), self, append([]string{"validate", "--format=jsonl"}, args...)...)
	command.Env = append(os.Environ(), asCommand+"=1")
	out, err := command.Output()
	if len(out) == 0 {
		t.Fatalf("the command wrote no report: %v", err)
	}
	lines = object{}
	decoder := json.NewDecoder(bytes.NewReader(out))
	decoder.UseNumber()
	for decoder.More() {
		var line object
		testenv.Must(t, decoder.Decode(&line))
		kind := line["type"].(string)
		delete(line, "type")
		earlier, _ := lines[kind].([]any)
		lines[kind] = append(earlier, withoutEmpty(line))
	}
	return lines, command.ProcessState.ExitCode()
}

// knownFindings accepts a fatal finding and a warning of the sample. Its other entries are corrected, and of a removed rule.
const knownFindings = `format = 1
rules_sha256 = "0123456789abcdef"
accept = [
	{rule = "1672/5", ntc_id = 119500101, field = "emiss.pep_min", key = "grp_id=119600001, seq_no=1", reason = "agreed"},
	{rule = "1014/5", ntc_id = 119500101, field = "e_stn.elev_min", reason = "measured"},
	{rule = "1672/5", ntc_id = 119500101, field = "emiss.pep_min", key = "grp_id=119600001, seq_no=2", severity = "F", reason = "agreed"},
	{rule = "1672/9", source = "other.db", ntc_id = 1, field = "emiss.pep_min", as_printed = true, reason = "old"},
]`

func written(t *testing.T, path string, content []byte) string {
	t.Helper()
	testenv.Must(t, os.WriteFile(path, content, 0o644))
	return path
}

// faultyFolder has one of two parts, an archive that cannot be opened, and a letter.
func faultyFolder(t *testing.T) string {
	folder := filepath.Dir(changedSample(t, "drop table emiss;"))
	testenv.Must(t, os.Rename(filepath.Join(folder, "changed.db"), filepath.Join(folder, "srs_part1of2.db")))
	written(t, filepath.Join(folder, "annex.7z"), []byte("7z\xbc\xaf\x27\x1c"))
	written(t, filepath.Join(folder, "cover.pdf"), []byte("%PDF-1.4"))
	return folder
}

func TestTheAPIGivesWhatJSONLGives(t *testing.T) {
	changed := func(changes string) []string { return []string{changedSample(t, changes)} }
	sample, warned, folder := []string{"sample.db"}, changed(onlyWarnings), faultyFolder(t)
	withSSN := changedSample(t, "create table rf_ssn (pub_ref, pub_no); insert into rf_ssn values ('none', 1);")
	circular := changedSample(t, "drop table if exists srs_ooak; create table srs_ooak (version_no, comment); insert into srs_ooak values (9, 'IFIC 3074');"+
		"update notice set d_rcv = '23/04/19';")
	known := written(t, filepath.Join(t.TempDir(), "known.toml"), []byte(knownFindings))
	var all bytes.Buffer
	for _, c := range []struct {
		name           string
		sources, flags []string
		options        Options
	}{
		{name: "as it is", sources: sample},
		{name: "passing", sources: warned},
		{name: "no notice", sources: changed("delete from notice;")},
		{name: "stopped", sources: changed("update notice set ntc_type = 'Z' where ntc_id = 119500101;")},
		{name: "no target", sources: changed("update notice set tgt_ntc_id = 118500999 where ntc_id = 123500602;")},
		{name: "incomplete", sources: []string{folder}},
		{name: "circular", sources: []string{circular}},
		{name: "internal", sources: changed("update notice set d_rcv = null;")},
		{"day", sample, []string{"--as-of=2001-02-03"}, Options{AsOf: time.Date(2001, 2, 3, 23, 0, 0, 0, time.FixedZone("", -9*3600))}},
		{
			"filer's view", changed("update e_stn set lat_ns = 'S' where ntc_id = 119500101; update grp set polar_type = lower(polar_type);"),
			[]string{"--external", "--advice", "--suggest"}, Options{External: true, Advice: true, Suggest: true},
		},
		{"fixes", sample, []string{"--suggest", "--as-printed"}, Options{Suggest: true, AsPrinted: true}},
		{"notices", sample, []string{"--notice=120500301"}, Options{Notices: []string{"120500301"}}},
		{"administrations", sample, []string{"--adm=AUS"}, Options{Administrations: []string{"AUS"}}},
		{"nobody's notices", sample, []string{"--adm=ALB"}, Options{Administrations: []string{"ALB"}}},
		{
			"selection", sample, []string{"--rule=1672/5", "--item=1014", "--severity=W"},
			Options{Rules: []string{"1672/5"}, Items: []string{"1014"}, Severity: Warning},
		},
		{"baseline", sample, []string{"--baseline=" + known}, Options{Baseline: known}},
		{"strict", warned, []string{"--strict"}, Options{Strict: true}},
		{"failing warnings", warned, []string{"--fail-on-warnings"}, Options{FailOnWarnings: true}},
		{"SRS", changed("drop table geo;"), []string{"--srs=sample.db"}, Options{SRS: sample}},
		{"ref", sample, []string{"--ref=" + withSSN}, Options{Ref: []string{withSSN}}},
		{"date order", changed("update notice set d_rcv = '03/04/2019';"), []string{"--date-order=mdy"}, Options{DateOrder: "mdy"}},
		{"each", []string{"sample.db", circular, folder, "absent.mdb"}, []string{"--each"}, Options{Each: true}},
		{"each, selected", append(changed("update notice set adm = 'F';"), "sample.db"), []string{"--each", "--adm=AUS"}, Options{Each: true, Administrations: []string{"AUS"}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			run, err := OpenParts(t.Context(), c.sources, c.options)
			testenv.Must(t, err)
			defer run.Close()
			findings, err := collect(t.Context(), run)
			testenv.Must(t, err)
			summary, err := run.Summary()
			testenv.Must(t, err)
			want, status := linesOfCommand(t, append(c.flags, c.sources...)...)
			if diff := cmp.Diff(want, linesOfAPI(run.Info(), findings, summary)); diff != "" {
				t.Errorf("-command +API:\n%s", diff)
			}
			if summary.Passed() != (status == 0) {
				t.Errorf("passed is %t, but the exit status is %d", summary.Passed(), status)
			}
			testenv.Must(t, json.NewEncoder(&all).Encode(want))
		})
	}
	// An empty value proves nothing, so the cases must bring out the keys that are mostly left out.
	for key := range strings.FieldsSeq(`only_notices srs ref parts missing layout circulars assumed baseline_rules_sha256 gap br_internal advice
		accepted fix changes error stations filings unselected_filings stopped_notices accepted_fatal accepted_warnings unselected_fatal
		unselected_warnings unselected_notices merged_modifications unmerged_modifications missing_parts missing_tables may_hold_data
		could_be_fatal need stale corrected`) {
		if !strings.Contains(all.String(), `"`+key+`":`) {
			t.Errorf("no case has the key %s", key)
		}
	}
}
