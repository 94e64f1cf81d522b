package text

import (
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func TestAFilingsTextCannotActOnTheTerminal(t *testing.T) {
	got := string(reporttest.Whole(t, begin, reporttest.Notice("a\x1b[2J\nb", 1)))
	if !strings.Contains(got, `a\x1b[2J\nb`) || strings.Contains(got, "\x1b") {
		t.Errorf("the report is %q", got)
	}
}

func TestAFullDiskIsAnError(t *testing.T) { reporttest.FullDisk(t, Format) }
