package mutate

import (
	"fmt"
	"strings"
)

// Target is the percentage of mutants that the cases must kill.
const Target = 95

type tally struct{ mutants, killed int }

func count(results []Result, counts func(Result) bool) (total tally) {
	for _, result := range results {
		if counts(result) {
			total.mutants++
			if result.Killed {
				total.killed++
			}
		}
	}
	return total
}

// row rounds the share down, so that a miss never shows as the target.
func (t tally) row(name string) string {
	return fmt.Sprintf("%-30s %7d %7d %6.1f%%\n", name, t.mutants, t.killed, float64(1000*t.killed/t.mutants)/10)
}

// Report lists the survivors and the totals of at least one result, and says whether they meet Target.
func Report(results []Result) (text string, met bool) {
	var report strings.Builder
	for _, result := range results {
		if !result.Killed {
			fmt.Fprintf(&report, "survived: %s: %s: %s\n", result.Rule.ID(), result.Kind, result.Change)
		}
	}
	if report.Len() > 0 {
		report.WriteString("\n")
	}
	fmt.Fprintf(&report, "%-30s %7s %7s %7s\n", "change", "mutants", "killed", "share")
	for _, kind := range Kinds {
		if total := count(results, func(result Result) bool { return result.Kind == kind }); total.mutants > 0 {
			report.WriteString(total.row(string(kind)))
		}
	}
	total := count(results, func(Result) bool { return true })
	report.WriteString(total.row("all"))
	if met = 100*total.killed >= Target*total.mutants; !met {
		fmt.Fprintf(&report, "\nThat is below %d%%: add cases that tell the survivors from their rules.\n", Target)
	}
	return report.String(), met
}
