package solve

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// choices lists what a slot could hold instead, the most natural first: the boundary values of its predicates, the values
// that it is compared with, some common ones, a blank, and last what is no value.
func (n Notice) choices(at int) []runtime.Cell {
	slot, current := n.Slots[at], n.values[at]
	if !current.HasValue() {
		current = slot.Typical
	}
	line := axis{slot.Column}
	var choices []runtime.Cell
	compared := []runtime.Cell{slot.Typical}
	for _, predicate := range slot.predicates {
		choices = append(choices, line.around(boundariesFor(slot, predicate, current)...)...)
		fields := rule.OwnFields(predicate)
		for i, other := range n.Slots {
			if i != at && n.values[i].HasValue() && other.Column.Kind == line.Kind && slices.Contains(fields, other.Column) {
				compared = append(compared, n.values[i])
			}
		}
	}
	choices = slices.Concat(choices, compared, line.around(append(compared, current)...), commonValues(slot), []runtime.Cell{{}})
	if line.Kind != runtime.KindSymbol {
		choices = append(choices, malformedCell)
	}
	seen := map[runtime.Cell]bool{n.values[at]: true}
	var distinct []runtime.Cell
	for _, choice := range choices {
		if !seen[choice] {
			seen[choice] = true
			distinct = append(distinct, choice)
		}
	}
	return distinct
}

// boundariesFor returns a predicate's boundary values as values of the slot. A limit on some digits is put in their place.
func boundariesFor(slot Slot, predicate rule.Expr, current runtime.Cell) []runtime.Cell {
	boundaries := rule.At(slot.Row).Boundaries(predicate, current)
	cells := slices.Clone(boundaries)
	for _, operand := range rule.Operands(predicate) {
		if summary, ok := operand.(rule.Summary); ok {
			cells = append(cells, runtime.SymbolCell(summary.Symbol))
		}
		for _, limit := range boundaries {
			for _, offset := range []float64{0, 1, -1} {
				if cell, ok := rule.FieldFor(operand, runtime.NumberCell(limit.Float()+offset), current); ok {
					cells = append(cells, cell)
				}
			}
		}
	}
	return slices.DeleteFunc(cells, func(cell runtime.Cell) bool { return !cell.HasValue() || cell.IsNumber() != current.IsNumber() })
}

func commonValues(slot Slot) []runtime.Cell {
	format := slot.Column.Format
	switch slot.Column.Kind {
	case runtime.KindSymbol:
		return append(knownSymbols(slot.Column, slot.itemRules), filler(format, "X"), filler(format, "Z"))
	case runtime.KindDate:
		return axis{slot.Column}.around(DayOfRun.Cell, runtime.DateCell(1990, 1, 1), runtime.DateCell(2060, 1, 1))
	case runtime.KindNumber:
	}
	cells := []runtime.Cell{runtime.NumberCell(0), runtime.NumberCell(1)}
	if slot.Column.Circular {
		// The largest number of the format is no angle that anyone files.
		return append(cells, runtime.NumberCell(90), runtime.NumberCell(180))
	}
	cells = append(cells, runtime.NumberCell(format.Largest()))
	if format.Signed {
		cells = append(cells, runtime.NumberCell(-format.Largest()))
	}
	return cells
}

func filler(format runtime.Format, letter string) runtime.Cell {
	return runtime.SymbolCell(strings.Repeat(letter, min(max(format.Width, 1), 3)))
}

// itemRules returns the generated rules of a column's item that read nothing else.
func itemRules(m *model.Model, column *runtime.Column) (trees rule.All) {
	item := m.ItemOf(column)
	if item == nil {
		return nil
	}
	for _, r := range item.Rules {
		looksUp := slices.ContainsFunc(slices.Collect(rule.Walk(r.Expr)), func(node rule.Expr) bool { return rule.ReferenceOf(node) != nil })
		if r.Status == runtime.Generated && !looksUp && slices.Equal(FieldsRead(r.Expr), []*runtime.Column{column}) {
			trees = append(trees, r.Expr)
		}
	}
	return trees
}

// knownSymbols lists what the item's own rules name, or else what spec/ explains.
func knownSymbols(column *runtime.Column, itemRules rule.Expr) (cells []runtime.Cell) {
	if list, named := rule.First[rule.OneOf](itemRules); named {
		for _, symbol := range list.Symbols {
			cells = append(cells, runtime.SymbolCell(symbol))
		}
		return cells
	}
	for _, meaning := range column.Meanings {
		cells = append(cells, runtime.SymbolCell(meaning.Symbol))
	}
	return cells
}

// typicalValue returns a value that passes the rules of the column's item, as far as one is found.
func typicalValue(m *model.Model, column *runtime.Column) runtime.Cell {
	trees := itemRules(m, column)
	guess := firstGuess(column, trees)
	goal := rule.All{rule.WellFormed{Field: column}}
	for _, tree := range trees {
		goal = append(goal, rule.Not{Expr: Fails(tree)})
	}
	start := newNotice(m, newShape(m.Schema, oneRowOf(column.Table), column.Table), goal, func(*runtime.Column) runtime.Cell { return guess })
	if found, ok := start.search(goal); ok {
		return found.values[0]
	}
	return guess
}

// firstGuess is a plain value for a column: a round one in the middle of its range, if it has one.
func firstGuess(column *runtime.Column, itemRules rule.Expr) runtime.Cell {
	switch column.Kind {
	case runtime.KindSymbol:
		return append(knownSymbols(column, itemRules), filler(column.Format, "A"))[0]
	case runtime.KindDate:
		return runtime.DateCell(2025, 6, 16)
	case runtime.KindNumber:
	}
	guess := min(10, max(column.Format.Largest(), 1))
	span, limited := rule.First[rule.Between](itemRules)
	if limited && span.Value == (rule.Value{Field: column}) && !span.Holds(guess) {
		guess = rounded((span.Low.Limit+span.High.Limit)/2, 'e', 1)
	}
	return axis{column}.nearest(guess)
}

func rounded(number float64, notation byte, decimals int) float64 {
	result, _ := strconv.ParseFloat(strconv.FormatFloat(number, notation, decimals, 64), 64)
	return result
}

// axis lays the numbers or the dates that a column can hold along a line. A date's position is its day since 1970.
type axis struct{ *runtime.Column }

const secondsInDay = 24 * 60 * 60

func (a axis) position(cell runtime.Cell) float64 {
	if a.Kind != runtime.KindDate {
		return cell.Float()
	}
	day := int(cell.Float())
	return float64(time.Date(day/10000, time.Month(day/100%100), day%100, 0, 0, 0, 0, time.UTC).Unix() / secondsInDay)
}

func (a axis) nearest(position float64) runtime.Cell {
	if a.Kind != runtime.KindDate {
		return runtime.NumberCell(rounded(position, 'f', a.Format.Decimals))
	}
	year, month, day := time.Unix(int64(position)*secondsInDay, 0).UTC().Date()
	return runtime.DateCell(year, int(month), day)
}

// around returns each value as the column can hold it, and its two neighbours. A symbol has no neighbours.
func (a axis) around(values ...runtime.Cell) (cells []runtime.Cell) {
	if a.Kind == runtime.KindSymbol {
		return values
	}
	step := a.Format.Step()
	for _, value := range values {
		at := a.position(value)
		cells = append(cells, a.nearest(at), a.nearest(at+step), a.nearest(at-step))
	}
	return cells
}
