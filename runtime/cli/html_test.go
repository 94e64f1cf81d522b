package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv/browser"
)

// htmlReport returns the path and the text of a validation's report.
func htmlReport(t *testing.T, args ...string) (path, text string) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "report.html")
	got := srsval(t, append([]string{"validate", "--as-of", cases.AsOf, "--output", path}, args...)...)
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v: %s", err, got.stderr)
	}
	return path, string(content)
}

func demoSource(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "sample.db")
	wantStatus(t, srsval(t, "demo", "--write", path), statusClean)
	return path
}

// wantFindingsInView compares the findings that can be seen, each as its rule and the part that its link leads to.
func wantFindingsInView(t *testing.T, page *browser.Page, want ...string) {
	t.Helper()
	got := browser.Eval[[]string](page, `[...document.querySelectorAll(".at")].filter((at) => at.checkVisibility())
		.map((at) => at.closest(".finding").dataset.rule + " " + document.querySelector(at.querySelector("a").hash + " .title").textContent)`)
	slices.Sort(got)
	slices.Sort(want)
	if !slices.Equal(got, want) {
		t.Errorf("findings in view:\n%s", cmp.Diff(want, got))
	}
}

func textOnPage(page *browser.Page, selector string) string {
	return browser.Eval[string](page, fmt.Sprintf(`document.querySelector(%q).innerText`, selector))
}

func TestHTMLSearchAndFilters(t *testing.T) {
	const power, overlap, elevation = "1672/5 Group 119600001", "1752/4 Group 119600003", "1014/5 Station VALCLAIR"
	const beamwidth, noise, symbol = "1035/4 Beam KDN (R, receiving)", "1643/3 Group 120600302", "1640/2 Group 121600202"
	source := demoSource(t)
	path, text := htmlReport(t, source)
	if _, again := htmlReport(t, source); again != text {
		t.Error("two runs give different pages")
	}
	page := browser.Open(t, path)
	page.Screenshot("report")
	wantText(t, textOnPage(page, "body > :first-child"), "Needs correcting: 3 fatal findings")
	wantText(t, textOnPage(page, "#unchecked"), "1612/3", "CR/C 4001", "fatal", "--srs")
	wantText(t, textOnPage(page, "#run"), "Rules SHA-256", cases.AsOf, "rf_polar")
	wantText(t, textOnPage(page, ".notice"), "Overlaps: 1 (11087 to 11093 MHz)", "Filed: elevation 36.4°", "elevation 35.39°")
	wantFindingsInView(t, page, power, overlap, elevation, beamwidth, noise, symbol)

	for _, c := range []struct {
		control, value string
		want           []string
	}{
		{"#search", "valclair", []string{power, overlap, elevation}},
		{"#search", "VALCLAIR pep_min", []string{power}},
		{"#search", "1643/3", []string{noise}},
		{"#search", "no such thing", nil},
		{"#kind", "fatal", []string{power, noise, symbol}},
		{"#rule", "1752/4", []string{overlap}},
		{"#adm", "SUI", []string{beamwidth, noise}},
	} {
		page.Set(c.control, c.value)
		wantFindingsInView(t, page, c.want...)
		wantText(t, textOnPage(page, "#shown"), fmt.Sprintf("%d of 6", len(c.want)))
		page.Set(c.control, "")
	}

	page.Click(`[data-filter="1672/5"]`)
	wantFindingsInView(t, page, power)
	browser.Eval[bool](page, `document.querySelector('[data-rule="1672/5"] .cite').focus(), true`)
	page.Do(chromedp.KeyEvent("\r"))
	wantText(t, textOnPage(page, `[data-rule="1672/5"]`), "less than or equal to item 1670", "Understood as")

	page.Click("#by-notice tbody tr:last-child a")
	wantText(t, textOnPage(page, ".notice:target"), "PRAIRIE WELLS", "no finding", "2024-05-06", "API/A 9003", "R (requested)", "18.2 GHz")
}

func TestHTMLStartsWithWhatToCorrectInAnyWindow(t *testing.T) {
	path, _ := htmlReport(t, demoSource(t))
	page := browser.Open(t, path)
	wantTrue := func(expression string) {
		t.Helper()
		if !browser.Eval[bool](page, expression) {
			t.Errorf("not true: %s", expression)
		}
	}
	for _, size := range [][2]int64{{1280, 400}, {360, 640}} {
		page.Resize(size[0], size[1])
		wantTrue(`document.querySelector(".finding.fatal .message").getBoundingClientRect().bottom < innerHeight`)
		wantTrue(`document.documentElement.scrollWidth <= innerWidth`)
	}
	page.Click(`[data-rule="1672/5"] .at a`)
	wantText(t, textOnPage(page, ":target .wide"), "36M0G7W", "Maximum peak power", "-54.5 dBW/Hz")
	wantText(t, textOnPage(page, ":target .wide .fatal"), "21")

	const bright = `((selector, part) => parseInt(getComputedStyle(document.querySelector(selector))[part].slice(4)) > 128)`
	page.DarkView()
	page.Screenshot("report-dark")
	wantTrue(`!` + bright + `("body", "backgroundColor") && ` + bright + `("svg text", "fill") && !` + bright + `(".band", "fill")`)
	page.PrintView()
	wantTrue(bright + `("body", "backgroundColor") && !` + bright + `("svg text", "fill")`)
}

func TestHTMLNeedsNoScriptAndPrintsUnfolded(t *testing.T) {
	path, text := htmlReport(t, demoSource(t))
	text, _, _ = strings.Cut(text, "<script>")
	must(t, os.WriteFile(path, []byte(text), 0o644))
	page := browser.Open(t, path)
	wantText(t, textOnPage(page, "main"), "Minimum peak power", "less than or equal to item 1670")
	const folded = `[...document.querySelectorAll("svg")].filter((svg) => !svg.checkVisibility()).length`
	onScreen := browser.Eval[int](page, folded)
	page.PrintView()
	if onScreen == 0 || browser.Eval[int](page, folded) > 0 {
		t.Errorf("%d drawings are folded on the screen, and %d on paper", onScreen, browser.Eval[int](page, folded))
	}
}

func TestHTMLLosesNoFinding(t *testing.T) {
	source := database(t, "gso",
		"update notice set d_adm = '2099-01-01' where ntc_id = 119500101",
		"update grp set beam_name = 'GONE' where grp_id = 119600002",
		"delete from emiss where grp_id = 119600004",
		"delete from hor_elev",
		"insert into assgn (grp_id, seq_no) values (77, 1), (78, 1)",
		"insert into notice (ntc_id) values (5)")
	path, _ := htmlReport(t, source)
	page := browser.Open(t, path)
	var want []string
	for _, finding := range validate(t, source).findings {
		part := map[string]string{"emiss": "Group 119600004", "hor_elev": "Station VALCLAIR", "e_stn": "Station VALCLAIR", "assgn": "Rows of no notice"}[finding.Table]
		if string(finding.NtcID) == "5" {
			part = "Notice 5"
		} else if part == "" {
			part = "Notice 119500101, VALCLAIR (F)"
		}
		want = append(want, finding.Rule+" "+part)
	}
	page.Click("#unfold")
	wantFindingsInView(t, page, want...)
	wantText(t, textOnPage(page, "#findings"), "beam GONE, group 119600002", "9999/1", "78", "the rest was not checked")
}

func TestHTMLCallsNothingCleanThatWasPassedBy(t *testing.T) {
	_, selected := htmlReport(t, demoSource(t), "--rule", "1672/5")
	wantText(t, selected, "no finding in the selection")
	_, suppressed := htmlReport(t, database(t, "gso", "update notice set act_code = 'S' where ntc_id = 119500101"))
	if _, parts, found := strings.Cut(suppressed, "Station VALCLAIR"); !found || strings.Contains(parts, "no finding") {
		t.Error("the parts of a suppressed notice are missing, or are text to have no finding")
	}
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	const markup = `"></script><img src=x>`
	value := "'" + markup + "' || char(8238, 27, 10) || 'Z'"
	known := baselineFile(t, strings.ReplaceAll(formatOne, "to be measured", `<img src=y>\u0007`))
	path, text := htmlReport(t, "--baseline", known, database(t, "gso",
		"update e_stn set stn_name = "+value+", sat_name = "+value, "update notice set adm = "+value,
		"update e_ant set beam_name = "+value, "update grp set beam_name = "+value+", polar_type = "+value,
		powersReversed))
	if i := strings.IndexFunc(text, func(r rune) bool { return r != '\n' && r != '\r' && !unicode.IsGraphic(r) }); i >= 0 {
		t.Errorf("a hidden character in %q", text[i-40:i+5])
	}
	page := browser.Open(t, path)
	if n := browser.Eval[int](page, `document.querySelectorAll("img, script").length`); n != 1 {
		t.Errorf("%d images and scripts, want the page's own script", n)
	}
	wantText(t, textOnPage(page, "#notices"), "Station "+markup+`\u202e\x1b\nZ`)
	wantText(t, textOnPage(page, "#totals"), "1 accepted")
	wantText(t, textOnPage(page, "#stale"), "Notice 120500301", "1643/3", `<img src=y>\a`)
}

func TestHTMLAtAHundredThousandFindings(t *testing.T) {
	// Each new assignment overlaps the one before, and has a frequency in MHz that is not its own.
	path, text := htmlReport(t, database(t, "gso",
		powersReversed,
		`with recursive n(i) as (select 1 union all select i + 1 from n where i < 50000)
		insert into assgn (grp_id, seq_no, freq_sym, freq_assgn, freq_mhz) select 119600004, i + 1, 'M', 20000 + i, 11600 + i / 100.0 from n`))
	if len(text) > 4<<20 {
		t.Errorf("the page has %d bytes", len(text))
	}
	page := browser.Open(t, path)
	page.Screenshot("report-large")
	wantText(t, textOnPage(page, "#capped"), "This page lists ", "report.xlsx")
	wantText(t, textOnPage(page, "#findings"), "50,000 times")
	wantText(t, textOnPage(page, "#notices"), "Assignments: 50001", "Overlaps: 50000")
	page.Set("#search", "pep_min")
	wantFindingsInView(t, page, "1672/5 Group 119600001")
}
