package html

import (
	"bytes"
	goruntime "runtime"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

func newHTMLWriter(t *testing.T, out *bytes.Buffer) report.Writer {
	t.Helper()
	w, err := begin(out, report.Run{Info: validation.Info{Catalogue: rules.Catalogue}})
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func sendRepeats(t *testing.T, w report.Writer, id int, rule *runtime.Rule, times int) {
	t.Helper()
	notice := &engine.Notice{ID: runtime.NumberCell(float64(id))}
	for range times {
		notice.Findings = append(notice.Findings, engine.Finding{Rule: rule, Severity: rule.Severity, Table: srs.NoticeTable, Message: "of " + notice.ID.String() + "."})
	}
	if err := w.Notice(notice); err != nil {
		t.Fatal(err)
	}
}

func TestAFullPageSharesItsRoom(t *testing.T) {
	var out bytes.Buffer
	w := newHTMLWriter(t, &out)
	warning, fatal := &runtime.Rule{ID: "x/1", Severity: runtime.Warning}, &runtime.Rule{ID: "x/2", Severity: runtime.Fatal}
	sendRepeats(t, w, 1, warning, 50_000)
	sendRepeats(t, w, 2, fatal, 50_000)
	for id := 3; id < 1503; id++ {
		sendRepeats(t, w, id, fatal, 1)
	}
	sendRepeats(t, w, 9999, &runtime.Rule{ID: "x/3", Severity: runtime.Warning}, 1)
	if err := w.End(validation.Summary{Summary: engine.Summary{Notices: 1503, Fatal: 51_500, Warnings: 50_001}}); err != nil {
		t.Fatal(err)
	}
	page := out.String()
	fatals, warnings := strings.Count(page, `data-kind="fatal"`), strings.Count(page, `data-kind="warning"`)
	if fatals+warnings != maxFindings || fatals < 10*warnings {
		t.Errorf("%d fatal findings and %d warnings are shown", fatals, warnings)
	}
	// The table has room for notice 2 and 999 of the 1,500: 501 are left, and the two with warnings.
	for _, want := range []string{"of 1.", "of 2.", "of 500.", "of 9999.", "2,000 of the 101,501 findings", `503 other notices</i></th><td class="n">501</td><td class="n">50,001<`} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}

func TestThePagesMemoryIsBounded(t *testing.T) {
	w := newHTMLWriter(t, nil)
	heapAfter := func(notices int) uint64 {
		for id := range notices {
			sendRepeats(t, w, id, engine.Orphan, 2)
		}
		var stats goruntime.MemStats
		goruntime.GC()
		goruntime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	if few, many := heapAfter(5000), heapAfter(100_000); many > few+4<<20 {
		t.Errorf("the heap grew from %d to %d bytes", few, many)
	}
	goruntime.KeepAlive(w)
}

func TestOnlyAWholeRunIsPlainlyPassed(t *testing.T) {
	gap := []engine.Unchecked{{Rule: "14/2"}}
	for want, c := range map[string]struct {
		run        report.Run
		summary    engine.Summary
		unselected int
	}{
		"passed No fatal finding":                                    {summary: engine.Summary{Notices: 1}},
		"passed No open fatal finding, 1 warning":                    {summary: engine.Summary{Notices: 1, AcceptedFatal: 1, Warnings: 1}},
		"qualified No fatal finding, but not everything was checked": {summary: engine.Summary{Notices: 1, Unchecked: gap}},
		"qualified No fatal finding in the selection":                {summary: engine.Summary{Notices: 1}, unselected: 1},
		"qualified Nothing was validated":                            {summary: engine.Summary{Satellites: 1}},
		"qualified Incomplete: --strict wants every rule checked":    {run: report.Run{Strict: true}, summary: engine.Summary{Notices: 1, Unchecked: gap}},
		"failed Failed: 1,002,003 fatal findings":                    {summary: engine.Summary{Notices: 1, Fatal: 1_002_003}},
		"failed Failed: 2 warnings, with --fail-on-warnings":         {run: report.Run{FailOnWarnings: true}, summary: engine.Summary{Notices: 1, Warnings: 2}},
	} {
		if tone, text := headline(c.run, validation.Summary{Summary: c.summary, UnselectedFatal: c.unselected}); tone+" "+text != want {
			t.Errorf("got %s %s, want %s", tone, text, want)
		}
	}
}
