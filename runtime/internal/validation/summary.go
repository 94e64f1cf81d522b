package validation

import (
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/lookup"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
	"github.com/srsval/srsval/runtime/internal/validation/selection"
)

// Summary is the totals of a filing, or of a run, that was finished.
type Summary struct {
	engine.Summary
	// UnselectedFatal and UnselectedWarnings count the findings that the selection left out.
	UnselectedFatal, UnselectedWarnings int
	// Unsettled counts the warnings that are fatal unless a target settles them. A baseline can take one
	// out of the count, but a selection cannot.
	Unsettled int
	// OtherNotices counts the earth-station notices of administrations that were not selected.
	OtherNotices int
	// MissingParts names the parts of the databases that are known of, but were not found.
	MissingParts []string
	// LeftOut is what the sources hold, but was not read.
	LeftOut []source.LeftOut
	Stale   []baseline.Stale
	// References says where each reference table came from.
	References []lookup.Origin

	// Filings lists the separate filings, and OtherFilings counts those with no notice that was asked for.
	Filings      []Filing
	OtherFilings int
	// Assumptions says, with separate filings, what was taken for granted in reading --srs and --ref.
	Assumptions []string

	// unknownNotices lists the numbers that were asked for, and that a separate filing lacks.
	unknownNotices []string
}

// add counts a separate filing in the run's totals.
func (s *Summary) add(filing Summary) {
	s.Notices += filing.Notices
	s.Satellites += filing.Satellites
	s.OtherNotices += filing.OtherNotices
	s.Fatal += filing.Fatal
	s.Warnings += filing.Warnings
	s.Advice += filing.Advice
	s.AcceptedFatal += filing.AcceptedFatal
	s.AcceptedWarnings += filing.AcceptedWarnings
	s.InternalFatal += filing.InternalFatal
	s.InternalWarnings += filing.InternalWarnings
	s.UnselectedFatal += filing.UnselectedFatal
	s.UnselectedWarnings += filing.UnselectedWarnings
	s.Unsettled += filing.Unsettled
	s.Stopped += filing.Stopped
	s.FixesCut += filing.FixesCut
	s.Merged += filing.Merged
	s.Published += filing.Published
	s.Unmerged += filing.Unmerged
	s.Crashes += filing.Crashes
	s.Removing += filing.Removing
	s.Removals = append(s.Removals, filing.Removals[:min(len(filing.Removals), engine.MaxRemovals-len(s.Removals))]...)
	s.MissingParts = lists.AppendNew(s.MissingParts, filing.MissingParts...)
	s.MissingTables = lists.AppendNew(s.MissingTables, filing.MissingTables...)
	for _, entry := range filing.LeftOut {
		// Every filing repeats what --srs and --ref left out that may hold data.
		if !entry.MayHoldData() || !slices.Contains(s.LeftOut, entry) {
			s.LeftOut = append(s.LeftOut, entry)
		}
	}
	s.Stale = append(s.Stale, filing.Stale...)
	for _, unchecked := range filing.Unchecked {
		s.addUnchecked(unchecked)
	}
	for _, origin := range filing.References {
		s.addReference(origin)
	}
}

func (s *Summary) addUnchecked(unchecked engine.Unchecked) {
	place := slices.IndexFunc(s.Unchecked, func(known engine.Unchecked) bool {
		return known.Rule == unchecked.Rule && known.Reason == unchecked.Reason
	})
	if place < 0 {
		s.Unchecked = append(s.Unchecked, unchecked)
	} else {
		s.Unchecked[place].Notices += unchecked.Notices
	}
}

// addReference keeps a table's origin only while all the filings agree on it.
func (s *Summary) addReference(origin lookup.Origin) {
	place := slices.IndexFunc(s.References, func(known lookup.Origin) bool { return known.Table == origin.Table })
	if place < 0 {
		s.References = append(s.References, origin)
	} else if known := s.References[place]; known.From != origin.From || known.Lack != origin.Lack {
		s.References[place] = lookup.Origin{Table: origin.Table, From: "differs from filing to filing"}
	}
}

// sortUnchecked restores the document's order.
func (s *Summary) sortUnchecked(catalogue *runtime.Catalogue) {
	ids := selection.RuleIDs(catalogue)
	slices.SortStableFunc(s.Unchecked, func(a, b engine.Unchecked) int { return slices.Index(ids, a.Rule) - slices.Index(ids, b.Rule) })
}
