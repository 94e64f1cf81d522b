package trial

import (
	"math"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

type state uint8

const (
	valid state = iota
	blank
	malformed
	unavailable
	// dropped is a flag that the source's layout no longer has.
	dropped
)

// class stands for all the values of a field that no test tells apart: a named symbol, any other
// symbol (""), a named number (low = high), or the numbers strictly between two named ones.
type class struct {
	state     state
	symbol    string
	low, high float64
}

// number is a member of the class.
func (c class) number() float64 {
	if c.low == c.high {
		return c.low
	}
	return math.Nextafter(c.low, c.high)
}

// domain collects the symbols and numbers that the tests name for a field.
type domain struct {
	variable
	symbols []string
	numbers []float64
	// read is set if some test asks more than whether the field is provided.
	read    bool
	classes []class
}

func (d *domain) list(field *runtime.Column) []class {
	classes := []class{{state: blank}, {state: unavailable}}
	if d.read {
		classes = append(classes, class{state: malformed})
	}
	if field == nil || field.DroppedIn > 0 {
		classes = append(classes, class{state: dropped})
	}
	for _, symbol := range slices.Compact(slices.Sorted(slices.Values(d.symbols))) {
		classes = append(classes, class{symbol: symbol})
	}
	low := math.Inf(-1)
	for _, number := range slices.Compact(slices.Sorted(slices.Values(d.numbers))) {
		classes, low = append(classes, class{low: low, high: number}, class{low: number, high: number}), number
	}
	return append(classes, class{low: low, high: math.Inf(1)})
}

// value gives the field's class in the combination in hand. All tests are compiled before any is run.
func (w *world) value(field *runtime.Column, symbols []string, numbers ...float64) func() class {
	d := w.domain(field)
	d.read, d.symbols, d.numbers = true, append(d.symbols, symbols...), append(d.numbers, numbers...)
	return w.presence(field)
}

func (w *world) domain(field *runtime.Column) *domain {
	if w.domains[field] == nil {
		w.domains[field] = &domain{}
	}
	return w.domains[field]
}

// presence is value for a test that cannot tell one value from another.
func (w *world) presence(field *runtime.Column) func() class {
	for _, counted := range slices.Backward(w.counting) {
		if counted.field == field {
			return func() class { return class{symbol: counted.symbol} }
		}
	}
	d := w.domain(field)
	return func() class {
		if d.classes == nil {
			d.classes = d.list(field)
		}
		return d.classes[w.choose(&d.variable, len(d.classes))]
	}
}

// given is the outcome of a test that needs a value.
func (c class) given(result bool) outcome {
	switch c.state {
	case valid:
		return holds(result)
	case unavailable:
		return outcome{verdict: unknown}
	default:
		return outcome{}
	}
}

// matches is the outcome of an equality, which fails without a value.
func (c class) matches(result bool) outcome {
	if c.state == unavailable || c.state == dropped {
		return outcome{verdict: unknown}
	}
	return holds(result && c.state == valid)
}

func (c class) absent() bool { return c.state == blank || c.state == dropped }

func on(value func() class, judge func(class) outcome) test {
	return func() outcome { return judge(value()) }
}

func (w *world) leaf(expr rule.Expr) test {
	switch expr := expr.(type) {
	case rule.Provided:
		return on(w.presence(expr.Field), func(c class) outcome {
			if c.state == unavailable {
				return outcome{verdict: unknown}
			}
			return holds(!c.absent())
		})
	case rule.WellFormed:
		return on(w.value(expr.Field, nil), func(c class) outcome {
			if c.state == malformed {
				return holds(false)
			}
			return c.given(true)
		})
	case rule.OneOf:
		return on(w.value(expr.Field, expr.Symbols), func(c class) outcome {
			if expr.OrBlank && c.absent() {
				return holds(true)
			}
			return c.matches(slices.Contains(expr.Symbols, c.symbol))
		})
	case rule.ClockTime:
		return w.clockTime(expr)
	case rule.NumberIn:
		if value, whole := expr.Value.(rule.Value); whole {
			return on(w.value(value.Field, nil, expr.Numbers...), func(c class) outcome { return c.matches(slices.Contains(expr.Numbers, c.number())) })
		}
	case rule.Between:
		if value, whole := expr.Value.(rule.Value); whole {
			low, high := expr.Low, expr.High
			return on(w.value(value.Field, nil, low.Limit, high.Limit), func(c class) outcome {
				n := c.number()
				return c.given((n > low.Limit || low.Inclusive && n == low.Limit) && (n < high.Limit || high.Inclusive && n == high.Limit))
			})
		}
	case rule.Compare:
		return w.compare(expr)
	}
	return w.anyOutcome(expr)
}

func (w *world) compare(expr rule.Compare) test {
	value, whole := expr.Left.(rule.Value)
	if constant, fixed := expr.Right.(rule.Constant); whole && fixed {
		limit := float64(constant)
		return on(w.value(value.Field, nil, limit), func(c class) outcome {
			n := c.number()
			if expr.Relation == rule.Equal {
				return c.matches(n == limit)
			}
			return c.given(map[rule.Relation]bool{rule.Below: n < limit, rule.AtMost: n <= limit, rule.Above: n > limit, rule.AtLeast: n >= limit}[expr.Relation])
		})
	}
	free := w.anyOutcome(expr)
	digits, partial := expr.Left.(rule.Digits)
	if !partial {
		return free
	}
	// The digits of a missing column neither meet nor fail a comparison.
	return on(w.value(digits.Field, nil), func(c class) outcome {
		if o := free(); c.state != unavailable || o.verdict == noValue {
			return o
		}
		return outcome{verdict: unknown}
	})
}

func (w *world) clockTime(expr rule.ClockTime) test {
	free := w.anyOutcome(expr)
	return on(w.value(expr.Field, nil), func(c class) outcome {
		if c.state == valid && max(math.Floor(c.low)+1, 0) < c.high && c.low < c.high {
			return free() // the class has whole numbers, which may be times or not
		}
		n := c.number()
		return c.given(n >= 0 && n == math.Trunc(n) && math.Mod(n, 100) < 60)
	})
}
