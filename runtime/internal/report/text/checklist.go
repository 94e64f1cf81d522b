package text

import (
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// checklist writes what was not checked, and what else is left to do.
func (w *writer) checklist(s validation.Summary) {
	title := w.run.ChecklistTitle()
	if !w.run.HasChecklistPerFiling(s) {
		w.notChecked(title, s)
		return
	}
	for _, filing := range s.Filings {
		w.notChecked(title+" "+filing.Info.Source, filing.Summary)
	}
}

func (w *writer) notChecked(title string, s validation.Summary) {
	groups := report.GroupByNeed(w.run.UncheckedByCause(s))
	switch {
	case len(groups) > 0:
		w.heading(title + ":")
	case s.Notices > 0 && w.run.External:
		w.heading(title + ":")
		w.line(plain, "  Every rule that applies was checked, so only this is left.")
	case s.Notices > 0:
		w.heading("Not checked: nothing.")
	}
	for _, group := range groups {
		lead := english.Choose(w.run.External && group.IsOptional(), "Or let srsval check these. ", "")
		for _, entry := range group.Entries {
			w.unchecked(entry)
		}
		w.line(cyan, "    -> %s%s", lead, group.Remedy())
	}
	for _, reminder := range w.run.Reminders(s) {
		w.line(plain, "  [ ] %s", reminder)
	}
}

func (w *writer) unchecked(entry report.Unchecked) {
	rules := ""
	if entry.Rules != nil {
		rules = "  [" + entry.Rule() + "; " + report.Count(entry.Notices, "notice") + "]"
	}
	if !w.run.External {
		w.line(plain, "  %s%s", entry.Sentence(), rules)
		return
	}
	w.line(plain, "  [ ] %s", entry.ToConfirm())
	w.line(plain, "      %s (%s)%s", entry.Why, entry.Weight(), rules)
}
