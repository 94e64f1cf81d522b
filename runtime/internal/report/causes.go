package report

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/runtime/internal/engine"
)

// Cause is the findings that one fix clears, the fatal ones first, or else one finding without a fix.
type Cause struct {
	Fix      *engine.Fix
	Findings []*engine.Finding
}

// ByCause groups a notice's open findings. The fixes that clear several come first, the one that does most at the top,
// and the other findings keep their order.
func ByCause(findings []engine.Finding) (causes []Cause) {
	places := map[*engine.Fix]int{}
	for i := range findings {
		f := &findings[i]
		if f.Accepted != "" {
			continue
		}
		place, seen := places[f.Fix]
		if !seen || f.Fix == nil {
			place, causes = len(causes), append(causes, Cause{Fix: f.Fix})
			places[f.Fix] = place
		}
		causes[place].Findings = append(causes[place].Findings, f)
	}
	for _, cause := range causes {
		slices.SortStableFunc(cause.Findings, func(a, b *engine.Finding) int { return cmp.Compare(b.Severity, a.Severity) })
	}
	slices.SortStableFunc(causes, func(a, b Cause) int { return cmp.Compare(len(b.Findings), len(a.Findings)) })
	return causes
}
