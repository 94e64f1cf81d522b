package table

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// wantSheet compares a sheet's rows below its header, with their cells joined by "|".
func wantSheet(t *testing.T, data []byte, sheet string, want ...string) {
	t.Helper()
	rows, err := openWorkbook(t, data).GetRows(sheet)
	testenv.Must(t, err)
	var got []string
	for _, row := range rows[1:] {
		got = append(got, strings.TrimRight(strings.Join(row, "|"), "|"))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s: -want +got:\n%s", sheet, diff)
	}
}

func TestAWorkbookHasTotalsByNoticeAndAdministration(t *testing.T) {
	faulty, known, clean, unowned := reporttest.Notice("a", 2), accepted(reporttest.Notice("a", 3)), reporttest.Notice("a", 0), reporttest.Notice("a", 1)
	faulty.Station, faulty.Administration, faulty.Stopped = "=NORTH", "SUI", true
	known.ID, known.Administration = runtime.NumberCell(2), "F"
	clean.ID, clean.Administration = runtime.NumberCell(3), "SUI"
	unowned.ID, unowned.Unowned = runtime.Cell{}, true
	data := reporttest.Whole(t, beginXLSX, faulty, known, clean, unowned)
	wantSheet(t, data, "By notice",
		"119500101|=NORTH|SUI|2|0|0|db/duplicate|A fault stopped its validation.", "2||F|0|0|3", "3||SUI|0|0|0", "|||1|0|0|db/duplicate|Rows of no notice.")
	wantSheet(t, data, "By administration", "SUI|2|0|0|2|1", "(rows of no notice)|1|0|0|0|0", "F|0|0|3|1|0")
	wantSheet(t, data, "By rule", "db/duplicate|3|0|3|1|"+engine.Duplicate.Text)
}

func TestAWorkbookListsOnlyWhatWasCorrectedAsCorrected(t *testing.T) {
	summary := reporttest.Summary
	for _, rule := range []string{"1/1", "2/2"} {
		entry := baseline.Entry{Identity: baseline.Identity{Rule: rule, Notice: "7", Field: "old.column"}, Reason: "agreed"}
		summary.Stale = append(summary.Stale, baseline.Stale{Entry: entry, Corrected: rule == "2/2"})
	}
	var out bytes.Buffer
	w, err := beginXLSX(&out, reporttest.Run)
	testenv.Must(t, err)
	reporttest.Write(t, w, summary)
	wantSheet(t, out.Bytes(), correctedSheet, "7|2/2|old.column||agreed")
}

// swappedPowers has a finding with no fix, and then a warning and a fatal finding that one fix of two values clears.
func swappedPowers() *engine.Notice {
	low, high := runtime.NumberCell(2), runtime.NumberCell(20)
	fix := &engine.Fix{Cause: "The powers are swapped.", Clears: 2, Changes: []engine.Change{
		{Column: srs.EmissPepMinColumn, Old: high, New: low}, {Column: srs.EmissPepMaxColumn, Old: low, New: high},
	}}
	notice := reporttest.Notice("Other.", 3)
	notice.Findings[1].Message, notice.Findings[1].Fix, notice.Findings[1].Severity = "Odd.", fix, runtime.Warning
	notice.Findings[2].Message, notice.Findings[2].Fix = "Wrong.", fix
	return notice
}

const swapSentence = "Change the minimum peak power from 20 to 2, and the maximum peak power from 2 to 20. This clears 2 findings."

func TestAWorkbookGivesACauseFirstAndOnce(t *testing.T) {
	book := openWorkbook(t, reporttest.Whole(t, beginXLSX, swappedPowers()))
	rows, err := book.GetRows(correctionsSheet)
	testenv.Must(t, err)
	var got [][]any
	for i := 3; i < len(rows); i++ {
		level, err := book.GetRowOutlineLevel(correctionsSheet, i+1)
		testenv.Must(t, err)
		got = append(got, []any{int(level), rows[i][0], rows[i][1], rows[i][2]})
	}
	want := [][]any{
		{0, "Cause", "The powers are swapped.", swapSentence + "\n" + report.FixCaveat},
		{1, "Fatal", "Wrong.", ""}, {1, "Warning", "Odd.", ""}, {0, "Fatal", "Other.", ""},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestCSVNeverGivesAPartOfAFix(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(reporttest.Whole(t, beginCSV, swappedPowers()))).ReadAll()
	testenv.Must(t, err)
	want := []string{"The powers are swapped. " + swapSentence, "", "", "", ""}
	for _, row := range rows[2:4] {
		if got := row[1+colFix : 1+colSource]; !slices.Equal(got, want) {
			t.Errorf("the fix is %q, want %q", got, want)
		}
	}
	if summary := rows[len(rows)-1][1+colMessage]; !strings.Contains(summary, report.FixCaveat) {
		t.Errorf("the summary is %q", summary)
	}
}

// The names and their order are from the source of 0.2.0.
func TestTheSheetsAndColumnsOfRelease020KeepTheirPlaces(t *testing.T) {
	notice, summary := reporttest.Notice("a", 1), reporttest.Summary
	notice.Modification, summary.Stale = &engine.Modification{}, make([]baseline.Stale, 1)
	var out bytes.Buffer
	w, err := beginXLSX(&out, reporttest.Run)
	testenv.Must(t, err)
	reporttest.Write(t, w, summary, notice)
	book := openWorkbook(t, out.Bytes())
	for i, sheet := range [][2]string{
		{"Summary", "Verdict"},
		{"Findings", "Notice,Station,Administration,Rule,Item,Rule no.,Severity,Beam,Direction,Group,Table,Field,Ap4,Row,Value,Message,Accepted,Inherited"},
		{"By rule", "Rule,Fatal,Warnings,Accepted,Notices,The rule's text"},
		{"Not checked", "Rule,Notices,Reason,Remedy"},
		{"Stale entries", "Notice,Rule,Field,Key,Cause,Accepted"},
		{"Modifications", "Notice,Station,Administration,State,Target,Target from,Message"},
	} {
		rows, err := book.GetRows(book.GetSheetName(i))
		testenv.Must(t, err)
		if book.GetSheetName(i) != sheet[0] || !strings.HasPrefix(strings.Join(rows[0], ",")+",", sheet[1]+",") {
			t.Errorf("sheet %d is %s with %q, want %q", i+1, book.GetSheetName(i), rows[0], sheet)
		}
	}
	const header = "\ufefftype,ntc_id,station,adm,rule,item,rule_no,severity,beam,direction,group,table,field,ap4,row,value,message,accepted," +
		"inherited,br_internal,advice,label,ap4_today,fix,fix_table,fix_field,fix_key,fix_value,"
	if text := reporttest.Whole(t, beginCSV); !bytes.HasPrefix(text, []byte(header)) {
		t.Errorf("the CSV starts with %.300q", text)
	}
}
