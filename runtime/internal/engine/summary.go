package engine

import (
	"slices"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/reason"
)

// Unchecked is a rule that could not be checked.
type Unchecked struct {
	Rule   string         `json:"rule"`
	Reason runtime.Reason `json:"reason"`
	// Notices counts the notices for which it would have mattered.
	Notices int `json:"notices"`
}

// Summary is the totals of a run that was finished.
type Summary struct {
	Notices, Satellites int
	// Fatal and Warnings count the open findings.
	Fatal, Warnings                 int
	AcceptedFatal, AcceptedWarnings int
	// Advice counts those of Warnings that come from srsval's own checks.
	Advice int
	// InternalFatal and InternalWarnings count the open findings that a filer's view leaves out.
	InternalFatal, InternalWarnings int
	// Stopped counts the notices whose validation ended at a fault.
	Stopped int
	// FixesCut counts those on which the search for fixes reached its bound.
	FixesCut int
	// Merged counts the modifications that were merged, Published those that need not be, and Unmerged the rest.
	Merged, Published, Unmerged int
	// MissingTables names, in alphabetical order, those of any notice. They make the run incomplete.
	MissingTables []string
	// Rows accounts for each row that was read from the source.
	Rows []RowAccount
	// Crashes counts the notices on which each rule panicked. Each is also among Unchecked.
	Crashes   int
	Unchecked []Unchecked
	// Checklist is empty for a large database, and for the total of separate filings.
	Checklist Checklist
	// Removing counts the notices that remove something, and Removals has the first few, without their findings.
	Removing int
	Removals []Notice
}

// MaxRemovals is the most that Summary.Removals holds.
const MaxRemovals = 10

func (s *Summary) countRemoval(notice *Notice) {
	s.Removing++
	if len(s.Removals) < MaxRemovals {
		kept := *notice
		kept.Findings, kept.Tree = nil, nil
		s.Removals = append(s.Removals, kept)
	}
}

func (s *Summary) setUnchecked(list []Unchecked) {
	s.Unchecked = list
	for _, unchecked := range list {
		if reason.KindOf(unchecked.Reason) == reason.Crash {
			s.Crashes += unchecked.Notices
		}
	}
}

func (s *Summary) count(notice *Notice) {
	if notice.Stopped {
		s.Stopped++
	}
	for _, table := range notice.MissingTables {
		place, listed := slices.BinarySearch(s.MissingTables, table)
		if !listed {
			s.MissingTables = slices.Insert(s.MissingTables, place, table)
		}
	}
	if notice.checklist != nil {
		s.Checklist.merge(notice.checklist)
	}
	if len(notice.Removed.Names) > 0 {
		s.countRemoval(notice)
	}
	if notice.FixesCut {
		s.FixesCut++
	}
	how := notice.Modification
	switch {
	case how == nil:
	case how.Published:
		s.Published++
	case how.WantsTarget():
		s.Unmerged++
	default:
		s.Merged++
	}
	for i := range notice.Findings {
		finding := &notice.Findings[i]
		open, internal, accepted := &s.Warnings, &s.InternalWarnings, &s.AcceptedWarnings
		if finding.Severity == runtime.Fatal {
			open, internal, accepted = &s.Fatal, &s.InternalFatal, &s.AcceptedFatal
		}
		if finding.Accepted != "" {
			*accepted++
			continue
		}
		*open++
		if finding.Rule.Advice {
			s.Advice++
		}
		if finding.Internal {
			*internal++
		}
	}
}
