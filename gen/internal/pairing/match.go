package pairing

import "slices"

// Pair is one thing in both editions. A side is nil where that edition lacks it.
type Pair[T any] struct {
	Before, After *T
	// Unsure marks two things that are worth comparing, but may not be the same.
	Unsure bool
}

// Sure reports whether both editions are known to have the thing.
func (p Pair[T]) Sure() bool { return p.Before != nil && p.After != nil && !p.Unsure }

// Criterion reports whether an old and a new thing correspond.
type Criterion[T any] = func(before, after *T) bool

// Both is met where both criteria are.
func Both[T any](first, second Criterion[T]) Criterion[T] {
	return func(before, after *T) bool { return first(before, after) && second(before, after) }
}

// Match pairs two lists by each criterion in turn. A sure one pairs only things that have no other candidate, and an
// unsure one takes the first. The pairs are in the new list's order, with what was removed after its old neighbour.
func Match[T any](before, after []*T, sure, unsure []Criterion[T]) []Pair[T] {
	pairs := make([]Pair[T], len(after))
	for i, thing := range after {
		pairs[i].After = thing
	}
	taken := map[*T]bool{}
	for n, matches := range slices.Concat(sure, unsure) {
		guessing := n >= len(sure)
		for i, p := range pairs {
			if p.Before != nil {
				continue
			}
			candidates := slices.DeleteFunc(slices.Clone(before), func(old *T) bool { return taken[old] || !matches(old, p.After) })
			if len(candidates) == 0 {
				continue
			}
			old := candidates[0]
			rival := func(other Pair[T]) bool { return other != p && other.Before == nil && matches(old, other.After) }
			if guessing || len(candidates) == 1 && !slices.ContainsFunc(pairs, rival) {
				pairs[i].Before, pairs[i].Unsure, taken[old] = old, guessing, true
			}
		}
	}
	for i, old := range before {
		if !taken[old] {
			neighbour := slices.IndexFunc(pairs, func(p Pair[T]) bool { return i > 0 && p.Before == before[i-1] })
			pairs = slices.Insert(pairs, neighbour+1, Pair[T]{Before: old})
		}
	}
	return pairs
}
