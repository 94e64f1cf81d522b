package logic

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// outcome says when a test is met and when it fails. Without its values it may do neither.
type outcome struct{ met, failed *Formula }

func (o outcome) not() outcome { return outcome{o.failed, o.met} }

func (o outcome) and(other outcome) outcome {
	return outcome{AllOf(o.met, other.met), AnyOf(o.failed, other.failed)}
}

func (o outcome) or(other outcome) outcome { return o.not().and(other.not()).not() }

// encoder turns tests into formulas by the meaning that package runtime gives them. Where it knows less, it
// allows more, so that what its formulas exclude cannot happen.
type encoder struct {
	variables
	// room is how many rows of a table a parent may have. Without it there is one row, and no malformed value.
	room map[*runtime.Table]int
	// cells names the variables that are fields of rows.
	cells map[string]Value
}

func (e *encoder) twoValued(met *Formula) outcome { return outcome{met, e.negated(met)} }

func (e *encoder) encode(test rule.Expr, at view) outcome {
	switch test := test.(type) {
	case rule.All:
		whole := outcome{always, never}
		for _, part := range test {
			whole = whole.and(e.encode(part, at))
		}
		return whole
	case rule.Any:
		whole := outcome{never, always}
		for _, part := range test {
			whole = whole.or(e.encode(part, at))
		}
		return whole
	case rule.Not:
		return e.encode(test.Expr, at).not()
	case rule.If:
		return e.twoValued(AllOf(e.encode(test.Condition, at).met, e.encode(test.Then, at).failed)).not()
	case rule.Graded:
		return e.encode(test.Expr, at)
	case rule.Known:
		return e.twoValued(e.encode(test.Expr, at).met)
	case rule.Unless:
		return e.encode(test.Expr, at).or(e.twoValued(e.encode(test.When, at).met))
	case rule.Exists:
		return e.someRow(test.Table, test.Expr, at)
	case rule.Every:
		return e.someRow(test.Table, rule.Not{Expr: test.Expr}, at).not()
	}
	return e.leaf(test, at)
}

func (e *encoder) leaf(test rule.Expr, at view) outcome {
	switch test := test.(type) {
	case rule.Provided:
		return e.twoValued(e.value(rule.Value(test), at, nil, func(s sample) bool { return !s.blank }))
	case rule.WellFormed:
		if e.room != nil {
			own := rule.Value(test)
			return outcome{e.value(own, at, nil, sample.valid), e.value(own, at, nil, func(s sample) bool { return s.malformed })}
		}
	case rule.OneOf:
		var marks []sample
		for _, symbol := range test.Symbols {
			marks = append(marks, sample{symbol: symbol})
		}
		return e.twoValued(e.value(rule.Value{Field: test.Field}, at, marks, func(s sample) bool { return s.blank && test.OrBlank || slices.Contains(marks, s) }))
	case rule.NumberIn:
		return e.twoValued(e.numeric(test.Value, at, test.Numbers, func(n float64) bool { return slices.Contains(test.Numbers, n) }).met)
	case rule.Between:
		return e.numeric(test.Value, at, []float64{test.Low.Limit, test.High.Limit}, test.Holds)
	case rule.Compare:
		return e.comparison(test, at)
	case rule.Length:
		lengths := make([]float64, len(test.Lengths))
		for i, length := range test.Lengths {
			lengths[i] = float64(length)
		}
		listed := e.atom("length of "+at.name(rule.Value{Field: test.Field}), around(lengths...), func(s sample) bool { return slices.Contains(lengths, s.number) })
		return given(e.valued(rule.Value{Field: test.Field}, at), e.twoValued(listed))
	}
	return e.opaque(test, at)
}

func given(premise *Formula, o outcome) outcome {
	return outcome{AllOf(premise, o.met), AllOf(premise, o.failed)}
}

// opaque lets a test have any outcome, but the same one on the same rows.
func (e *encoder) opaque(test rule.Expr, at view) outcome {
	name, marks := fmt.Sprintf("%#v on %v", test, at), []sample{{number: 1}, {blank: true}}
	free := outcome{e.atom(name, marks, func(s sample) bool { return s.number == 1 }), e.atom(name, marks, func(s sample) bool { return s == sample{} })}
	var needs []*runtime.Column
	switch test.(type) {
	case rule.Printable, rule.Prefix:
		if e.room != nil {
			return e.twoValued(AllOf(e.valued(rule.Value{Field: rule.OwnFields(test)[0]}, at), free.met))
		}
	case rule.MultipleOf, rule.ClockTime, rule.Code, rule.Characters, rule.Lookup, rule.Uniform, rule.Smallest:
		needs = rule.OwnFields(test)
	}
	if e.room == nil {
		free, needs = e.twoValued(free.met), rule.OwnFields(test)
	}
	for _, field := range needs {
		free = given(e.valued(rule.Value{Field: field}, at), free)
	}
	return free
}

// value limits an operand. One that is worked out from others is a variable of its own, and blank without a result.
func (e *encoder) value(operand rule.Operand, at view, marks []sample, accepts func(sample) bool) *Formula {
	name := at.name(operand)
	marks = append(slices.Clip(marks), sample{blank: true})
	if value, whole := operand.(rule.Value); whole && value.Field != nil && e.room != nil {
		e.cells[name] = Value{Field: value.Field, Row: at.row(value.Field.Table)}
		if value.Field.Kind != runtime.KindSymbol {
			marks = append(marks, sample{malformed: true})
		}
	}
	return e.atom(name, marks, accepts)
}

// valued holds where an operand has a value.
func (e *encoder) valued(operand rule.Operand, at view) *Formula {
	switch operand := operand.(type) {
	case rule.Constant, rule.Day, rule.DayOfRun, rule.ReceiptLimit:
		return always
	case rule.Shifted:
		return e.valued(operand.Date, at)
	case rule.Absolute:
		return e.valued(operand.Value, at)
	case rule.Arithmetic:
		return AllOf(e.valued(operand.Left, at), e.valued(operand.Right, at), e.value(operand, at, nil, sample.valid))
	case rule.Digits:
		return AllOf(e.valued(rule.Value{Field: operand.Field}, at), e.value(operand, at, nil, sample.valid))
	case rule.LastDigits:
		return AllOf(e.valued(rule.Value{Field: operand.Field}, at), e.value(operand, at, nil, sample.valid))
	}
	return e.value(operand, at, nil, sample.valid)
}

func (e *encoder) numeric(operand rule.Operand, at view, limits []float64, holds func(float64) bool) outcome {
	if absolute, signless := operand.(rule.Absolute); signless {
		both := slices.Clone(limits)
		for _, limit := range limits {
			both = append(both, -limit)
		}
		return e.numeric(absolute.Value, at, both, func(n float64) bool { return holds(math.Abs(n)) })
	}
	return given(e.valued(operand, at), e.twoValued(e.value(operand, at, around(limits...), func(s sample) bool { return holds(s.number) })))
}

func (e *encoder) comparison(test rule.Compare, at view) outcome {
	var o outcome
	if limit, fixed := fixedValue(test.Right); fixed {
		o = e.numeric(test.Left, at, []float64{limit}, func(n float64) bool { return test.Relation.Holds(cmp.Compare(n, limit)) })
	} else if later, shifted := test.Right.(rule.Shifted); shifted && at.name(later.Date) == at.name(test.Left) {
		met := map[bool]*Formula{true: always, false: never}[test.Relation.Holds(cmp.Compare(0, later.Months+later.Days))]
		o = given(e.valued(test.Left, at), e.twoValued(met))
	} else {
		// "a < b" and "b > a" must be about one variable.
		left, right := at.name(test.Left), at.name(test.Right)
		order := cmp.Compare(right, left)
		related := e.atom(min(left, right)+" - "+max(left, right), around(0), func(s sample) bool { return test.Relation.Holds(order * cmp.Compare(s.number, 0)) })
		o = given(AllOf(e.valued(test.Left, at), e.valued(test.Right, at)), e.twoValued(related))
	}
	if test.Relation == rule.Equal && e.room != nil {
		o.failed = AllOf(e.valued(test.Right, at), e.negated(o.met)) // a blank on the left fails it
	}
	return o
}

func fixedValue(operand rule.Operand) (float64, bool) {
	switch operand := operand.(type) {
	case rule.Constant:
		return float64(operand), true
	case rule.Day:
		return float64(operand.Year*10000 + operand.Month*100 + operand.Day), true
	}
	return 0, false
}
