package mutate

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
)

// OfSharedAmendments returns the mutants of the amendments that are written for a rule, but are no
// part of its test: one that allows an item, and one that counts a symbol as another in many rules.
func OfSharedAmendments(m *model.Model, rule *model.Rule) (mutants []Mutant) {
	for _, item := range m.Items {
		if item.Allowed == nil || rule.Scope != model.OtherNoticeTypes {
			continue
		}
		for _, next := range append(variants(item.Allowed), variant{model.Any{}, DropAmendment, "never"}) {
			changed := *item
			changed.Allowed = next.test
			change := fmt.Sprintf("where item %d is allowed: %s", item.Number, next.change)
			mutants = append(mutants, Mutant{Subject: rule.ID(), Kind: next.kind, Change: change, Edit: emit.Edit{Item: &changed}})
		}
	}
	for node := range model.Walk(rule.InPractice().Expr) {
		if counting, ok := node.(model.Counting); ok && firstCounted(m, counting) == rule {
			mutants = append(mutants, ofCounting(m, rule, counting)...)
		}
	}
	return mutants
}

func counts(rule *model.Rule, counting model.Counting) bool {
	return slices.ContainsFunc(slices.Collect(model.Walk(rule.InPractice().Expr)), func(node model.Expr) bool {
		other, ok := node.(model.Counting)
		return ok && other.Change() == counting.Change()
	})
}

// firstCounted returns the rule under which the amendment's mutants are listed: the first that it
// changes of its own item, or else of any.
func firstCounted(m *model.Model, counting model.Counting) *model.Rule {
	rules := slices.Collect(m.Rules())
	if item := counting.Field.Item; item != nil {
		rules = slices.Concat(item.Rules, rules)
	}
	return rules[slices.IndexFunc(rules, func(rule *model.Rule) bool { return counts(rule, counting) })]
}

func ofCounting(m *model.Model, first *model.Rule, counting model.Counting) (mutants []Mutant) {
	conditions := append(variants(counting.When), variant{model.All{}, DropPart, "always"}, variant{model.Any{}, DropAmendment, "never"})
	for _, next := range conditions {
		mutant := Mutant{Subject: first.ID(), Kind: next.kind, Change: fmt.Sprintf("where %q counts as %q: %s", counting.Symbol, counting.As, next.change)}
		for rule := range m.Rules() {
			if !counts(rule, counting) {
				continue
			}
			changed := *rule.InPractice()
			changed.Expr = model.Rewrite(changed.Expr, func(node model.Expr) model.Expr {
				if other, ok := node.(model.Counting); ok && other.Change() == counting.Change() {
					other.When = next.test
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
