package mutate

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// OfSharedAmendments returns the mutants of the amendments that are written for a rule, but are no
// part of its tree: one that allows an item, and one that counts a symbol as another in many rules.
func OfSharedAmendments(m *model.Model, r *model.Rule) (mutants []Mutant) {
	for _, item := range m.Items {
		if item.Allowed == nil || r.Scope != runtime.OtherNoticeTypes {
			continue
		}
		for _, next := range append(variants(item.Allowed), variant{rule.Any{}, DropAmendment, "never"}) {
			changed := *item
			changed.Allowed = next.tree
			change := fmt.Sprintf("where item %d is allowed: %s", item.Number, next.change)
			mutants = append(mutants, Mutant{Subject: r.ID(), Kind: next.kind, Change: change, Edit: emit.Edit{Item: &changed}})
		}
	}
	for node := range rule.Walk(r.InPractice().Expr) {
		if counting, ok := node.(rule.Counting); ok && firstCounted(m, counting) == r {
			mutants = append(mutants, ofCounting(m, r, counting)...)
		}
	}
	return mutants
}

func counts(r *model.Rule, counting rule.Counting) bool {
	return slices.ContainsFunc(slices.Collect(rule.Walk(r.InPractice().Expr)), func(node rule.Expr) bool {
		other, ok := node.(rule.Counting)
		return ok && other.Change() == counting.Change()
	})
}

// firstCounted returns the rule under which the amendment's mutants are listed: the first that it
// changes of its own item, or else of any.
func firstCounted(m *model.Model, counting rule.Counting) *model.Rule {
	rules := slices.Collect(m.Rules())
	if item := m.ItemOf(counting.Field); item != nil {
		rules = slices.Concat(item.Rules, rules)
	}
	return rules[slices.IndexFunc(rules, func(r *model.Rule) bool { return counts(r, counting) })]
}

func ofCounting(m *model.Model, first *model.Rule, counting rule.Counting) (mutants []Mutant) {
	conditions := append(variants(counting.When), variant{rule.All{}, DropPart, "always"}, variant{rule.Any{}, DropAmendment, "never"})
	for _, next := range conditions {
		mutant := Mutant{Subject: first.ID(), Kind: next.kind, Change: fmt.Sprintf("where %q counts as %q: %s", counting.Symbol, counting.As, next.change)}
		for r := range m.Rules() {
			if !counts(r, counting) {
				continue
			}
			changed := *r.InPractice()
			changed.Expr = rule.Rewrite(changed.Expr, func(node rule.Expr) rule.Expr {
				if other, ok := node.(rule.Counting); ok && other.Change() == counting.Change() {
					other.When = next.tree
					return other
				}
				return node
			})
			mutant.Rules = append(mutant.Rules, &changed)
		}
		mutants = append(mutants, mutant)
	}
	return mutants
}
