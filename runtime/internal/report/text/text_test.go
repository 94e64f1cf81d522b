package text

import (
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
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
	want := regexp.MustCompile(`\n  Fix: .*clears 6 findings.*\n.*Only you know.*\n(    fatal .*\n +a symptom\n){3}    and 3 more  \[db/duplicate\]\n` +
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

func TestALargeRunOpensWithTotalsAndRepeatsOnlyIfAsked(t *testing.T) {
	notices := slices.Repeat([]*engine.Notice{reporttest.Notice("the same again", 1)}, 2000)
	rare := reporttest.Notice("a rare fault", 1)
	rare.Findings[0].Rule = &runtime.Rule{ID: "1/1"}
	for all, repeats := range map[bool]int{false: maxRepeats, true: 2000} {
		var out strings.Builder
		run := reporttest.Run
		run.AllFindings = all
		w, err := begin(&out, run)
		testenv.Must(t, err)
		reporttest.Write(t, w, reporttest.Summary, append(notices, rare)...)
		got := out.String()
		opening, _, _ := strings.Cut(got, "\nNotice ")
		if !regexp.MustCompile(`\ndb/duplicate +2,000 +0 +2,000 (?s:.*)By administration.*\n\(not given\) +2,001 `).MatchString(opening) {
			t.Errorf("all: %v: the report opens with\n%s", all, opening)
		}
		if n := strings.Count(got, "the same again"); n != repeats || !strings.Contains(got, "a rare fault") {
			t.Errorf("all: %v: %d repeats, or the rare fault is lost", all, n)
		}
		if strings.Contains(got, "Not listed: 1,980 more findings") == all {
			t.Errorf("all: %v: what was left out is not counted rightly", all)
		}
	}
}

func TestDifferentMessagesOfOneRuleAreBoundedToo(t *testing.T) {
	w := &writer{out: io.Discard, run: reporttest.Run, listed: newListed()}
	for i := range 5000 {
		testenv.Must(t, w.Notice(reporttest.Notice("fault "+strconv.Itoa(i), 1)))
	}
	if kept := len(w.listed.byMessage); kept != shortReport || w.listed.leftOut != 5000-kept {
		t.Errorf("%d messages are kept, and %d left out", kept, w.listed.leftOut)
	}
}

func TestAWholeListWaitsInAFile(t *testing.T) {
	format := Format
	format.Begin = func(out io.Writer, run report.Run) (report.Writer, error) {
		run.AllFindings = true
		return begin(out, run)
	}
	reporttest.Abandon(t, format)
}

func TestAFullDiskIsAnError(t *testing.T) { reporttest.FullDisk(t, Format) }
