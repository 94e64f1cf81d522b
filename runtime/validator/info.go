package validator

import (
	"slices"
	"time"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Info says what a run reads, and with which rules and options. It holds no password. With [Options.Each],
// what differs between the filings is in [Filing.Info].
type Info struct {
	// Version is srsval's. RulesSHA256 is the digest of the rules document, and BaselineRulesSHA256 that of the
	// one under which the baseline was written.
	Version, RulesSHA256, BaselineRulesSHA256 string
	// AsOf is the day of the run, at midnight UTC.
	AsOf                        time.Time
	External, AsPrinted, Strict bool
	// Flags gives the options that bear on the result, as the command would take them.
	Flags []string
	// Notices repeats [Options.Notices].
	Notices []string
	// Source, SRS and Ref name what was given.
	Source   string
	SRS, Ref []string
	// Parts lists the files of each database whose locations do not already name them all.
	Parts []Parts
	// Layout is the source's, such as "SRS version 9", or "" if it does not say.
	Layout    string
	Circulars []Circular
	// References says where each reference table came from.
	References []Reference
	// Assumptions is what [Run.Assumptions] returns, and Unconfirmed what [Summary.Unconfirmed] holds.
	Assumptions, Unconfirmed []string
}

// Parts lists the files or schemas that one database was read from.
type Parts struct {
	// Of is "source", "srs" or "ref".
	Of string
	// Missing names the parts that are known to belong to it, but were not found.
	Names, Missing []string
}

// Circular says that a database is an issue of BR's circular, and so only an extract of the SRS.
type Circular struct {
	// Of is "source" or "srs". Comment is what the database calls itself.
	Of, Comment string
}

// Reference is one of BR's lists, in which rules look values up.
type Reference struct {
	// From is "" for a table that no source has.
	Table, From string
	// Rows counts those that were read.
	Rows int
	// Gap says why the table is absent, or what it lacks.
	Gap string
}

func infoOf(run validation.Info) Info {
	year, month, day := run.AsOf.Date()
	info := Info{
		Version: validation.Version, RulesSHA256: run.Catalogue.SHA256, BaselineRulesSHA256: run.BaselineSHA256,
		AsOf: time.Date(year, month, day, 0, 0, 0, 0, time.UTC), External: run.External, AsPrinted: run.AsPrinted, Strict: run.Strict,
		Flags: report.Run{Info: run}.Flags(), Notices: slices.Clone(run.Notices),
		Source: run.Source, SRS: slices.Clone(run.SRS), Ref: slices.Clone(run.Ref), Layout: run.Layout,
		Assumptions: slices.Clone(run.Assumptions), Unconfirmed: slices.Clone(run.Unconfirmed),
	}
	for _, parts := range run.Parts {
		info.Parts = append(info.Parts, Parts{Of: parts.Of, Names: slices.Clone(parts.Names), Missing: slices.Clone(parts.Missing)})
	}
	for _, circular := range run.Circulars {
		info.Circulars = append(info.Circulars, Circular(circular))
	}
	for _, origin := range run.References {
		info.References = append(info.References, Reference{Table: origin.Table, From: origin.From, Rows: origin.Rows, Gap: origin.Lack.String()})
	}
	return info
}
