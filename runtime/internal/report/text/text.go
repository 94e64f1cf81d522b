// Package text writes the report for a terminal.
package text

import (
	"fmt"
	"io"
	"slices"

	"github.com/srsval/srsval/runtime/internal/engine"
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

var verdictColours = [...]colour{report.Passed: green, report.Failed: red, report.Incomplete: yellow, report.Unreadable: red}

// maxCleanModifications is how many modifications with no open finding are named, so that a whole SRS does not flood a terminal.
const maxCleanModifications = 50

type writer struct {
	// out is where lines go now. With separate filings it is the spool, since their table must come before the findings.
	out, destination io.Writer
	spool            report.Spool
	run              report.Run
	err              error
	// unownedTitle is the title under which rows of no notice are being listed, or "".
	unownedTitle string
	// cleanModifications counts the modifications with no open finding.
	cleanModifications int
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

func begin(out io.Writer, run report.Run) (report.Writer, error) {
	w := &writer{out: out, destination: out, run: run}
	if run.Each {
		w.out = &w.spool
	} else {
		w.facts(run.References)
	}
	return w, w.err
}

func (w *writer) facts(references []lookup.Origin) {
	for _, fact := range w.run.Facts() {
		w.line(plain, "%-14s %s", fact.Label, fact.Value)
	}
	label := "References"
	for _, fact := range report.ReferenceFacts(references) {
		w.line(plain, "%-14s %s: %s", label, fact.Value, fact.Label)
		label = ""
	}
}

// Filing writes nothing: the table of filings comes from the summary.
func (w *writer) Filing(*validation.Filing) error { return nil }

// Close removes the temporary file in which the findings wait.
func (w *writer) Close() error { return w.spool.Close() }

// Notice leaves out the accepted findings, so that the new ones stand out.
func (w *writer) Notice(notice *engine.Notice) error {
	open := slices.DeleteFunc(slices.Clone(notice.Findings), func(f engine.Finding) bool { return f.Accepted != "" })
	if len(open) == 0 {
		if notice.Modification != nil {
			w.cleanModifications++
			if w.cleanModifications <= maxCleanModifications {
				w.title(notice)
			}
		}
		return w.err
	}
	if !notice.Unowned {
		w.title(notice)
	} else if title := report.NoticeTitle(notice); title != w.unownedTitle {
		w.title(notice)
		w.unownedTitle = title
	}
	w.findings(open)
	if notice.FixesCut {
		w.line(plain, "  The search for fixes reached its bound in this notice. Correct these, and validate it again for more.")
	}
	return w.err
}

func (w *writer) title(notice *engine.Notice) {
	w.line(plain, "")
	w.line(bold, "%s", report.NoticeTitle(notice))
	if notice.Modification != nil {
		w.line(plain, "  a modification, %s", w.run.Merging(notice.Modification))
	}
}

// openWithFilings writes the table of filings, and then the spooled findings.
func (w *writer) openWithFilings(s validation.Summary) {
	w.out = w.destination
	w.filings(w.run.FilingRows(s))
	w.facts(s.References)
	if w.err == nil {
		_, w.err = io.Copy(w.out, w.spool.Reader())
	}
}

func (w *writer) End(s validation.Summary) error {
	if w.run.Each {
		w.openWithFilings(s)
	}
	w.line(plain, "")
	if more := w.cleanModifications - maxCleanModifications; more > 0 {
		w.line(plain, "Not listed: %s with no open finding. --format csv lists every one.", report.Count(more, "more modification"))
		w.line(plain, "")
	}
	if len(s.Stale) > 0 {
		w.line(bold, "Stale entries of the baseline:")
		for _, stale := range s.Stale {
			w.line(plain, "  %s: %s", stale.Identity, stale.Cause)
		}
		w.line(plain, "")
	}
	w.leftOut(s)
	style := verdictColours[w.run.Verdict(s)]
	if style == green && s.Unmerged > 0 {
		style = yellow
	}
	for _, sentence := range w.run.Conclusions(s) {
		w.line(style, "%s", sentence)
	}
	w.notChecked(s)
	return w.err
}

func (w *writer) notChecked(s validation.Summary) {
	if len(report.AllUnchecked(s)) == 0 {
		if s.Notices > 0 {
			w.line(plain, "Not checked: nothing.")
		}
		return
	}
	w.line(plain, "")
	w.line(bold, "Not checked:")
	for _, group := range report.GroupByNeed(w.run.UncheckedByCause(s)) {
		for _, entry := range group.Entries {
			if entry.Rules == nil {
				w.line(plain, "  %s", entry.Sentence())
			} else {
				w.line(plain, "  %s  [%s; %s]", entry.Sentence(), entry.Rule(), report.Count(entry.Notices, "notice"))
			}
		}
		w.line(cyan, "    -> %s", group.Remedy())
	}
}
