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
	StoppedNotices int
	// Fatal and Warnings count the open findings.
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
	// AcceptedFatal and AcceptedWarnings count the findings that [Options.Baseline] accepts.
	AcceptedFatal, AcceptedWarnings int
	// Stale lists the baseline's entries that accepted nothing, among them those that were corrected.
	Stale []Stale
	// UnselectedFatal and UnselectedWarnings count the findings that Rules, Items and Severity of [Options] left out.
	UnselectedFatal, UnselectedWarnings int
	// UnselectedNotices counts the earth-station notices of other administrations than [Options.Administrations], and
	// UnselectedFilings the separate filings with no selected notice.
	UnselectedNotices, UnselectedFilings int
	// MergedModifications counts those that were merged with their targets, and PublishedModifications those that need not be.
	MergedModifications, PublishedModifications int
	// Strict and FailOnWarnings repeat the options on which [Summary.Passed] depends.
	Strict, FailOnWarnings bool
}

// Stale is an entry of the baseline that accepted nothing.
type Stale struct {
	// Source names the filing, in an entry that a run over separate filings wrote.
	Source, Notice string
	// RuleIdentity is the name that the rule keeps through the editions, where that is not its number.
	Rule, RuleIdentity string
	// Field is table.field, or the table alone. Key is the row's, as in "grp_id=119600001, seq_no=1".
	Field, Key string
	// Severity is "" if the entry accepts either.
	Severity Severity
	// AsPrinted marks a finding of an amended rule that was accepted in a run without the amendments.
	AsPrinted bool
	// Reason is why the finding was accepted, and Cause why the entry accepted nothing in this run.
	Reason, Cause string
	// Corrected is set if the rule was checked again on the notice, and the finding is gone.
	Corrected bool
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
	// Info is what a run of its own would say.
	Info Info
}

// Unchecked is a rule that could not be checked, such as for want of a reference table.
type Unchecked struct {
	Rule, Reason string
	// Notices counts the notices for which it would have mattered.
	Notices int
	// CouldBeFatal is false of a rule that can only warn.
	CouldBeFatal bool
	// Message gives the reason and the remedy in a filer's words. It names the command's flags.
	Message string
	Remedy  Remedy
}

// Remedy is what would let a rule be checked.
type Remedy struct {
	// Need is "correct" (the filing), "export" (a table or column), "parts", "target", "srs", "readable" (a file that
	// was left out), "repair" (a value in the SRS), "ref" (a reference table) or "nothing".
	Need string
	// Name is the table or column, for "export" and "ref".
	Name string
}

// Passed reports whether a notice was validated, no finding is fatal, no part or required table is missing, and all
// that may hold data was read, as exit status 0 does. With [Options.Each], that must hold of every filing.
// Unless [Options.Strict] is set, rules may have gone unchecked, and a modification may lack its target: see [Summary.Complete].
func (s Summary) Passed() bool {
	failed := s.Fatal > 0 || s.FailOnWarnings && s.Warnings > 0
	return !failed && s.readWhole() && (!s.Strict || s.Complete())
}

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
	run := report.Run{Info: info}
	summary := Summary{
		Version: validation.Version, RulesSHA256: info.Catalogue.SHA256,
		Notices: totals.Notices, SatelliteNotices: totals.Satellites, StoppedNotices: totals.Stopped,
		Fatal: totals.Fatal, Warnings: totals.Warnings, MissingParts: totals.MissingParts,
		UnmergedModifications: totals.Unmerged, TargetCouldSettle: totals.Unsettled, FixSearchCut: totals.FixesCut,
		MissingTables: totals.MissingTables, Assumptions: totals.Assumptions, Unconfirmed: slices.Clone(info.Unconfirmed),
		AcceptedFatal: totals.AcceptedFatal, AcceptedWarnings: totals.AcceptedWarnings,
		UnselectedFatal: totals.UnselectedFatal, UnselectedWarnings: totals.UnselectedWarnings,
		UnselectedNotices: totals.OtherNotices, UnselectedFilings: totals.OtherFilings,
		MergedModifications: totals.Merged, PublishedModifications: totals.Published, Strict: info.Strict, FailOnWarnings: info.FailOnWarnings,
	}
	for _, entry := range totals.Stale {
		summary.Stale = append(summary.Stale, Stale{
			Source: entry.Source, Notice: string(entry.Notice), Rule: entry.Rule, RuleIdentity: entry.RuleIdentity, Field: entry.Field, Key: entry.Key,
			Severity: Severity(entry.Severity), AsPrinted: entry.AsPrinted, Reason: entry.Reason, Cause: entry.Cause, Corrected: entry.Corrected,
		})
	}
	for _, entry := range totals.LeftOut {
		summary.LeftOut = append(summary.LeftOut, LeftOut{entry.Name, entry.Why(), entry.MayHoldData()})
	}
	for _, filing := range totals.Filings {
		verdict := run.FilingVerdict(&filing)
		summary.Filings = append(summary.Filings, Filing{
			Source: filing.Info.Source, Verdict: Verdict(verdict.String()), Err: filing.Err, Stations: filing.Stations,
			Assumptions: filing.Info.Assumptions, Summary: summaryOf(filing.Info, filing.Summary), Info: infoOf(filing.Info),
		})
	}
	for _, entry := range run.UncheckedByRule(totals) {
		// The entries without a rule are the counts of stopped notices and unmerged modifications.
		if entry.Rules != nil {
			summary.Unchecked = append(summary.Unchecked, Unchecked{
				Rule: entry.Rule(), Reason: entry.Reason, Notices: entry.Notices, CouldBeFatal: entry.CouldBeFatal(),
				Message: entry.WithRemedy(), Remedy: Remedy{Need: string(entry.Remedy.Need), Name: entry.Remedy.Name},
			})
		}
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
	// Source names the file that has the notice, as a finding's does.
	Source string
	// Removes says in words what it takes out of its target, or is "". Without the target, only its action codes can tell.
	Removes string
}

func modificationOf(notice *engine.Notice) Modification {
	m := notice.Modification
	return Modification{
		Notice: notice.ID.String(), Target: m.Target.String(), Merged: m.Unmerged == "", Published: m.Published,
		From: m.TargetIn(), Reason: m.Unmerged, Source: notice.Source, Removes: report.Removes(notice),
	}
}
