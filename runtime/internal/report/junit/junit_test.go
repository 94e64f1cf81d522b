package junit

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func failuresIn(t *testing.T, data []byte) []outcome {
	var file struct {
		Failures []outcome `xml:"testsuite>testcase>failure"`
	}
	testenv.Must(t, xml.Unmarshal(data, &file))
	return file.Failures
}

func TestALongReportIsWholeAndItsCasesDiffer(t *testing.T) {
	long := reporttest.Notice(strings.Repeat("a", report.SpoolMemory/4), 3)
	data := reporttest.Whole(t, begin, long, long, reporttest.Notice("last", 1))
	if failures := failuresIn(t, data); len(failures) != 7 || failures[6].Message != "last" || !bytes.Contains(data, []byte(`emiss #3"`)) {
		t.Errorf("%d failures, want 7 in order, with the repeats numbered", len(failures))
	}
}

func TestAFilingsTextStaysText(t *testing.T) {
	for text, want := range reporttest.AwkwardTexts {
		if got := failuresIn(t, reporttest.Whole(t, begin, reporttest.Notice(text, 1)))[0].Message; got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}

func TestAFullDiskIsAnError(t *testing.T) { reporttest.FullDisk(t, Format) }

func TestAnAbandonedReportLeavesNoTemporaryFile(t *testing.T) { reporttest.Abandon(t, Format) }

func BenchmarkJUnit(b *testing.B) { reporttest.MillionFindings(b, Format) }

func TestAFixOfSeveralValuesIsOneSentenceAndTheFirstHasTheCaveat(t *testing.T) {
	low, high := runtime.NumberCell(2), runtime.NumberCell(20)
	fix := &engine.Fix{Clears: 2, Changes: []engine.Change{
		{Column: srs.EmissPepMinColumn, Old: high, New: low}, {Column: srs.EmissPepMaxColumn, Old: low, New: high},
	}}
	notice := reporttest.Notice("Wrong.", 2)
	notice.Findings[0].Fix, notice.Findings[1].Fix = fix, fix
	text := string(reporttest.Whole(t, begin, notice))
	const start = `message="Wrong. Fix: Change the minimum peak power from 20 to 2, and the maximum peak power from 2 to 20. This clears 2 findings.`
	if first, second := strings.Index(text, start+" A fix is "), strings.Index(text, start+`"`); first < 0 || second < first {
		t.Errorf("want the fix twice, first with the caveat:\n%s", text)
	}
}
