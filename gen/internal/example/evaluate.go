package example

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/gen/internal/model"
)

// outcome says how far a test is from being met, and from failing, in values that would have to change. It is
// met, or fails, at 0. Without its values it does neither.
type outcome struct{ toMet, toFailed int }

// far is the distance of what no change of a value brings about.
const far = 1000

var neither = outcome{1, 1}

func holds(condition bool) outcome {
	if condition {
		return outcome{0, 1}
	}
	return outcome{1, 0}
}

// decided is met at that distance, and fails until then.
func decided(toMet int) outcome { return outcome{toMet, holds(toMet == 0).toFailed} }

func (o outcome) not() outcome { return outcome{o.toFailed, o.toMet} }

func (o outcome) and(other outcome) outcome {
	return outcome{o.toMet + other.toMet, min(o.toFailed, other.toFailed)}
}

func (o outcome) or(other outcome) outcome { return o.not().and(other.not()).not() }

// evaluator runs tests as the generated code does, which a test holds it to.
type evaluator struct {
	*filing
	values values
	// inView is the rows in hand, the innermost last.
	inView []*row
	// unsure is set once something has had no certain outcome, which makes the values no example.
	unsure bool
}

func (f *filing) run(test model.Expr, with values) (result outcome, sure bool) {
	e := evaluator{filing: f, values: with, inView: []*row{f.judged}}
	result = e.test(test)
	return result, !e.unsure
}

func (e *evaluator) giveUp() outcome {
	e.unsure = true
	return neither
}

func (e *evaluator) row(table *model.Table) *row {
	for _, r := range slices.Backward(e.inView) {
		if r.table.Name == table.Name {
			return r
		}
	}
	for _, from := range slices.Backward(e.inView) {
		for r := from; r != nil; r = r.parent {
			if r.table.Name == table.Name {
				return r
			}
			if only := r.below[table.Name]; table.Single && only != nil {
				return only[0]
			}
		}
	}
	e.unsure = true
	return &row{table: table}
}

func (e *evaluator) cell(field *model.Field) cell {
	return e.values[slot{e.row(field.Table), field.Name}]
}

func (e *evaluator) test(test model.Expr) outcome {
	switch test := test.(type) {
	case model.All:
		whole := outcome{0, far}
		for _, part := range test {
			whole = whole.and(e.test(part))
		}
		return whole
	case model.Any:
		whole := outcome{far, 0}
		for _, part := range test {
			whole = whole.or(e.test(part))
		}
		return whole
	case model.Not:
		return e.test(test.Test).not()
	case model.If:
		return decided(e.test(test.Condition).toMet + e.test(test.Then).toFailed).not()
	case model.Graded:
		return e.test(test.Test)
	case model.Known:
		return decided(e.test(test.Test).toMet)
	case model.Exists:
		return e.someRow(test.Table, test.Test)
	case model.Every:
		return e.someRow(test.Table, model.Not{Test: test.Test}).not()
	}
	return e.valueTest(test)
}

func (e *evaluator) someRow(table *model.Table, test model.Expr) outcome {
	whole, outer := outcome{far, 0}, e.inView
	for _, r := range e.row(table.Parent).below[table.Name] {
		e.inView = append(slices.Clip(outer), r)
		whole = whole.or(e.test(test))
	}
	e.inView = outer
	return whole
}

func (c cell) given(result bool) outcome {
	if c.state != valid {
		return neither
	}
	return holds(result)
}

func (c cell) matches(result bool) outcome { return holds(c.state == valid && result) }

func (c cell) whole() bool { return c.number >= 0 && c.number == math.Trunc(c.number) }

func (e *evaluator) valueTest(test model.Expr) outcome {
	switch test := test.(type) {
	case model.Provided:
		return holds(e.cell(test.Field).state != blank)
	case model.WellFormed:
		if c := e.cell(test.Field); c.state != blank {
			return holds(c.state == valid)
		}
		return neither
	case model.OneOf:
		c := e.cell(test.Field)
		return holds(c.state == valid && slices.Contains(test.Symbols, c.symbol) || c.state == blank && test.OrBlank)
	case model.NumberIn:
		c := e.operand(test.Value)
		return c.matches(slices.Contains(test.Numbers, c.number))
	case model.Between:
		c := e.operand(test.Value)
		return c.given(test.Holds(c.number))
	case model.Compare:
		left, right := e.operand(test.Left), e.operand(test.Right)
		switch {
		case right.state != valid:
			return neither
		case test.Relation == model.Equal:
			return holds(left == right)
		}
		return left.given(test.Relation.Holds(cmp.Compare(left.number, right.number)))
	case model.MultipleOf:
		steps := e.calculate(e.operand(test.Value), model.DividedBy, number(test.Step))
		return steps.given(steps.number == math.Trunc(steps.number))
	case model.ClockTime:
		c := e.cell(test.Field)
		return c.given(c.whole() && math.Mod(c.number, 100) < 60)
	}
	return e.formTest(test)
}

func (e *evaluator) formTest(test model.Expr) outcome {
	switch test := test.(type) {
	case model.Printable:
		c := e.cell(test.Field)
		return c.matches(!strings.ContainsFunc(c.symbol, func(r rune) bool { return r < ' ' || r > '~' }))
	case model.Prefix:
		c := e.cell(test.Field)
		return c.matches(strings.HasPrefix(c.symbol, test.Text))
	case model.Length:
		c := e.cell(test.Field)
		return c.given(slices.Contains(test.Lengths, utf8.RuneCountInString(c.symbol)))
	case model.Code:
		c := e.cell(test.Field)
		return c.given(len(c.symbol) == test.Length && strings.Trim(c.symbol, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-") == "")
	case model.Characters:
		c, count := e.cell(test.Field), 0
		if c.state != valid {
			return neither
		}
		for i, character := range []rune(c.symbol) {
			if i+1 >= test.From && i+1 <= test.To && strings.ContainsRune(test.Set, character) {
				count++
			}
		}
		return decided(max(count-test.Count, test.Count-count))
	}
	return e.widerTest(test)
}
