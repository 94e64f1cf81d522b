// Package solve finds rows on which a tree has a wanted verdict, or proves that there are none.
//
// It has no meaning of its own for any predicate. It takes the boundary values from the table of operators, and asks
// package rule's evaluator about each. A predicate that those values do not decide is opaque, and may have any
// verdict. So a proof can be missed, but one that is found holds.
package solve

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Met is true where the tree is met, and false elsewhere: also where it lacks a value.
func Met(tree rule.Expr) rule.Expr { return rule.Known{Expr: tree} }

// Fails is true where the tree gives a finding, and false elsewhere.
func Fails(tree rule.Expr) rule.Expr { return Met(rule.Not{Expr: tree}) }

// Unmet is the opposite of Met.
func Unmet(tree rule.Expr) rule.Expr { return rule.Not{Expr: Met(tree)} }

// maxRuleBranches bounds the search over one rule, which needs far less.
const maxRuleBranches = 20_000

// Possible reports whether some row of the rule's table may meet all the goals, in a source that has every
// column. False is a proof. With Runs among the goals, only the rows count on which the rule is run.
func Possible(r *model.Rule, goals ...rule.Expr) bool {
	e := newEncoder(everyColumn, goals...)
	rowsExist := e.placeOn(r, goals...)
	return e.Satisfiable(rowsExist, e.encode(rule.All(goals), binding{}).met)
}

// Equivalence is the result of comparing two forms of a rule.
type Equivalence struct {
	// Proved says that the forms give the same finding, or none, on every row on which the rule runs.
	Proved bool
	// OnlyWhereRun says that the proof rests on where the rule runs.
	OnlyWhereRun bool
	// Opaque lists the predicates that the solver could not see into.
	Opaque []rule.Expr
}

// Equivalent tries to prove that a changed rule reports the same as the original, whatever the source lacks.
func Equivalent(m *model.Model, original, changed *model.Rule, form Form) Equivalence {
	runs := Runs(m, original, form)
	e := newEncoder(anySource, original.Expr, changed.Expr, runs)
	rowsExist := e.placeOn(original, original.Expr, changed.Expr, runs)
	a, b := e.encode(original.Expr, binding{}), e.encode(changed.Expr, binding{})
	aFatal, bFatal := e.fatal(original.Expr, original.Severity), e.fatal(changed.Expr, changed.Severity)
	differ := AnyOf(e.differ(a.failed, b.failed), e.differ(a.unknown, b.unknown), AllOf(a.failed, e.differ(aFatal, bFatal)))

	if e.Satisfiable(rowsExist, differ, e.encode(runs, binding{}).met) {
		return Equivalence{Opaque: e.opaqueSeen}
	}
	return Equivalence{Proved: true, OnlyWhereRun: e.Satisfiable(rowsExist, differ), Opaque: e.opaqueSeen}
}

// fatal holds where a failure of the tree would be fatal, in a rule of the given severity.
func (e *encoder) fatal(tree rule.Expr, severity runtime.Severity) *Formula {
	if _, graded := rule.First[rule.Graded](tree); !graded {
		return constant(severity == runtime.Fatal)
	}
	switch tree := tree.(type) {
	case rule.Graded:
		return e.choose(e.encode(tree.When, binding{}).met, constant(tree.Severity == runtime.Fatal), e.fatal(tree.Expr, severity))
	case rule.If:
		return e.fatal(tree.Then, severity)
	case rule.Unless:
		return e.fatal(tree.Expr, severity)
	}
	return e.variable("severity "+severity.String()+" of "+identity(tree), 2).is(0)
}
