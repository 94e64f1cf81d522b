package trial

import (
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// anyOutcome is a test that the trial cannot see into. Two that are the same have the same outcome.
func (w *world) anyOutcome(expr rule.Expr) test {
	key := fmt.Sprintf("%q %v", rule.OutlineOf(expr), w.counting)
	for node := range rule.Walk(expr) {
		switch node := node.(type) {
		case rule.InBands:
			key += meaning(node.Appendix)
		case rule.Call:
			for _, argument := range node.Arguments {
				key += meaning(argument.Appendix)
			}
		}
	}
	if w.opaque[key] == nil {
		w.opaque[key] = &variable{}
	}
	v := w.opaque[key]
	return func() outcome { return outcome{verdict: verdict(w.choose(v, int(unknown)+1))} }
}

// meaning is the same for two appendices only if they answer every question alike.
func meaning(appendix *rule.Appendix) string {
	if appendix == nil {
		return ""
	}
	return fmt.Sprint(outerBands(appendix.Bands), steps(appendix.Limits), appendix.Pairs)
}

// outerBands leaves out each band that lies inside another, since what overlaps it overlaps that too.
func outerBands(bands []runtime.Band) []runtime.Band {
	return slices.Compact(slices.DeleteFunc(slices.Clone(bands), func(band runtime.Band) bool {
		return slices.ContainsFunc(bands, func(other runtime.Band) bool {
			return other != band && other.Low <= band.Low && band.High <= other.High
		})
	}))
}

// step is the width that is allowed up to a frequency, or -1 where no row applies.
type step struct{ upTo, widthKHz float64 }

// steps tries each class of frequencies on the limits, of which the first that applies counts.
func steps(limits []runtime.Limit) (all []step) {
	ends := []float64{math.Inf(1)}
	for _, limit := range limits {
		ends = append(ends, limit.Megahertz)
	}
	slices.Sort(ends)
	for _, end := range ends {
		next := step{end, -1}
		if i := slices.IndexFunc(limits, func(limit runtime.Limit) bool { return end > limit.Megahertz == limit.Above }); i >= 0 {
			next.widthKHz = limits[i].WidthKHz
		}
		if last := len(all) - 1; last >= 0 && all[last].widthKHz == next.widthKHz {
			all = all[:last]
		}
		all = append(all, next)
	}
	return all
}
