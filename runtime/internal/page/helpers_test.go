package main

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/internal/testenv/browser"
	"github.com/srsval/srsval/runtime/cli"
)

// asCommand, in the environment, makes the test binary the command srsval.
const asCommand = "SRSVAL_TEST_AS_COMMAND"

var scratch string

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(cli.Main())
	}
	scratch = must(os.MkdirTemp("", "srsval-page-test-"))
	defer os.RemoveAll(scratch)
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var built struct {
	sync.Once
	err error
}

// builtPage runs the README's command, once for all the tests.
func builtPage(t testing.TB) string {
	t.Helper()
	testenv.Program(t, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
	path := filepath.Join(scratch, "srsval.html")
	built.Do(func() {
		command := exec.CommandContext(t.Context(), "go", "run", "./internal/release", "-page", path)
		command.Dir = testenv.Root(t)
		if out, err := command.CombinedOutput(); err != nil {
			built.err = fmt.Errorf("%w\n%s", err, out)
		}
	})
	if built.err != nil {
		t.Fatal(built.err)
	}
	return path
}

// tab is the page in a browser. A request or a console error fails the test.
type tab struct{ *browser.Page }

func openPage(t testing.TB) tab {
	t.Helper()
	page := tab{browser.Open(t, builtPage(t))}
	page.Set(`[name="as-of"]`, cases.AsOf)
	return page
}

const filingInput = `input[type="file"]`

// act does something that starts a run, and waits for its end.
func (p tab) act(start func()) outcome {
	browser.Eval[bool](p.Page, `delete document.body.dataset.verdict`)
	start()
	p.await(`document.body.dataset.verdict && (document.body.dataset.verdict === "error" || document.querySelector("iframe")?.style.height)`)
	return p.outcome()
}

func (p tab) await(condition string) {
	browser.Run(p.Page, chromedp.Poll[bool]("Boolean("+condition+")", chromedp.WithPollingInterval(50*time.Millisecond), chromedp.WithPollingTimeout(0)))
}

func (p tab) give(input string, paths ...string) {
	p.Do(chromedp.SetUploadFiles(chromedp.CSS(input), paths))
}

func (p tab) choose(input string, paths ...string) outcome {
	return p.act(func() { p.give(input, paths...) })
}

func (p tab) press(selector string) outcome { return p.act(func() { p.Click(selector) }) }

// drop drags files to the top of an element.
func (p tab) drop(selector string, paths ...string) outcome {
	at := browser.Eval[struct{ X, Y float64 }](p.Page, `(({x, y}) => ({X: x + 40, Y: y + 10}))(document.querySelector('`+selector+`').getBoundingClientRect())`)
	return p.act(func() {
		p.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) (err error) {
			for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
				data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
				_, failed := chromedp.Call(ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: at.X, Y: at.Y, Data: data})
				err = errors.Join(err, failed)
			}
			return err
		}))
	})
}

type outcome struct{ Verdict, Fatal, Warnings, Cause, Report string }

func (p tab) outcome() outcome {
	return browser.Eval[outcome](p.Page, `({
		Verdict: document.body.dataset.verdict, Fatal: document.body.dataset.fatal, Warnings: document.body.dataset.warnings,
		Cause: document.querySelector("#error:not([hidden]) #cause")?.textContent, Report: document.querySelector("iframe")?.srcdoc,
	})`)
}

func (p tab) holds(t *testing.T, conditions ...string) {
	t.Helper()
	for _, condition := range conditions {
		if !browser.Eval[bool](p.Page, `((report) => Boolean(`+condition+`))(document.querySelector("iframe")?.contentDocument)`) {
			t.Errorf("this does not hold: %s", condition)
		}
	}
}

// command returns what srsval validate prints in a folder, and its exit status.
func command(t *testing.T, folder, args string) (string, int) {
	t.Helper()
	run := exec.CommandContext(t.Context(), must(os.Executable()), append([]string{"validate", "--as-of", cases.AsOf}, strings.Fields(args)...)...)
	run.Dir, run.Env, run.Stderr = folder, append(os.Environ(), asCommand+"=1"), t.Output()
	out, err := run.Output()
	if len(out) == 0 {
		t.Fatalf("srsval validate %s: %v", args, err)
	}
	return string(out), run.ProcessState.ExitCode()
}

const filersView = " --external --advice --suggest"

// wantSameAsCommand compares the page's outcome with the command's, and the reports byte for byte but for their flags and controls.
func wantSameAsCommand(t *testing.T, got outcome, folder, args string) {
	t.Helper()
	if got.Cause != "" {
		t.Fatalf("the page refuses %s: %s", args, got.Cause)
	}
	report, status := command(t, folder, args+" --format html")
	lines, _ := command(t, folder, args+" --format jsonl")
	want := outcome{Verdict: map[int]string{0: "passed", 1: "failed", 3: "incomplete"}[status], Report: report}
	want.Fatal, want.Warnings = fmt.Sprint(strings.Count(lines, `"severity":"F"`)), fmt.Sprint(strings.Count(lines, `"severity":"W"`))
	got.Report = strings.NewReplacer("/SRS/", "SRS/", "/reference/", "reference/").Replace(got.Report)
	for _, text := range []*string{&want.Report, &got.Report} {
		*text = filepath.ToSlash(withoutControls(*text))
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-command +page):\n%.3000s", args, diff)
	}
}

func put(t testing.TB, folder, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func zipOf(paths ...string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, path := range paths {
		must(must(archive.Create("Databases/" + filepath.Base(path))).Write(must(os.ReadFile(path))))
	}
	must(0, archive.Close())
	return out.Bytes()
}
