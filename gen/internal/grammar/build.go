package grammar

import (
	"slices"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// These functions build expressions from what productions return. Where they are given nil, which is no match,
// they return nil, so that a production need not check each part.

func negateIf(negated bool, expr rule.Expr) rule.Expr {
	if negated && expr != nil {
		return rule.Negate(expr)
	}
	return expr
}

func under(condition, expr rule.Expr) rule.Expr {
	if condition == nil || expr == nil {
		return nil
	}
	return rule.When(condition, expr)
}

// onlyIf forbids an expression where the condition is not met.
func onlyIf(condition, expr rule.Expr) rule.Expr {
	return under(negateIf(true, condition), negateIf(true, expr))
}

func limit(operand rule.Operand, relation rule.Relation, right rule.Operand) rule.Expr {
	if right == nil {
		return nil
	}
	return rule.Compare{Left: operand, Relation: relation, Right: right}
}

func presence(field *runtime.Column, provided bool) rule.Expr {
	if field == nil {
		return nil
	}
	return negateIf(!provided, rule.Provided{Field: field})
}

// joined is rule.And or rule.Or of the parts. It is nil for no part, too.
func joined(join func(...rule.Expr) rule.Expr, parts ...rule.Expr) rule.Expr {
	if len(parts) == 0 || slices.Contains(parts, nil) {
		return nil
	}
	return join(parts...)
}

// none is met if no part is.
func none(parts []rule.Expr) rule.Expr { return joined(rule.And, lists.Map(parts, rule.Negate)...) }
