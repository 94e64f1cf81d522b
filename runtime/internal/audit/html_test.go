package audit

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/testenv/browser"
	"github.com/srsval/srsval/runtime"
)

func TestPageInABrowser(t *testing.T) {
	trail := wholeTrail(t)
	const markup = `a <b>bold</b> & </td><script>throw 1</script>`
	first := *trail.entries[0].Rule
	first.Text = markup
	trail.entries[0].Rule = &first
	var html bytes.Buffer
	must(t, trail.HTML(&html, "test"))
	path := filepath.Join(t.TempDir(), "trace.html")
	must(t, os.WriteFile(path, html.Bytes(), 0o644))
	page := browser.Open(t, path)

	rulesWith := func(wanted func(*entry) bool) (ids []string) {
		for _, e := range trail.entries {
			if wanted(e) {
				ids = append(ids, e.ID)
			}
		}
		return ids
	}
	wantText := func(element, want string) {
		t.Helper()
		if got := browser.Eval[string](page, element+".innerText"); !strings.Contains(got, want) {
			t.Errorf("%s shows %q, want %q in it", element, got, want)
		}
	}
	wantRules := func(step string, want ...string) {
		t.Helper()
		got := browser.Eval[[]string](page, `[...document.querySelectorAll("article")].filter(row => row.checkVisibility()).map(row => row.id)`)
		if !slices.Equal(want, got) {
			t.Errorf("%s: rules shown (-want +got):\n%s", step, cmp.Diff(want, got))
		}
		count := len(rulesWith(func(e *entry) bool { return e.Numbered() && slices.Contains(want, e.ID) }))
		wantText(`document.querySelector("#shown")`, fmt.Sprintf("%d of %d rules", count, len(rulesWith((*entry).Numbered))))
	}
	wantTrue := func(expression string) {
		t.Helper()
		if !browser.Eval[bool](page, expression) {
			t.Errorf("not true: %s", expression)
		}
	}
	const fitsWidth = `document.documentElement.scrollWidth <= innerWidth`

	all := rulesWith(func(*entry) bool { return true })
	wantRules("at first", all...)
	wantText(`document.querySelector(".printed")`, markup)
	wantTrue(fitsWidth)

	for _, status := range statuses {
		want := rulesWith(func(e *entry) bool { return e.Status == status })
		page.Set("#status", string(status))
		wantRules(string(status), want...)
		wantText(`document.querySelector("#totals")`, fmt.Sprint(len(rulesWith(func(e *entry) bool { return e.Status == status && e.Numbered() })), " ", status))
	}
	page.Set("#status", "")

	page.Do(chromedp.SendKeys(chromedp.CSS("#search"), "5/4\r"))
	wantRules("an id", "5/4")
	page.Set("#search", "RULE1044_ 5.502")
	wantRules("two words", "1044/4")
	page.Set("#search", "rule1044_")
	page.Click("#errata")
	wantRules("with errata", "1044/4")
	page.Click("#errata")
	page.Screenshot("trace")
	page.Set("#search", "no-such-word")
	wantRules("no match")
	wantTrue(`document.querySelector("#empty").checkVisibility()`)

	browser.Eval[bool](page, `new Promise(done => { addEventListener("hashchange", () => done(true)); location.hash = "1669/3.3" })`)
	wantRules("after a link to a hidden rule", all...)
	wantText(`document.querySelector(":target")`, "func NecessaryBandwidth(")
	page.Do(chromedp.Reload())
	wantText(`document.querySelector(":target")`, "func NecessaryBandwidth(")
	wantTrue(`(top => top > 40 && top < 200)(document.querySelector(":target").getBoundingClientRect().top)`)
	page.Screenshot("trace-link")

	browser.Eval[bool](page, `new Promise(done => { addEventListener("hashchange", () => done(true)); location.hash = "base-gso" })`)
	wantText(`document.querySelector(":target")`, "VALCLAIR")

	page.Set("#status", string(runtime.Extended))
	page.Click("#unfold")
	wantTrue(`document.querySelector("details:not([open])") === null`)
	const unbroken = `[...document.querySelectorAll("pre")].every(code => getComputedStyle(code).whiteSpace === "pre")`
	page.Resize(1280, 800)
	wantTrue(fitsWidth)
	wantTrue(unbroken)
	page.Resize(390, 800)
	wantTrue(unbroken)
	page.DarkView()
	wantTrue(fitsWidth)
	wantTrue(`[...document.querySelectorAll("article:not([hidden]) section")].every(cell => cell.offsetWidth > 340)`)
	wantTrue(`[...document.querySelectorAll("article[hidden]")].every(row => !row.checkVisibility())`)
	page.Screenshot("trace-narrow")
	page.Resize(1500, 1000)
	page.PrintView()
	wantTrue(`!document.querySelector("#search").checkVisibility() && document.querySelector("#shown").checkVisibility()`)
	wantTrue(fitsWidth)
	page.Screenshot("trace-print")
}
