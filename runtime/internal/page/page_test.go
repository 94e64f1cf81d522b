package main

import (
	"bytes"
	"context"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv/browser"
	"github.com/srsval/srsval/runtime/internal/lab/maker"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
	"github.com/srsval/srsval/runtime/internal/sample"
)

func TestThePageIsSmallAndMayConnectToNothing(t *testing.T) {
	page := must(os.ReadFile(builtPage(t)))
	if len(page) >= 12e6 {
		t.Errorf("the page has %d bytes", len(page))
	}
	policy := regexp.MustCompile(`<head>\s*<meta charset="utf-8">\s*<meta http-equiv="Content-Security-Policy" content="(default-src 'none';[^"]*)"`).FindSubmatch(page)
	if policy == nil {
		t.Fatal("the page does not start with a policy that forbids by default")
	}
	local := regexp.MustCompile(`^('none'|'wasm-unsafe-eval'|'sha256-\S+'|blob:|data:)$`)
	for directive := range strings.SplitSeq(string(policy[1]), ";") {
		for _, source := range strings.Fields(directive)[1:] {
			if !local.MatchString(source) {
				t.Errorf("the policy allows %s", directive)
			}
		}
	}
	for _, licence := range []string{"go/LICENSE", "github.com/xuri/excelize/v2/LICENSE", "LICENSE.world-atlas"} {
		if !bytes.Contains(page, []byte(licence+" ====")) {
			t.Errorf("the page lacks %s", licence)
		}
	}
}

func TestTheSamePartsGiveTheSamePage(t *testing.T) {
	given := parts{[]byte("engine"), []byte("loader"), []byte("<licence>")}
	first := must(assemble(t.Context(), given))
	if !bytes.Equal(first, must(assemble(t.Context(), given))) {
		t.Error("the pages differ")
	}
	if !bytes.Contains(first, []byte(html.EscapeString("<licence>"))) {
		t.Error("the licences are not there as text")
	}
}

func TestTheSampleByKeyboardAndItsReports(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	page.checkLayouts(t, "start")
	got := page.act(func() { page.Do(chromedp.KeyEvent("\t\t\r")) })
	madeWorkbook(t, folder, "sample.xlsx", sample.Demo())
	wantSameAsCommand(t, got, folder, "sample.xlsx"+filersView)
	page.holds(t, `document.body.dataset.fatal === "3"`, `document.getElementById("status").textContent.includes("3 fatal")`,
		`document.activeElement.getClientRects().length > 0 && document.activeElement !== document.body`,
		// The report's script and style are let through.
		`!report.getElementById("filters").hidden`, `report.styleSheets[0].cssRules.length > 0`)
	page.checkLayouts(t, "report")

	// A link within the report brings its target into the window, once the frame has grown by what it unfolds.
	browser.Eval[bool](page.Page, `window.frame = document.querySelector("iframe");
		[...frame.contentDocument.querySelectorAll('.finding a[href^="#"]:not(.cite)')].at(-1).click(), true`)
	page.await(`frame.offsetHeight >= frame.contentDocument.documentElement.offsetHeight`)
	page.holds(t, `scrollY > 0`, `((top) => top >= -1 && top < innerHeight / 2)(frame.getBoundingClientRect().top + report.querySelector(":target").getBoundingClientRect().top)`)

	browser.Eval[bool](page.Page, `frame.contentWindow.print = () => { window.printed = true }, true`)
	page.Click("#print")
	page.holds(t, `window.printed`)

	page.Do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.CallBrowser(ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
		return err
	}))
	saved := func(link, name string) []byte {
		page.Click(link)
		for range 1800 {
			if content, _ := os.ReadFile(filepath.Join(folder, name)); len(content) > 0 {
				return content
			}
			time.Sleep(100 * time.Millisecond)
		}
		t.Fatalf("%s was not saved", name)
		return nil
	}
	if string(saved("#save-html", "sample-report.html")) != got.Report {
		t.Error("the saved report is not the one shown")
	}
	workbook, _ := command(t, folder, "sample.xlsx --format xlsx"+filersView)
	if diff := cmp.Diff(cellsOf([]byte(workbook)), cellsOf(saved("#save-xlsx", "sample-report.xlsx"))); diff != "" {
		t.Errorf("the workbook (-command +page):\n%s", diff)
	}

	page.Click("#more summary")
	saved("#save-templates", "reference-tables.zip")
	if with := page.choose(`[data-list="ref"] input`, filepath.Join(folder, "reference-tables.zip")); with.Fatal != got.Fatal || with.Warnings != got.Warnings {
		t.Errorf("empty reference tables change the outcome: %s fatal, %s warnings. %s", with.Fatal, with.Warnings, with.Cause)
	}
}

// checkLayouts fails if the page scrolls sideways in any width or colour scheme, and takes a screenshot of each.
func (p tab) checkLayouts(t *testing.T, name string) {
	t.Helper()
	for _, look := range []struct {
		name, scheme string
		width        int64
	}{{"narrow-dark", "dark", 380}, {"narrow-light", "light", 380}, {"wide-dark", "dark", 1400}, {"wide-light", "light", 1400}} {
		p.Do(chromedp.EmulateViewport(look.width, 860), chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
			scheme := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: look.scheme}}
			_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: scheme})
			return err
		}))
		p.holds(t, `document.documentElement.scrollWidth <= innerWidth`)
		p.Screenshot("page-" + name + "-" + look.name)
	}
}

func TestAFilingsTextStaysText(t *testing.T) {
	const markup = `<img src=x onerror=console.error(1)>`
	page, folder := openPage(t), t.TempDir()
	name := "a&amp;b'.xlsx"
	if filepath.Separator == '/' {
		name = markup + ".xlsx"
	}
	hostile := madeWorkbook(t, folder, name, cases.Script("gso")+`update e_stn set stn_name = '"></script></iframe>`+markup+`';`)
	if got := page.choose(filingInput, hostile); got.Cause != "" {
		t.Fatal(got.Cause)
	}
	page.holds(t, `report.body.textContent.includes("</script></iframe>`+markup+`")`, `report.images.length === 0`)
	if got := page.choose(`[data-list="srs"] input`, put(t, t.TempDir(), name, []byte("no database"))); !strings.Contains(got.Cause, name) {
		t.Errorf("the error does not name %s: %s", name, got.Cause)
	}
	page.holds(t, `document.images.length === 0`, `document.getElementById("filing-name").textContent === "`+name+`"`)
}

func TestWhatCannotBeOpenedIsNamedWithWhatToDo(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	path := madeAccess(t, maker.Shape{Seed: 1, Stations: 30, Satellites: 1}, filepath.Join(folder, "whole.mdb"))
	access, zipped := must(os.ReadFile(path)), zipOf(path)
	access97 := slices.Clone(access)
	access97[0x14] = 0 // the format's version
	for _, c := range []struct {
		name    string
		content []byte
		want    string
	}{
		{"filing.db", must(os.ReadFile(runtest.SQLite(t, sample.Demo()))), "check it with the srsval program"},
		{"old.xls", []byte("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1 and more"), "save it as an Excel Workbook"},
		{"old.mdb", access97, "Access 97"},
		{"cut.mdb", access[:len(access)/2], "copy or download it again"},
		{"cut.zip", zipped[:len(zipped)/2], "copy or download it again"},
		{"empty.mdb", nil, "empty"},
		{"letter.pdf", []byte("%PDF-1.7"), "not an Access"},
		{"notice.csv", []byte("ntc_id,adm\n1,F\n"), "only one table"},
	} {
		got := page.choose(filingInput, put(t, folder, c.name, c.content))
		if got.Verdict != "error" || got.Report != "" || !strings.Contains(got.Cause, c.name) || !strings.Contains(got.Cause, c.want) {
			t.Errorf("%s is %s with %q, want an error with %q", c.name, got.Verdict, got.Cause, c.want)
		}
	}

	page.Screenshot("page-refusal")

	// A browser reads a file only as it was when it was chosen.
	page.choose(filingInput, path)
	must(0, os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
	if got := page.press("#br-view"); !strings.Contains(got.Cause, "whole.mdb has changed") {
		t.Errorf("a changed file is %s with %q", got.Verdict, got.Cause)
	}
	wantSameAsCommand(t, page.choose(filingInput, path), folder, "whole.mdb"+filersView)
}

func TestFilingsWithTheSameNumbersAreCheckedEachOnItsOwn(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	sound := madeWorkbook(t, folder, "alpha.xlsx", cases.Script("gso"))
	faulty := madeWorkbook(t, folder, "bravo.xlsx", cases.Script("gso")+"update emiss set pep_min = 99;")
	wantSameAsCommand(t, page.choose(filingInput, sound, faulty), folder, "--each alpha.xlsx bravo.xlsx"+filersView)
	got := page.choose(filingInput, sound, put(t, folder, "cut.mdb", []byte("no database")))
	if got.Verdict != "error" || !strings.Contains(got.Report, "2 filings: 1 could not be read, 1 with nothing to correct") {
		t.Errorf("with a file that cannot be read, the verdict is %s: %s", got.Verdict, got.Cause)
	}
}

func TestAQuestionCanBeAnswered(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	for _, c := range []struct{ flag, answer, received, name, bandwidth string }{
		{"date-order", "mdy", "03/04/2019", "A", "36"},
		{"decimal-mark", "comma", "2019-04-03", "A", "1,234"},
		{"encoding", "windows-1251", "2019-04-03", "\xcc\xee\xf1\xea\xe2\xe0 \xd6\xe5\xed\xf2\xf0", "36"},
	} {
		put(t, folder, c.flag+"/notice.csv", []byte("ntc_id;ntc_type;adm;ntf_rsn;d_rcv\n1;S;F;N;"+c.received))
		put(t, folder, c.flag+"/e_stn.csv", []byte("ntc_id;stn_name\n1;"+c.name))
		put(t, folder, c.flag+"/e_ant.csv", []byte("ntc_id;emi_rcp;beam_name\n1;E;UP"))
		put(t, folder, c.flag+"/grp.csv", []byte("grp_id;ntc_id;emi_rcp;beam_name;bdwdth\n1;1;E;UP;"+c.bandwidth))
		if got := page.drop("header", filepath.Join(folder, c.flag)); !strings.Contains(got.Cause, "the setting") {
			t.Fatalf("%s is not asked for: %s, %q", c.flag, got.Verdict, got.Cause)
		}
		page.holds(t, `[...document.querySelectorAll("select")].every((select) => select.value === "")`)
		page.Screenshot("page-" + c.flag)
		page.Set("#question select", c.answer)
		wantSameAsCommand(t, page.press("#question button"), folder, c.flag+" --"+c.flag+" "+c.answer+filersView)
	}
}

func TestCancel(t *testing.T) {
	page, folder := openPage(t), t.TempDir()
	page.press("#try-sample")
	// These are enough for the run to keep rows in temporary files.
	long := madeAccess(t, maker.SRS(3000), filepath.Join(folder, "long.mdb"))
	// The page itself presses the button, so that a slow test cannot miss the run.
	browser.Eval[bool](page.Page, `new MutationObserver((_, observer) => {
		if (!/^(Reading|Checking): /.test(document.getElementById("step").textContent)) return;
		observer.disconnect();
		window.during = Object.keys(document.body.dataset).join();
		document.getElementById("cancel").click();
	}).observe(document.getElementById("step"), {childList: true}), true`)
	page.give(filingInput, long)
	page.await(`["cancelled", "error"].includes(document.body.dataset.state) || document.body.dataset.verdict && document.title.includes("long.mdb")`)
	page.holds(t, `window.during === "state"`, `document.body.dataset.state === "cancelled"`, `document.getElementById("saving").hidden`)
	if got := page.outcome(); got != (outcome{}) {
		t.Errorf("a cancelled run leaves the verdict %q", got.Verdict)
	}
	wantSameAsCommand(t, page.press("#again"), folder, "long.mdb"+filersView)
}
