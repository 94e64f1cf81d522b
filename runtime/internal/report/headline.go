package report

import (
	"fmt"
	"strconv"

	"github.com/srsval/srsval/runtime/internal/validation"
)

// Headline is the verdict in a few words, and its tone: "failed", "qualified" or "passed".
// Only a run that left nothing out is plainly "passed".
func (r Run) Headline(s validation.Summary) (tone, text string) {
	verdict, gaps := r.Verdict(s), len(EveryGap(s)) > 0
	shortfalls := Shortfalls(s)
	switch {
	case len(s.Filings) > 0:
		return r.filingsHeadline(s)
	case s.Fatal > 0:
		return "failed", "Failed: " + Counted(s.Fatal, "fatal finding")
	case verdict == Failed:
		return "failed", "Failed: " + Counted(s.Warnings, "warning") + ", with --fail-on-warnings"
	case s.Notices == 0:
		return "qualified", "Nothing was validated"
	case len(shortfalls) > 0:
		return "qualified", "Incomplete: " + shortfalls[0].Brief
	case verdict == Incomplete:
		return "qualified", "Incomplete: --strict wants every rule checked"
	case s.Unsettled > 0:
		return "qualified", "Undecided: " + Counted(s.Unsettled, "warning") + " would be fatal unless the target notice settles the matter"
	}
	tone, text = "passed", "No fatal finding"
	if s.AcceptedFatal > 0 {
		text = "No open fatal finding"
	}
	if s.UnselectedFatal > 0 {
		tone, text = "qualified", text+" in the selection"
	}
	if s.Warnings > 0 {
		text += ", " + Counted(s.Warnings, "warning")
	}
	if gaps {
		return "qualified", text + ", but not everything was checked"
	}
	return tone, text
}

func (r Run) filingsHeadline(s validation.Summary) (tone, text string) {
	verdict := r.Verdict(s)
	tone, text = verdict.Tone(), r.filingsByVerdict(s)
	shortfalls := Shortfalls(s)
	switch {
	case verdict == Incomplete && len(shortfalls) > 0:
		return tone, text + "; " + shortfalls[0].Brief
	case verdict == Passed && len(EveryGap(s)) > 0:
		return "qualified", text + ", but not everything was checked"
	case verdict == Passed && s.UnselectedFatal > 0:
		return "qualified", text + " in the selection"
	}
	return tone, text
}

// Grouped writes a count with commas between the thousands.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// Counted is Count with those commas.
func Counted(n int, noun string) string {
	return Grouped(n) + " " + nounFor(n, noun)
}
