package example

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
)

// Lines formats the examples, one a line. Near misses stand under a heading for each aspect, after the values that
// most of them have, which they do not repeat.
func (s Set) Lines() (lines []string) {
	usual := s.usual()
	if parts := usual.parts(); parts != nil {
		lines = append(lines, "unless an example says otherwise:", "  "+strings.Join(parts, "; "))
	}
	for i, example := range s.Examples {
		if example.Shows == "" {
			lines = append(lines, example.String())
			continue
		}
		if i == 0 || s.Examples[i-1].Shows != example.Shows {
			lines = append(lines, string(example.Shows)+":")
		}
		lines = append(lines, "  "+example.keeping(func(row Row, value Value) bool {
			return slices.Contains(example.about, value.column) || !usual.has(row, value)
		}, func(fact string) bool { return !slices.Contains(usual.Given, fact) }).String())
	}
	if s.Lacking != "" {
		lines = append(lines, "no example: "+s.Lacking)
	}
	return lines
}

// usual returns what more than half of a set of near misses have in common, besides the fields that all are about.
func (s Set) usual() (usual Example) {
	most := func(has func(Example) bool) bool {
		return 2*len(slices.DeleteFunc(slices.Clone(s.Examples), has)) < len(s.Examples)
	}
	for _, example := range s.Examples {
		if example.Shows == "" {
			continue
		}
		common := example.keeping(func(row Row, value Value) bool {
			return most(func(e Example) bool { return e.has(row, value) && !slices.Contains(e.about, value.column) })
		}, func(fact string) bool { return most(func(e Example) bool { return slices.Contains(e.Given, fact) }) })
		if len(common.String()) > len(usual.String()) {
			usual = common
		}
	}
	return usual
}

func (e Example) has(row Row, value Value) bool {
	return slices.ContainsFunc(e.Rows, func(own Row) bool { return own.Name == row.Name && slices.Contains(own.Values, value) })
}

// keeping returns the example with only some of its values and facts.
func (e Example) keeping(keepValue func(Row, Value) bool, keepFact func(string) bool) Example {
	kept := e
	kept.Rows, kept.Given = nil, slices.DeleteFunc(slices.Clone(e.Given), func(fact string) bool { return !keepFact(fact) })
	for _, row := range e.Rows {
		row.Values = slices.DeleteFunc(slices.Clone(row.Values), func(value Value) bool { return !keepValue(row, value) })
		if len(row.Values) > 0 {
			kept.Rows = append(kept.Rows, row)
		}
	}
	return kept
}

// String gives the outcome, the rows, and the old rule's outcome where that differs.
func (e Example) String() string {
	line := fmt.Sprintf("%-7s %s", e.Outcome+":", strings.Join(e.parts(), "; "))
	if e.OldOutcome != "" && e.OldOutcome != e.Outcome {
		line += map[Outcome]string{Fails: " (it failed the old rule)", Passes: " (it passed the old rule)"}[e.OldOutcome]
	}
	return line
}

// parts formats each row, and then each fact.
func (e Example) parts() (parts []string) {
	for _, r := range e.Rows {
		var values []string
		for _, value := range r.Values {
			name := english.Choose(e.Shows == "", value.Field, value.column.Called())
			values = append(values, name+english.Choose(value.Value == "", " is blank", " = "+value.text()))
		}
		if r.Judged && slices.ContainsFunc(e.Rows, func(other Row) bool { return other.Table == r.Table && !other.Judged }) {
			r.Name += " (the one checked)"
		}
		parts = append(parts, r.Name+": "+strings.Join(values, ", "))
	}
	return append(parts, e.Given...)
}
