package check

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/internal/cases"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime/internal/config"
	"github.com/srsval/srsval/runtime/internal/lab/runtest"
)

var (
	flagOrCommand = regexp.MustCompile(`.{0,60}([\s(]--[a-z]|srsval (validate|ref|rules|explain|import)\b).{0,30}`)
	// namedControl matches how a remedy quotes a control of the page.
	namedControl = regexp.MustCompile(`(?:with|[Cc]hoose|setting|under) "([A-Z][a-z']* [^"]+)"`)
	markup       = regexp.MustCompile(`(?s)<style>.*?</style>|<script>.*?</script>|<[^>]*>`)
)

func withoutMarkup(page string) string {
	return html.UnescapeString(markup.ReplaceAllString(page, " "))
}

// wantOnlyControls fails if a text names a flag, a command, or a control that the page lacks.
func wantOnlyControls(t *testing.T, text string) {
	t.Helper()
	layout, err := os.ReadFile("../assets/page.tmpl")
	testenv.Must(t, err)
	for _, found := range flagOrCommand.FindAllString(text, -1) {
		t.Errorf("a flag or a command in %q", found)
	}
	for _, control := range namedControl.FindAllStringSubmatch(text, -1) {
		if !strings.Contains(string(layout), ">"+control[1]) {
			t.Errorf("the page has no control %q", control[1])
		}
	}
}

// allThatIsSaid returns the text of the digest and of both reports.
func allThatIsSaid(t *testing.T, job Job) string {
	t.Helper()
	job.AsOf = cases.AsOf
	result, err := Run(t.Context(), job, &config.Progress{})
	testenv.Must(t, err)
	book, err := excelize.OpenReader(&result.Workbook)
	testenv.Must(t, err)
	texts := []string{result.Digest, withoutMarkup(result.HTML.String())}
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		testenv.Must(t, err)
		texts = append(texts, fmt.Sprint(rows))
	}
	return strings.Join(texts, "\n")
}

func TestThePageItselfNamesNoFlag(t *testing.T) {
	layout, err := os.ReadFile("../assets/page.tmpl")
	testenv.Must(t, err)
	wantOnlyControls(t, strings.ReplaceAll(string(layout), ">", "> "))
}

func TestRemediesNameThePagesControls(t *testing.T) {
	const alone = "drop table rf_sat; drop table rf_ssn; drop table rf_op_agcy; drop table rf_ctry;"
	database := func(changes string) []string { return []string{runtest.SQLite(t, cases.Script("gso")+alone+changes)} }
	sound, modification := database(""), database("update notice set act_code = 'M', tgt_ntc_id = 7 where ntc_id = 119500101; update e_stn set ant_alt = null;")
	part := filepath.Join(t.TempDir(), "filing_part1of2.db")
	testenv.Must(t, os.Rename(database("drop table emiss;")[0], part))
	for name, c := range map[string]struct {
		job Job
		// done is the control that the user has just used.
		want, done string
	}{
		"a filing alone":       {Job{Filing: sound}, `"Save empty tables"`, `choose "Filer's view"`},
		"BR's view":            {Job{Filing: database("update notice set d_rcv = null, st_cur = null;"), BRView: true}, `choose "Filer's view"`, `choose "BR's view"`},
		"no target":            {Job{Filing: modification}, `"Add SRS files"`, "the SRS that you gave"},
		"no target in the SRS": {Job{Filing: modification, SRS: sound}, "the SRS that you gave", `"Add SRS files"`},
		"too few lists":        {Job{Filing: sound, Ref: modification}, "rf_op_agcy.csv", `"Add reference tables"`},
		"a missing part":       {Job{Filing: []string{part}}, "filing_part2of2.db", "same folder"},
		"a built-in list":      {Job{Filing: database("update e_stn set ctry = 'POL';")}, "built in", `choose "Filer's view"`},
		"separate filings":     {Job{Filing: append(modification, sound...)}, "2 filings", `choose "Filer's view"`},
	} {
		t.Run(name, func(t *testing.T) {
			said := allThatIsSaid(t, c.job)
			wantOnlyControls(t, said)
			if !strings.Contains(said, c.want) || strings.Contains(said, c.done) {
				t.Errorf("want %s and not %s in:\n%.2000s", c.want, c.done, said)
			}
		})
	}
}
