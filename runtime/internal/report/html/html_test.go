package html

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"html/template"
	"regexp"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/report/reporttest"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

var (
	warning, fatal = &runtime.Rule{ID: "x/1", Severity: runtime.Warning}, &runtime.Rule{ID: "x/2", Severity: runtime.Fatal}
	plainRun       = report.Run{Info: validation.Info{Catalogue: rules.Catalogue}}
)

// findings has one for each of n groups. A %d in the message is the group's number.
func findings(rule *runtime.Rule, message string, n int) (list []engine.Finding) {
	for i := range n {
		list = append(list, engine.Finding{
			Rule: rule, Severity: rule.Severity, Table: srs.GrpTable, Group: runtime.NumberCell(float64(i + 1)),
			Message: strings.ReplaceAll(message, "%d", fmt.Sprint(i+1)),
		})
	}
	return list
}

func notice(id int, lists ...[]engine.Finding) *engine.Notice {
	return &engine.Notice{ID: runtime.NumberCell(float64(id)), Findings: slices.Concat(lists...)}
}

func reportOf(t *testing.T, run report.Run, summary validation.Summary, notices ...*engine.Notice) string {
	t.Helper()
	var out bytes.Buffer
	w, err := begin(&out, run)
	testenv.Must(t, err)
	reporttest.Write(t, w, summary, notices...)
	return out.String()
}

func pageOf(t *testing.T, notices ...*engine.Notice) string {
	t.Helper()
	var tally report.Tally
	for _, n := range notices {
		tally.Add(n)
	}
	return reportOf(t, plainRun, validation.Summary{Summary: engine.Summary{Notices: tally.Notices, Fatal: tally.All.Fatal, Warnings: tally.All.Warnings}}, notices...)
}

func wantInOrder(t *testing.T, page string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		_, rest, found := strings.Cut(page, piece)
		if !found {
			t.Fatalf("the page lacks %q, or has it too early", piece)
		}
		page = rest
	}
}

func TestFatalFindingsComeFirstAndEachKindIsMarked(t *testing.T) {
	internal := findings(&runtime.Rule{ID: "x/3", Severity: runtime.Fatal}, "Of BR.", 1)
	internal[0].Internal = true
	advice := findings(&runtime.Rule{ID: "advice/x", Severity: runtime.Warning, Advice: true}, "Ours.", 1)
	page := pageOf(t, notice(1, advice, findings(warning, "Odd.", 1), findings(fatal, "Wrong.", 2)), notice(2, internal))
	wantInOrder(t, page, "To correct", "Wrong.", "BR-internal", "Of BR.", "To look at", "Odd.", "<h2>Advice", "not BR's</span>", "Ours.", "<h2>Not checked")
}

func TestRepeatsAreFolded(t *testing.T) {
	page := pageOf(t, notice(1, findings(fatal, "The same.", 40), findings(warning, "Value %d.", 10)))
	wantInOrder(t, page, "40 times", "The same.", "Group 3<", "37 more places", "Group 40<", "10 times", "Value 3.", "7 more messages", "Value 10.")
	if n := strings.Count(page, "The same."); n != 1 {
		t.Errorf("the message stands %d times", n)
	}
}

func TestFindingsFoldUnderTheirFix(t *testing.T) {
	fix := &engine.Fix{Changes: []engine.Change{{Column: srs.NoticeNtcTypeColumn, Old: runtime.SymbolCell("T"), New: runtime.SymbolCell("S")}}, Clears: 4}
	cleared, own := slices.Concat(findings(warning, "Goes too.", 1), findings(fatal, "Goes.", 3)), findings(fatal, "No symbol.", 5)
	for i := range cleared {
		cleared[i].Fix = fix
	}
	for i := range own {
		own[i].Item = &runtime.Item{Column: srs.GrpPolarTypeColumn}
		own[i].Fix = &engine.Fix{Changes: []engine.Change{{Column: srs.GrpPolarTypeColumn, Row: fmt.Sprint("group ", i), New: runtime.SymbolCell("CR")}}, Clears: 1}
	}
	page := pageOf(t, notice(1, own, cleared))
	wantInOrder(t, page, `class="cause fatal"`, report.FixSentence(fix), "The 4 findings", "Goes.", "Goes too.", "</details>", "Polarization type", "No symbol.", "from empty to CR")
	if strings.Count(page, "from empty to CR") != 1 || strings.Contains(page, "To look at") {
		t.Error("a fix is repeated, or a finding stands apart from its fix")
	}
}

func TestTheCauseAndTheCaveatComeFirstAndOnce(t *testing.T) {
	const cause = "The beam points the wrong way."
	fix := &engine.Fix{Cause: cause, Clears: 3}
	for i := range 6 {
		fix.Changes = append(fix.Changes, engine.Change{Column: srs.GrpBdwdthColumn, Row: fmt.Sprint("group ", i+1), New: runtime.NumberCell(float64(i))})
	}
	symptoms, other := findings(fatal, "Symptom.", 3), findings(warning, "Odd.", 1)
	for i := range symptoms {
		symptoms[i].Fix = fix
	}
	other[0].Fix = &engine.Fix{Changes: fix.Changes[:1], Clears: 1}
	page := pageOf(t, notice(1, other, symptoms))
	caveat := template.HTMLEscapeString(report.FixCaveat)
	wantInOrder(t, page, cause, "Fix:", "This clears 3 findings.", "of group 6 from empty to 5", caveat, `<details class="more"><summary>The 3 findings`, "Symptom.", "Odd.", "Fix:")
	if strings.Count(page, cause) != 1 || strings.Count(page, caveat) != 1 {
		t.Error("the cause or the caveat is repeated")
	}
}

func TestALargeRunOpensWithItsTotals(t *testing.T) {
	notices := []*engine.Notice{{Unowned: true, Findings: findings(fatal, "Lost.", 1)}}
	for id := range 12 {
		notices = append(notices, notice(id+1, findings(fatal, "Wrong.", 2)))
		notices[id+1].Administration = []string{"F", "SUI", "SUI"}[id%3]
	}
	// The unowned row is the 25th finding, but no 13th notice.
	wantInOrder(t, pageOf(t, notices...), "Totals by rule", `x/2</a>`, `">25</td><td class="n zero">0</td><td class="n">12</td>`,
		"Totals by administration", `SUI</a></th><td class="n">8</td><td class="n">8</td><td class="n">16</td>`, "F</a>", "<h2>To correct")
	wantInOrder(t, pageOf(t, notices[:3]...), "<h2>To correct", "Totals by rule")
}

func TestABaselineLeavesWhatIsNewAndWhatWasCorrected(t *testing.T) {
	accepted := findings(warning, "Known.", 7)
	for i := range accepted {
		accepted[i].Accepted = "agreed"
	}
	run, summary := plainRun, validation.Summary{Summary: engine.Summary{Notices: 1, Fatal: 1, AcceptedWarnings: 7}}
	run.Baseline = "known.toml"
	summary.Stale = []baseline.Stale{
		{Entry: baseline.Entry{Reason: "doubtful"}, Cause: "not checked"}, {Entry: baseline.Entry{Reason: "to be measured"}, Corrected: true},
	}
	page := reportOf(t, run, summary, notice(1, accepted, findings(fatal, "Fresh.", 1)))
	wantInOrder(t, page, "7 accepted", "These findings are new.", "Fresh.", "<h2>Corrected since", "to be measured", "<h2>Stale entries", "doubtful")
	for _, unwanted := range []string{"Known.", "rule-x-1", `id="capped"`} {
		if strings.Contains(page, unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
}

func TestWhatAModificationRemovesStandsBesideTheVerdict(t *testing.T) {
	modification := notice(1)
	modification.Modification, modification.Removed.Names = &engine.Modification{}, []string{"beam KUP"}
	summary := validation.Summary{Summary: engine.Summary{Notices: 1, Merged: 1, Removing: 1, Removals: []engine.Notice{*modification}}}
	page := reportOf(t, plainRun, summary, modification)
	wantInOrder(t, page, "<h1>", `<p class="removal">Notice 1 removes beam KUP.`, "</header>", "<h2>Modifications", "removes beam KUP")
	if n := strings.Count(page, "Notice 1 removes"); n != 1 {
		t.Errorf("the sentence stands %d times", n)
	}
}

func TestFatalFindingsSurviveWhatCameBefore(t *testing.T) {
	other := &runtime.Rule{ID: "x/3", Severity: runtime.Fatal}
	notices := []*engine.Notice{notice(1, findings(warning, "Odd %d.", 30_000), findings(fatal, "Flood %d.", 30_000), findings(other, "Late %d.", 5))}
	for id := 2; id < 2500; id++ {
		notices = append(notices, notice(id, findings(warning, "Odd.", 3), findings(fatal, fmt.Sprintf("Fault %%d of %d.", id), 2)))
	}
	notices = append(notices, notice(2500, findings(&runtime.Rule{ID: "x/4", Severity: runtime.Warning}, "Rare.", 1)))
	page := pageOf(t, notices...)
	if n := len(regexp.MustCompile(`Fault \d of |Late \d`).FindAllString(page, -1)); n != 2*2498+5 {
		t.Errorf("%d of the fatal findings after the flood are listed", n)
	}
	// 30,000 + 5 + 4,996 are fatal. The flood gets the rest of the room: 10,000 - 5,001.
	wantInOrder(t, page, "lists 12,000 of the 72,496 findings, with 10,000 of the 35,001 fatal ones", "Not listed: 25,001 more findings", "Rare.", "1,500 other notices")
	if len(page) > 6<<20 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestWarningsTakeNoRoomOfFatalFindings(t *testing.T) {
	page := pageOf(t, notice(1, findings(warning, "Odd %d.", 5000), findings(fatal, "Fault %d.", 3000)))
	wantInOrder(t, page, "with every fatal one", "Fault 3000.", "Not listed: 3,000 more findings")
}

func TestFatalRulesThatDoNotFitAreStillNamed(t *testing.T) {
	var notices []*engine.Notice
	for id := range maxFatal + 2 {
		notices = append(notices, notice(id+1, findings(fatal, "Wrong.", 2)))
	}
	wantInOrder(t, pageOf(t, notices...), "All the fatal rules of 2 notices", "Notice 10001: x/2 (2 times)\nNotice 10002: x/2 (2 times)\n")
}

func TestThePagesMemoryIsBounded(t *testing.T) {
	w, err := begin(nil, plainRun)
	testenv.Must(t, err)
	list := findings(engine.Orphan, "Lost %d.", 2)
	heapAfter := func(notices int) uint64 {
		for id := range notices {
			n := notice(id, list)
			n.Unowned = id%10 == 0
			testenv.Must(t, w.Notice(n))
		}
		var stats goruntime.MemStats
		goruntime.GC()
		goruntime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	if few, many := heapAfter(60_000), heapAfter(200_000); many > few+4<<20 {
		t.Errorf("the heap grew from %d to %d bytes", few, many)
	}
	goruntime.KeepAlive(w)
}

func TestWhatWasNotCheckedComesWithItsRemedy(t *testing.T) {
	summary := validation.Summary{Summary: engine.Summary{
		Notices: 2, Fatal: 1, InternalFatal: 1, Unmerged: 1, Stopped: 1,
		Unchecked: []engine.Unchecked{{Rule: "14/2", Reason: reason.NoTable.With(reason.Facts{Table: "rf_status"}), Notices: 1}, {Rule: "1612/3", Reason: reason.NoTable.With(reason.Facts{Table: "rf_ssn"}), Notices: 1}},
	}}
	page := reportOf(t, plainRun, summary, notice(1, findings(warning, "Odd.", maxOthers+1)))
	wantInOrder(t, page, "<h2>Not checked", "14/2", "rf_status.csv")
	if strings.Contains(page, "rule-14-2") {
		t.Error("the page quotes a rule that gave no finding")
	}
}

// srsval.html shows the report in a frame, and must allow the same style and script.
func TestPolicyHashesAreThoseOfThePagesOwnStyleAndScript(t *testing.T) {
	page := pageOf(t)
	style, script := PolicyHashes()
	for element, got := range map[string]string{"style": style, "script": script} {
		_, rest, _ := strings.Cut(page, "<"+element+">")
		content, _, _ := strings.Cut(rest, "</"+element+">")
		sum := sha256.Sum256([]byte(content))
		if want := "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"; got != want {
			t.Errorf("the hash of the %s is %s, want %s", element, got, want)
		}
	}
}
