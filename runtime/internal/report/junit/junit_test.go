package junit

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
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
