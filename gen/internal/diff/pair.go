package diff

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/internal/lists"
)

type rulePair = pairing.Pair[model.Rule]

// pair finds the items and rules that correspond.
func (c *comparison) pair() {
	rows := map[*pairing.Item]*item{}
	describe := func(i *item) *pairing.Item {
		described := pairing.ItemOf(i.Item, i.ownRules())
		rows[described] = i
		return described
	}
	c.pairs = pairing.Of(lists.Map(c.before.items(), describe), lists.Map(c.after.items(), describe))
	for _, p := range c.pairs.Items {
		before, after := rows[p.Before], rows[p.After]
		c.items = append(c.items, pairing.Pair[item]{Before: before, After: after})
		if before != nil && after != nil && before.Field != nil && before.Name != after.Name {
			c.newFields[before.Field.String()] = after.Field
		}
	}
	for _, p := range c.pairs.Rules {
		c.rules = append(c.rules, rulePair{Before: modelOf(p.Before), After: modelOf(p.After), Unsure: p.Unsure})
	}
}

func modelOf(r *pairing.Rule) *model.Rule {
	if r == nil {
		return nil
	}
	return r.Model
}

// match pairs the parts that have no identity, for which a likely match will do.
func match[T any](before, after []*T, criteria ...pairing.Criterion[T]) []pairing.Pair[T] {
	return pairing.Match(before, after, nil, criteria)
}
