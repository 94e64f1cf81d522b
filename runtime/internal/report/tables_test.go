package report

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

type beginner func(io.Writer, Run) (Writer, error)

var (
	tableFormats = map[string]beginner{"csv": beginCSV, "xlsx": beginXLSX, "junit": beginJUnit}
	bareRun      = Run{Info: validation.Info{Catalogue: &runtime.Catalogue{}}}
	oneNotice    = validation.Summary{Summary: engine.Summary{Notices: 1}}
)

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// noticeSaying has n fatal findings with the text as their message.
func noticeSaying(text string, n int) *engine.Notice {
	finding := engine.Finding{
		Rule: engine.Duplicate, Severity: runtime.Fatal, Table: &runtime.Table{Name: "emiss"}, Group: runtime.NumberCell(119600001),
		Key: []engine.KeyPart{{Column: "seq_no", Value: runtime.NumberCell(1)}}, Value: runtime.NumberCell(-12.5), Message: text,
	}
	return &engine.Notice{ID: runtime.NumberCell(119500101), Findings: slices.Repeat([]engine.Finding{finding}, n)}
}

func wholeReport(t *testing.T, begin beginner, notices ...*engine.Notice) []byte {
	var out bytes.Buffer
	w, err := begin(&out, bareRun)
	noError(t, err)
	if closer, holdsFiles := w.(io.Closer); holdsFiles {
		defer closer.Close()
	}
	for _, notice := range notices {
		noError(t, w.Notice(notice))
	}
	noError(t, w.End(oneNotice))
	return out.Bytes()
}

func openWorkbook(t *testing.T, data []byte) *excelize.File {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	noError(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

func workbookMessage(t *testing.T, text string) string {
	message, err := openWorkbook(t, wholeReport(t, beginXLSX, noticeSaying(text, 1))).GetCellValue("Findings", "P2")
	noError(t, err)
	return message
}

func junitFailures(t *testing.T, data []byte) []junitMessage {
	var file struct {
		Failures []junitMessage `xml:"testsuite>testcase>failure"`
	}
	noError(t, xml.Unmarshal(data, &file))
	return file.Failures
}

func TestAFilingsTextStaysTextInTables(t *testing.T) {
	same := func(text string) [3]string { return [3]string{text, text, text} }
	for text, want := range map[string][3]string{
		"=1+1":                     {"'=1+1", "=1+1", "=1+1"},
		"-12.5":                    same("-12.5"),
		"a,\"b\"\n\tc é 𝄞 ":        same("a,\"b\"\n\tc é 𝄞 "),
		"<a>&amp;]]>":              same("<a>&amp;]]>"),
		"a\x00\x1b[2J\u009b\uffff": same(`a\x00\x1b[2J\u009b\uffff`),
		"a\xffb":                   same("a\ufffdb"),
		"a\rb":                     {"a\nb", "a\rb", "a\rb"},
		"_x000D_ _x005F_":          same("_x000D_ _x005F_"),
		"_x000D_x000A_":            {"_x000D_x000A_", `_x000D\x5fx000A_`, "_x000D_x000A_"},
	} {
		rows, err := csv.NewReader(bytes.NewReader(wholeReport(t, beginCSV, noticeSaying(text, 1)))).ReadAll()
		noError(t, err)
		got := [3]string{rows[1][1+colMessage], workbookMessage(t, text), junitFailures(t, wholeReport(t, beginJUnit, noticeSaying(text, 1)))[0].Message}
		if got != want {
			t.Errorf("%q is %q in CSV, XLSX and JUnit; want %q", text, got, want)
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

func TestFindingsGoOnInFurtherSheets(t *testing.T) {
	data := wholeReport(t, func(out io.Writer, run Run) (Writer, error) {
		w, err := beginXLSX(out, run)
		w.(*xlsxWriter).book.sheetRows = 4
		return w, err
	}, noticeSaying("=1+1", 7))
	if got, want := openWorkbook(t, data).GetSheetList(), []string{"Summary", "Findings", "Findings 2", "Findings 3", "By rule", "Not checked"}; !slices.Equal(got, want) {
		t.Fatalf("the sheets are %q, want %q", got, want)
	}
	parts, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	noError(t, err)
	for part, rows := range map[string]int{"sheet2": 4, "sheet3": 4, "sheet4": 2} {
		text, err := fs.ReadFile(parts, "xl/worksheets/"+part+".xml")
		noError(t, err)
		for piece, want := range map[string]int{
			"<row r=": rows, `<autoFilter ref="$A$1:$Q$` + strconv.Itoa(rows) + `"`: 1, `state="frozen"`: 1, "<t>Notice</t>": 1,
			"<v>119500101</v>": rows - 1, "<v>-12.5</v>": rows - 1, "<f>": 0, "<dimension": 0, `<cols><col min="1" `: 1,
		} {
			if got := bytes.Count(text, []byte(piece)); got != want {
				t.Errorf("%s has %s %d times, want %d", part, piece, got, want)
			}
		}
	}
}

func TestALongJUnitReportIsWholeAndItsCasesDiffer(t *testing.T) {
	long := noticeSaying(strings.Repeat("a", overflowAt/4), 3)
	data := wholeReport(t, beginJUnit, long, long, noticeSaying("last", 1))
	if failures := junitFailures(t, data); len(failures) != 7 || failures[6].Message != "last" || !bytes.Contains(data, []byte(`emiss #3"`)) {
		t.Errorf("%d failures, want 7 in order, with the repeats numbered", len(failures))
	}
}

type fullDisk struct{ room int }

var errDiskFull = errors.New("disk full")

func (d *fullDisk) Write(data []byte) (int, error) {
	if d.room -= len(data); d.room < 0 {
		return 0, errDiskFull
	}
	return len(data), nil
}

func TestAFullDiskIsAnErrorInTables(t *testing.T) {
	for name, begin := range tableFormats {
		size := len(wholeReport(t, begin, noticeSaying("a", 1)))
		for _, room := range []int{0, size / 2, size - 1} {
			w, err := begin(&fullDisk{room}, bareRun)
			if err == nil {
				err = errors.Join(w.Notice(noticeSaying("a", 1)), w.End(oneNotice))
			}
			if !errors.Is(err, errDiskFull) {
				t.Errorf("%s with room for %d of %d bytes: %v", name, room, size, err)
			}
		}
	}
}

func TestAnAbandonedReportLeavesNoTemporaryFile(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	files := func() int {
		entries, err := os.ReadDir(folder)
		noError(t, err)
		return len(entries)
	}
	for _, name := range []string{"xlsx", "junit"} {
		var out bytes.Buffer
		w, err := tableFormats[name](&out, bareRun)
		noError(t, err)
		for i := 0; files() == 0; i++ {
			if noError(t, w.Notice(noticeSaying(strings.Repeat("a", 30000), 10))); i == 100 {
				t.Fatalf("%s keeps 30 MB in memory", name)
			}
		}
		if noError(t, w.(io.Closer).Close()); files() > 0 || out.Len() > 0 {
			t.Errorf("%s left %d files and %d bytes of a report", name, files(), out.Len())
		}
	}
}

// BenchmarkTables writes a million findings.
func BenchmarkTables(b *testing.B) {
	notice := noticeSaying("pep_min is -12.5, but must be less than or equal to pep_max, which is -20; see item 1670", 50)
	for name, begin := range tableFormats {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				w, err := begin(io.Discard, bareRun)
				noError(b, err)
				for range 20000 {
					noError(b, w.Notice(notice))
				}
				noError(b, w.End(oneNotice))
				if closer, holdsFiles := w.(io.Closer); holdsFiles {
					noError(b, closer.Close())
				}
			}
		})
	}
}
