package validator

import "github.com/srsval/srsval/runtime/internal/validation"

// Summary is the totals of a finished run. The zero Summary has not passed, and is not complete.
type Summary struct {
	// Version is srsval's, and RulesSHA256 the digest of the rules document.
	Version, RulesSHA256 string
	// Notices counts the earth-station notices that were validated, and SatelliteNotices those skipped.
	Notices, SatelliteNotices int
	// StoppedNotices counts those of Notices that were too faulty for the other rules to run.
	StoppedNotices  int
	Fatal, Warnings int
	// Unchecked lists the rules that could not be checked, once for each reason.
	Unchecked []Unchecked
	// MissingParts names the parts of a database that are known to belong to it, but were not found.
	MissingParts []string
	// Modifications lists every one, in the order of the notices.
	Modifications []Modification
	// UnmergedModifications counts those that were judged without the target that they need.
	UnmergedModifications int
	// TargetCouldSettle counts those of Warnings that are fatal unless such a target settles them.
	TargetCouldSettle int
	// FixSearchCut counts the notices on which the search for fixes reached its bound, so that some may be missed.
	FixSearchCut int
}

// Unchecked is a rule that could not be checked, such as for want of a reference table.
type Unchecked struct {
	Rule, Reason string
	// Notices counts the notices for which it would have mattered.
	Notices int
}

// Passed reports whether a notice was validated, no part is missing and no finding is fatal, as exit status 0 does.
// Rules may have gone unchecked, and a modification may lack its target: see [Summary.Complete].
func (s Summary) Passed() bool { return s.Notices > 0 && s.Fatal == 0 && len(s.MissingParts) == 0 }

// Complete reports whether a notice was validated and nothing went unchecked, whatever was found.
// It is what --strict asks for.
func (s Summary) Complete() bool {
	return s.Notices > 0 && s.StoppedNotices+s.UnmergedModifications == 0 && len(s.Unchecked)+len(s.MissingParts) == 0
}

func summaryOf(info validation.Info, totals validation.Summary) Summary {
	summary := Summary{
		Version: validation.Version, RulesSHA256: info.Catalogue.SHA256,
		Notices: totals.Notices, SatelliteNotices: totals.Satellites, StoppedNotices: totals.Stopped,
		Fatal: totals.Fatal, Warnings: totals.Warnings, MissingParts: totals.MissingParts,
		UnmergedModifications: totals.Unmerged, TargetCouldSettle: totals.Unsettled, FixSearchCut: totals.FixesCut,
	}
	for _, gap := range totals.Unchecked {
		summary.Unchecked = append(summary.Unchecked, Unchecked{gap.Rule, gap.Reason.String(), gap.Notices})
	}
	return summary
}
