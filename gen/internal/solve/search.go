package solve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// maxMoves bounds a search, which usually takes one move for each condition.
const maxMoves = 60

// search changes one value after another, each time to come nearest to the goal, or else at random.
func (n Notice) search(goal rule.Expr) (Notice, bool) {
	random := rand.New(rand.NewPCG(1, 1))
	for range maxMoves {
		if n.meets(goal) {
			return n.simplest(goal), true
		}
		if len(n.Slots) == 0 {
			break // the goal is only about the number of rows
		}
		if nearer, ok := n.nearer(goal); ok {
			n = nearer
			continue
		}
		for range 1 + random.IntN(2) {
			slot := random.IntN(len(n.Slots))
			choices := n.choices(slot)
			n = n.with(slot, choices[random.IntN(len(choices))])
		}
	}
	return Notice{}, false
}

// oddness ranks the values that an example could show, the most natural first.
type oddness int

const (
	natural oddness = iota
	blankValue
	refusedByItem
	malformedValue
	ranks
)

func (n Notice) oddness(slot int, value runtime.Cell) oddness {
	switch {
	case !value.Present():
		return blankValue
	case !value.HasValue():
		return malformedValue
	}
	alone := Notice{n.shape, make([]runtime.Cell, len(n.values))}
	alone.values[slot] = value
	alone.load()
	if rule.At(n.Slots[slot].Row).Eval(n.Slots[slot].itemRules).Verdict() == runtime.False {
		return refusedByItem
	}
	return natural
}

// nearer makes the move that gains most. Of two that gain as much, it takes the more natural.
func (n Notice) nearer(goal rule.Expr) (best Notice, found bool) {
	least := int(ranks) * n.distance(goal)
	for slot := range n.Slots {
		for _, choice := range n.choices(slot) {
			next := n.with(slot, choice)
			cost := int(ranks) * next.distance(goal)
			if cost >= least {
				continue
			}
			cost += int(n.oddness(slot, choice))
			if cost < least {
				best, least, found = next, cost, true
			}
		}
	}
	return best, found
}

// simplest undoes every change that the goal does not need, and gives a value to every cell that need not be blank.
func (n Notice) simplest(goal rule.Expr) Notice {
	for i, slot := range n.Slots {
		if typical := n.with(i, slot.Typical); typical.meets(goal) {
			n = typical
			continue
		}
		if n.values[i].HasValue() {
			continue
		}
		for _, choice := range n.choices(i) {
			if filled := n.with(i, choice); n.oddness(i, choice) == natural && filled.meets(goal) {
				n = filled
				break
			}
		}
	}
	return n
}

// Across changes one value of a notice that meets own, so that it meets other. It tries the preferred fields first.
// A number or a date is then moved in both notices until they are one step apart.
func (n Notice) Across(own, other rule.Expr, preferred []*runtime.Column) (near, beyond Notice, found bool) {
	var slots []int
	for _, column := range append(slices.Clip(preferred), nil) {
		for i, slot := range n.Slots {
			if (column == nil || slot.Column == column) && !slices.Contains(slots, i) {
				slots = append(slots, i)
			}
		}
	}
	for _, slot := range slots {
		for _, choice := range n.nearestChoices(slot) {
			if changed := n.with(slot, choice); choice != malformedCell && changed.meets(other) {
				near, beyond = bisect(slot, n, own, changed, other)
				return near, beyond, true
			}
		}
	}
	return Notice{}, Notice{}, false
}

// nearestChoices orders a slot's choices by their distance from its value: first those that its item allows, then the others.
// For a slot without a value, the typical one comes first.
func (n Notice) nearestChoices(slot int) []runtime.Cell {
	choices := n.choices(slot)
	if !n.values[slot].HasValue() {
		return slices.Insert(choices, 0, n.Slots[slot].Typical)
	}
	rank := map[runtime.Cell]oddness{}
	for _, choice := range choices {
		rank[choice] = ranks
		if choice.HasValue() {
			rank[choice] = n.oddness(slot, choice)
		}
	}
	line := axis{n.Slots[slot].Column}
	apart := func(choice runtime.Cell) float64 {
		return math.Abs(line.position(choice) - line.position(n.values[slot]))
	}
	slices.SortStableFunc(choices, func(a, b runtime.Cell) int {
		return cmp.Or(cmp.Compare(rank[a], rank[b]), cmp.Compare(apart(a), apart(b)))
	})
	return choices
}

// bisect moves a slot's values in two notices towards each other, for as long as each still meets its goal.
func bisect(slot int, a Notice, aGoal rule.Expr, b Notice, bGoal rule.Expr) (Notice, Notice) {
	line := axis{a.Slots[slot].Column}
	for line.Kind != runtime.KindSymbol && a.values[slot].HasValue() && b.values[slot].HasValue() {
		value := line.nearest((line.position(a.values[slot]) + line.position(b.values[slot])) / 2)
		middle := a.with(slot, value)
		switch {
		case value == a.values[slot] || value == b.values[slot]:
			return a, b
		case middle.meets(aGoal):
			a = middle
		case middle.meets(bGoal):
			b = middle
		default:
			return a, b
		}
	}
	return a, b
}
