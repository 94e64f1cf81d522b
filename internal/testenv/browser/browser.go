// Package browser lets tests use a self-contained HTML file in headless Chromium. A console error, or
// a request for anything but the file, fails the test.
package browser

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/srsval/srsval/internal/testenv"
)

// timeout is long, so that a busy machine does not fail a test.
const timeout = 3 * time.Minute

// Page is a tab that shows one file.
type Page struct {
	t       testing.TB
	ctx     context.Context
	watcher *watcher
}

// Open starts a browser, which ends with the test, and loads the file.
func Open(t testing.TB, path string) *Page {
	t.Helper()
	address := fileURL(t, path)
	// Not t.Context: it ends before the clean-up, which still needs the browser.
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options(t)...)
	t.Cleanup(stop)
	page := &Page{t: t, watcher: &watcher{address: address}}
	ctx, closeTab := chromedp.NewContext(allocator, chromedp.WithListener(page.watcher.onEvent))
	t.Cleanup(closeTab)
	// The browser lives as long as the context of its first action, so that one gets no deadline.
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("starting the browser: %v", err)
	}
	page.ctx = ctx
	t.Cleanup(func() {
		for _, fault := range page.faults() {
			t.Errorf("%s: %s", filepath.Base(path), fault)
		}
	})
	page.Do(chromedp.Navigate(address))
	return page
}

func options(t testing.TB) []chromedp.ExecAllocatorOption {
	t.Helper()
	return append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")),
		chromedp.StartTimeout(timeout),
		chromedp.WindowSize(1500, 1000),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium has no sandbox for root
		chromedp.Flag("disable-gpu", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-first-run", true),
		chromedp.Flag("disable-background-networking", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-sync", true),
	)
}

func fileURL(t testing.TB, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	testenv.Must(t, err)
	// A Windows path starts with its drive, and needs a slash before it.
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// faults returns what has gone wrong since the last call, after waiting for events on their way.
func (p *Page) faults() []string {
	Eval[bool](p, "true")
	return p.watcher.take()
}

// Run runs an action and returns its result. An error ends the test.
func Run[T any](p *Page, action chromedp.Action[T]) T {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, timeout)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.t.Fatalf("in the browser: %v", err)
	}
	return result
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](p *Page, expression string) T {
	p.t.Helper()
	return Run(p, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Do runs the actions in order.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	Run(p, chromedp.Steps(actions...))
}

// Click clicks the first element that the CSS selector finds.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.Do(chromedp.Click(chromedp.CSS(selector)))
}

// Set gives an input or a select a value, with the events of a user's edit.
func (p *Page) Set(selector, value string) {
	p.t.Helper()
	Run(p, chromedp.PollFunction[bool](`(selector, value) => {
		const control = document.querySelector(selector);
		control.value = value;
		return ["input", "change"].every((type) => control.dispatchEvent(new Event(type, {bubbles: true})));
	}`, chromedp.WithPollingArgs(selector, value), chromedp.WithPollingTimeout(timeout)))
}

// PrintView lays the page out as for paper, for a user who prefers a dark screen.
func (p *Page) PrintView() {
	p.t.Helper()
	p.emulateDark("print")
}

// DarkView shows the page as on a screen with a dark theme.
func (p *Page) DarkView() {
	p.t.Helper()
	p.emulateDark("screen")
}

func (p *Page) emulateDark(media string) {
	p.t.Helper()
	p.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: media, Features: dark})
		return err
	}))
}

// Resize gives the window that size.
func (p *Page) Resize(width, height int64) {
	p.t.Helper()
	p.Do(chromedp.EmulateViewport(width, height))
}

// Screenshot saves the window as name.png in the folder that SRSVAL_SCREENSHOTS names, if it is set.
func (p *Page) Screenshot(name string) {
	p.t.Helper()
	folder := os.Getenv("SRSVAL_SCREENSHOTS")
	if folder == "" {
		return
	}
	testenv.Must(p.t, os.WriteFile(filepath.Join(folder, name+".png"), Run(p, chromedp.CaptureScreenshot()), 0o644))
}
