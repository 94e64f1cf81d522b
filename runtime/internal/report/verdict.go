package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/validation"
)

// Verdict is the outcome of a finished run.
type Verdict uint8

// The verdicts.
const (
	Passed Verdict = iota
	Failed
	// Incomplete has no fatal finding, but validated nothing, has a Shortfall, or checked less than --strict asks.
	Incomplete
	// Unreadable is the verdict of a separate filing that could not be read, and of the run that has one.
	Unreadable
)

// gravestFirst is the order in which the verdict of one filing becomes that of the run.
var gravestFirst = []Verdict{Unreadable, Failed, Incomplete, Passed}

func (v Verdict) String() string {
	return [...]string{Passed: "passed", Failed: "failed", Incomplete: "incomplete", Unreadable: "error"}[v]
}

// Plain is the verdict in a sentence.
func (v Verdict) Plain() string {
	if v == Unreadable {
		return "could not be read"
	}
	return v.String()
}

// Tone is "failed", "qualified" or "passed", by which formats choose a colour.
func (v Verdict) Tone() string {
	return [...]string{Passed: "passed", Failed: "failed", Incomplete: "qualified", Unreadable: "failed"}[v]
}

// Verdict weighs the totals as the run's options ask. It is no better than that of any separate filing.
func (r Run) Verdict(s validation.Summary) Verdict {
	verdict := Passed
	switch {
	case s.Fatal > 0, r.FailOnWarnings && s.Warnings > 0:
		verdict = Failed
	case s.Notices == 0, len(Shortfalls(s)) > 0, r.Strict && len(EveryGap(s)) > 0:
		verdict = Incomplete
	}
	for i := range s.Filings {
		if other := r.FilingVerdict(&s.Filings[i]); slices.Index(gravestFirst, other) < slices.Index(gravestFirst, verdict) {
			verdict = other
		}
	}
	return verdict
}

// Conclusions returns the sentences that end a report: the totals, and what qualifies them.
func (r Run) Conclusions(s validation.Summary) (sentences []string) {
	if len(s.Filings) > 0 {
		sentences = append(sentences, r.filingsByVerdict(s)+".")
	}
	if s.OtherFilings > 0 {
		sentences = append(sentences, "Not listed: "+Count(s.OtherFilings, "filing")+" with no selected notice.")
	}
	sentences = append(sentences, Coverage(s), Tally(s.Fatal, s.Warnings)+".")
	if s.AcceptedFatal+s.AcceptedWarnings > 0 {
		sentences = append(sentences, "Accepted by the baseline, besides those: "+Tally(s.AcceptedFatal, s.AcceptedWarnings)+".")
	}
	if s.UnselectedFatal+s.UnselectedWarnings > 0 {
		sentences = append(sentences, "Outside the selection, and not shown: "+Tally(s.UnselectedFatal, s.UnselectedWarnings)+".")
	}
	sentences = append(sentences, modificationConclusions(s)...)
	if s.FixesCut > 0 {
		sentences = append(sentences, "The search for fixes reached its bound in "+Count(s.FixesCut, "notice")+". Correct what is offered, and run again.")
	}
	for _, assumption := range s.Assumptions {
		sentences = append(sentences, "Assumed: "+assumption+".")
	}
	for _, shortfall := range Shortfalls(s) {
		sentences = append(sentences, "The run is not complete. "+shortfall.Sentence)
	}
	if advice := externalAdvice(s); advice != "" {
		sentences = append(sentences, advice)
	}
	return sentences
}

// Tally is "2 fatal, 1 warning".
func Tally(fatal, warnings int) string {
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

// Digest is what to tell a user whose report went to a file: a sentence a line, each safe to print.
func (r Run) Digest(s validation.Summary) string { return strings.Join(r.DigestLines(s), "\n") }

// DigestLines returns the lines of the Digest.
func (r Run) DigestLines(s validation.Summary) []string {
	sentences := r.Conclusions(s)
	if rules := UncheckedRules(s); rules > 0 {
		sentences = append(sentences, Count(rules, "rule")+" could not be checked.")
	}
	if s.Stopped > 0 {
		sentences = append(sentences, "A fault stopped the validation of "+Count(s.Stopped, "notice")+".")
	}
	if len(s.Stale) > 0 {
		sentences = append(sentences, fmt.Sprintf("Stale entries in the baseline: %d.", len(s.Stale)))
	}
	for i, sentence := range sentences {
		sentences[i] = Printable(sentence)
	}
	return sentences
}
