package html

import (
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// checklist is what was not checked, and what else is left to do.
type checklist struct {
	// File names the separate filing that the list is for. It is "" in the list of a whole run.
	File      string
	Notices   int
	Needs     []report.NeedGroup
	LeftOut   int
	Reminders []string
}

func newChecklist(run report.Run, file string, s validation.Summary) checklist {
	unchecked, leftOut := firstFew(run.UncheckedByCause(s))
	return checklist{File: file, Notices: s.Notices, Needs: report.GroupByNeed(unchecked), LeftOut: leftOut, Reminders: run.Reminders(s)}
}

// Checklists returns the list of the whole run, or that of each filing that could be read.
func (p *page) Checklists() (lists []checklist) {
	if !p.Run.HasChecklistPerFiling(p.Summary) {
		return []checklist{newChecklist(p.Run, "", p.Summary)}
	}
	for _, filing := range p.Summary.Filings {
		if filing.Err == nil {
			lists = append(lists, newChecklist(p.Run, filing.Info.Source, filing.Summary))
		}
	}
	return lists
}
