// Package mutate changes the rules, the merge and the hand-written checks in small ways, to measure whether the test cases notice.
package mutate

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/mutate/handwritten"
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
	DropAmendment  Kind = "leave out an amendment"
	ChangeMerge    Kind = "change the merge's data"
)

// Kinds lists them in the report's order.
var Kinds = []Kind{
	MoveBound, MoveArgument, SwapInclusive, DropSymbol, SwapBlank, Negate, DropPart, SwapQuantifier, ChangeAppendix, SwapSeverity, DropAmendment, ChangeMerge,
	Kind(handwritten.Comparison), Kind(handwritten.Condition), Kind(handwritten.Logic), Kind(handwritten.Arithmetic), Kind(handwritten.Constant),
}

// Mutant is the validator with one change.
type Mutant struct {
	// Subject is a rule's id, Modification, or a function as package.name.
	Subject string
	Kind    Kind
	Change  string
	// File and Line are set for hand-written code.
	File string
	Line int
	emit.Edit
}

// String says what is changed, and how.
func (m Mutant) String() string {
	subject := m.Subject
	if m.Printed {
		subject += " as printed"
	} else if m.File != "" {
		subject = fmt.Sprintf("%s:%d: %s", m.File, m.Line, subject)
	}
	return fmt.Sprintf("%s: %s: %s", subject, m.Kind, m.Change)
}

// variant is a test with one change.
type variant struct {
	test   model.Expr
	kind   Kind
	change string
}

// Of returns a rule's mutants, each once. A rule that does not run has none. An amended rule is changed
// both as it runs by default and as it is printed.
func Of(rule *model.Rule) []Mutant {
	if rule.Status != model.Generated && rule.Status != model.Extended {
		return nil
	}
	if rule.Amended == nil {
		return ofForm(rule, false)
	}
	var others []variant
	// A symbol that counts as another is left out of all its rules at once.
	if counting, shared := rule.Amended.Expr.(model.Counting); !shared || !model.Same(counting.Test, rule.Expr) {
		others = []variant{{rule.Expr, DropAmendment, "as printed"}}
	}
	return append(ofForm(rule.Amended, false, others...), ofForm(rule, true)...)
}

func ofForm(rule *model.Rule, printed bool, others ...variant) (mutants []Mutant) {
	add := func(next variant, severity model.Severity) {
		changed := *rule
		changed.Expr, changed.Severity = next.test, severity
		mutants = append(mutants, Mutant{Subject: rule.ID(), Kind: next.kind, Change: next.change, Edit: emit.Edit{Rules: []*model.Rule{&changed}, Printed: printed}})
	}
	seen := []model.Expr{rule.Expr}
	for _, next := range append(others, variants(rule.Expr)...) {
		// Same tells appendices by their number, which a changed one keeps.
		if next.kind == ChangeAppendix || !slices.ContainsFunc(seen, func(test model.Expr) bool { return model.Same(test, next.test) }) {
			seen = append(seen, next.test)
			add(next, rule.Severity)
		}
	}
	other := opposite(rule.Severity)
	add(variant{rule.Expr, SwapSeverity, string(rule.Severity) + " -> " + string(other)}, other)
	return mutants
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
		all = append(all, variant{test.Test, SwapSeverity, "never " + string(test.Severity)},
			variant{model.Graded{Test: test.Test, When: model.All{}, Severity: test.Severity}, SwapSeverity, "always " + string(test.Severity)})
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
