package example

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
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

func (f *filing) run(test rule.Expr, with values) (result outcome, sure bool) {
	e := evaluator{filing: f, values: with, inView: []*row{f.judged}}
	result = e.test(test)
	return result, !e.unsure
}

func (e *evaluator) giveUp() outcome {
	e.unsure = true
	return neither
}

func (e *evaluator) row(table *runtime.Table) *row {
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

func (e *evaluator) cell(field *runtime.Column) cell {
	return e.values[slot{e.row(field.Table), field.Name}]
}

func (e *evaluator) test(test rule.Expr) outcome {
	switch test := test.(type) {
	case rule.All:
		whole := outcome{0, far}
		for _, part := range test {
			whole = whole.and(e.test(part))
		}
		return whole
	case rule.Any:
		whole := outcome{far, 0}
		for _, part := range test {
			whole = whole.or(e.test(part))
		}
		return whole
	case rule.Not:
		return e.test(test.Expr).not()
	case rule.If:
		return decided(e.test(test.Condition).toMet + e.test(test.Then).toFailed).not()
	case rule.Graded:
		return e.test(test.Expr)
	case rule.Known:
		return decided(e.test(test.Expr).toMet)
	case rule.Exists:
		return e.someRow(test.Table, test.Expr)
	case rule.Every:
		return e.someRow(test.Table, rule.Not{Expr: test.Expr}).not()
	}
	return e.valueTest(test)
}

func (e *evaluator) someRow(table *runtime.Table, test rule.Expr) outcome {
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

func (e *evaluator) valueTest(test rule.Expr) outcome {
	switch test := test.(type) {
	case rule.Provided:
		return holds(e.cell(test.Field).state != blank)
	case rule.WellFormed:
		if c := e.cell(test.Field); c.state != blank {
			return holds(c.state == valid)
		}
		return neither
	case rule.OneOf:
		c := e.cell(test.Field)
		return holds(c.state == valid && slices.Contains(test.Symbols, c.symbol) || c.state == blank && test.OrBlank)
	case rule.NumberIn:
		c := e.operand(test.Value)
		return c.matches(slices.Contains(test.Numbers, c.number))
	case rule.Between:
		c := e.operand(test.Value)
		return c.given(test.Holds(c.number))
	case rule.Compare:
		left, right := e.operand(test.Left), e.operand(test.Right)
		switch {
		case right.state != valid:
			return neither
		case test.Relation == rule.Equal:
			return holds(left == right)
		}
		return left.given(test.Relation.Holds(cmp.Compare(left.number, right.number)))
	case rule.MultipleOf:
		steps := e.calculate(e.operand(test.Value), rule.DividedBy, number(test.Step))
		return steps.given(steps.number == math.Trunc(steps.number))
	case rule.ClockTime:
		c := e.cell(test.Field)
		return c.given(c.whole() && math.Mod(c.number, 100) < 60)
	}
	return e.formTest(test)
}

func (e *evaluator) formTest(test rule.Expr) outcome {
	switch test := test.(type) {
	case rule.Printable:
		c := e.cell(test.Field)
		return c.matches(!strings.ContainsFunc(c.symbol, func(r rune) bool { return r < ' ' || r > '~' }))
	case rule.Prefix:
		c := e.cell(test.Field)
		return c.matches(strings.HasPrefix(c.symbol, test.Text))
	case rule.Length:
		c := e.cell(test.Field)
		return c.given(slices.Contains(test.Lengths, utf8.RuneCountInString(c.symbol)))
	case rule.Code:
		c := e.cell(test.Field)
		return c.given(len(c.symbol) == test.Length && strings.Trim(c.symbol, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-") == "")
	case rule.Characters:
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
