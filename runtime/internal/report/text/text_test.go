package text

import (
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
)

func TestAFilingsTextCannotActOnTheTerminal(t *testing.T) {
	got := string(reporttest.Whole(t, begin, reporttest.Notice("a\x1b[2J\nb", 1)))
	if !strings.Contains(got, `a\x1b[2J\nb`) || strings.Contains(got, "\x1b") {
		t.Errorf("the report is %q", got)
	}
}

func TestFindingsFoldUnderTheFixThatTheyShare(t *testing.T) {
	column := &runtime.Column{Name: "ntc_type", Table: &runtime.Table{Name: "notice"}}
	notice := reporttest.Notice("a symptom", 8)
	shared := &engine.Fix{Changes: []engine.Change{{Column: column, Old: runtime.SymbolCell("T"), New: runtime.SymbolCell("S")}}, Clears: 6}
	for i := range 6 {
		notice.Findings[2+i].Fix = shared
	}
	notice.Findings[0].Message, notice.Findings[0].Fix = "a slip", &engine.Fix{Changes: []engine.Change{{Column: column}}, Clears: 1}
	notice.Findings[1].Rule, notice.Findings[1].Severity = &runtime.Rule{ID: "advice/made-up", Advice: true}, runtime.Warning
	got := string(reporttest.Whole(t, begin, notice))
	want := regexp.MustCompile(`\n  Fix: .*clears 6 findings.*\n(    fatal .*\n +a symptom\n){3}    and 3 more  \[db/duplicate\]\n` +
		`  fatal .*\n +a slip\n +Fix: .*\n  advice .*not a rule of BR`)
	if !want.MatchString(got) {
		t.Errorf("the report is\n%s", got)
	}
}

func TestLongNamesKeepTheVerdictsInLine(t *testing.T) {
	var out strings.Builder
	long := strings.Repeat("x", 70)
	w := &writer{out: &out}
	w.filings([]report.FilingRow{{File: "a.db", Station: long}, {File: long + "\t.db", Station: "B"}})
	lines := strings.Split(out.String(), "\n")
	column := strings.Index(lines[0], "Verdict")
	if strings.Index(lines[1], "passed") != column || strings.Index(lines[2], "passed") != column || !strings.HasPrefix(lines[2], long) {
		t.Errorf("the table is\n%s", &out)
	}
}

func TestAFullDiskIsAnError(t *testing.T) { reporttest.FullDisk(t, Format) }
