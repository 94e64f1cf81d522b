// Package example finds, for a rule, a filing that fails it and one that passes. The evaluator confirms each.
// They help review, and are no test cases: they come from the reading that is under review.
package example

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Subject is a rule and its edition.
type Subject struct {
	Model *model.Model
	Rule  *model.Rule
}

// Find returns the examples of a rule. If it has replaced an old one, they show where the two differ.
func Find(now Subject, old *Subject) Set {
	if reason := now.whyNoExamples(); reason != "" {
		return Set{Lacking: reason}
	}
	g := newGoals(now, old)
	var set Set
	for _, notice := range g.notices() {
		set.Examples = append(set.Examples, g.describe(notice))
	}
	fails := slices.ContainsFunc(set.Examples, func(e Example) bool { return e.Outcome == Fails })
	passes := slices.ContainsFunc(set.Examples, func(e Example) bool { return e.Outcome == Passes })
	switch {
	case !fails && !passes:
		return Set{Lacking: "none was found"}
	case !fails:
		set.Lacking = "none was found that fails"
	case !passes:
		set.Lacking = "none was found that passes"
	}
	set.ConfirmedBy = ConfirmedBy
	return set
}

// whyNoExamples returns "" for a rule that can have examples.
func (s Subject) whyNoExamples() string {
	call, bound := s.Rule.Call()
	switch {
	case bound:
		return "the hand-written check extended." + call.Func + " decides, which srsgen cannot run"
	case s.Rule.Status == model.Broken:
		return "the rule is not understood"
	case s.Rule.Status == runtime.Pending || s.Rule.Expr == nil:
		return "the rule checks nothing"
	case s.Rule.Item.Field == nil:
		return "the rule is about every item"
	}
	return ""
}

// goals is what the examples of one rule must meet. Each goal includes that the rule is run.
type goals struct {
	Subject
	*solve.Finder
	fails, passes rule.Expr
	// oldFails is nil without an old rule that can be run on the same row.
	oldFails rule.Expr
	// shown is the fields that an example states.
	shown []*runtime.Column
}

func newGoals(now Subject, old *Subject) *goals {
	field, applies := now.Rule.Item.Field, solve.Applies(now.Model, now.Rule.Item)
	runs, fails := solve.Runs(now.Model, now.Rule, solve.AsPrinted), solve.Fails(now.Rule.Expr)
	g := &goals{
		Subject: now, fails: rule.All{fails, runs}, passes: rule.All{rule.Not{Expr: fails}, runs},
		shown: solve.FieldsRead(rule.All{now.Rule.Expr, applies}),
	}
	trees := []rule.Expr{g.fails}
	if old != nil && old.whyNoExamples() == "" && old.Rule.Item.Field.Table.Name == field.Table.Name {
		oldFails := rule.All{solve.Fails(old.Rule.Expr), solve.Runs(old.Model, old.Rule, solve.AsPrinted)}
		if rebound, ok := rule.Rebind(oldFails, now.Model.Schema); ok {
			g.oldFails, trees = rebound, append(trees, rebound)
			g.shown = append(g.shown, solve.FieldsRead(rebound[0])...)
		}
	}
	g.Finder = solve.NewFinder(now.Model, now.Rule, trees...)
	return g
}

// notices returns one that fails and one that passes, if possible one value apart, and where the old rule differs.
func (g *goals) notices() []solve.Notice {
	// To pass by meeting the consequent shows more than to pass by missing the condition.
	obeys := rule.All{g.passes, solve.Met(obeyed(g.Rule.Expr))}
	if g.oldFails != nil {
		if pair := g.pair(rule.All{g.fails, rule.Not{Expr: g.oldFails}}, obeys, g.passes); pair != nil {
			return pair
		}
		if pair := g.pair(rule.All{g.passes, g.oldFails}, g.fails); pair != nil {
			slices.Reverse(pair)
			return pair
		}
	}
	if pair := g.pair(g.fails, obeys, g.passes); pair != nil {
		return pair
	}
	return g.pair(g.passes)
}

// pair returns a notice that meets the goal, and one for the first of the opposites that has any. Without the former it is nil.
func (g *goals) pair(goal rule.Expr, opposites ...rule.Expr) []solve.Notice {
	found, ok := g.Find(goal)
	if !ok {
		return nil
	}
	for _, opposite := range opposites {
		if near, beyond, ok := found.Across(goal, opposite, g.consequentFields()); ok {
			return []solve.Notice{near, beyond}
		}
		if other, ok := g.Find(opposite); ok {
			return []solve.Notice{found, other}
		}
	}
	return []solve.Notice{found}
}

// obeyed is met where one of a rule's consequents applies and is met.
func obeyed(tree rule.Expr) rule.Expr {
	if _, conditional := rule.First[rule.If](tree); !conditional {
		return tree
	}
	switch tree := tree.(type) {
	case rule.All:
		some := rule.Any{}
		for _, part := range tree {
			some = append(some, obeyed(part))
		}
		return some
	case rule.If:
		return rule.All{tree.Condition, obeyed(tree.Then)}
	case rule.Every:
		return rule.Exists{Table: tree.Table, Expr: obeyed(tree.Expr)}
	case rule.Graded:
		return obeyed(tree.Expr)
	}
	return tree
}

// consequentFields lists the fields that the rule asks something of, its own first. Changing them leaves its condition met.
func (g *goals) consequentFields() []*runtime.Column {
	fields := solve.FieldsRead(rule.All(rule.Consequences(g.Rule.Expr)))
	if own := g.Rule.Item.Field; slices.Contains(fields, own) {
		return slices.Insert(fields, 0, own)
	}
	return fields
}
