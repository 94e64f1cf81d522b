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

// Checklists gives each of a filer's few filings its own list, since only that has the values. Any other run has one list.
func (p *page) Checklists() (lists []checklist) {
	if !p.Run.External || len(p.Summary.Filings) == 0 || p.Summary.Notices == 0 || p.Large() {
		return []checklist{newChecklist(p.Run, "", p.Summary)}
	}
	for _, filing := range p.Summary.Filings {
		if filing.Err == nil {
			lists = append(lists, newChecklist(p.Run, filing.Info.Source, filing.Summary))
		}
	}
	return lists
}
