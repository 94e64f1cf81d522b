package diff

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
)

// pair is one thing in both editions. A side is nil where that edition lacks it.
type pair[T any] struct{ before, after *T }

type (
	itemPair = pair[item]
	rulePair = pair[model.Rule]
)

// match pairs two lists by each criterion in turn, the surest first. The pairs are in the new list's
// order, with what was removed after its old neighbour.
func match[T any](before, after []*T, criteria ...func(before, after *T) bool) []pair[T] {
	pairs := make([]pair[T], len(after))
	for i, thing := range after {
		pairs[i].after = thing
	}
	taken := map[*T]bool{}
	for _, matches := range criteria {
		for i, p := range pairs {
			if p.before != nil {
				continue
			}
			if at := slices.IndexFunc(before, func(old *T) bool { return !taken[old] && matches(old, p.after) }); at >= 0 {
				pairs[i].before, taken[before[at]] = before[at], true
			}
		}
	}
	for i, old := range before {
		if !taken[old] {
			neighbour := slices.IndexFunc(pairs, func(p pair[T]) bool { return i > 0 && p.before == before[i-1] })
			pairs = slices.Insert(pairs, neighbour+1, pair[T]{before: old})
		}
	}
	return pairs
}

func both[T any](first, second func(before, after *T) bool) func(before, after *T) bool {
	return func(before, after *T) bool { return first(before, after) && second(before, after) }
}

// pairItems goes by the column before the number, since BR may renumber.
func (c *comparison) pairItems() {
	sameNumber := func(a, b *item) bool { return a.Number == b.Number }
	sameName := func(a, b *item) bool { return a.Name == b.Name }
	c.items = match(c.before.items(), c.after.items(), both(sameNumber, sameName), sameName, sameNumber)
	for _, p := range c.items {
		if p.before != nil && p.after != nil {
			c.newNumbers[p.before.Number] = p.after.Number
			if p.before.Field != nil && p.before.Name != p.after.Name {
				c.newFields[p.before.Field.String()] = p.after.Field
			}
		}
	}
}

// pairRules goes by the text before the number, so that an inserted rule does not change all after it.
func (c *comparison) pairRules() {
	sentence := func(rule *model.Rule) string { return grammar.Unframe(rule.Printed).Sentence }
	sameNumber := func(a, b *model.Rule) bool { return a.Number == b.Number }
	samePrint := func(a, b *model.Rule) bool { return sameText(c.renumber(a.Printed), b.Printed) }
	sameSentence := func(a, b *model.Rule) bool { return sameText(c.renumber(sentence(a)), sentence(b)) }
	sameTree := func(a, b *model.Rule) bool { return a.Expr != nil && c.equivalent(a.Expr, b.Expr) }
	sameWording := func(a, b *model.Rule) bool { return grammar.SameWording(sentence(a), sentence(b)) }
	alike := func(a, b *model.Rule) bool { return resembles(sentence(a), sentence(b)) }
	// A number that is gone and another that is new are a removal and an addition, however alike.
	shifted := func(a, b *model.Rule) bool {
		return slices.ContainsFunc(b.Item.Rules, func(other *model.Rule) bool { return sameNumber(a, other) }) ||
			slices.ContainsFunc(a.Item.Rules, func(other *model.Rule) bool { return sameNumber(other, b) })
	}
	for _, items := range c.items {
		c.rules = append(c.rules, match(items.before.ownRules(), items.after.ownRules(),
			both(sameNumber, samePrint), samePrint,
			both(sameNumber, sameSentence), sameSentence,
			both(sameNumber, sameTree), sameTree,
			both(sameNumber, sameWording), both(shifted, sameWording),
			both(sameNumber, alike), both(shifted, alike),
			sameNumber)...)
	}
	for _, p := range c.rules {
		if p.before != nil && p.after != nil {
			c.newIDs[p.before.ID()] = p.after.ID()
		}
	}
}
