// Package text writes the report for a terminal.
package text

import (
	"fmt"
	"io"

	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Format is the text report.
var Format = report.Format{Name: "text", Endings: []string{".txt"}, Begin: begin}

// colour is an ANSI style, or "" for none.
type colour string

const (
	plain  colour = ""
	bold   colour = "1"
	red    colour = "1;31"
	green  colour = "1;32"
	yellow colour = "33"
	cyan   colour = "36"
)

var toneColours = map[report.Tone]colour{report.TonePassed: green, report.ToneFailed: red, report.ToneQualified: yellow}

type writer struct {
	// out is where lines go now. Until the end it is the spool, since the verdict and the totals come before the findings.
	out, destination io.Writer
	spool            report.Spool
	run              report.Run
	err              error
	tally            report.Tally
	listed           listed
	// unownedTitle is the title under which rows of no notice are being listed, or "".
	unownedTitle string
	// cleanModifications counts the modifications with no open finding.
	cleanModifications int
	// caveatSaid is set once a fix has been written.
	caveatSaid bool
}

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	w := &writer{destination: out, run: run, listed: newListed()}
	w.out = &w.spool
	return w, nil
}

// line writes one line, in which text from a filing cannot act on the terminal.
func (w *writer) line(style colour, format string, values ...any) {
	text := report.Printable(fmt.Sprintf(format, values...))
	if w.run.Colour && style != plain {
		text = "\x1b[" + string(style) + "m" + text + "\x1b[0m"
	}
	if w.err == nil {
		_, w.err = io.WriteString(w.out, text+"\n")
	}
}

// heading starts a section.
func (w *writer) heading(title string) {
	w.line(plain, "")
	w.line(bold, "%s", title)
}

// room returns how many entries of a list to write: the most, unless all were asked for.
func (w *writer) room(entries, most int) int {
	if w.run.AllFindings {
		return entries
	}
	return min(entries, most)
}

// Filing writes nothing: the table of filings comes from the summary.
func (w *writer) Filing(*validation.Filing) error { return nil }

// Close removes the temporary file in which the findings wait.
func (w *writer) Close() error { return w.spool.Close() }

// End writes the report. The verdict is also its last line, since that is what stays on a terminal's screen.
func (w *writer) End(s validation.Summary) error {
	w.out = w.destination
	tone, headline := w.run.Headline(s)
	w.line(toneColours[tone], "%s.", headline)
	for _, sentence := range w.run.DigestLines(s) {
		w.line(plain, "%s", sentence)
	}
	if len(s.Filings) > 0 {
		w.line(plain, "")
		w.filings(w.run.FilingRows(s))
	}
	w.totals()
	if w.run.Baseline != "" && s.Fatal+s.Warnings > 0 {
		w.heading("New since the baseline:")
	}
	if w.err == nil {
		_, w.err = io.Copy(w.out, w.spool.Reader())
	}
	w.notListed()
	w.againstBaseline(s)
	w.leftOut(s)
	w.checklist(s)
	w.facts(s.References)
	w.line(plain, "")
	w.line(toneColours[tone], "%s.", headline)
	return w.err
}

func (w *writer) facts(references []lookup.Origin) {
	w.line(plain, "")
	for _, fact := range w.run.Facts() {
		w.line(plain, "%-14s %s", fact.Label, fact.Value)
	}
	label := "References"
	for _, fact := range report.ReferenceFacts(references) {
		w.line(plain, "%-14s %s: %s", label, fact.Value, fact.Label)
		label = ""
	}
}
