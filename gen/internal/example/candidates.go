package example

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// fieldsRead is model.Fields with the fields that a band is judged by.
func fieldsRead(test rule.Expr) []*runtime.Column {
	fields := rule.Fields(test)
	for node := range rule.Walk(test) {
		if group, _ := bandsOf(node); group != nil && !slices.Contains(fields, group.Frequency.Megahertz) {
			fields = append(fields, group.Frequency.Megahertz)
		}
	}
	return fields
}

func bandsOf(test rule.Expr) (group *runtime.Table, bands []runtime.Band) {
	switch test := test.(type) {
	case rule.InBand:
		return test.Group, []runtime.Band{test.Band}
	case rule.InBands:
		return test.Group, test.Appendix.Bands
	}
	return nil, nil
}

func sameField(a, b *runtime.Column) bool { return a.Name == b.Name && a.Table.Name == b.Table.Name }

// leavesOn returns the tests without parts that read a field, of this edition or another.
func leavesOn(field *runtime.Column, test rule.Expr) (leaves []rule.Expr) {
	for node := range rule.Walk(test) {
		if len(rule.Parts(node)) == 0 && slices.ContainsFunc(fieldsRead(node), func(read *runtime.Column) bool { return sameField(read, field) }) {
			leaves = append(leaves, node)
		}
	}
	return leaves
}

// step is the smallest change of a number or a date.
func step(field *runtime.Column) float64 {
	if field.Kind == runtime.KindDate {
		return 1
	}
	return field.Format.Step()
}

// candidates lists the values that may change the outcome of the leaves, the most natural first. others is what
// the fields hold that it may be compared with.
func candidates(m *model.Model, field *runtime.Column, leaves []rule.Expr, current cell, others []cell) (found []cell) {
	for _, leaf := range leaves {
		if field.Kind == runtime.KindSymbol {
			for _, text := range symbolsFor(leaf, current.symbol) {
				found = append(found, symbol(text))
			}
		} else {
			found = append(found, beside(field, numbersFor(field, leaf, current.number)...)...)
		}
	}
	if found = append(found, others...); field.Kind == runtime.KindSymbol {
		return append(append(found, knownSymbols(m, field)...), symbol(filler(field, "X")), symbol(filler(field, "Z")))
	}
	for _, other := range append(slices.Clip(others), current) {
		found = append(found, beside(field, other.number)...)
	}
	if field.Kind == runtime.KindDate {
		return append(found, beside(field, dayOfRun.number, day(1990, 1, 1).number, day(2060, 1, 1).number)...)
	}
	found = append(found, number(0), number(1), number(field.Format.Largest()))
	if field.Format.Signed {
		found = append(found, number(-field.Format.Largest()))
	}
	return found
}

// beside returns each number as the field can hold it, and its neighbours.
func beside(field *runtime.Column, numbers ...float64) (cells []cell) {
	for _, n := range numbers {
		for _, steps := range []float64{0, 1, -1} {
			cells = append(cells, onGrid(field, n+steps*step(field)))
		}
	}
	return cells
}

func onGrid(field *runtime.Column, n float64) cell {
	decimals := field.Format.Decimals
	if field.Kind == runtime.KindDate {
		decimals = 0
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'f', decimals, 64), 64)
	if rounded == 0 {
		return number(0) // not -0
	}
	return number(rounded)
}

func numbersFor(field *runtime.Column, leaf rule.Expr, current float64) (numbers []float64) {
	var operand rule.Operand
	switch leaf := leaf.(type) {
	case rule.NumberIn:
		operand, numbers = leaf.Value, slices.Clone(leaf.Numbers)
	case rule.Between:
		operand, numbers = leaf.Value, []float64{leaf.Low.Limit, leaf.High.Limit, (leaf.Low.Limit + leaf.High.Limit) / 2}
	case rule.MultipleOf:
		numbers = []float64{math.Round(current/leaf.Step) * leaf.Step, leaf.Step}
	case rule.ClockTime:
		numbers = []float64{1259, 1260}
	case rule.Compare:
		operand = leaf.Left
		for _, side := range []rule.Operand{leaf.Left, leaf.Right} {
			if len(rule.OwnFields(rule.Between{Value: side})) == 0 {
				numbers = append(numbers, new(evaluator).operand(side).number)
			}
		}
	}
	_, bands := bandsOf(leaf)
	for _, band := range bands {
		numbers = append(numbers, min((band.Low+band.High)/2, 2*band.Low+band.High/rule.NoUpperEdge+1000), band.Low, min(band.High, field.Format.Largest()))
	}
	// A limit on some digits is put in their place.
	unit, span := 1.0, 0.0
	switch part := operand.(type) {
	case rule.Digits:
		unit, span = math.Pow10(field.Format.Width-part.To), math.Pow10(part.To-part.From+1)
	case rule.LastDigits:
		span = math.Pow10(part.Count)
	}
	for _, limit := range numbers {
		for _, digits := range []float64{limit, limit + 1, limit - 1} {
			if span > 0 {
				numbers = append(numbers, current+(digits-math.Mod(math.Floor(current/unit), span))*unit)
			}
		}
	}
	return numbers
}

func symbolsFor(leaf rule.Expr, current string) (symbols []string) {
	sized := func(length int) string { return string([]rune(current + strings.Repeat("A", length))[:length]) }
	switch leaf := leaf.(type) {
	case rule.OneOf:
		return leaf.Symbols
	case rule.Prefix:
		return []string{leaf.Text + strings.TrimPrefix(current, leaf.Text)}
	case rule.Printable:
		return []string{"É" + sized(max(len(current), 1))[1:]}
	case rule.Code:
		symbols = []string{sized(leaf.Length), sized(leaf.Length - 1), sized(leaf.Length + 1)}
	case rule.Length:
		for _, length := range leaf.Lengths {
			symbols = append(symbols, sized(length), sized(length+1), sized(max(length-1, 0)))
		}
	case rule.Characters:
		for at := leaf.From - 1; at < leaf.To; at++ {
			for _, character := range leaf.Set + "Z0" {
				changed := []rune(sized(max(len(current), leaf.To)))
				changed[at] = character
				symbols = append(symbols, string(changed))
			}
		}
	}
	return slices.DeleteFunc(symbols, func(text string) bool { return text == "" || text != strings.TrimSpace(text) })
}

func filler(field *runtime.Column, letter string) string {
	return strings.Repeat(letter, min(max(field.Format.Width, 1), 3))
}

// ownRules is the generated rules of a field's item that read nothing else.
func ownRules(m *model.Model, field *runtime.Column) (tests []rule.Expr) {
	if m.ItemOf(field) == nil {
		return nil
	}
	for _, r := range m.ItemOf(field).Rules {
		if _, looksUp := rule.First[rule.Lookup](r.Expr); !looksUp && r.Status == runtime.Generated && slices.Equal(fieldsRead(r.Expr), []*runtime.Column{field}) {
			tests = append(tests, r.Expr)
		}
	}
	return tests
}

// knownSymbols lists what the item's own rules name, or else what spec/ explains.
func knownSymbols(m *model.Model, field *runtime.Column) (cells []cell) {
	if list, named := rule.First[rule.OneOf](rule.All(ownRules(m, field))); named {
		for _, text := range list.Symbols {
			cells = append(cells, symbol(text))
		}
		return cells
	}
	for _, meaning := range field.Meanings {
		cells = append(cells, symbol(meaning.Symbol))
	}
	return cells
}

// firstGuess is a plain value for a field: a round one in the middle of its range, if it has one.
func firstGuess(m *model.Model, field *runtime.Column) cell {
	switch field.Kind {
	case runtime.KindSymbol:
		return append(knownSymbols(m, field), symbol(filler(field, "A")))[0]
	case runtime.KindDate:
		return day(2025, 6, 16)
	case runtime.KindNumber:
	}
	guess := min(10, max(field.Format.Largest(), 1))
	if span, limited := rule.First[rule.Between](rule.All(ownRules(m, field))); limited && span.Value == (rule.Value{Field: field}) && !span.Holds(guess) {
		guess, _ = strconv.ParseFloat(strconv.FormatFloat((span.Low.Limit+span.High.Limit)/2, 'e', 1, 64), 64)
	}
	return onGrid(field, guess)
}
