package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Total is one of the counts that end a run. Its Name is its key in jsonl.
type Total struct {
	Name, Title string
	Count       int
}

// Totals lists the counts in the order of a report.
func Totals(s validation.Summary) []Total {
	return []Total{
		{"notices", "Earth-station notices", s.Notices},
		{"satellite_notices", "Satellite notices skipped", s.Satellites},
		{"stopped_notices", "Notices stopped by a fault", s.Stopped},
		{"unselected_notices", "Notices outside the selection", s.OtherNotices},
		{"fatal", "Fatal", s.Fatal},
		{"warnings", "Warnings", s.Warnings},
		{"accepted_fatal", "Accepted fatal", s.AcceptedFatal},
		{"accepted_warnings", "Accepted warnings", s.AcceptedWarnings},
		{"unselected_fatal", "Fatal outside the selection", s.UnselectedFatal},
		{"unselected_warnings", "Warnings outside the selection", s.UnselectedWarnings},
		{"merged_modifications", "Modifications merged", s.Merged},
		{"published_modifications", "Modifications already published", s.Published},
		{"unmerged_modifications", "Modifications without their target", s.Unmerged},
		{"target_could_settle", "Fatal unless the target settles it", s.Unsettled},
	}
}

// Conclusions returns the sentences that end a report without a headline: the totals, and what qualifies them.
func (r Run) Conclusions(s validation.Summary) (sentences []string) {
	if len(s.Filings) > 0 {
		sentences = append(sentences, r.filingsByVerdict(s)+".")
	}
	sentences = append(sentences, Coverage(s), FatalAndWarnings(s.Fatal, s.Warnings)+".")
	return slices.Concat(sentences, Removals(s), r.qualifications(s))
}

// qualifications returns what a reader must know besides the totals.
func (r Run) qualifications(s validation.Summary) (sentences []string) {
	if s.OtherFilings > 0 {
		sentences = append(sentences, "Not listed: "+Count(s.OtherFilings, "filing")+" with no selected notice.")
	}
	if s.AcceptedFatal+s.AcceptedWarnings > 0 {
		sentences = append(sentences, "Accepted by the baseline, and counted apart: "+FatalAndWarnings(s.AcceptedFatal, s.AcceptedWarnings)+".")
	}
	if r.Baseline != "" {
		sentences = append(sentences, Compare(s).Sentence())
	}
	if s.UnselectedFatal+s.UnselectedWarnings > 0 {
		sentences = append(sentences, "Outside the selection, and not shown: "+FatalAndWarnings(s.UnselectedFatal, s.UnselectedWarnings)+".")
	}
	sentences = append(sentences, r.modificationConclusions(s)...)
	if s.FixesCut > 0 {
		sentences = append(sentences, "The search for fixes reached its bound in "+Count(s.FixesCut, "notice")+". Correct what is offered, and run again.")
	}
	for _, assumption := range s.Assumptions {
		sentences = append(sentences, "Assumed: "+assumption+".")
	}
	for _, shortfall := range r.Shortfalls(s) {
		sentences = append(sentences, "The run is not complete. "+shortfall.Sentence)
	}
	if len(r.Unconfirmed) > 0 {
		sentences = append(sentences, unconfirmedSentence(r.Unconfirmed))
	}
	if advice := r.externalAdvice(s); advice != "" {
		sentences = append(sentences, advice)
	}
	return sentences
}

func unconfirmedSentence(ids []string) string {
	if len(ids) == 1 {
		return "The reading of rule " + ids[0] + " is unconfirmed: it is new or changed, so its verdict may be wrong."
	}
	some := listAtMost(10, ids, func(rest int) string { return Grouped(rest) + " more" })
	return "The readings of rules " + some + " are unconfirmed: they are new or changed, so their verdicts may be wrong."
}

// FatalAndWarnings is "2 fatal, 1 warning".
func FatalAndWarnings(fatal, warnings int) string {
	return fmt.Sprintf("%d fatal, %s", fatal, Count(warnings, "warning"))
}

// externalAdvice points at the filer's view whenever a finding is BR-internal.
func (r Run) externalAdvice(s validation.Summary) string {
	advice := " BR-internal rules, on values that BR adds after receipt. If the filing is not yet sent, " +
		english.Choose(r.InPage, `choose "Filer's view".`, "run again with --external.")
	switch {
	case r.External:
	case s.Fatal+s.Warnings > 0 && s.InternalFatal+s.InternalWarnings == s.Fatal+s.Warnings:
		return "All the findings come from" + advice
	case s.Fatal > 0 && s.InternalFatal == s.Fatal:
		return "All the fatal findings come from" + advice
	case s.InternalFatal+s.InternalWarnings == 1:
		return "1 of the findings comes from" + advice
	case s.InternalFatal+s.InternalWarnings > 1:
		return fmt.Sprintf("%d of the findings come from", s.InternalFatal+s.InternalWarnings) + advice
	}
	return ""
}

// Coverage says how many notices were validated, and how many left out.
func Coverage(s validation.Summary) string {
	switch {
	case s.Notices == 0 && s.OtherNotices > 0:
		return fmt.Sprintf("No earth-station notice was found for the selected administrations; others have %d.", s.OtherNotices)
	case s.Notices == 0 && s.Satellites > 0:
		return fmt.Sprintf("No earth-station notice was found: the source holds only %s, which these rules do not cover.", Count(s.Satellites, "satellite notice"))
	case s.Notices == 0:
		return "No earth-station notice was found."
	}
	text := Count(s.Notices, "earth-station notice") + " validated"
	if s.OtherNotices > 0 {
		text += fmt.Sprintf(", %d of other administrations left out", s.OtherNotices)
	}
	if s.Satellites > 0 {
		text += ", " + Count(s.Satellites, "satellite notice") + " skipped"
	}
	return text + "."
}

// Digest is what to tell a user whose report went to a file: the headline, then one sentence on each line, safe to print.
func (r Run) Digest(s validation.Summary) string {
	_, headline := r.Headline(s)
	return Printable(headline) + ".\n" + strings.Join(r.DigestLines(s), "\n")
}

// DigestLines returns the lines below the headline, safe to print.
func (r Run) DigestLines(s validation.Summary) []string {
	return lists.Map(append(Removals(s), r.Remarks(s)...), Printable)
}

// Remarks returns what follows the headline and the Removals. It repeats none of the headline's counts.
func (r Run) Remarks(s validation.Summary) []string {
	sentences := []string{Coverage(s)}
	// The headline of separate filings counts only the filings.
	if counts := r.openCounts(s); counts != "" && len(s.Filings) > 0 {
		sentences = append(sentences, "In all: "+counts+".")
	}
	sentences = append(sentences, r.qualifications(s)...)
	if rules := UncheckedRules(s); rules > 0 {
		sentences = append(sentences, Count(rules, "rule")+" could not be checked"+english.Choose(r.External, ": the report lists what to confirm by hand.", "."))
	}
	if s.Stopped > 0 {
		sentences = append(sentences, "A fault stopped the validation of "+Count(s.Stopped, "notice")+".")
	}
	return sentences
}
