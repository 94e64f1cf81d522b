package grammar

import (
	"math"
	"reflect"
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// This file compares two predicates on one value, but only in ways that a reader sees at a glance. The result
// decides whether a sentence lists cases or makes an exception.

// exclusive reports whether two conditions plainly cannot both be met by one row.
func exclusive(a, b rule.Expr) bool {
	for _, one := range append([]rule.Expr{a}, rule.Conjuncts(a)...) {
		for _, other := range append([]rule.Expr{b}, rule.Conjuncts(b)...) {
			if excludes(one, other) || excludes(other, one) {
				return true
			}
		}
	}
	return false
}

func excludes(a, b rule.Expr) bool {
	if rule.Same(a, rule.Negate(b)) {
		return true
	}
	switch a := a.(type) {
	case rule.OneOf:
		other, ok := b.(rule.OneOf)
		return ok && a.Field == other.Field && (!a.OrBlank || !other.OrBlank) && !shareAny(a.Symbols, other.Symbols)
	case rule.NumberIn:
		other, ok := b.(rule.NumberIn)
		return ok && reflect.DeepEqual(a.Value, other.Value) && !shareAny(a.Numbers, other.Numbers)
	}
	one, other := limitsOf(a), limitsOf(b)
	return one.sameValue(other) && (one.high.Limit < other.low.Limit || one.high.Limit == other.low.Limit && (!one.high.Inclusive || !other.low.Inclusive))
}

func shareAny[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(value T) bool { return slices.Contains(b, value) })
}

func subset[T comparable](part, all []T) bool {
	return !slices.ContainsFunc(part, func(value T) bool { return !slices.Contains(all, value) })
}

// limits is the range that a predicate allows for a value. An open end is infinite.
type limits struct {
	value     rule.Operand
	low, high rule.Bound
}

func limitsOf(expr rule.Expr) limits {
	found := limits{low: rule.Bound{Limit: math.Inf(-1)}, high: rule.Bound{Limit: math.Inf(1)}}
	for _, part := range rule.Conjuncts(expr) {
		not, negated := part.(rule.Not)
		if negated {
			part = not.Expr
		}
		switch part := part.(type) {
		case rule.Between:
			if !negated {
				found = limits{part.Value, part.Low, part.High}
			}
		case rule.Compare:
			limit, fixed := position(part.Right)
			if !fixed || part.Relation == rule.Equal {
				continue
			}
			found.value = part.Left
			end := rule.Bound{Limit: limit, Inclusive: (part.Relation == rule.AtMost || part.Relation == rule.AtLeast) != negated}
			if (part.Relation == rule.Below || part.Relation == rule.AtMost) != negated {
				found.high = end
			} else {
				found.low = end
			}
		}
	}
	return found
}

// position returns a constant or a fixed day as a number that can be ordered.
func position(operand rule.Operand) (float64, bool) {
	if day, ok := operand.(rule.Day); ok {
		return float64(day.Year*10000 + day.Month*100 + day.Day), true
	}
	number, ok := operand.(rule.Constant)
	return float64(number), ok
}

func (l limits) sameValue(other limits) bool {
	return l.value != nil && reflect.DeepEqual(l.value, other.value)
}

// sameEnds reports whether both limit one value, and on the same sides.
func (l limits) sameEnds(other limits) bool {
	return l.sameValue(other) && isOpen(l.low) == isOpen(other.low) && isOpen(l.high) == isOpen(other.high)
}

func isOpen(end rule.Bound) bool { return math.IsInf(end.Limit, 0) }

func sameFields(a, b rule.Expr) bool { return slices.Equal(rule.Fields(a), rule.Fields(b)) }

// compete reports whether one consequent could be meant to replace another: they exclude each other, or both
// constrain the value of one item.
func compete(a, b rule.Expr) bool { return exclusive(a, b) || shareAny(constrained(a), constrained(b)) }

// constrained returns the items of which a consequent asks more than their presence.
func constrained(expr rule.Expr) (fields []*runtime.Column) {
	switch expr := expr.(type) {
	case nil, rule.Provided, rule.WellFormed:
		return nil
	case rule.If:
		return constrained(expr.Then)
	case rule.All, rule.Any, rule.Not:
		return slices.Concat(lists.Map(rule.Parts(expr), constrained)...)
	}
	return rule.Fields(expr)
}
