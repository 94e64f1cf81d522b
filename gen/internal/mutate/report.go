package mutate

import (
	"fmt"
	"slices"
	"strings"
)

// Fate is what became of a mutant.
type Fate string

// The fates.
const (
	// Killed is a mutant that a case notices.
	Killed Fate = "killed"
	// Proved is one that gives the same findings as its rule on every database.
	Proved Fate = "proved"
	// Argued is one that ExcusesFile gives a reason for.
	Argued Fate = "argued"
	// Unexplained is any other survivor.
	Unexplained Fate = "survived"
)

var fates = []Fate{Killed, Proved, Argued, Unexplained}

// Result is a mutant and its fate.
type Result struct {
	Mutant
	Fate Fate
	// Why is the proof, the argument, or what may have hidden a proof.
	Why string
}

// Report lists the survivors, the stale excuses and the totals, and says whether every survivor is explained.
func Report(results []Result, stale []string) (text string, explained bool) {
	var report strings.Builder
	for _, fate := range fates[1:] {
		for _, result := range results {
			if result.Fate != fate {
				continue
			}
			fmt.Fprintf(&report, "%s: %s\n", fate, result.Mutant)
			if result.Why != "" {
				fmt.Fprintf(&report, "    %s\n", result.Why)
			}
		}
	}
	for _, entry := range stale {
		fmt.Fprintf(&report, "stale: %s excuses nothing with: %s\n", ExcusesFile, entry)
	}
	if report.Len() > 0 {
		report.WriteString("\n")
	}
	fmt.Fprintf(&report, "%-30s %7s %7s %7s %7s %11s\n", "change", "mutants", "killed", "proved", "argued", "unexplained")
	for _, kind := range Kinds {
		report.WriteString(row(string(kind), slices.DeleteFunc(slices.Clone(results), func(result Result) bool { return result.Kind != kind })))
	}
	report.WriteString(row("all", results))
	explained = !slices.ContainsFunc(results, func(result Result) bool { return result.Fate == Unexplained })
	if !explained {
		report.WriteString("\nAdd a case that kills each mutant marked \"survived\". docs/maintain/mutation.md says how.\n")
	}
	return report.String(), explained
}

func row(name string, results []Result) string {
	if len(results) == 0 {
		return ""
	}
	count := map[Fate]int{}
	for _, result := range results {
		count[result.Fate]++
	}
	return fmt.Sprintf("%-30s %7d %7d %7d %7d %11d\n", name, len(results), count[Killed], count[Proved], count[Argued], count[Unexplained])
}
