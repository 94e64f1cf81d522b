package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// The document knows one geographical area for a station, but SRS version 10 allows several.

// runOnAreas runs a rule that reads the area once for each. A rule of the area's own item must hold
// for every one. Another item's rule, such as the one on the position, must hold for some.
func (w *walk) runOnAreas(step *Step, row *runtime.Row, areas []runtime.Cell, applies runtime.Outcome) {
	result := Result{Step: step, Item: step.Item, Row: row}
	station := row.See(srs.EStnTable)
	if station == nil || station.Parent == nil || station.IsPlaceholder() {
		result.Outcome = w.call(step.Check, row)
		w.report(result, applies)
		return
	}
	cell := &station.Cells[srs.EStnCtryColumn.Index]
	if step.Item.Column == srs.EStnCtryColumn {
		for i := range areas {
			*cell = areas[i]
			result.Outcome, result.area = w.call(step.Check, row), &areas[i]
			w.report(result, applies)
		}
		*cell = areas[0]
		return
	}
	*cell = areas[0]
	result.Outcome = w.call(step.Check, row)
	for _, area := range areas[1:] {
		*cell = area
		result.Outcome = result.Outcome.Or(w.call(step.Check, row))
	}
	*cell = areas[0]
	w.report(result, applies)
}

func readsArea(item *runtime.Item, rule *runtime.Rule) bool {
	return item.Column == srs.EStnCtryColumn || slices.Contains(rule.Reads, srs.EStnCtryColumn)
}
