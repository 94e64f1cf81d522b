package model

import (
	"iter"
	"slices"
)

// Advice marks a rule of srsval's own. Such a rule has an Item to itself, which has no notice type and
// is not among the model's Items.
type Advice struct {
	ID, Basis string
	// Part counts from 1 where several rules have the ID, and is otherwise 0.
	Part int
	// PointsAt is the item of a row below at which findings are reported, or nil.
	PointsAt *Item
}

// RulesAndAdvice yields the document's rules, and then srsval's own.
func (m *Model) RulesAndAdvice() iter.Seq[*Rule] {
	return slices.Values(append(slices.Collect(m.Rules()), m.Advice...))
}

// Original returns the model's rule of which this one is a changed copy.
func (m *Model) Original(changed *Rule) *Rule {
	if changed.Advice == nil {
		return m.Rule(changed.ID())
	}
	return find(m.Advice, func(rule *Rule) bool { return rule.Advice == changed.Advice })
}
