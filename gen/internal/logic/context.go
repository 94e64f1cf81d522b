package logic

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

// Gate is something that a row must get past before a rule is run on it.
type Gate struct {
	// Open is met by the rows that get past, with the amendments or without.
	Open rule.Expr
	// Reason says which rows do not.
	Reason string
	// Reported marks a gate that stops only notices which get a finding for it, or are no earth station's.
	Reported bool
}

// Runs is met by every row on which a validation runs the rule.
func Runs(m *model.Model, r *model.Rule) rule.Expr { return Past(Gates(m, r)) }

// Past is met by the rows that get past all the gates.
func Past(gates []Gate) rule.Expr {
	all := rule.All{}
	for _, gate := range gates {
		all = append(all, gate.Open)
	}
	return all
}

// Gates lists what keeps a rule from being run: its item's notice type, the early exits and the removal of a row.
func Gates(m *model.Model, r *model.Rule) (gates []Gate) {
	field := r.Item.Field
	if field == nil {
		return nil
	}
	// An exit runs its own rules, whatever would come after it.
	var exits rule.Any
	add := func(open rule.Expr, reason string, reported bool) {
		gates = append(gates, Gate{append(slices.Clone(exits), open), reason, reported})
	}
	ownRule := func(other *model.Rule) bool { return other.ID() == r.ID() }
	inAnExit := slices.ContainsFunc(m.Exits, func(exit model.Exit) bool { return slices.ContainsFunc(exit.Rules, ownRule) })
	if m.Satellite != nil && !inAnExit {
		add(Unmet(m.Satellite), "a notice is skipped when "+rule.Describe(m.Satellite), true)
	}
	for _, exit := range m.Exits {
		if slices.ContainsFunc(exit.Rules, ownRule) {
			exits = append(exits, inEitherView(Met, exit.When, exit.Amended))
		} else {
			add(inEitherView(Unmet, exit.When, exit.Amended), exitReason(exit), !exit.Complete)
		}
	}
	if kind := m.NoticeType(r.Item.TypeCode); kind != nil && kind.Applies != nil && !rule.Same(kind.Applies, rule.All{}) {
		add(inEitherView(Met, kind.Applies, kind.Amended), "the item's notice type, "+kind.Code+", applies only when "+rule.Describe(kind.Applies), false)
	}
	for _, removal := range m.Suppressions {
		if removal.When != nil && field.Table.Within(removal.Table) && !slices.Contains(removal.Fields, field) {
			add(Unmet(removal.When), "the item is not checked when "+rule.Describe(removal.When), false)
		}
	}
	return gates
}

func inEitherView(as func(rule.Expr) rule.Expr, printed, amended rule.Expr) rule.Expr {
	if amended == nil {
		return as(printed)
	}
	return rule.Any{as(printed), as(amended)}
}

func exitReason(exit model.Exit) string {
	for _, r := range exit.Rules {
		if r.Expr != nil && rule.Same(rule.Negate(r.Expr), exit.When) {
			return "validation stops when rule " + r.ID() + " fails"
		}
	}
	return "validation ends early when " + rule.Describe(exit.When)
}
