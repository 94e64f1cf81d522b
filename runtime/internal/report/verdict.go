package report

import (
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Verdict is the outcome of a finished run.
type Verdict uint8

// The verdicts, from the best to the gravest.
const (
	Passed Verdict = iota
	// Incomplete has no fatal finding, but validated nothing, has a Shortfall, or checked less than --strict asks.
	Incomplete
	Failed
	// Unreadable is the verdict of a separate filing that could not be read, and of the run that has one.
	Unreadable
)

func (v Verdict) String() string {
	return [...]string{Passed: "passed", Failed: "failed", Incomplete: "incomplete", Unreadable: "error"}[v]
}

// Tone is the class by which formats choose a verdict's colour. Its value is the class in HTML.
type Tone string

// The tones.
const (
	ToneFailed    Tone = "failed"
	ToneQualified Tone = "qualified"
	TonePassed    Tone = "passed"
)

// Tone returns the verdict's tone.
func (v Verdict) Tone() Tone {
	return [...]Tone{Passed: TonePassed, Failed: ToneFailed, Incomplete: ToneQualified, Unreadable: ToneFailed}[v]
}

// Verdict decides by the totals and the run's options. It is no better than that of any separate filing.
func (r Run) Verdict(s validation.Summary) Verdict {
	verdict := Passed
	switch {
	case s.Fatal > 0, r.FailOnWarnings && s.Warnings > 0:
		verdict = Failed
	case s.Notices == 0, len(Shortfalls(s)) > 0, r.Strict && len(AllUnchecked(s)) > 0:
		verdict = Incomplete
	}
	for i := range s.Filings {
		verdict = max(verdict, r.FilingVerdict(&s.Filings[i]))
	}
	return verdict
}

// Headline is the verdict in a few words. Only a run that left nothing out has TonePassed.
func (r Run) Headline(s validation.Summary) (tone Tone, text string) {
	verdict, shortfalls := r.Verdict(s), Shortfalls(s)
	switch {
	case len(s.Filings) > 0:
		return r.filingsHeadline(s)
	case s.Fatal > 0:
		return ToneFailed, "Failed: " + GroupedCount(s.Fatal, "fatal finding")
	case verdict == Failed:
		return ToneFailed, "Failed: " + GroupedCount(s.Warnings, "warning") + ", with --fail-on-warnings"
	case s.Notices == 0:
		return ToneQualified, "Nothing was validated"
	case len(shortfalls) > 0:
		return ToneQualified, "Incomplete: " + shortfalls[0].Brief
	case verdict == Incomplete:
		return ToneQualified, "Incomplete: --strict wants every rule checked"
	case s.Unsettled > 0:
		return ToneQualified, "Undecided: " + GroupedCount(s.Unsettled, "warning") + " would be fatal unless the target notice settles the matter"
	}
	tone, text = TonePassed, "No fatal finding"
	if s.AcceptedFatal > 0 {
		text = "No open fatal finding"
	}
	if s.UnselectedFatal > 0 {
		tone, text = ToneQualified, text+" in the selection"
	}
	if s.Warnings > 0 {
		text += ", " + GroupedCount(s.Warnings, "warning")
	}
	if len(AllUnchecked(s)) > 0 {
		return ToneQualified, text + ", but not everything was checked"
	}
	return tone, text
}

func (r Run) filingsHeadline(s validation.Summary) (tone Tone, text string) {
	verdict := r.Verdict(s)
	tone, text = verdict.Tone(), r.filingsByVerdict(s)
	shortfalls := Shortfalls(s)
	switch {
	case verdict == Incomplete && len(shortfalls) > 0:
		return tone, text + "; " + shortfalls[0].Brief
	case verdict == Passed && len(AllUnchecked(s)) > 0:
		return ToneQualified, text + ", but not everything was checked"
	case verdict == Passed && s.UnselectedFatal > 0:
		return ToneQualified, text + " in the selection"
	}
	return tone, text
}
