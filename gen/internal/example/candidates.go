package example

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
)

// fieldsRead is model.Fields with the fields that a band is judged by.
func fieldsRead(test model.Expr) []*model.Field {
	fields := model.Fields(test)
	for node := range model.Walk(test) {
		if group, _ := bandsOf(node); group != nil && !slices.Contains(fields, group.Frequency.Megahertz) {
			fields = append(fields, group.Frequency.Megahertz)
		}
	}
	return fields
}

func bandsOf(test model.Expr) (group *model.Table, bands []model.Band) {
	switch test := test.(type) {
	case model.InBand:
		return test.Group, []model.Band{test.Band}
	case model.InBands:
		return test.Group, test.Appendix.Bands
	}
	return nil, nil
}

func sameField(a, b *model.Field) bool { return a.Name == b.Name && a.Table.Name == b.Table.Name }

// leavesOn returns the tests without parts that read a field, of this edition or another.
func leavesOn(field *model.Field, test model.Expr) (leaves []model.Expr) {
	for node := range model.Walk(test) {
		if len(model.Parts(node)) == 0 && slices.ContainsFunc(fieldsRead(node), func(read *model.Field) bool { return sameField(read, field) }) {
			leaves = append(leaves, node)
		}
	}
	return leaves
}

// step is the smallest change of a number or a date.
func step(field *model.Field) float64 {
	if field.Kind == model.Date {
		return 1
	}
	return field.Format.Step()
}

// candidates lists the values that may change the outcome of the leaves, the most natural first. others is what
// the fields hold that it may be compared with.
func candidates(field *model.Field, leaves []model.Expr, current cell, others []cell) (found []cell) {
	for _, leaf := range leaves {
		if field.Kind == model.Symbol {
			for _, text := range symbolsFor(leaf, current.symbol) {
				found = append(found, symbol(text))
			}
		} else {
			found = append(found, beside(field, numbersFor(field, leaf, current.number)...)...)
		}
	}
	if found = append(found, others...); field.Kind == model.Symbol {
		return append(append(found, knownSymbols(field)...), symbol(filler(field, "X")), symbol(filler(field, "Z")))
	}
	for _, other := range append(slices.Clip(others), current) {
		found = append(found, beside(field, other.number)...)
	}
	if field.Kind == model.Date {
		return append(found, beside(field, dayOfRun.number, day(1990, 1, 1).number, day(2060, 1, 1).number)...)
	}
	found = append(found, number(0), number(1), number(field.Format.Largest()))
	if field.Format.Signed {
		found = append(found, number(-field.Format.Largest()))
	}
	return found
}

// beside returns each number as the field can hold it, and its neighbours.
func beside(field *model.Field, numbers ...float64) (cells []cell) {
	for _, n := range numbers {
		for _, steps := range []float64{0, 1, -1} {
			cells = append(cells, onGrid(field, n+steps*step(field)))
		}
	}
	return cells
}

func onGrid(field *model.Field, n float64) cell {
	decimals := field.Format.Decimals
	if field.Kind == model.Date {
		decimals = 0
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'f', decimals, 64), 64)
	if rounded == 0 {
		return number(0) // not -0
	}
	return number(rounded)
}

func numbersFor(field *model.Field, leaf model.Expr, current float64) (numbers []float64) {
	var operand model.Operand
	switch leaf := leaf.(type) {
	case model.NumberIn:
		operand, numbers = leaf.Value, slices.Clone(leaf.Numbers)
	case model.Between:
		operand, numbers = leaf.Value, []float64{leaf.Low.Limit, leaf.High.Limit, (leaf.Low.Limit + leaf.High.Limit) / 2}
	case model.MultipleOf:
		numbers = []float64{math.Round(current/leaf.Step) * leaf.Step, leaf.Step}
	case model.ClockTime:
		numbers = []float64{1259, 1260}
	case model.Compare:
		operand = leaf.Left
		for _, side := range []model.Operand{leaf.Left, leaf.Right} {
			if len(model.OwnFields(model.Between{Value: side})) == 0 {
				numbers = append(numbers, new(evaluator).operand(side).number)
			}
		}
	}
	_, bands := bandsOf(leaf)
	for _, band := range bands {
		numbers = append(numbers, min((band.Low+band.High)/2, 2*band.Low+band.High/model.NoUpperEdge+1000), band.Low, min(band.High, field.Format.Largest()))
	}
	// A limit on some digits is put in their place.
	unit, span := 1.0, 0.0
	switch part := operand.(type) {
	case model.Digits:
		unit, span = math.Pow10(field.Format.Width-part.To), math.Pow10(part.To-part.From+1)
	case model.LastDigits:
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

func symbolsFor(leaf model.Expr, current string) (symbols []string) {
	sized := func(length int) string { return string([]rune(current + strings.Repeat("A", length))[:length]) }
	switch leaf := leaf.(type) {
	case model.OneOf:
		return leaf.Symbols
	case model.Prefix:
		return []string{leaf.Text + strings.TrimPrefix(current, leaf.Text)}
	case model.Printable:
		return []string{"É" + sized(max(len(current), 1))[1:]}
	case model.Code:
		symbols = []string{sized(leaf.Length), sized(leaf.Length - 1), sized(leaf.Length + 1)}
	case model.Length:
		for _, length := range leaf.Lengths {
			symbols = append(symbols, sized(length), sized(length+1), sized(max(length-1, 0)))
		}
	case model.Characters:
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

func filler(field *model.Field, letter string) string {
	return strings.Repeat(letter, min(max(field.Format.Width, 1), 3))
}

// ownRules is the generated rules of a field's item that read nothing else.
func ownRules(field *model.Field) (tests []model.Expr) {
	if field.Item == nil {
		return nil
	}
	for _, rule := range field.Item.Rules {
		if _, looksUp := model.First[model.Lookup](rule.Expr); !looksUp && rule.Status == model.Generated && slices.Equal(fieldsRead(rule.Expr), []*model.Field{field}) {
			tests = append(tests, rule.Expr)
		}
	}
	return tests
}

// knownSymbols lists what the item's own rules name, or else what spec/ explains.
func knownSymbols(field *model.Field) (cells []cell) {
	if list, named := model.First[model.OneOf](model.All(ownRules(field))); named {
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
func firstGuess(field *model.Field) cell {
	switch field.Kind {
	case model.Symbol:
		return append(knownSymbols(field), symbol(filler(field, "A")))[0]
	case model.Date:
		return day(2025, 6, 16)
	case model.Number:
	}
	guess := min(10, max(field.Format.Largest(), 1))
	if span, limited := model.First[model.Between](model.All(ownRules(field))); limited && span.Value == (model.Value{Field: field}) && !span.Holds(guess) {
		guess, _ = strconv.ParseFloat(strconv.FormatFloat((span.Low.Limit+span.High.Limit)/2, 'e', 1, 64), 64)
	}
	return onGrid(field, guess)
}
