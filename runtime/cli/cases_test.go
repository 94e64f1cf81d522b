package cli

import (
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/recording"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// TestCases runs every case, and then requires that each rule has both failed and passed in one, at its boundary if it
// has one, and that the messages and the examples are the recorded ones. On the way it compares each rule's tree with its function.
func TestCases(t *testing.T) {
	requireFittingBases(t)
	all := cases.For(rules.Catalogue)
	pending := map[string]bool{}
	catalogue := runtest.Changed(func(rule *runtime.Rule) {
		pending[rule.ID] = rule.Status == runtime.Pending
		if check := rule.Check; check != nil {
			rule.Check = func(row *runtime.Row) runtime.Outcome {
				outcome := check(row)
				if !outcome.Verdict().IsOrNoValue(runtime.True) && runtest.ClearedByPass(rule, row) {
					t.Errorf("the generated pass clears %s on a row where its own function gives %+v", rule.ID, outcome)
				}
				return outcome
			}
		}
	})
	compareTrees(t, catalogue)
	examples, err := recording.New(catalogue, *updateMessages)
	must(t, err)
	var ran sync.Map
	var collected messages
	t.Run("each", func(t *testing.T) {
		for i, c := range all {
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				ran.Store(i, true)
				watch := examples.Watch(c)
				got := runWith(t, watch.Catalogue, append(validateArgs(database(t, c.Base, c.SQL...), c.Flags...), "--workers", "1")...).result(t)
				checkCase(t, c, got, pending)
				collected.add(got.findings)
				watch.End(lists.Map(got.findings, func(f line) recording.Finding {
					return recording.Finding{Rule: f.Rule, Severity: f.Severity, Message: f.Message}
				}))
			})
		}
	})
	for i := range all {
		if _, run := ran.Load(i); !run {
			return // -run chose some cases
		}
	}
	collected.check(t)
	faults, err := examples.Finish(testenv.Root(t))
	must(t, err)
	for _, fault := range faults {
		t.Error(fault)
	}
}

func checkCase(t *testing.T, c cases.Case, got result, pending map[string]bool) {
	unsettled, _ := strconv.Atoi(string(got.summary.Unsettled)) // a count of 0 is left out
	result := cases.Result{Modifications: cases.Modifications{
		Merged: got.summary.Merged, Published: got.summary.Published, Unmerged: got.summary.Unmerged, Unsettled: unsettled,
	}}
	for _, finding := range got.findings {
		result.Findings = append(result.Findings, finding.Rule+":"+finding.Severity)
	}
	for _, unchecked := range got.summary.Unchecked {
		result.Unchecked = append(result.Unchecked, unchecked.Rule)
	}
	if mismatch := c.Mismatch(result, pending); mismatch != "" {
		t.Errorf("%s:%d: %s", c.File, c.Line, mismatch)
	}
	if want, offered := slices.Sorted(slices.Values(c.Fix)), fixesIn(got); c.Fix != nil && !slices.Equal(offered, want) {
		t.Errorf("%s:%d: the fixes are %v, want %v", c.File, c.Line, offered, want)
	}
	if c.Only != "" {
		return // the exit status depends on the other rules too
	}
	onlyPending := len(got.summary.Unchecked) > 0 && pending[got.summary.Unchecked[0].Rule] && got.status == statusIncomplete
	if got.status != c.Status() && !onlyPending {
		t.Errorf("exit status %d, want %d", got.status, c.Status())
	}
}

func fixesIn(got result) (fixes []string) {
	for _, finding := range got.findings {
		if fix := finding.Fix; fix != nil {
			fixes = append(fixes, fix.Table+"."+fix.Field+"="+fix.Value)
		}
	}
	slices.Sort(fixes)
	return slices.Compact(fixes)
}
