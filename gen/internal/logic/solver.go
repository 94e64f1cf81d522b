package logic

import (
	"math/big"
	"slices"
)

// Formula is an atom, which limits a variable to some of its values, or else joins parts.
type Formula struct {
	variable int
	// values has a bit for each value that the atom accepts, and is nil in a junction.
	values *big.Int
	parts  []*Formula
	isAny  bool
}

var always, never = &Formula{}, &Formula{isAny: true}

// AllOf holds when every part does.
func AllOf(parts ...*Formula) *Formula { return &Formula{parts: parts} }

// AnyOf holds when one part does.
func AnyOf(parts ...*Formula) *Formula { return &Formula{parts: parts, isAny: true} }

func (f *Formula) eachAtom(visit func(atom *Formula)) {
	if f.values != nil {
		visit(f)
	}
	for _, part := range f.parts {
		part.eachAtom(visit)
	}
}

// solver decides formulas over variables with finitely many values.
type solver struct {
	// domains holds the values of each variable.
	domains []*big.Int
	// branches is how many more the search may try.
	branches int
	scratch  big.Int
	// found holds the domains as the last successful search left them: any choice from them is a solution.
	found []*big.Int
}

// Exhausted reports whether the search has reached its limit.
func (s *solver) Exhausted() bool { return s.branches < 0 }

// Satisfiable reports whether some values meet all the formulas. An exhausted solver says yes,
// which claims no defect.
func (s *solver) Satisfiable(formulas ...*Formula) bool { return s.search(formulas, s.domains) }

func (s *solver) search(formulas []*Formula, domains []*big.Int) bool {
	if s.branches--; s.Exhausted() {
		return true
	}
	domains = slices.Clone(domains)
	open, possible := s.propagate(formulas, domains)
	if !possible {
		return false
	}
	// Groups that share no variable are searched apart, or a failure in one would retry all the others.
	for _, group := range independent(open, len(domains)) {
		atom := busiest(group, len(domains))
		opposite := &Formula{variable: atom.variable, values: new(big.Int).AndNot(domains[atom.variable], atom.values)}
		if !s.search(append([]*Formula{atom}, group...), domains) && !s.search(append([]*Formula{opposite}, group...), domains) {
			return false
		}
		if s.Exhausted() {
			return true
		}
		domains = s.found
	}
	s.found = domains
	return true
}

// propagate narrows the domains by every atom that must hold, and returns the choices left open.
func (s *solver) propagate(formulas []*Formula, domains []*big.Int) (open []*Formula, possible bool) {
	narrowed := true
	var take func(f *Formula) bool
	take = func(f *Formula) bool {
		switch f = s.reduce(f, domains); {
		case f == never:
			return false
		case f.values != nil:
			domains[f.variable], narrowed = new(big.Int).And(domains[f.variable], f.values), true
		case f.isAny:
			open = append(open, f)
		default:
			return !slices.ContainsFunc(f.parts, func(part *Formula) bool { return !take(part) })
		}
		return true
	}
	for ; narrowed; formulas = open {
		narrowed, open = false, make([]*Formula, 0, len(formulas))
		if slices.ContainsFunc(formulas, func(f *Formula) bool { return !take(f) }) {
			return nil, false
		}
	}
	return open, true
}

// reduce drops from a formula whatever the domains decide.
func (s *solver) reduce(f *Formula, domains []*big.Int) *Formula {
	if f.values != nil {
		switch left := s.scratch.And(domains[f.variable], f.values); {
		case left.Sign() == 0:
			return never
		case left.Cmp(domains[f.variable]) == 0:
			return always
		}
		return f
	}
	neutral, decisive := always, never
	if f.isAny {
		neutral, decisive = never, always
	}
	parts := make([]*Formula, 0, 8)
	for _, part := range f.parts {
		if part = s.reduce(part, domains); part == decisive {
			return decisive
		} else if part != neutral {
			parts = append(parts, part)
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

func independent(formulas []*Formula, variables int) [][]*Formula {
	leaders := make([]int, variables)
	for i := range leaders {
		leaders[i] = i
	}
	leader := func(variable int) int {
		for leaders[variable] != variable {
			variable = leaders[variable]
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
			leaders[leader(atom.variable)] = leader(firsts[i])
		})
	}
	var groups [][]*Formula
	var groupLeaders []int
	for i, f := range formulas {
		at := slices.Index(groupLeaders, leader(firsts[i]))
		if at < 0 {
			at, groupLeaders, groups = len(groups), append(groupLeaders, leader(firsts[i])), append(groups, nil)
		}
		groups[at] = append(groups[at], f)
	}
	return groups
}

// busiest returns an atom of the variable that occurs most often.
func busiest(formulas []*Formula, variables int) (best *Formula) {
	counts := make([]int, variables)
	AllOf(formulas...).eachAtom(func(atom *Formula) {
		if counts[atom.variable]++; best == nil || counts[atom.variable] > counts[best.variable] {
			best = atom
		}
	})
	return best
}
