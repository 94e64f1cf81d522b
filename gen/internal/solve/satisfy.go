package solve

import (
	"math/big"
	"slices"
)

// solver decides formulas by propagation and backtracking, as in the DPLL algorithm.
type solver struct {
	names map[string]variable
	// domains has a bit for each value of each variable.
	domains []*big.Int
	// branches is how many more the search may try.
	branches int
	scratch  big.Int
}

// Exhausted reports whether the search has reached its limit.
func (s *solver) Exhausted() bool { return s.branches < 0 }

// Satisfiable reports whether some values meet all the formulas. An exhausted solver says yes, which proves nothing.
func (s *solver) Satisfiable(formulas ...*Formula) bool { return s.search(formulas, s.domains) }

func (s *solver) search(formulas []*Formula, domains []*big.Int) bool {
	s.branches--
	if s.Exhausted() {
		return true
	}
	domains = slices.Clone(domains)
	open, possible := s.propagate(formulas, domains)
	if !possible {
		return false
	}
	// Groups that share no variable are searched apart, or a failure in one would retry all the others.
	for _, group := range independent(open, len(domains)) {
		atom := commonest(group, len(domains))
		if !s.search(append([]*Formula{atom}, group...), domains) && !s.search(append([]*Formula{s.not(atom)}, group...), domains) {
			return false
		}
	}
	return true
}

// propagate narrows the domains by every atom that must hold, and returns the choices that are left open.
func (s *solver) propagate(formulas []*Formula, domains []*big.Int) (open []*Formula, possible bool) {
	narrowed := true
	var take func(formulas []*Formula) bool
	take = func(formulas []*Formula) bool {
		for _, f := range formulas {
			f = s.reduce(f, domains)
			switch {
			case f == never:
				return false
			case f.values != nil:
				domains[f.variable] = new(big.Int).And(domains[f.variable], f.values)
				narrowed = true
			case f.isAny:
				open = append(open, f)
			case !take(f.parts):
				return false
			}
		}
		return true
	}
	for narrowed {
		narrowed, open = false, make([]*Formula, 0, len(formulas))
		if !take(formulas) {
			return nil, false
		}
		formulas = open
	}
	return open, true
}

// reduce drops from a formula whatever the domains decide.
func (s *solver) reduce(f *Formula, domains []*big.Int) *Formula {
	if f.values != nil {
		left := s.scratch.And(domains[f.variable], f.values)
		switch {
		case left.Sign() == 0:
			return never
		case left.Cmp(domains[f.variable]) == 0:
			return always
		}
		return f
	}
	neutral, decisive := constant(!f.isAny), constant(f.isAny)
	parts := make([]*Formula, 0, 8)
	for _, part := range f.parts {
		switch reduced := s.reduce(part, domains); reduced {
		case decisive:
			return decisive
		case neutral:
		default:
			parts = append(parts, reduced)
		}
	}
	switch {
	case len(parts) == 0:
		return neutral
	case len(parts) == 1:
		return parts[0]
	case slices.Equal(parts, f.parts):
		return f
	}
	return &Formula{parts: slices.Clone(parts), isAny: f.isAny}
}

// independent splits formulas into groups that share no variable.
func independent(formulas []*Formula, variables int) [][]*Formula {
	parents := make([]int, variables)
	for i := range parents {
		parents[i] = i
	}
	root := func(variable int) int {
		for parents[variable] != variable {
			variable = parents[variable]
		}
		return variable
	}
	firsts := make([]int, len(formulas))
	for i, f := range formulas {
		firsts[i] = -1
		f.eachAtom(func(atom *Formula) {
			if firsts[i] < 0 {
				firsts[i] = atom.variable
			}
			parents[root(atom.variable)] = root(firsts[i])
		})
	}
	var groups [][]*Formula
	var roots []int
	for i, f := range formulas {
		at := slices.Index(roots, root(firsts[i]))
		if at < 0 {
			at = len(groups)
			roots, groups = append(roots, root(firsts[i])), append(groups, nil)
		}
		groups[at] = append(groups[at], f)
	}
	return groups
}

// commonest returns an atom of the variable that occurs most often.
func commonest(formulas []*Formula, variables int) (best *Formula) {
	counts := make([]int, variables)
	for _, f := range formulas {
		f.eachAtom(func(atom *Formula) {
			counts[atom.variable]++
			if best == nil || counts[atom.variable] > counts[best.variable] {
				best = atom
			}
		})
	}
	return best
}
