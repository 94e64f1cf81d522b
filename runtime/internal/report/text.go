package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/validation"
)

type textWriter struct {
	out     io.Writer
	err     error
	inStray bool
}

// line writes one line, in which text from a filing cannot act on the terminal.
func (w *textWriter) line(format string, values ...any) {
	if w.err == nil {
		_, w.err = io.WriteString(w.out, Printable(fmt.Sprintf(format, values...))+"\n")
	}
}

func beginText(out io.Writer, run Run) (Writer, error) {
	w := &textWriter{out: out}
	view := ""
	if run.External {
		view = ", a filer's view (--external)"
	}
	w.line("srsval %s, rules %.12s, as of %s%s", validation.Version, run.Catalogue.SHA256, run.AsOf, view)
	w.line("Source: %s", run.Source)
	return w, w.err
}

func (w *textWriter) Notice(notice *engine.Notice) error {
	if len(notice.Findings) == 0 {
		return nil
	}
	if !w.inStray {
		w.line("")
		w.line("%s", noticeTitle(notice))
	}
	w.inStray = notice.Stray
	for i := range notice.Findings {
		f := &notice.Findings[i]
		w.line("  %-7s  %-8s  %s", severityWord(f.Severity), f.Rule.ID, place(f))
		w.line("           %s", f.Message)
	}
	return w.err
}

func (w *textWriter) End(s engine.Summary) error {
	w.line("")
	w.line("%s", totals(s))
	w.line("%d fatal, %s.", s.Fatal, count(s.Warnings, "warning"))
	if advice := externalAdvice(s); advice != "" {
		w.line("%s", advice)
	}
	if len(s.Unchecked) == 0 && s.Stopped == 0 {
		if s.Notices > 0 {
			w.line("Not checked: nothing.")
		}
		return w.err
	}
	w.line("Not checked:")
	if s.Stopped > 0 {
		w.line("  the rest of %s, where a fault stopped validation", count(s.Stopped, "notice"))
	}
	for _, group := range groupGaps(s.Unchecked) {
		remedy := group.Remedy()
		if remedy != "" {
			remedy = "; " + remedy
		}
		w.line("  %s (%s): %s%s", strings.Join(group.Rules, ", "), count(group.Notices, "notice"), group.Reason, remedy)
	}
	return w.err
}
