// Package reporttest holds the findings and the checks that the formats' tests share.
package reporttest

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// A run with no rules or options, and its summary.
var (
	Run     = report.Run{Info: validation.Info{Catalogue: &runtime.Catalogue{Schema: &runtime.Schema{}}}}
	Summary = validation.Summary{Summary: engine.Summary{Notices: 1}}
)

// AwkwardTexts maps what a filing may hold to what a cell or an attribute should read back as.
var AwkwardTexts = map[string]string{
	"=1+1":                     "=1+1",
	"-12.5":                    "-12.5",
	"a,\"b\"\n\tc é 𝄞 ":        "a,\"b\"\n\tc é 𝄞 ",
	"<a>&amp;]]>":              "<a>&amp;]]>",
	"a\x00\x1b[2J\u009b\uffff": `a\x00\x1b[2J\u009b\uffff`,
	"a\xffb":                   "a\ufffdb",
	"a\rb":                     "a\rb",
	"_x000D_ _x005F_":          "_x000D_ _x005F_",
	"_x000D_x000A_":            "_x000D_x000A_",
}

// Notice has n fatal findings with the text as their message.
func Notice(text string, n int) *engine.Notice {
	finding := engine.Finding{
		Rule: engine.Duplicate, Severity: runtime.Fatal, Table: &runtime.Table{Name: "emiss"}, Group: runtime.NumberCell(119600001),
		Key: []engine.KeyPart{{Column: "seq_no", Value: runtime.NumberCell(1)}}, Value: runtime.NumberCell(-12.5), Message: text,
	}
	return &engine.Notice{ID: runtime.NumberCell(119500101), Findings: slices.Repeat([]engine.Finding{finding}, n)}
}

// Write writes the notices and the summary, and closes the writer.
func Write(t testing.TB, w report.Writer, summary validation.Summary, notices ...*engine.Notice) {
	t.Helper()
	for _, notice := range notices {
		testenv.Must(t, w.Notice(notice))
	}
	testenv.Must(t, w.End(summary))
	testenv.Must(t, w.Close())
}

// Whole returns the report on the notices.
func Whole(t testing.TB, begin func(io.Writer, report.Run) (report.Writer, error), notices ...*engine.Notice) []byte {
	t.Helper()
	var out bytes.Buffer
	w, err := begin(&out, Run)
	testenv.Must(t, err)
	Write(t, w, Summary, notices...)
	return out.Bytes()
}

type disk struct{ room int }

var errDiskFull = errors.New("disk full")

func (d *disk) Write(data []byte) (int, error) {
	d.room -= len(data)
	if d.room < 0 {
		return 0, errDiskFull
	}
	return len(data), nil
}

// FullDisk checks that a write that fails is an error, at the start, in the middle and at the last byte.
func FullDisk(t *testing.T, format report.Format) {
	size := len(Whole(t, format.Begin, Notice("a", 1)))
	for _, room := range []int{0, size / 2, size - 1} {
		w, err := format.Begin(&disk{room}, Run)
		if err == nil {
			err = errors.Join(w.Notice(Notice("a", 1)), w.End(Summary))
		}
		if !errors.Is(err, errDiskFull) {
			t.Errorf("%s with room for %d of %d bytes: %v", format.Name, room, size, err)
		}
	}
}

// Abandon checks that a long report waits in a temporary file, and leaves nothing if it is never ended.
func Abandon(t *testing.T, format report.Format) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	files := func() int {
		entries, err := os.ReadDir(folder)
		testenv.Must(t, err)
		return len(entries)
	}
	var out bytes.Buffer
	w, err := format.Begin(&out, Run)
	testenv.Must(t, err)
	for i := 0; files() == 0; i++ {
		testenv.Must(t, w.Notice(Notice(strings.Repeat("a", 30000), 10)))
		if i == 100 {
			t.Fatalf("%s keeps 30 MB in memory", format.Name)
		}
	}
	testenv.Must(t, w.Close())
	if files() > 0 || out.Len() > 0 {
		t.Errorf("%s left %d files and %d bytes of a report", format.Name, files(), out.Len())
	}
}

// MillionFindings measures a report of that size.
func MillionFindings(b *testing.B, format report.Format) {
	notice := Notice("pep_min is -12.5, but must be less than or equal to pep_max, which is -20; see item 1670", 50)
	notices := slices.Repeat([]*engine.Notice{notice}, 20000)
	b.ReportAllocs()
	for b.Loop() {
		w, err := format.Begin(io.Discard, Run)
		testenv.Must(b, err)
		Write(b, w, Summary, notices...)
	}
}
