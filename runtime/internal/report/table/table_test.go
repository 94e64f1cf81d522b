package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func openWorkbook(t *testing.T, data []byte) *excelize.File {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	testenv.Must(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

func workbookMessage(t *testing.T, text string) string {
	message, err := openWorkbook(t, reporttest.Whole(t, beginXLSX, reporttest.Notice(text, 1))).GetCellValue("Findings", "P2")
	testenv.Must(t, err)
	return message
}

func TestAFilingsTextStaysText(t *testing.T) {
	inCSV := map[string]string{"=1+1": "'=1+1", "a\rb": "a\nb"}
	inXLSX := map[string]string{"_x000D_x000A_": `_x000D\x5fx000A_`}
	for text, shown := range reporttest.AwkwardTexts {
		rows, err := csv.NewReader(bytes.NewReader(reporttest.Whole(t, beginCSV, reporttest.Notice(text, 1)))).ReadAll()
		testenv.Must(t, err)
		got := [2]string{rows[1][1+colMessage], workbookMessage(t, text)}
		if want := [2]string{cmp.Or(inCSV[text], shown), cmp.Or(inXLSX[text], shown)}; got != want {
			t.Errorf("%q is %q in CSV and XLSX; want %q", text, got, want)
		}
	}
}

func TestALongCellIsCutWithAMark(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("é", 32767): strings.Repeat("é", 32767),
		strings.Repeat("a", 32768): strings.Repeat("a", 32760) + "… [cut]",
		strings.Repeat("𝄞", 16384): strings.Repeat("𝄞", 16380) + "… [cut]",
	} {
		if got := workbookMessage(t, text); got != want {
			t.Errorf("%d bytes became %d, want %d", len(text), len(got), len(want))
		}
	}
}

func accepted(notice *engine.Notice) *engine.Notice {
	for i := range notice.Findings {
		notice.Findings[i].Accepted = "known"
	}
	return notice
}

func TestAWorkbookOpensAtWhatToCorrect(t *testing.T) {
	warnings, late := reporttest.Notice("Odd.", maxCorrections), reporttest.Notice("=Wrong.", 1)
	for i := range warnings.Findings {
		warnings.Findings[i].Severity = runtime.Warning
	}
	fix := &engine.Fix{Changes: []engine.Change{{Column: srs.NoticeNtcTypeColumn, New: runtime.SymbolCell("S")}}, Clears: 29}
	late.Findings[0].Fix = fix
	data := reporttest.Whole(t, beginXLSX, warnings, accepted(reporttest.Notice("Known.", 1)), late)
	book := openWorkbook(t, data)
	if active := book.GetSheetName(book.GetActiveSheetIndex()); active != correctionsSheet {
		t.Errorf("it opens at %s", active)
	}
	rows, err := book.GetRows(correctionsSheet)
	testenv.Must(t, err)
	want := [][]string{{"Severity", "Message", "Fix"}, {"Fatal", "=Wrong.", report.FixSentence(fix) + "\n" + report.FixCaveat}, {"Warning", "Odd.", ""}}
	if got := [][]string{rows[2][:3], rows[3][:3], rows[4][:3]}; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the list starts with %q, want %q", got, want)
	}
	if len(rows) != 3+maxCorrections || !strings.Contains(rows[1][0], "10,000 of the 10,001 open findings") {
		t.Errorf("%d rows under %q", len(rows), rows[1])
	}
	fill := func(cell string) string {
		id, err := book.GetCellStyle(correctionsSheet, cell)
		testenv.Must(t, err)
		style, err := book.GetStyle(id)
		testenv.Must(t, err)
		return fmt.Sprint(style.Fill.Color)
	}
	if fill("A4") == fill("A5") {
		t.Error("fatal findings and warnings have one colour")
	}
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testenv.Must(t, err)
	for i, name := range book.GetSheetList() {
		text, err := fs.ReadFile(parts, fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1))
		testenv.Must(t, err)
		for piece, want := range map[string]bool{`fitToPage="true"`: true, `fitToHeight="0"`: true, `tabSelected="true"`: false, "<f>": false} {
			if bytes.Contains(text, []byte(piece)) != want {
				t.Errorf("%s: has %s is not %v", name, piece, want)
			}
		}
	}
}

func TestARowIsHighEnoughForItsMessage(t *testing.T) {
	// Five words of ten characters fit a line of the column's 56, so 21 words take five lines of 15 points.
	book := openWorkbook(t, reporttest.Whole(t, beginXLSX, reporttest.Notice(strings.Repeat("0123456789 ", 21), 1)))
	if height, err := book.GetRowHeight(correctionsSheet, 4); err != nil || height < 75 || height >= 90 {
		t.Errorf("the row has %v points: %v", height, err)
	}
}

func TestFindingsGoOnInFurtherSheets(t *testing.T) {
	data := reporttest.Whole(t, func(out io.Writer, run report.Run) (report.Writer, error) {
		w, err := beginXLSX(out, run)
		w.(*xlsxWriter).book.sheetRows = 4
		return w, err
	}, accepted(reporttest.Notice("=1+1", 7)))
	if got, want := openWorkbook(t, data).GetSheetList(), []string{"Summary", "Findings", "Findings 2", "Findings 3", "By rule", "Not checked", "What to correct", "By notice", "By administration"}; !slices.Equal(got, want) {
		t.Fatalf("the sheets are %q, want %q", got, want)
	}
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	testenv.Must(t, err)
	for part, rows := range map[string]int{"sheet2": 4, "sheet3": 4, "sheet4": 2} {
		text, err := fs.ReadFile(parts, "xl/worksheets/"+part+".xml")
		testenv.Must(t, err)
		for piece, want := range map[string]int{
			"<row r=": rows, `<autoFilter ref="$A$1:$S$` + strconv.Itoa(rows) + `"`: 1, `state="frozen"`: 1, "<t>Notice</t>": 1,
			"<v>119500101</v>": rows - 1, "<v>-12.5</v>": rows - 1, "<f>": 0, "<dimension": 0, `<cols><col min="1" `: 1,
		} {
			if got := bytes.Count(text, []byte(piece)); got != want {
				t.Errorf("%s has %s %d times, want %d", part, piece, got, want)
			}
		}
	}
}

func TestAFullDiskIsAnError(t *testing.T) {
	reporttest.FullDisk(t, CSV)
	reporttest.FullDisk(t, XLSX)
}

func TestAnAbandonedWorkbookLeavesNoTemporaryFile(t *testing.T) { reporttest.Abandon(t, XLSX) }

func BenchmarkCSV(b *testing.B) { reporttest.MillionFindings(b, CSV) }

func BenchmarkXLSX(b *testing.B) { reporttest.MillionFindings(b, XLSX) }

func TestAnInterruptionEndsThePackingOfAWorkbook(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	run := reporttest.Run
	run.Interrupted = ctx.Done()
	var out bytes.Buffer
	w, err := beginXLSX(&out, run)
	testenv.Must(t, err)
	defer w.Close()
	testenv.Must(t, w.Notice(reporttest.Notice("a", 10)))
	cancel()
	for _, err := range []error{w.Notice(reporttest.Notice("a", 1)), w.End(reporttest.Summary)} {
		if !errors.Is(err, context.Canceled) || out.Len() > 0 {
			t.Errorf("%d bytes were written: %v", out.Len(), err)
		}
	}
}
