package solve

import (
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// opaque lets a tree have any verdict, but the same one on the same rows. It is neither met nor failed
// without a value that the table of operators says it needs.
func (e *encoder) opaque(tree rule.Expr, at binding) verdicts {
	if !slices.ContainsFunc(e.opaqueSeen, func(seen rule.Expr) bool { return rule.Same(seen, tree) }) {
		e.opaqueSeen = append(e.opaqueSeen, tree)
	}
	name, valued := identity(tree)+at.String(), e.hasNeededValues(tree, at)
	if e.sources == oneRowEach {
		verdict := e.variable(name, 2)
		return verdicts{AllOf(valued, verdict.is(0)), AllOf(valued, verdict.is(1)), never}
	}
	verdict := e.variable(name, 4)
	return verdicts{AllOf(valued, verdict.is(0)), AllOf(valued, verdict.is(1)), verdict.is(2)}
}

func (e *encoder) hasNeededValues(tree rule.Expr, at binding) *Formula {
	valued, blanks := always, rule.Blanks(tree)
	for i, blank := range blanks {
		overridden := slices.ContainsFunc(blanks[:i], func(earlier rule.Blank) bool { return earlier.Field == blank.Field })
		if blank.Note == "" && blank.Verdict == runtime.NoValue && !overridden {
			valued = AllOf(valued, mergeValues(e.casesOf(rule.Value{Field: blank.Field}, at))[0].when)
		}
	}
	return valued
}

// identity is the same for two trees only if they give the same verdicts. rule.Key knows an appendix
// by its number, which a mutant's changed copy keeps, so identity adds the content.
func identity(tree rule.Expr) string {
	text := rule.Key(tree)
	for node := range rule.Walk(tree) {
		for _, parameter := range rule.Parameters(node) {
			switch value := parameter.Value.(type) {
			case *rule.Appendix:
				text += content(value)
			case []rule.Argument:
				for _, argument := range value {
					text += content(argument.Appendix)
				}
			}
		}
	}
	return text
}

// content is the same for two appendices only if they answer every question alike.
func content(appendix *rule.Appendix) string {
	if appendix == nil {
		return ""
	}
	return fmt.Sprint(outerBands(appendix.Bands), widthSteps(appendix.Limits), appendix.Pairs)
}

// outerBands leaves out each band that lies inside another, since what overlaps it overlaps that too.
func outerBands(bands []runtime.Band) []runtime.Band {
	return slices.Compact(slices.DeleteFunc(slices.Clone(bands), func(band runtime.Band) bool {
		return slices.ContainsFunc(bands, func(other runtime.Band) bool {
			return other != band && other.Low <= band.Low && band.High <= other.High
		})
	}))
}

// widthStep is the width that is allowed up to a frequency, or -1 where no row applies.
type widthStep struct{ upTo, widthKHz float64 }

// widthSteps gives the limits as a step function of the frequency. The first limit that applies counts.
func widthSteps(limits []runtime.Limit) (steps []widthStep) {
	ends := []float64{math.Inf(1)}
	for _, limit := range limits {
		ends = append(ends, limit.Megahertz)
	}
	slices.Sort(ends)
	for _, end := range ends {
		next := widthStep{end, -1}
		if i := slices.IndexFunc(limits, func(limit runtime.Limit) bool { return end > limit.Megahertz == limit.Above }); i >= 0 {
			next.widthKHz = limits[i].WidthKHz
		}
		if last := len(steps) - 1; last >= 0 && steps[last].widthKHz == next.widthKHz {
			steps = steps[:last]
		}
		steps = append(steps, next)
	}
	return steps
}
