package example

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// widerTest runs the tests that look beyond the row.
func (e *evaluator) widerTest(test rule.Expr) outcome {
	switch test := test.(type) {
	case rule.Lookup:
		return e.lists(test.Reference, test.Fields...)
	case rule.Paired:
		switch {
		case e.lists(test.Reference, test.Symbol).toMet > 0:
			return neither
		case test.NeedsOwner && e.cell(test.Owner).state == blank:
			return holds(false)
		}
		return e.lists(test.Reference, test.Symbol, test.Owner)
	case rule.Unique:
		return e.unique(test)
	case rule.UniqueInTable:
		own, c := e.row(test.Field.Table), e.cell(test.Field)
		return c.given(!slices.ContainsFunc(e.rows, func(r *row) bool {
			return r != own && r.table == own.table && e.values[slot{r, test.Field.Name}] == c
		}))
	case rule.Uniform:
		c, column := e.cell(test.Field), e.column(test.Field)
		return c.given(c.state == valid && column[slices.IndexFunc(column, func(other cell) bool { return other.state == valid })] == c)
	case rule.Smallest:
		c, index, smallest := e.cell(test.Field), e.row(test.Field.Table).index, true
		for i, other := range e.column(test.Field) {
			if other.state == valid && (other.number < c.number || other.symbol < c.symbol || other == c && i < index) {
				smallest = false
			}
		}
		return c.given(smallest)
	case rule.InBand:
		return e.inBands(test.Group, test.Band)
	case rule.InBands:
		result := e.inBands(test.Group, test.Appendix.Bands...)
		if test.Unlisted != "" && result.toMet > 0 {
			return e.giveUp()
		}
		return result
	}
	return e.giveUp()
}

func (e *evaluator) lists(reference *runtime.Reference, fields ...*runtime.Column) outcome {
	listed, differing := e.listed[reference.Name], 0
	for i, field := range fields {
		switch c := e.cell(field); {
		case c.state != valid:
			return neither
		case i >= len(listed):
			return e.giveUp()
		case c != listed[i]:
			differing++
		}
	}
	return decided(differing)
}

func (e *evaluator) column(field *runtime.Column) (cells []cell) {
	for _, r := range e.row(field.Table).siblings() {
		cells = append(cells, e.values[slot{r, field.Name}])
	}
	return cells
}

func (e *evaluator) unique(test rule.Unique) outcome {
	if !test.EveryRow && e.cell(test.Fields[0]).state != valid {
		return neither
	}
	own, toRepeated := e.row(test.Fields[0].Table), far
	scope := cmp.Or(test.Within, own.table.Parent)
	for _, earlier := range e.rows[:max(slices.Index(e.rows, own), 0)] {
		if earlier.table != own.table || earlier.above(scope) != own.above(scope) {
			continue
		}
		differing := 0
		for _, field := range test.Fields {
			if e.values[slot{earlier, field.Name}] != e.values[slot{own, field.Name}] {
				differing++
			}
		}
		toRepeated = min(toRepeated, differing)
	}
	return decided(toRepeated).not()
}

func (e *evaluator) inBands(table *runtime.Table, bands ...runtime.Band) outcome {
	group, columns := e.row(table), table.Frequency
	half := max(e.values[slot{group, columns.WidthKHz.Name}].number, 0) / 2000
	for _, assignment := range group.below[columns.Megahertz.Table.Name] {
		centre := e.values[slot{assignment, columns.Megahertz.Name}]
		if centre.state != valid {
			if e.values[slot{assignment, columns.Value.Name}].state == valid {
				return e.giveUp() // an example states its frequencies in megahertz
			}
			continue
		}
		if slices.ContainsFunc(bands, func(band runtime.Band) bool {
			return runtime.Exact(centre.number+half) > band.Low && runtime.Exact(centre.number-half) < band.High
		}) {
			return holds(true)
		}
	}
	return holds(false)
}
