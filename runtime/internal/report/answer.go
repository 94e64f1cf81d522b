package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Tone is the answer to a filer's question, by which formats choose a colour. Its value is the class in HTML.
// Unlike a Verdict it heeds warnings, and decides no exit status.
type Tone string

// The tones.
const (
	// ToneFailed is red: do not send yet.
	ToneFailed Tone = "failed"
	// ToneQualified is amber: look at these first.
	ToneQualified Tone = "qualified"
	// TonePassed is green: nothing to correct.
	TonePassed Tone = "passed"
)

// Answer is a tone in words. Only in the filer's view is there something to send.
func (r Run) Answer(tone Tone) string {
	switch tone {
	case ToneFailed:
		return english.Choose(r.External, "do not send yet", "needs correcting")
	case ToneQualified:
		return english.Choose(r.External, "look at these first", "needs a look")
	case TonePassed:
	}
	return "nothing to correct"
}

// Headline is the answer and its grounds: "Do not send yet: 2 fatal findings".
func (r Run) Headline(s validation.Summary) (tone Tone, text string) {
	if len(s.Filings) > 0 {
		return r.filingsHeadline(s)
	}
	tone, grounds := r.grounds(s)
	if tone != TonePassed {
		return tone, Capital(r.Answer(tone)) + ": " + strings.Join(grounds, "; ")
	}
	return tone, Capital(r.greenAnswer(s))
}

// greenAnswer claims no more than the run looked at.
func (r Run) greenAnswer(s validation.Summary) string {
	text := english.Choose(s.AcceptedFatal+s.AcceptedWarnings > 0, "nothing new to correct", r.Answer(TonePassed))
	if r.SelectsNotices() || len(r.Rules)+len(r.Items) > 0 || r.Severity != "" {
		text += " in the selection"
	}
	return text
}

// grounds returns the tone, and all that keeps it from being green.
func (r Run) grounds(s validation.Summary) (Tone, []string) {
	found := r.openFindings(s)
	if r.Verdict(s) == Failed {
		return ToneFailed, append(found, r.incompleteness(s)...)
	}
	if grounds := slices.Concat(r.incompleteness(s), found, r.doubts(s)); len(grounds) > 0 {
		return ToneQualified, grounds
	}
	return TonePassed, nil
}

func (r Run) openFindings(s validation.Summary) []string {
	switch counts := r.openCounts(s); {
	case counts == "":
		return nil
	case s.Fatal == 0 && r.FailOnWarnings:
		return []string{counts + ", with --fail-on-warnings"}
	default:
		return []string{counts}
	}
}

// openCounts is "1 fatal finding, 2 warnings and 1 piece of advice", or "" if there is no open finding.
func (r Run) openCounts(s validation.Summary) string {
	age := english.Choose(r.Baseline != "", "new ", "")
	var counts []string
	add := func(count int, noun, after string) {
		if count > 0 {
			counts = append(counts, GroupedCount(count, age+noun)+after)
		}
	}
	add(s.Fatal, "fatal finding", "")
	add(s.Warnings-s.Advice, "warning", "")
	add(s.Advice, "piece", " of advice")
	return english.List(counts, "and")
}

func (r Run) incompleteness(s validation.Summary) []string {
	if shortfalls := r.Shortfalls(s); len(shortfalls) > 0 {
		return []string{"the check is incomplete, since " + shortfalls[0].Brief}
	}
	if s.Notices == 0 {
		return []string{"nothing was validated"}
	}
	return nil
}

// doubts lists what may hide a fatal fault. A want of the SRS or of BR's lists is not among them, since a perfect filing has it too.
func (r Run) doubts(s validation.Summary) (doubts []string) {
	switch {
	case s.Unsettled > 0:
		// This follows the count of the warnings.
		which := english.Choose(s.Warnings == 1, "it", Grouped(s.Unsettled)+english.Choose(s.Advice > 0, " of the warnings", " of them"))
		doubts = append(doubts, which+" would be fatal unless the target notice settles the matter")
	case r.missedTargets(s):
		doubts = append(doubts, GroupedCount(s.Unmerged, "modification")+" checked without the target notice")
	}
	if s.UnselectedFatal > 0 {
		doubts = append(doubts, GroupedCount(s.UnselectedFatal, "fatal finding")+" outside the selection")
	}
	switch {
	case len(r.incompleteness(s)) > 0:
	case r.Strict && len(AllUnchecked(s)) > 0:
		doubts = append(doubts, "the check is incomplete, since --strict wants every rule checked")
	case slices.ContainsFunc(r.UncheckedByRule(s), isFilingsOwnGap):
		doubts = append(doubts, "a gap in the filing kept rules from being checked")
	}
	return doubts
}

func isFilingsOwnGap(entry Unchecked) bool {
	return entry.Remedy.Need == reason.NeedCorrection || entry.Remedy.Need == reason.NeedExport
}

// FilingTone is the tone that the filing would have in a run of its own.
func (r Run) FilingTone(filing *validation.Filing) Tone {
	if filing.Err != nil {
		return ToneFailed
	}
	tone, _ := r.grounds(filing.Summary)
	return tone
}

// filingsHeadline is "3 filings: 1 not to send yet, 2 with nothing to correct".
func (r Run) filingsHeadline(s validation.Summary) (tone Tone, text string) {
	counts, unreadable := map[Tone]int{}, 0
	for i := range s.Filings {
		if s.Filings[i].Err != nil {
			unreadable++
		} else {
			counts[r.FilingTone(&s.Filings[i])]++
		}
	}
	var parts []string
	add := func(count int, words string) {
		if count > 0 {
			parts = append(parts, Grouped(count)+" "+words)
		}
	}
	add(unreadable, "could not be read")
	add(counts[ToneFailed], english.Choose(r.External, "not to send yet", "to correct"))
	add(counts[ToneQualified], english.Choose(r.External, "to look at first", "to look at"))
	add(counts[TonePassed], "with "+r.greenAnswer(s))
	// What belongs to no one filing can make the run incomplete too.
	incomplete := r.incompleteness(s)
	text = fmt.Sprintf("%s: %s", GroupedCount(len(s.Filings), "filing"), strings.Join(append([]string{strings.Join(parts, ", ")}, incomplete...), "; "))
	switch {
	case unreadable+counts[ToneFailed] > 0:
		return ToneFailed, text
	case counts[ToneQualified]+len(incomplete) > 0:
		return ToneQualified, text
	}
	return TonePassed, text
}
