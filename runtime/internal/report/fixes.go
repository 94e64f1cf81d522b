package report

import (
	"fmt"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// FixSentence offers a fix: "The type of notice is T. As S, 29 findings go."
func FixSentence(fix *engine.Fix) string {
	field := fix.Column.Called()
	if fix.Row != "" {
		field += " of " + fix.Row
	}
	show := func(value runtime.Cell) string {
		if value.IsNumber() {
			return (&runtime.Column{Unit: fix.Unit}).Show(value)
		}
		return value.String()
	}
	is, as, goes := "is "+show(fix.Old), "As "+show(fix.New), "go"
	if !fix.Old.Present() {
		is = "is not given"
	}
	if !fix.New.Present() {
		as = "Left empty"
	}
	if fix.Clears == 1 {
		goes = "goes"
	}
	return fmt.Sprintf("The %s %s. %s, %s %s.", field, is, as, Count(fix.Clears, "finding"), goes)
}

// Fold is the findings that one fix clears.
type Fold struct {
	Fix      *engine.Fix
	Findings []*engine.Finding
}

// FoldUnderFixes parts a notice's findings into those under each fix, and those that have none. The fixes
// are in the order of their first findings, and the findings keep theirs.
func FoldUnderFixes(findings []engine.Finding) (folds []Fold, rest []*engine.Finding) {
	places := map[*engine.Fix]int{}
	for i := range findings {
		finding := &findings[i]
		if finding.Fix == nil {
			rest = append(rest, finding)
			continue
		}
		place, seen := places[finding.Fix]
		if !seen {
			place = len(folds)
			places[finding.Fix], folds = place, append(folds, Fold{Fix: finding.Fix})
		}
		folds[place].Findings = append(folds[place].Findings, finding)
	}
	return folds, rest
}
