// Package mutate changes the rules, the merge and the hand-written checks in small ways, to measure whether the test cases notice.
//
// The emitter writes all the mutants into one program, which go build -overlay compiles, so nothing in the repository
// changes. Each case must first pass unchanged, and is then run with every mutant that differs somewhere in it. A crash
// or an endless loop also kills a mutant. An amended rule is changed both as it runs and as it is printed.
//
// For a proof, the solver shows that no row on which the rule runs tells it from its mutant, whatever columns the source
// lacks. As a check of the solver, the run also tries to prove every killed mutant, and stops if it can.
package mutate

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/mutate/handwritten"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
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
	SwapOperator   Kind = "swap an operator"
	WidenScope     Kind = "take in more rows"
	ChangeAppendix Kind = "change an appendix row"
	SwapSeverity   Kind = "swap the severity"
	DropAmendment  Kind = "leave out an amendment"
	ChangeMerge    Kind = "change the merge's data"
)

// Kinds lists them in the report's order.
var Kinds = []Kind{
	MoveBound, MoveArgument, SwapInclusive, DropSymbol, SwapBlank, Negate, DropPart, SwapQuantifier, SwapOperator, WidenScope,
	ChangeAppendix, SwapSeverity, DropAmendment, ChangeMerge,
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

// variant is a tree with one change.
type variant struct {
	tree   rule.Expr
	kind   Kind
	change string
}

// Of returns a rule's mutants, each once. A rule that does not run has none. An amended rule is changed
// both as it runs by default and as it is printed.
func Of(r *model.Rule) []Mutant {
	if r.Status != runtime.Generated && r.Status != runtime.Extended {
		return nil
	}
	if r.Amended == nil {
		return ofForm(r, false)
	}
	var others []variant
	// A symbol that counts as another is left out of all its rules at once.
	if counting, shared := r.Amended.Expr.(rule.Counting); !shared || !rule.Same(counting.Expr, r.Expr) {
		others = []variant{{r.Expr, DropAmendment, "as printed"}}
	}
	return append(ofForm(r.Amended, false, others...), ofForm(r, true)...)
}

func ofForm(r *model.Rule, printed bool, others ...variant) (mutants []Mutant) {
	add := func(next variant, severity runtime.Severity) {
		changed := *r
		changed.Expr, changed.Severity = next.tree, severity
		mutants = append(mutants, Mutant{Subject: r.ID(), Kind: next.kind, Change: next.change, Edit: emit.Edit{Rules: []*model.Rule{&changed}, Printed: printed}})
	}
	seen := []rule.Expr{r.Expr}
	for _, next := range append(others, variants(r.Expr)...) {
		// rule.Same compares appendices by their number, so it would take a changed one for the original.
		if next.kind == ChangeAppendix || !slices.ContainsFunc(seen, func(tree rule.Expr) bool { return rule.Same(tree, next.tree) }) {
			seen = append(seen, next.tree)
			add(next, r.Severity)
		}
	}
	other := opposite(r.Severity)
	add(variant{r.Expr, SwapSeverity, r.Severity.String() + " -> " + other.String()}, other)
	return mutants
}

// variants returns the tree with each single change, at any depth.
func variants(tree rule.Expr) []variant {
	if rule.IsPredicate(tree) {
		return append(predicateVariants(tree), negated(tree))
	}
	all, parts := connectiveVariants(tree), rule.Parts(tree)
	for i, part := range parts {
		if _, shared := tree.(rule.Counting); shared && i > 0 {
			break // the condition is shared by many rules: see OfSharedAmendments
		}
		for _, inner := range variants(part) {
			inner.tree = rule.WithParts(tree, replaced(parts, i, inner.tree))
			all = append(all, inner)
		}
	}
	return all
}

func connectiveVariants(tree rule.Expr) (all []variant) {
	switch tree := tree.(type) {
	case rule.All, rule.Any:
		parts := rule.Parts(tree)
		for i, part := range parts {
			all = append(all, variant{rule.WithParts(tree, without(parts, i)), DropPart, "without: " + rule.Describe(part)})
		}
	case rule.If:
		condition := negated(tree.Condition)
		condition.tree = rule.If{Condition: condition.tree, Then: tree.Then}
		all = append(all, condition, variant{tree.Then, DropPart, "without the condition: " + rule.Describe(tree.Condition)})
	case rule.Exists:
		all = append(all, variant{rule.Every(tree), SwapQuantifier, "some " + tree.Table.Title + " -> every"})
	case rule.Every:
		all = append(all, variant{rule.Exists(tree), SwapQuantifier, "every " + tree.Table.Title + " -> some"})
	case rule.Unless:
		all = append(all, variant{tree.Expr, DropPart, "without the exception: " + rule.Describe(tree.When)})
	case rule.Graded:
		// With two severities, swapping the special one is the same as having none.
		all = append(all, variant{tree.Expr, SwapSeverity, "never " + tree.Severity.String()},
			variant{rule.Graded{Expr: tree.Expr, When: rule.All{}, Severity: tree.Severity}, SwapSeverity, "always " + tree.Severity.String()})
	}
	return all
}

func negated(tree rule.Expr) variant {
	return variant{rule.Negate(tree), Negate, "the opposite of: " + rule.Describe(tree)}
}

func opposite(severity runtime.Severity) runtime.Severity {
	if severity == runtime.Fatal {
		return runtime.Warning
	}
	return runtime.Fatal
}

func replaced[T any](list []T, i int, value T) []T {
	return slices.Replace(slices.Clone(list), i, i+1, value)
}

func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }
