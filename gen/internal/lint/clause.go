package lint

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// clause is one demand of a rule, with all that it stands under. A clause without a rule says that
// an item is not provided where its notice type does not apply.
type clause struct {
	rule                *model.Rule
	item                *model.Item
	applies, when, then model.Expr
}

// ruleClauses takes the rules apart, in the document's order.
func ruleClauses(m *model.Model) []clause {
	var clauses []clause
	var split func(whole clause, test model.Expr)
	split = func(whole clause, test model.Expr) {
		switch test := test.(type) {
		case model.All, model.Every:
			for _, part := range model.Parts(test) {
				split(whole, part)
			}
		case model.Graded:
			split(whole, test.Test)
		case model.If:
			whole.when = model.And(whole.when, test.Condition)
			split(whole, test.Then)
		default:
			if whole.then = test; !whole.isFallback(clauses) {
				clauses = append(clauses, whole)
			}
		}
	}
	for rule := range m.Rules() {
		if rule.Status == model.Generated && rule.Expr != nil && rule.Item.Field != nil {
			split(clause{rule: rule, item: rule.Item, applies: applies(m, rule.Item), when: model.All{}}, rule.Expr)
		}
	}
	return clauses
}

func noticeTypeClauses(m *model.Model) []clause {
	var clauses []clause
	for _, item := range m.Items {
		if limit := applies(m, item); item.Field != nil && !model.Same(limit, model.All{}) {
			clauses = append(clauses, clause{item: item, applies: model.All{}, when: model.Negate(limit), then: model.Not{Test: model.Provided{Field: item.Field}}})
		}
	}
	return clauses
}

// applies returns the test of an item's notice type. An unknown type limits nothing.
func applies(m *model.Model, item *model.Item) model.Expr {
	if noticeType := m.NoticeType(item.TypeCode); noticeType != nil && noticeType.Applies != nil {
		return noticeType.Applies
	}
	return model.All{}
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
// none of these, it must be one of those", or what follows when an earlier test of the value fails.
func (c clause) isFallback(earlier []clause) bool {
	failed := model.Negate(c.when)
	if refused, negated := failed.(model.OneOf); negated {
		if instead, isList := c.then.(model.OneOf); isList && refused.Field == instead.Field {
			return true
		}
	}
	return slices.ContainsFunc(earlier, func(other clause) bool {
		required, forbidden := other.presence()
		return other.item == c.item && other.unconditional() && !required && !forbidden && model.Same(other.then, failed)
	})
}

// unconditional reports whether the clause holds for every value of its item.
func (c clause) unconditional() bool {
	return !slices.ContainsFunc(model.Conjuncts(c.when), func(part model.Expr) bool {
		provided, ok := part.(model.Provided)
		return !ok || provided.Field != c.item.Field
	})
}

// ownList returns the symbols that the clause allows its item.
func (c clause) ownList() (model.OneOf, bool) {
	list, isList := c.then.(model.OneOf)
	return list, isList && list.Field == c.item.Field && c.unconditional()
}

// presence reports whether the clause requires a value or forbids one.
func (c clause) presence() (required, forbidden bool) {
	_, required = c.then.(model.Provided)
	_, forbidden = model.Negate(c.then).(model.Provided)
	return required, forbidden
}

// situations lists what the author of the clause took to be possible: each symbol that it allows,
// each alternative of its condition, or at least that its item has a value.
func (c clause) situations() []model.Expr {
	if list, isList := c.ownList(); isList {
		return alternatives(list)
	}
	if !c.unconditional() {
		return alternatives(c.when)
	}
	if _, forbidden := c.presence(); forbidden {
		return nil
	}
	return []model.Expr{model.Provided{Field: c.item.Field}}
}

// maxAlternatives bounds the expansion of "and" over "or". Beyond it a part is kept whole.
const maxAlternatives = 256

func alternatives(condition model.Expr) []model.Expr {
	var found []model.Expr
	switch condition := condition.(type) {
	case model.OneOf:
		for _, symbol := range condition.Symbols {
			found = append(found, model.OneOf{Field: condition.Field, Symbols: []string{symbol}})
		}
	case model.NumberIn:
		for _, number := range condition.Numbers {
			found = append(found, model.NumberIn{Value: condition.Value, Numbers: []float64{number}})
		}
	case model.Any, model.Exists:
		for _, part := range model.Parts(condition) {
			found = append(found, alternatives(part)...)
		}
	case model.All:
		found = []model.Expr{model.All{}}
		for _, part := range condition {
			choices := alternatives(part)
			if len(found)*len(choices) > maxAlternatives {
				choices = []model.Expr{part}
			}
			var longer []model.Expr
			for _, start := range found {
				for _, choice := range choices {
					longer = append(longer, model.And(start, choice))
				}
			}
			found = longer
		}
	}
	if found == nil {
		return []model.Expr{condition}
	}
	return found
}

// describeAny words alternatives, and names an item once where they are all symbols of it.
func describeAny(situations []model.Expr) string {
	var merged model.OneOf
	for _, situation := range situations {
		list, isList := situation.(model.OneOf)
		if !isList || merged.Field != nil && merged.Field != list.Field {
			return model.Describe(model.Or(situations...))
		}
		merged.Field, merged.Symbols = list.Field, append(merged.Symbols, list.Symbols...)
	}
	return model.Describe(merged)
}
