package cli

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// variedRun has open and accepted findings, rows of no notice, a stopped notice, rules not checked and a stale entry.
func variedRun(t *testing.T) (source string, flags []string) {
	source = twoStations(t, "update emiss set pep_min = 9, pep_max = -99.5 where grp_id = 119600001 and seq_no = 2",
		"update notice set prov = null where ntc_id = 120500301", "insert into emiss (grp_id, seq_no) values (7, 1)", "drop table rf_status")
	return source, []string{"--baseline", baselineFile(t, formatOne), "--strict"}
}

func reportAs(t *testing.T, format, source string, flags ...string) outcome {
	return srsval(t, append([]string{"validate", source, "--as-of", cases.AsOf, "--format", format}, flags...)...)
}

// findingColumns returns a jsonl report's findings as the columns of a table.
func findingColumns(t *testing.T, jsonl string) (rows [][]string) {
	for text := range strings.Lines(jsonl) {
		var f struct {
			Type, Station, Adm, Rule, Severity, Beam, Table, Field, Ap4, Value, Message, Accepted, Source string

			Notice    json.Number `json:"ntc_id"`
			Group     json.Number `json:"grp_id"`
			Direction string      `json:"emi_rcp"`
			Key       struct {
				Sequence json.Number `json:"seq_no"`
			}
		}
		must(t, json.Unmarshal([]byte(text), &f))
		if f.Type != "finding" {
			continue
		}
		item, number, _ := strings.Cut(f.Rule, "/")
		row := ""
		if f.Key.Sequence != "" {
			row = "seq_no " + f.Key.Sequence.String()
		}
		rows = append(rows, []string{f.Notice.String(), f.Station, f.Adm, f.Rule, item, number, f.Severity, f.Beam, f.Direction,
			f.Group.String(), f.Table, f.Field, f.Ap4, row, f.Value, f.Message, f.Accepted, "", f.Source})
	}
	if len(rows) < 5 {
		t.Fatalf("too few findings to compare:\n%s", jsonl)
	}
	return rows
}

func wantRows(t *testing.T, want, got [][]string) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestCSVSaysWhatJSONLSays(t *testing.T) {
	source, flags := variedRun(t)
	jsonl, got := reportAs(t, "jsonl", source, flags...), reportAs(t, "csv", source, flags...)
	text, marked := strings.CutPrefix(got.stdout, "\ufeff")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll() // refuses rows of unequal length
	must(t, err)
	const header = "type,ntc_id,station,adm,rule,item,rule_no,severity,beam,direction,group,table,field,ap4,row,value,message,accepted,inherited,br_internal,advice,label,ap4_today,fix,fix_table,fix_field,fix_key,fix_value,source\r\n"
	if !marked || !strings.HasPrefix(text, header) || rows[len(rows)-1][0] != "summary" {
		t.Errorf("want a byte order mark, the header first and the summary last:\n%s", got.stdout)
	}
	var findings [][]string
	for _, row := range rows {
		if row[0] == "finding" {
			findings = append(findings, slices.Concat(row[1:slices.Index(rows[0], "br_internal")], row[len(row)-1:]))
		}
	}
	wantRows(t, findingColumns(t, jsonl.stdout), findings)
	summary := jsonl.result(t).summary
	wantStatus(t, got, 1, rules.Catalogue.SHA256, "As of,,,"+cases.AsOf, "--strict --baseline", "\nreference,", ",failed,",
		fmt.Sprintf(",fatal,,,%d,", summary.Fatal), "unchecked,,,,14/2,14,2,", "fill in rf_status.csv there, and give --ref tables. [no table rf_status]",
		"1,\"The rest of 1 notice", "stale,120500301,,,1643/3,1643,3,,,,,grp,noise_t,,grp_id=120600302,")
	if n := strings.Count(text, "\nunchecked,"); n != len(summary.Unchecked)+1 {
		t.Errorf("%d rows say what was not checked; want %d and one for the stopped notice", n, len(summary.Unchecked))
	}
}

func TestXLSXSaysWhatJSONLSays(t *testing.T) {
	source, flags := variedRun(t)
	jsonl := reportAs(t, "jsonl", source, flags...)
	book, err := excelize.OpenReader(strings.NewReader(reportAs(t, "xlsx", source, flags...).stdout))
	must(t, err)
	defer book.Close()
	wantRows(t, [][]string{{"Summary", "Findings", "By rule", "Not checked", "Stale entries", "What to correct", "By notice", "By administration"}}, [][]string{book.GetSheetList()})
	sheet := func(name string) [][]string {
		rows, err := book.GetRows(name)
		must(t, err)
		for i, row := range rows {
			rows[i] = append(row, make([]string, max(0, len(rows[0])-len(row)))...)
		}
		return rows
	}
	wantRows(t, findingColumns(t, jsonl.stdout), sheet("Findings")[1:])
	summary := jsonl.result(t).summary
	wantText(t, fmt.Sprint(sheet("Summary")), "[[Verdict failed]", rules.Catalogue.SHA256, "[As of "+cases.AsOf, "--strict", "rf_status",
		fmt.Sprintf("[Fatal %d] [Warnings %d] [Accepted fatal 1] [Accepted warnings 1]", summary.Fatal, summary.Warnings))
	wantText(t, fmt.Sprint(sheet("By rule")), "[1672/5 1 0 1 1 ", "[db/orphan 1 0 0 0 ")
	wantText(t, fmt.Sprint(sheet("Not checked")), "[ 1 The rest of 1 notice", "BR's list of processing statuses was not given", "--ref tables")
	wantText(t, fmt.Sprint(sheet("Stale entries")), "[120500301 1643/3 grp.noise_t grp_id=120600302 a fault stopped")
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

// readJUnit returns the counts, which must be those of the elements at each level, and the failures' messages.
func readJUnit(t *testing.T, text string) (all junitCounts, failures []string) {
	t.Helper()
	type message struct {
		Text string `xml:"message,attr"`
	}
	var file struct {
		junitCounts
		Suites []struct {
			junitCounts
			Cases []struct {
				Failure []message `xml:"failure"`
				Error   []message `xml:"error"`
				Skipped []message `xml:"skipped"`
			} `xml:"testcase"`
		} `xml:"testsuite"`
	}
	must(t, xml.Unmarshal([]byte(text), &file))
	for _, suite := range file.Suites {
		var own junitCounts
		for _, test := range suite.Cases {
			for _, n := range []*junitCounts{&own, &all} {
				*n = junitCounts{n.Tests + 1, n.Failures + len(test.Failure), n.Errors + len(test.Error), n.Skipped + len(test.Skipped)}
			}
			for _, failure := range test.Failure {
				failures = append(failures, failure.Text)
			}
		}
		if own != suite.junitCounts {
			t.Errorf("a suite claims %+v, and has %+v", suite.junitCounts, own)
		}
	}
	file.Skipped = all.Skipped // only a suite may state that count
	if all != file.junitCounts {
		t.Errorf("the file claims %+v, and has %+v", file.junitCounts, all)
	}
	return all, failures
}

func TestJUnitSaysWhatJSONLSays(t *testing.T) {
	source, flags := variedRun(t)
	for _, failing := range []string{"F", "FW"} {
		flags := append(slices.Clone(flags), "--fail-on-warnings="+strconv.FormatBool(failing == "FW"))
		jsonl, got := reportAs(t, "jsonl", source, flags...), reportAs(t, "junit", source, flags...)
		var want []string
		for _, row := range findingColumns(t, jsonl.stdout) {
			if severity, message, accepted := row[6], row[15], row[16]; strings.Contains(failing, severity) && accepted == "" {
				want = append(want, message)
			}
		}
		counts, failures := readJUnit(t, got.stdout)
		wantRows(t, [][]string{want}, [][]string{failures})
		if unchecked := len(jsonl.result(t).summary.Unchecked); counts.Skipped != unchecked+1 {
			t.Errorf("%d cases are skipped; want %d and one for the stopped notice", counts.Skipped, unchecked)
		}
		wantStatus(t, got, 1, rules.Catalogue.SHA256, cases.AsOf, "accepted (agreed with BR)", "no table rf_status", "Stale entry of the baseline: 1643/3")
	}
}

func TestJUnitIsGreenOnlyWhenTheExitStatusIsZero(t *testing.T) {
	const warning = "update e_ant set ant_diam = 41 where emi_rcp = 'R'"
	for name, test := range map[string]struct {
		change string
		flags  []string
		status int
		says   string
	}{
		"clean":           {"", nil, 0, `name="no finding"`},
		"warning":         {warning, nil, 0, "<system-out>warning: "},
		"failing warning": {warning, []string{"--fail-on-warnings"}, 1, `type="warning"`},
		"not checked":     {"drop table rf_status", nil, 0, `<skipped message="no table rf_status`},
		"strict":          {"drop table rf_status", []string{"--strict"}, 3, `<error message="--strict`},
		"no notice":       {"", []string{"--adm", "SUI"}, 3, `<error message="No earth-station notice`},
	} {
		t.Run(name, func(t *testing.T) {
			got := reportAs(t, "junit", database(t, "gso", test.change), test.flags...)
			wantStatus(t, got, test.status, test.says)
			if counts, _ := readJUnit(t, got.stdout); (counts.Failures+counts.Errors == 0) != (test.status == 0) {
				t.Errorf("%+v with exit status %d", counts, got.status)
			}
		})
	}
	crashing := runtest.Changed(func(rule *runtime.Rule) {
		if rule.ID == "1672/5" {
			rule.Check = func(*runtime.Row) runtime.Outcome { panic("on purpose") }
		}
	})
	wantStatus(t, runWith(t, crashing, "validate", database(t, "gso"), "--format", "junit"), 2, `<error message="A check crashed`)
}

func TestTablesAreTheSameForAnyWorkers(t *testing.T) {
	source, flags := variedRun(t)
	for _, format := range []string{"csv", "xlsx", "junit"} {
		first := reportAs(t, format, source, append(flags, "--workers", "1")...).stdout
		for _, workers := range []string{"2", "3", "8"} {
			if first == "" || reportAs(t, format, source, append(flags, "--workers", workers)...).stdout != first {
				t.Errorf("%s differs with %s workers", format, workers)
			}
		}
	}
}
