package check

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
)

// clause is one consequent of a rule, with the conditions under which it applies. A clause without a rule says that
// an item is not provided where its notice type does not apply.
type clause struct {
	rule                *model.Rule
	item                *model.Item
	applies, when, then rule.Expr
}

// ruleClauses takes the rules apart, in the document's order.
func ruleClauses(m *model.Model) []clause {
	var clauses []clause
	var split func(whole clause, tree rule.Expr)
	split = func(whole clause, tree rule.Expr) {
		switch tree := tree.(type) {
		case rule.All, rule.Every:
			for _, part := range rule.Parts(tree) {
				split(whole, part)
			}
		case rule.Graded:
			split(whole, tree.Expr)
		case rule.If:
			whole.when = rule.And(whole.when, tree.Condition)
			split(whole, tree.Then)
		default:
			whole.then = tree
			if !whole.isFallback(clauses) {
				clauses = append(clauses, whole)
			}
		}
	}
	for r := range m.Rules() {
		if decidable(r) {
			split(clause{rule: r, item: r.Item, applies: solve.Applies(m, r.Item), when: rule.All{}}, r.Expr)
		}
	}
	return clauses
}

func noticeTypeClauses(m *model.Model) []clause {
	var clauses []clause
	for _, item := range m.Items {
		if limit := solve.Applies(m, item); item.Field != nil && !rule.Same(limit, rule.All{}) {
			clauses = append(clauses, clause{item: item, applies: rule.All{}, when: rule.Negate(limit), then: rule.Not{Expr: rule.Provided{Field: item.Field}}})
		}
	}
	return clauses
}

func (c clause) id() string {
	if c.rule == nil {
		return itemID(c.item)
	}
	return c.rule.ID()
}

func (c clause) title() string {
	if c.rule == nil {
		return typeTitle(c.item)
	}
	return titled(c.id())
}

func typeTitle(item *model.Item) string {
	return fmt.Sprintf("the notice type %s of item %d", item.TypeCode, item.Number)
}

// isFallback reports whether the clause is on purpose about values that its item refuses: "if it is
// none of these, it must be one of those", or what follows when an earlier check of the value fails.
func (c clause) isFallback(earlier []clause) bool {
	failed := rule.Negate(c.when)
	if refused, negated := failed.(rule.OneOf); negated {
		if instead, isList := c.then.(rule.OneOf); isList && refused.Field == instead.Field {
			return true
		}
	}
	return slices.ContainsFunc(earlier, func(other clause) bool {
		required, forbidden := other.presence()
		return other.item == c.item && other.unconditional() && !required && !forbidden && rule.Same(other.then, failed)
	})
}

// unconditional reports whether the clause holds for every value of its item.
func (c clause) unconditional() bool {
	return !slices.ContainsFunc(rule.Conjuncts(c.when), func(part rule.Expr) bool {
		provided, ok := part.(rule.Provided)
		return !ok || provided.Field != c.item.Field
	})
}

// ownList returns the symbols that the clause allows its item.
func (c clause) ownList() (rule.OneOf, bool) {
	list, isList := c.then.(rule.OneOf)
	return list, isList && list.Field == c.item.Field && c.unconditional()
}

// presence reports whether the clause requires a value or forbids one.
func (c clause) presence() (required, forbidden bool) {
	_, required = c.then.(rule.Provided)
	_, forbidden = rule.Negate(c.then).(rule.Provided)
	return required, forbidden
}

// situations lists what the author of the clause took to be possible: each symbol that it allows,
// each alternative of its condition, or at least that its item has a value.
func (c clause) situations() []rule.Expr {
	if list, isList := c.ownList(); isList {
		return alternatives(list)
	}
	if !c.unconditional() {
		return alternatives(c.when)
	}
	if _, forbidden := c.presence(); forbidden {
		return nil
	}
	return []rule.Expr{rule.Provided{Field: c.item.Field}}
}

// maxAlternatives bounds the expansion of "and" over "or". Beyond it a part is kept whole.
const maxAlternatives = 256

func alternatives(condition rule.Expr) []rule.Expr {
	var found []rule.Expr
	switch condition := condition.(type) {
	case rule.OneOf:
		for _, symbol := range condition.Symbols {
			found = append(found, rule.OneOf{Field: condition.Field, Symbols: []string{symbol}})
		}
	case rule.NumberIn:
		for _, number := range condition.Numbers {
			found = append(found, rule.NumberIn{Value: condition.Value, Numbers: []float64{number}})
		}
	case rule.Any, rule.Exists:
		for _, part := range rule.Parts(condition) {
			found = append(found, alternatives(part)...)
		}
	case rule.All:
		found = []rule.Expr{rule.All{}}
		for _, part := range condition {
			choices := alternatives(part)
			if len(found)*len(choices) > maxAlternatives {
				choices = []rule.Expr{part}
			}
			var longer []rule.Expr
			for _, start := range found {
				for _, choice := range choices {
					longer = append(longer, rule.And(start, choice))
				}
			}
			found = longer
		}
	}
	if found == nil {
		return []rule.Expr{condition}
	}
	return found
}

// describeAny describes alternatives, and names an item once where they are all symbols of it.
func describeAny(situations []rule.Expr) string {
	var merged rule.OneOf
	for _, situation := range situations {
		list, isList := situation.(rule.OneOf)
		if !isList || merged.Field != nil && merged.Field != list.Field {
			return rule.Describe(rule.Or(situations...))
		}
		merged.Field, merged.Symbols = list.Field, append(merged.Symbols, list.Symbols...)
	}
	return rule.Describe(merged)
}
