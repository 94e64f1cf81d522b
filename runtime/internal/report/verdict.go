package report

import (
	"fmt"
	"strings"

	"github.com/srsval/srsval/runtime/internal/validation"
)

// Verdict is the outcome of a finished run.
type Verdict uint8

// The verdicts.
const (
	Passed Verdict = iota
	Failed
	// Incomplete has no fatal finding, but a check crashed, a part is missing, nothing was validated, or less than --strict asks.
	Incomplete
)

func (v Verdict) String() string {
	return [...]string{Passed: "passed", Failed: "failed", Incomplete: "incomplete"}[v]
}

// Verdict weighs the totals as the run's options ask.
func (r Run) Verdict(s validation.Summary) Verdict {
	switch {
	case s.Fatal > 0, r.FailOnWarnings && s.Warnings > 0:
		return Failed
	case s.Notices == 0, s.Crashes > 0, len(s.MissingParts) > 0, r.Strict && len(EveryGap(s)) > 0:
		return Incomplete
	}
	return Passed
}

// Conclusions returns the sentences that end a report: the totals, and what qualifies them.
func Conclusions(s validation.Summary) []string {
	sentences := []string{Coverage(s), tally(s.Fatal, s.Warnings) + "."}
	if s.AcceptedFatal+s.AcceptedWarnings > 0 {
		sentences = append(sentences, "Accepted by the baseline, besides those: "+tally(s.AcceptedFatal, s.AcceptedWarnings)+".")
	}
	if s.UnselectedFatal+s.UnselectedWarnings > 0 {
		sentences = append(sentences, "Outside the selection, and not shown: "+tally(s.UnselectedFatal, s.UnselectedWarnings)+".")
	}
	sentences = append(sentences, modificationConclusions(s)...)
	if s.FixesCut > 0 {
		sentences = append(sentences, "The search for fixes reached its bound in "+Count(s.FixesCut, "notice")+". Correct what is offered, and run again.")
	}
	if s.Crashes > 0 {
		sentences = append(sentences, "The run is not complete: a check crashed, which is a fault of srsval.")
	}
	if len(s.MissingParts) > 0 {
		sentences = append(sentences, "The run is not complete. "+MissingParts(s.MissingParts))
	}
	if advice := externalAdvice(s); advice != "" {
		sentences = append(sentences, advice)
	}
	return sentences
}

// MissingParts says which parts of a database were not found, and what to do.
func MissingParts(names []string) string {
	if len(names) == 1 {
		return "A part of the database is missing: " + names[0] + ". Put it in the same folder as the others, or name it too."
	}
	return "Parts of the database are missing: " + strings.Join(names, "; ") + ". Put them in the same folder as the others, or name them too."
}

func tally(fatal, warnings int) string {
	return fmt.Sprintf("%d fatal, %s", fatal, Count(warnings, "warning"))
}

// externalAdvice points at --external whenever a finding is BR-internal.
func externalAdvice(s validation.Summary) string {
	const advice = " BR-internal rules, on values that BR adds after receipt. If the filing is not yet sent, run again with --external."
	switch {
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

// Digest is what to tell a user whose report went to a file.
func Digest(s validation.Summary) string {
	sentences := Conclusions(s)
	rules := map[string]bool{}
	for _, gap := range s.Unchecked {
		rules[gap.Rule] = true
	}
	if len(rules) > 0 {
		sentences = append(sentences, Count(len(rules), "rule")+" could not be checked.")
	}
	if s.Stopped > 0 {
		sentences = append(sentences, "A fault stopped the validation of "+Count(s.Stopped, "notice")+".")
	}
	if len(s.Stale) > 0 {
		sentences = append(sentences, fmt.Sprintf("Stale entries in the baseline: %d.", len(s.Stale)))
	}
	return strings.Join(sentences, "\n")
}
