package text

import (
	"slices"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

const (
	// fewNotices is the most that need no totals, unless findings were left out.
	fewNotices = 10
	// maxAdministrations and maxEntries are how many administrations, and entries of a baseline, are named.
	maxAdministrations, maxEntries = 20, 50
)

// totals writes the open findings by rule and by administration.
func (w *writer) totals() {
	if isClean(w.tally.All) || w.tally.Notices <= fewNotices && w.listed.leftOut == 0 {
		return
	}
	w.totalsByRule()
	w.totalsByAdministration()
}

func isClean(counts report.Counts) bool { return counts.Fatal+counts.Warnings == 0 }

func (w *writer) totalsByRule() {
	rules := slices.DeleteFunc(w.tally.ByRule(), func(total *report.RuleTotal) bool { return isClean(total.Counts) })
	width := len("By rule")
	for _, total := range rules {
		width = max(width, len(total.Rule.ID))
	}
	const layout = "%-*s  %9s  %9s  %9s  %s"
	w.line(plain, "")
	w.line(bold, layout, width, "By rule", "Fatal", "Warnings", "Notices", "About")
	for _, total := range rules {
		about := total.Subject
		if about == "" {
			about = "(several fields, or whole rows)"
		}
		w.line(plain, layout, width, total.Rule.ID, report.Grouped(total.Fatal), report.Grouped(total.Warnings), report.Grouped(total.Notices), about)
	}
}

func (w *writer) totalsByAdministration() {
	all := slices.DeleteFunc(w.tally.ByAdministration(), func(total *report.AdministrationTotal) bool { return isClean(total.Counts) })
	shown := w.room(len(all), maxAdministrations)
	if rest := all[shown:]; len(rest) > 1 {
		sum := &report.AdministrationTotal{Name: "(" + report.Grouped(len(rest)) + " more)"}
		for _, total := range rest {
			sum.Fatal += total.Fatal
			sum.Warnings += total.Warnings
			sum.Notices += total.Notices
			sum.Failing += total.Failing
		}
		all = append(all[:shown], sum)
	}
	const layout = "%-19s  %9s  %9s  %9s  %15s"
	w.line(plain, "")
	w.line(bold, layout, "By administration", "Fatal", "Warnings", "Notices", "Failing notices")
	for _, total := range all {
		w.line(plain, layout, total.Name, report.Grouped(total.Fatal), report.Grouped(total.Warnings), report.Grouped(total.Notices), report.Grouped(total.Failing))
	}
}

func (w *writer) againstBaseline(s validation.Summary) {
	comparison := report.Compare(s)
	w.entries("Corrected since the baseline:", comparison.Corrected, w.run.EntryTitle)
	w.entries("Stale entries of the baseline:", comparison.Stale, func(entry baseline.Stale) string {
		return w.run.EntryTitle(entry) + ": " + entry.Cause
	})
}

func (w *writer) entries(title string, entries []baseline.Stale, describe func(baseline.Stale) string) {
	if len(entries) == 0 {
		return
	}
	w.heading(title)
	shown := w.room(len(entries), maxEntries)
	for _, entry := range entries[:shown] {
		w.line(plain, "  %s", describe(entry))
	}
	if shown < len(entries) {
		w.line(plain, "  and %s more. %s", report.Grouped(len(entries)-shown), listEveryOne)
	}
}
