// Package mutate changes the rules' model in small ways, to measure whether the test cases notice.
package mutate

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// Kind is a way of changing a rule.
type Kind string

// The kinds of change.
const (
	MoveBound      Kind = "move a bound"
	MoveArgument   Kind = "move an argument"
	SwapInclusive  Kind = "swap inclusive and exclusive"
	DropSymbol     Kind = "drop a symbol"
	SwapBlank      Kind = "allow or forbid a blank"
	Negate         Kind = "negate a test"
	DropPart       Kind = "drop a part"
	SwapQuantifier Kind = "swap some and every"
	ChangeAppendix Kind = "change an appendix row"
	SwapSeverity   Kind = "swap the severity"
)

// Kinds lists them in the report's order.
var Kinds = []Kind{MoveBound, MoveArgument, SwapInclusive, DropSymbol, SwapBlank, Negate, DropPart, SwapQuantifier, ChangeAppendix, SwapSeverity}

// Mutant is a rule with one change.
type Mutant struct {
	// Rule is a copy, with another Expr or Severity.
	Rule   *model.Rule
	Kind   Kind
	Change string
}

// variant is a test with one change.
type variant struct {
	test   model.Expr
	kind   Kind
	change string
}

// Of returns a rule's mutants, each once. A rule that does not run has none. An amended rule is changed
// as it runs by default.
func Of(rule *model.Rule) []Mutant {
	rule = rule.InPractice()
	if rule.Status != model.Generated && rule.Status != model.Extended {
		return nil
	}
	var mutants []Mutant
	seen := []model.Expr{rule.Expr}
	for _, next := range variants(rule.Expr) {
		// Same tells appendices by their number, which a changed one keeps.
		if next.kind != ChangeAppendix && slices.ContainsFunc(seen, func(test model.Expr) bool { return model.Same(test, next.test) }) {
			continue
		}
		seen = append(seen, next.test)
		changed := *rule
		changed.Expr = next.test
		mutants = append(mutants, Mutant{&changed, next.kind, next.change})
	}
	changed := *rule
	changed.Severity = opposite(rule.Severity)
	return append(mutants, Mutant{&changed, SwapSeverity, string(rule.Severity) + " -> " + string(changed.Severity)})
}

// variants returns the test with each single change, at any depth.
func variants(test model.Expr) []variant {
	parts := model.Parts(test)
	if parts == nil {
		return append(valueVariants(test), negated(test))
	}
	all := connectiveVariants(test)
	for i, part := range parts {
		if _, shared := test.(model.Counting); shared && i > 0 {
			break // one condition stands around many rules, and is none of theirs
		}
		for _, inner := range variants(part) {
			inner.test = model.WithParts(test, replaced(parts, i, inner.test))
			all = append(all, inner)
		}
	}
	return all
}

func connectiveVariants(test model.Expr) (all []variant) {
	switch test := test.(type) {
	case model.All, model.Any:
		parts := model.Parts(test)
		for i, part := range parts {
			all = append(all, variant{model.WithParts(test, without(parts, i)), DropPart, "without: " + model.Describe(part)})
		}
	case model.If:
		condition := negated(test.Condition)
		condition.test = model.If{Condition: condition.test, Then: test.Then}
		all = append(all, condition, variant{test.Then, DropPart, "without the condition: " + model.Describe(test.Condition)})
	case model.Exists:
		all = append(all, variant{model.Every(test), SwapQuantifier, "some " + test.Table.Title + " -> every"})
	case model.Every:
		all = append(all, variant{model.Exists(test), SwapQuantifier, "every " + test.Table.Title + " -> some"})
	case model.Unless:
		all = append(all, variant{test.Test, DropPart, "without the exception: " + model.Describe(test.When)})
	case model.Graded:
		// With two severities, swapping the special one is the same as having none.
		all = append(all, variant{test.Test, SwapSeverity, "never " + string(test.Severity)})
	}
	return all
}

func negated(test model.Expr) variant {
	return variant{model.Negate(test), Negate, "the opposite of: " + model.Describe(test)}
}

func opposite(severity model.Severity) model.Severity {
	if severity == model.Fatal {
		return model.Warning
	}
	return model.Fatal
}

func replaced[T any](list []T, i int, value T) []T {
	return slices.Replace(slices.Clone(list), i, i+1, value)
}

func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }
