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

// Verdict decides by the totals and the run's options. It is no better than that of any separate filing.
func (r Run) Verdict(s validation.Summary) Verdict {
	verdict := Passed
	switch {
	case s.Fatal > 0, r.FailOnWarnings && s.Warnings > 0:
		verdict = Failed
	case s.Notices == 0, len(r.Shortfalls(s)) > 0, r.Strict && len(AllUnchecked(s)) > 0:
		verdict = Incomplete
	}
	for i := range s.Filings {
		verdict = max(verdict, r.FilingVerdict(&s.Filings[i]))
	}
	return verdict
}
