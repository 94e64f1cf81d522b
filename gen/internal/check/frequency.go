package check

import (
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// checkLimits finds a row that allows a band wider than the frequency below which it must lie.
func (a *analysis) checkLimits(appendix *rule.Appendix) {
	for i, limit := range appendix.Limits {
		width, _ := grammar.Megahertz(limit.WidthKHz, "khz")
		if limit.Above || width <= limit.Megahertz {
			continue
		}
		defect := inAppendix(appendix, badAppendix)
		if len(appendix.Limits) == len(appendix.Rows) {
			defect.Line = appendix.Rows[i].Line
		}
		highest := runtime.FormatNumber(limit.Megahertz)
		a.add(defect, highest, "a band %s MHz wide cannot lie below %s MHz", runtime.FormatNumber(width), highest)
	}
}

// checkFrequencyUnits holds the range for each unit against the range of the same frequency in megahertz.
func (a *analysis) checkFrequencyUnits() {
	frequency := a.Model.Frequency
	clauses := ruleClauses(a.Model)
	for _, derived := range clauses {
		allowed, isRange := derived.then.(rule.Between)
		if !isRange || !derived.unconditional() || allowed.Value != (rule.Value{Field: frequency.Megahertz}) || isEmpty(allowed) {
			continue
		}
		for _, given := range clauses {
			units, byUnit := given.when.(rule.OneOf)
			span, isRange := given.then.(rule.Between)
			if byUnit && isRange && units.Field == frequency.Unit && span.Value == (rule.Value{Field: frequency.Value}) {
				a.checkUnitRange(given, units.Symbols, span, derived, allowed)
			}
		}
	}
}

func (a *analysis) checkUnitRange(given clause, units []string, span rule.Between, derived clause, allowed rule.Between) {
	for _, unit := range units {
		low, known := grammar.Megahertz(span.Low.Limit, strings.ToLower(unit)+"hz")
		high, _ := grammar.Megahertz(span.High.Limit, strings.ToLower(unit)+"hz")
		if known && (low < allowed.Low.Limit || high > allowed.High.Limit) {
			a.add(inRule(given.rule, contradiction, derived.id()), unit, "in the unit %q it allows %s to %s MHz, but by %s %s",
				unit, runtime.FormatNumber(low), runtime.FormatNumber(high), derived.title(), rule.Requirement(allowed))
		}
	}
}
