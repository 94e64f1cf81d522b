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

// readsArea reports whether a rule reads the station's column. A hand-written check does so even where its item has moved.
func readsArea(item *runtime.Item, rule *runtime.Rule) bool {
	moved := rule.Status == runtime.Extended && slices.Contains(rule.Reads, srs.EsCtryCtryColumn)
	return moved || item.Column == srs.EStnCtryColumn || slices.Contains(rule.Reads, srs.EStnCtryColumn)
}

// takeAreasFromRows gives the station the areas of the tree's own rows of es_ctry, which merging or a fix may have changed.
func (t *Tree) takeAreasFromRows() {
	station, parent := t.Root.See(srs.EStnTable), t.Root.See(srs.EsCtryTable.Parent)
	if station == nil || station.Parent == nil || station.IsPlaceholder() {
		return
	}
	t.Areas = nil
	for _, row := range parent.Below[srs.EsCtryTable.Position] {
		if area := row.Cells[srs.EsCtryCtryColumn.Index]; area.Present() {
			t.Areas = append(t.Areas, area)
		}
	}
	if len(t.Areas) > 0 {
		station.Cells[srs.EStnCtryColumn.Index] = t.Areas[0]
	}
	if len(t.Areas) == 1 {
		t.Areas = nil
	}
}
