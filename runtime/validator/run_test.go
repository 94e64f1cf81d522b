package validator

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	goruntime "runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/sample"
)

// changedSample writes the demo with further SQL run on it.
func changedSample(t *testing.T, changes string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "changed.db")
	if err := sample.Write(t.Context(), path, sample.Demo()+changes); err != nil {
		t.Fatal(err)
	}
	return path
}

func mustOpen(t *testing.T, location string, options Options) *Run {
	t.Helper()
	run, err := Open(t.Context(), location, options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(run.Close)
	return run
}

func collect(ctx context.Context, run *Run) (findings []Finding, err error) {
	for finding, err := range run.Findings(ctx) {
		if err != nil {
			return findings, err
		}
		findings = append(findings, finding)
	}
	return findings, nil
}

func wantNoPass(t *testing.T, run *Run, want error) {
	t.Helper()
	if summary, err := run.Summary(); !errors.Is(err, want) || summary.Passed() || summary.Complete() {
		t.Errorf("the summary is %+v, %v; want none, and %v", summary, err, want)
	}
}

// onlyWarnings leaves two notices with a warning each, so that a run to the end would pass.
const onlyWarnings = `
update emiss set pep_min = pep_max where grp_id = 119600001;
update grp set noise_t = 150 where grp_id = 120600302;
update grp set polar_type = 'CR' where grp_id = 121600202;`

func TestAnUnfinishedRunDoesNotPassAndLeavesNothingRunning(t *testing.T) {
	path := changedSample(t, onlyWarnings)
	whole := mustOpen(t, path, Options{})
	all, _ := collect(t.Context(), whole)
	if summary, err := whole.Summary(); err != nil || !summary.Passed() || summary.Complete() {
		t.Fatalf("read to the end, the summary is %+v, %v; want a pass with a rule not checked", summary, err)
	}
	wantNoPass(t, mustOpen(t, path, Options{}), ErrUnfinished)

	// Each is a loop's body, and says whether to go on.
	for name, body := range map[string]func(run *Run, seen int) bool{
		"left at the first finding": func(*Run, int) bool { return false },
		"left at the last finding":  func(_ *Run, seen int) bool { return seen < len(all) },
		"closed in the loop":        func(run *Run, _ int) bool { run.Close(); return true },
		"left by a panic":           func(*Run, int) bool { panic("in the loop's body") },
		"left by Goexit":            func(*Run, int) bool { goruntime.Goexit(); return true },
	} {
		t.Run(name, func(t *testing.T) {
			run := mustOpen(t, path, Options{})
			// The bubble fails the test if a goroutine is left waiting, since nothing cancels this context.
			synctest.Test(t, func(*testing.T) {
				go func() {
					defer func() { _ = recover() }()
					seen := 0
					for _, err := range run.Findings(context.Background()) {
						seen++
						if err != nil || !body(run, seen) {
							break
						}
					}
				}()
				synctest.Wait()
			})
			wantNoPass(t, run, ErrUnfinished)
		})
	}
}

func TestCancellingEndsTheRunWithItsError(t *testing.T) {
	run := mustOpen(t, "sample.db", Options{})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := collect(ctx, run); !errors.Is(err, context.Canceled) {
		t.Errorf("Findings ended with %v", err)
	}
	wantNoPass(t, run, context.Canceled)
	if _, err := Open(ctx, "sample.db", Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("Open returned %v", err)
	}
}

func TestASpentRunYieldsAnErrorAndNotAnEmptyList(t *testing.T) {
	read, closed := mustOpen(t, "sample.db", Options{}), mustOpen(t, "sample.db", Options{})
	if _, err := collect(t.Context(), read); err != nil {
		t.Fatal(err)
	}
	closed.Close()
	for name, run := range map[string]*Run{"read": read, "closed": closed, "zero": {}} {
		if _, err := collect(t.Context(), run); err == nil {
			t.Errorf("a %s run yields no error", name)
		}
		run.Close()
	}
	if summary, err := read.Summary(); err != nil || summary.Fatal != 3 {
		t.Errorf("the finished run's summary is now %+v, %v", summary, err)
	}
	wantNoPass(t, closed, ErrUnfinished)
}

// withItem1672 returns a copy of the catalogue in which the rules of that item are changed.
func withItem1672(change func(*runtime.Rule)) *runtime.Catalogue {
	catalogue := *rules.Catalogue
	catalogue.Items = slices.Clone(catalogue.Items)
	place := slices.IndexFunc(catalogue.Items, func(item *runtime.Item) bool { return item.Number == 1672 })
	item := *catalogue.Items[place]
	item.Rules = slices.Clone(item.Rules)
	for i := range item.Rules {
		change(&item.Rules[i])
	}
	catalogue.Items[place] = &item
	return &catalogue
}

func TestACrashedCheckIsAnError(t *testing.T) {
	catalogue := withItem1672(func(rule *runtime.Rule) {
		rule.Check = func(*runtime.Row) runtime.Outcome { panic("injected") }
	})
	run, err := load(t.Context(), catalogue, []string{changedSample(t, onlyWarnings)}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = collect(t.Context(), run)
	if err == nil || !strings.Contains(err.Error(), "crashed") {
		t.Fatalf("Findings ended with %v", err)
	}
	wantNoPass(t, run, err)
}

func TestOpenRefuses(t *testing.T) {
	for _, c := range []struct {
		location string
		options  Options
		want     string
	}{
		{"sample.db", Options{Notices: []string{"42"}}, "42"},
		{"sample.db", Options{SRS: []string{"no-srs.mdb"}}, "no-srs.mdb"},
		{"sample.db", Options{Ref: []string{"no-tables"}}, "no-tables"},
		{"sample.db", Options{DateOrder: "none"}, "DateOrder"},
		{"sample.db", Options{DecimalMark: ";"}, "DecimalMark"},
		{"user=me password=hunter2", Options{}, "connection string"},
	} {
		_, err := Open(t.Context(), c.location, c.options)
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("Open(%q, %+v) returned %v, want an error with %q", c.location, c.options, err, c.want)
		}
	}
	if _, err := Open(t.Context(), "mistyped.db", Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a mistyped path gives %v", err)
	}
	if _, err := os.Stat("mistyped.db"); err == nil {
		t.Error("a mistyped path was created")
	}
}

func TestLeavingTheLoopClosesTheTemporaryFiles(t *testing.T) {
	const descriptors = "/proc/self/fd"
	if _, err := os.Stat(descriptors); err != nil {
		t.Skip("this system does not list a process's open files")
	}
	temporary := t.TempDir()
	openFiles := func() (count int) {
		links, _ := filepath.Glob(descriptors + "/*")
		for _, link := range links {
			if target, _ := os.Readlink(link); strings.HasPrefix(target, temporary) {
				count++
			}
		}
		return count
	}
	// 8 MB in one table is more than a run holds in memory.
	path := changedSample(t, `with recursive n(i) as (select 100 union all select i + 1 from n where i < 4100)
		insert into emiss (grp_id, seq_no, design_emi) select 121600202, i, hex(zeroblob(1000)) from n;`)
	t.Setenv("TMPDIR", temporary)
	run := mustOpen(t, path, Options{})
	if openFiles() == 0 {
		t.Fatal("the run has no temporary file to close")
	}
	for _, err := range run.Findings(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		break
	}
	if left := openFiles(); left > 0 {
		t.Errorf("%d temporary files are still open", left)
	}
}

func TestAnUnconfirmedReadingIsMarked(t *testing.T) {
	catalogue := withItem1672(func(rule *runtime.Rule) { rule.Unconfirmed = rule.ID == "1672/5" })
	run, err := load(t.Context(), catalogue, []string{"sample.db"}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	findings, _ := collect(t.Context(), run)
	marked := slices.DeleteFunc(findings, func(finding Finding) bool { return !finding.Unconfirmed })
	summary, err := run.Summary()
	if err != nil || len(marked) != 1 || marked[0].Rule != "1672/5" || !slices.Equal(summary.Unconfirmed, []string{"1672/5"}) {
		t.Errorf("marked are %+v, and in the summary %q; %v", marked, summary.Unconfirmed, err)
	}
}
