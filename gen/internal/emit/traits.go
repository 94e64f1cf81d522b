package emit

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// addTraits fills the fields of runtime.Rule that summarise its tree.
func addTraits(entry *runtime.Rule, r *model.Rule) {
	entry.ComparesSymbols = comparesSymbols(r.Expr)
	entry.FatalInSomeCases = fatalInSomeCases(r.Expr)
	if r.Status == runtime.Generated && !r.Item.General {
		entry.Symbols = symbolsNamed(unmodified(r.Expr), r.Item.Field)
		entry.ForbidsValue = forbidsValue(unmodified(r.Expr), r.Item.Field)
	}
}

func comparesSymbols(expr rule.Expr) bool {
	isSymbol := func(field *runtime.Column) bool { return field.Kind == runtime.KindSymbol }
	for _, required := range rule.Consequences(expr) {
		if rule.TraitsOf(required).CaseSensitive && slices.ContainsFunc(rule.OwnFields(required), isSymbol) {
			return true
		}
	}
	return false
}

func fatalInSomeCases(expr rule.Expr) bool {
	for node := range rule.Walk(expr) {
		if graded, ok := node.(rule.Graded); ok && graded.Severity == runtime.Fatal {
			return true
		}
	}
	return false
}

// unmodified leaves out the exceptions and changes of severity around an expression.
func unmodified(expr rule.Expr) rule.Expr {
	if inner, ok := rule.Modified(expr); ok {
		return unmodified(inner)
	}
	return expr
}

func symbolsNamed(expr rule.Expr, field *runtime.Column) (symbols []string) {
	for node := range rule.Walk(expr) {
		if list, ok := node.(rule.OneOf); ok && list.Field == field {
			symbols = lists.AppendNew(symbols, list.Symbols...)
		}
	}
	return symbols
}

// forbidsValue recognises two forms: "it must not be provided", and "if it is provided, other items must be so".
func forbidsValue(expr rule.Expr, field *runtime.Column) bool {
	var provided rule.Expr = rule.Provided{Field: field}
	if conditional, ok := expr.(rule.If); ok && conditional.Condition == provided {
		if others := rule.Fields(conditional.Then); len(others) > 0 && !slices.Contains(others, field) {
			return true
		}
	}
	return slices.Contains(rule.Consequences(expr), rule.Expr(rule.Not{Expr: provided}))
}
