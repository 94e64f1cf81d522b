package engine

import (
	"slices"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/runtime"
)

// The document knows one geographical area for a station, but SRS version 10 allows several.

// runOnAreas runs a rule that reads the area once for each. A rule of the area's own item must hold
// for every one. Another item's rule, such as the one on the position, must hold for some.
func (c *checker) runOnAreas(rule *step, row *runtime.Row, areas []runtime.Cell, applies runtime.Outcome) {
	station := row.See(srs.EStnTable)
	if station == nil || station.Parent == nil || station.IsPlaceholder() {
		c.record(rule, rule.item, row, rule.Check(row), applies)
		return
	}
	area := &station.Cells[srs.EStnCtryColumn.Index]
	defer func() { *area = areas[0] }()
	var verdict runtime.Outcome
	for i, value := range areas {
		*area = value
		outcome := rule.Check(row)
		switch before := len(c.result.Findings); {
		case rule.item.Column == srs.EStnCtryColumn:
			if c.record(rule, rule.item, row, outcome, applies); len(c.result.Findings) > before {
				finding := &c.result.Findings[before]
				finding.Key = append(finding.Key, KeyPart{srs.EStnCtryColumn.Name, value})
			}
		case i == 0:
			verdict = outcome
		default:
			verdict = verdict.Or(outcome)
		}
	}
	*area = areas[0]
	c.record(rule, rule.item, row, verdict, applies)
}

func readsArea(item *runtime.Item, rule *runtime.Rule) bool {
	return item.Column == srs.EStnCtryColumn || slices.Contains(rule.Reads, srs.EStnCtryColumn)
}
