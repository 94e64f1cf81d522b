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
	switch {
	case s.Fatal > 0:
		return "failed", "Failed: " + Counted(s.Fatal, "fatal finding")
	case verdict == Failed:
		return "failed", "Failed: " + Counted(s.Warnings, "warning") + ", with --fail-on-warnings"
	case s.Notices == 0:
		return "qualified", "Nothing was validated"
	case s.Crashes > 0:
		return "qualified", "Incomplete: a check crashed"
	case len(s.MissingParts) > 0:
		return "qualified", "Incomplete: a part of the database is missing"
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
