package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
)

// FixCaveat goes with the first fix of a report.
const FixCaveat = "A fix is srsval's reading of a likely slip. Only you know whether the new value is true of your station."

// maxClauses is how many different changes a fix's sentence spells out.
const maxClauses = 4

// FixSentence offers a fix, after its cause if it has one:
// "Change the type of notice from T to S (specific earth station). This clears 29 findings."
func FixSentence(fix *engine.Fix) string { return fixSentence(fix, true) }

// FixInPlace is the sentence for a finding's fix. A fix of just that row does not name it, so that equal ones can be grouped.
func FixInPlace(f *engine.Finding) string {
	elsewhere := func(c engine.Change) bool { return c.Column.Table != f.Table || !slices.Equal(c.Key, f.Key) }
	return fixSentence(f.Fix, slices.ContainsFunc(f.Fix.Changes, elsewhere))
}

// FixDetails has a sentence for each change of a fix that has too many for FixSentence. It is nil for any other.
func FixDetails(fix *engine.Fix) (sentences []string) {
	if len(equalChanges(fix)) <= maxClauses {
		return nil
	}
	for _, change := range fix.Changes {
		if !change.Implied {
			sentences = append(sentences, "Change "+changeClause([]engine.Change{change}, true)+".")
		}
	}
	return sentences
}

func fixSentence(fix *engine.Fix, namesRows bool) string {
	groups := equalChanges(fix)
	spelt := len(groups)
	if spelt > maxClauses {
		spelt = 1
	}
	var clauses []string
	rest := 0
	for i, group := range groups {
		if i >= spelt {
			rest += len(group)
			continue
		}
		sameRow := i > 0 && len(group) == 1 && len(groups[i-1]) == 1 && group[0].Row == groups[i-1][0].Row
		clauses = append(clauses, changeClause(group, namesRows && !sameRow))
	}
	if rest > 0 {
		clauses = append(clauses, Count(rest, "more value")+" in the same way")
	}
	last := len(clauses) - 1
	list := strings.Join(clauses[:last], ", ") + english.Choose(last > 0, ", and ", "") + clauses[last]
	return strings.TrimSpace(fmt.Sprintf("%s Change %s. This clears %s.", fix.Cause, list, Count(fix.Clears, "finding")))
}

// equalChanges groups the changes that differ only in their rows, and leaves out the implied ones.
func equalChanges(fix *engine.Fix) (groups [][]engine.Change) {
	places := map[[3]string]int{}
	for _, change := range fix.Changes {
		if change.Implied {
			continue
		}
		key := [3]string{change.Column.String(), oldValue(change), newValue(change)}
		if _, known := places[key]; !known {
			places[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[key]] = append(groups[places[key]], change)
	}
	return groups
}

// changeClause is what follows "Change" for equal changes.
func changeClause(equal []engine.Change, namesRow bool) string {
	change := equal[0]
	field, where := cmp.Or(change.Column.Phrase, change.Column.Called()), ""
	if len(equal) > 1 {
		where = " in " + Count(len(equal), "place")
	} else if namesRow && change.Row != "" {
		// The direction of beam KUP, not the beam direction of beam KUP.
		if title := change.Column.Table.Title + " "; strings.HasPrefix(change.Row, title) {
			field = strings.TrimPrefix(field, title)
		}
		field += " of " + change.Row
	}
	return "the " + field + " from " + oldValue(change) + " to " + newValue(change) + where
}

// oldValue quotes a text that is none of the field's symbols, since its fault may be a space or a mark.
func oldValue(change engine.Change) string {
	if text := change.Old.String(); text != "" && !change.Old.IsNumber() && change.Column.Means(text) == "" {
		return `"` + text + `"`
	}
	return showValue(change.Old, &runtime.Column{Unit: change.OldUnit})
}

func newValue(change engine.Change) string {
	return showValue(change.New, &runtime.Column{Unit: change.NewUnit, Meanings: change.Column.Meanings})
}

func showValue(value runtime.Cell, column *runtime.Column) string {
	if !value.Present() {
		return "empty"
	}
	return column.Show(value)
}
