package cli

import (
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

// TestCases runs every case, and then requires that each rule has both failed and passed in one,
// and that the messages are those of the golden file. On the way it compares each rule's tree with its function.
func TestCases(t *testing.T) {
	requireFittingBases(t)
	var passed sync.Map
	all := cases.For(rules.Catalogue)
	pending := map[string]bool{}
	catalogue := runtest.Changed(func(rule *runtime.Rule) {
		pending[rule.ID] = rule.Status == runtime.Pending
		note := func(outcome runtime.Outcome) runtime.Outcome {
			if outcome.Met() {
				passed.LoadOrStore(rule.ID, true)
			}
			return outcome
		}
		if check := rule.Check; check != nil {
			rule.Check = func(row *runtime.Row) runtime.Outcome {
				outcome := check(row)
				if !outcome.Verdict().IsOrNoValue(runtime.True) && runtest.ClearedByPass(rule, row) {
					t.Errorf("the generated pass clears %s on a row where its own function gives %+v", rule.ID, outcome)
				}
				return note(outcome)
			}
		}
		if check := rule.CheckText; check != nil {
			rule.CheckText = func(text runtime.Text) runtime.Outcome { return note(check(text)) }
		}
		if check := rule.CheckValue; check != nil {
			rule.CheckValue = func(cell runtime.Cell) runtime.Outcome { return note(check(cell)) }
		}
	})
	compareTrees(t, catalogue)
	var ran sync.Map
	var collected messages
	t.Run("each", func(t *testing.T) {
		for i, c := range all {
			t.Run(c.Name, func(t *testing.T) {
				t.Parallel()
				ran.Store(i, true)
				got := runWith(t, catalogue, validateArgs(database(t, c.Base, c.SQL...), c.Flags...)...).result(t)
				checkCase(t, c, got, pending)
				collected.add(got.findings)
			})
		}
	})
	for i := range all {
		if _, run := ran.Load(i); !run {
			return // -run chose some cases
		}
	}
	collected.check(t)
	for _, item := range rules.Catalogue.WithAdvice().Items {
		for _, rule := range item.Rules {
			if rule.Status == runtime.Declarative || rule.Status == runtime.Pending {
				continue
			}
			if !slices.ContainsFunc(all, func(c cases.Case) bool { return c.Fails(rule.ID) }) {
				t.Errorf("no case in %s fails rule %s", cases.Folder, rule.ID)
			}
			if _, ok := passed.Load(rule.ID); !ok {
				t.Errorf("no case in %s passes rule %s", cases.Folder, rule.ID)
			}
		}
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
