package trial

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// verdict and outcome are those of package runtime, which the generator may not link.
type verdict uint8

const (
	noValue verdict = iota
	met
	failed
	unknown
)

type outcome struct {
	verdict  verdict
	severity model.Severity
}

func holds(condition bool) outcome {
	if condition {
		return outcome{verdict: met}
	}
	return outcome{verdict: failed}
}

// test gives its outcome in the combination in hand.
type test func() outcome

func (w *world) compile(expr model.Expr) test {
	switch expr := expr.(type) {
	case model.All:
		return w.join(expr, met, failed)
	case model.Any:
		return w.join(expr, failed, met)
	case model.Not:
		inner := w.compile(expr.Test)
		return func() outcome {
			o := inner()
			o.verdict = [...]verdict{noValue: noValue, met: failed, failed: met, unknown: unknown}[o.verdict]
			return o
		}
	case model.Known:
		inner := w.compile(expr.Test)
		return func() outcome { return holds(inner().verdict == met) }
	case model.If:
		return w.both(expr.Then, expr.Condition, implied)
	case model.Unless:
		return w.both(expr.Test, expr.When, excused)
	case model.Graded:
		return w.both(expr.Test, expr.When, func(o outcome, when verdict) outcome { return graded(o, when, expr.Severity) })
	case model.Counting:
		return w.count(expr)
	}
	return w.leaf(expr)
}

func (w *world) both(inner, condition model.Expr, combine func(outcome, verdict) outcome) test {
	first, second := w.compile(inner), w.compile(condition)
	return func() outcome { return combine(first(), second().verdict) }
}

func implied(o outcome, condition verdict) outcome {
	switch {
	case o.verdict == met || o.verdict == noValue || condition == failed || condition == noValue:
		return holds(true)
	case condition == unknown:
		return outcome{verdict: unknown}
	}
	return o
}

func excused(o outcome, condition verdict) outcome {
	switch {
	case condition == met:
		return holds(true)
	case condition == unknown && o.verdict == failed:
		return outcome{verdict: unknown}
	}
	return o
}

func graded(o outcome, condition verdict, severity model.Severity) outcome {
	switch {
	case o.verdict == failed && condition == unknown:
		return outcome{verdict: unknown}
	case o.verdict == failed && condition == met:
		return outcome{failed, severity}
	}
	return o
}

func (w *world) join(exprs []model.Expr, neutral, decisive verdict) test {
	var parts []test
	for _, expr := range exprs {
		parts = append(parts, w.compile(expr))
	}
	return func() outcome {
		result := outcome{verdict: neutral}
		for i, part := range parts {
			switch next := part(); {
			case next.verdict == decisive:
				return next
			case i == 0, next.verdict == unknown, next.verdict == noValue && result.verdict != unknown:
				result = next
			}
		}
		return result
	}
}

// counted says that a field has a symbol, whatever was filed.
type counted struct {
	field  *model.Field
	symbol string
}

func (w *world) count(expr model.Counting) test {
	when, filed := w.compile(expr.When), w.compile(model.OneOf{Field: expr.Field, Symbols: []string{expr.Symbol}})
	plain, outer := w.compile(expr.Test), w.counting
	w.counting = append(slices.Clip(outer), counted{expr.Field, expr.As})
	changed := w.compile(expr.Test)
	w.counting = outer
	return func() outcome {
		switch condition := when(); {
		case condition.verdict == failed || condition.verdict == noValue || filed().verdict != met:
			return plain()
		case condition.verdict == unknown:
			return condition
		}
		return changed()
	}
}
