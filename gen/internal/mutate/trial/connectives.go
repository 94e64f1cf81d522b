package trial

import (
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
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
	severity runtime.Severity
}

func holds(condition bool) outcome {
	if condition {
		return outcome{verdict: met}
	}
	return outcome{verdict: failed}
}

// test gives its outcome in the combination in hand.
type test func() outcome

func (w *world) compile(expr rule.Expr) test {
	switch expr := expr.(type) {
	case rule.All:
		return w.join(expr, met, failed)
	case rule.Any:
		return w.join(expr, failed, met)
	case rule.Not:
		inner := w.compile(expr.Expr)
		return func() outcome {
			o := inner()
			o.verdict = [...]verdict{noValue: noValue, met: failed, failed: met, unknown: unknown}[o.verdict]
			return o
		}
	case rule.Known:
		inner := w.compile(expr.Expr)
		return func() outcome { return holds(inner().verdict == met) }
	case rule.If:
		return w.both(expr.Then, expr.Condition, implied)
	case rule.Unless:
		return w.both(expr.Expr, expr.When, excused)
	case rule.Graded:
		return w.both(expr.Expr, expr.When, func(o outcome, when verdict) outcome { return graded(o, when, expr.Severity) })
	case rule.Counting:
		return w.count(expr)
	}
	return w.leaf(expr)
}

func (w *world) both(inner, condition rule.Expr, combine func(outcome, verdict) outcome) test {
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

func graded(o outcome, condition verdict, severity runtime.Severity) outcome {
	switch {
	case o.verdict == failed && condition == unknown:
		return outcome{verdict: unknown}
	case o.verdict == failed && condition == met:
		return outcome{failed, severity}
	}
	return o
}

func (w *world) join(exprs []rule.Expr, neutral, decisive verdict) test {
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
	field  *runtime.Column
	symbol string
}

func (w *world) count(expr rule.Counting) test {
	when, filed := w.compile(expr.When), w.compile(rule.OneOf{Field: expr.Field, Symbols: []string{expr.Symbol}})
	plain, outer := w.compile(expr.Expr), w.counting
	w.counting = append(slices.Clip(outer), counted{expr.Field, expr.As})
	changed := w.compile(expr.Expr)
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
