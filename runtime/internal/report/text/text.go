// Package text writes the report for a terminal.
package text

import (
	"fmt"
	"io"
	"slices"

	"github.com/srsval/srsval/runtime/internal/engine"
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

// maxQuiet is how many modifications with no open finding are named, so that a whole SRS does not flood a terminal.
const maxQuiet = 50

type writer struct {
	out     io.Writer
	run     report.Run
	err     error
	inStray bool
	// quiet counts the modifications with no open finding.
	quiet int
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
	w := &writer{out: out, run: run}
	for _, fact := range run.Facts() {
		w.line(plain, "%-14s %s", fact.Label, fact.Value)
	}
	label := "References"
	for _, fact := range run.ReferenceFacts() {
		w.line(plain, "%-14s %s: %s", label, fact.Value, fact.Label)
		label = ""
	}
	return w, w.err
}

// Notice leaves out the accepted findings, so that the new ones stand out.
func (w *writer) Notice(notice *engine.Notice) error {
	open := slices.DeleteFunc(slices.Clone(notice.Findings), func(f engine.Finding) bool { return f.Accepted != "" })
	if len(open) == 0 {
		if notice.Modification != nil {
			if w.quiet++; w.quiet <= maxQuiet {
				w.title(notice)
			}
		}
		return w.err
	}
	if !w.inStray {
		w.title(notice)
		w.inStray = notice.Stray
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

func (w *writer) End(s validation.Summary) error {
	w.line(plain, "")
	if more := w.quiet - maxQuiet; more > 0 {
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
	style := [...]colour{report.Passed: green, report.Failed: red, report.Incomplete: yellow}[w.run.Verdict(s)]
	if style == green && s.Unmerged > 0 {
		style = yellow
	}
	for _, sentence := range report.Conclusions(s) {
		w.line(style, "%s", sentence)
	}
	w.notChecked(s)
	return w.err
}

func (w *writer) notChecked(s validation.Summary) {
	if len(report.EveryGap(s)) == 0 {
		if s.Notices > 0 {
			w.line(plain, "Not checked: nothing.")
		}
		return
	}
	w.line(plain, "")
	w.line(bold, "Not checked:")
	for _, group := range report.ByNeed(w.run.Gaps(s)) {
		for _, gap := range group.Gaps {
			if gap.Rules == nil {
				w.line(plain, "  %s", gap.Sentence())
			} else {
				w.line(plain, "  %s  [%s; %s]", gap.Sentence(), gap.Rule(), report.Count(gap.Notices, "notice"))
			}
		}
		w.line(cyan, "    -> %s", group.Remedy())
	}
}
