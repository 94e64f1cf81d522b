package validator

import (
	"slices"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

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
	// MissingTables names the tables that a notice requires, and that its source lacks.
	MissingTables []string
	// LeftOut lists the files, sheets, tables and folders in the sources that were not read.
	LeftOut []LeftOut
	// Filings has, with [Options.Each], the outcome of every filing that has a selected notice or may have one.
	// The other fields are then their totals.
	Filings []Filing
	// Assumptions says, with [Options.Each], what was taken for granted in reading SRS and Ref.
	Assumptions []string
	// Unconfirmed lists the rules whose new or changed readings no maintainer has confirmed. They ran, and their
	// verdicts count, but may be wrong. A release has none.
	Unconfirmed []string
}

// LeftOut is something in a source that was not read.
type LeftOut struct {
	// Name may hold any character, so quote it before it goes to a terminal.
	Name, Reason string
	// MayHoldData is false of what no rule could need, such as a letter. Where it is true, the run does not pass.
	MayHoldData bool
}

// Verdict is the outcome of a filing.
type Verdict string

// The verdicts, which are those of the exit statuses 0, 1, 3 and 2.
const (
	VerdictPassed     Verdict = "passed"
	VerdictFailed     Verdict = "failed"
	VerdictIncomplete Verdict = "incomplete"
	VerdictError      Verdict = "error"
)

// Filing is one of the filings that [Options.Each] keeps apart.
type Filing struct {
	// Source names its file, zip or folder, or its parts.
	Source  string
	Verdict Verdict
	// Err is why it could not be read, if the verdict is [VerdictError].
	Err error
	// Stations names its first three stations.
	Stations []string
	// Assumptions says what was taken for granted in reading it.
	Assumptions []string
	Summary     Summary
}

// Unchecked is a rule that could not be checked, such as for want of a reference table.
type Unchecked struct {
	Rule, Reason string
	// Notices counts the notices for which it would have mattered.
	Notices int
}

// Passed reports whether a notice was validated, no finding is fatal, no part or required table is missing, and all
// that may hold data was read, as exit status 0 does. With [Options.Each], that must hold of every filing.
// Rules may have gone unchecked, and a modification may lack its target: see [Summary.Complete].
func (s Summary) Passed() bool { return s.Fatal == 0 && s.readWhole() }

// Complete reports whether a notice was validated and nothing went unchecked, whatever was found.
// It is what --strict asks for.
func (s Summary) Complete() bool {
	return s.readWhole() && s.StoppedNotices+s.UnmergedModifications+len(s.Unchecked) == 0
}

// readWhole goes by the exported fields, so that a summary that was stored and read back gives the same answer.
func (s Summary) readWhole() bool {
	return s.Notices > 0 && len(s.MissingParts)+len(s.MissingTables) == 0 &&
		!slices.ContainsFunc(s.LeftOut, func(entry LeftOut) bool { return entry.MayHoldData }) &&
		!slices.ContainsFunc(s.Filings, func(filing Filing) bool { return !filing.Summary.readWhole() })
}

func summaryOf(info validation.Info, totals validation.Summary) Summary {
	summary := Summary{
		Version: validation.Version, RulesSHA256: info.Catalogue.SHA256,
		Notices: totals.Notices, SatelliteNotices: totals.Satellites, StoppedNotices: totals.Stopped,
		Fatal: totals.Fatal, Warnings: totals.Warnings, MissingParts: totals.MissingParts,
		UnmergedModifications: totals.Unmerged, TargetCouldSettle: totals.Unsettled, FixSearchCut: totals.FixesCut,
		MissingTables: totals.MissingTables, Assumptions: totals.Assumptions, Unconfirmed: slices.Clone(info.Unconfirmed),
	}
	for _, entry := range totals.LeftOut {
		summary.LeftOut = append(summary.LeftOut, LeftOut{entry.Name, entry.Why(), entry.MayHoldData()})
	}
	for _, filing := range totals.Filings {
		verdict := report.Run{Info: info}.FilingVerdict(&filing)
		summary.Filings = append(summary.Filings, Filing{
			Source: filing.Info.Source, Verdict: Verdict(verdict.String()), Err: filing.Err, Stations: filing.Stations,
			Assumptions: filing.Info.Assumptions, Summary: summaryOf(filing.Info, filing.Summary),
		})
	}
	for _, unchecked := range totals.Unchecked {
		summary.Unchecked = append(summary.Unchecked, Unchecked{unchecked.Rule, unchecked.Reason.String(), unchecked.Notices})
	}
	return summary
}

// Modification says whether a notice that modifies another was merged with it.
type Modification struct {
	// Notice is its number, and Target the one that it names, if any.
	Notice, Target string
	Merged         bool
	// Published marks one that needs no merging, since BR has published it whole.
	Published bool
	// From is "source" or "srs", for where a merged target was found. Reason says why there was no merging.
	From, Reason string
}

func modificationOf(notice *engine.Notice) Modification {
	m := notice.Modification
	return Modification{
		Notice: notice.ID.String(), Target: m.Target.String(), Merged: m.Unmerged == "", Published: m.Published,
		From: m.TargetIn(), Reason: m.Unmerged,
	}
}
