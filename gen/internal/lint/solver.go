package lint

import (
	"math/big"
	"slices"
)

// formula is an atom, which limits a variable to some of its values, or else joins parts.
type formula struct {
	variable int
	// values has a bit for each value that the atom accepts, and is nil in a junction.
	values *big.Int
	parts  []*formula
	isAny  bool
}

var always, never = &formula{}, &formula{isAny: true}

func allOf(parts ...*formula) *formula { return &formula{parts: parts} }
func anyOf(parts ...*formula) *formula { return &formula{parts: parts, isAny: true} }

func (f *formula) eachAtom(visit func(atom *formula)) {
	if f.values != nil {
		visit(f)
	}
	for _, part := range f.parts {
		part.eachAtom(visit)
	}
}

// maxBranches bounds the search over one document, which needs far less.
const maxBranches = 1_000_000

// solver decides formulas over variables with finitely many values.
type solver struct {
	// domains holds the values of each variable.
	domains  []*big.Int
	branches int
	scratch  big.Int
}

func (s *solver) exhausted() bool { return s.branches > maxBranches }

// satisfiable reports whether some values meet all the formulas. An exhausted solver says yes,
// which claims no defect.
func (s *solver) satisfiable(formulas ...*formula) bool { return s.search(formulas, s.domains) }

func (s *solver) search(formulas []*formula, domains []*big.Int) bool {
	if s.branches++; s.exhausted() {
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
		opposite := &formula{variable: atom.variable, values: new(big.Int).AndNot(domains[atom.variable], atom.values)}
		if !s.search(append([]*formula{atom}, group...), domains) && !s.search(append([]*formula{opposite}, group...), domains) {
			return false
		}
	}
	return true
}

// propagate narrows the domains by every atom that must hold, and returns the choices left open.
func (s *solver) propagate(formulas []*formula, domains []*big.Int) (open []*formula, possible bool) {
	narrowed := true
	var take func(f *formula) bool
	take = func(f *formula) bool {
		switch f = s.reduce(f, domains); {
		case f == never:
			return false
		case f.values != nil:
			domains[f.variable], narrowed = new(big.Int).And(domains[f.variable], f.values), true
		case f.isAny:
			open = append(open, f)
		default:
			return !slices.ContainsFunc(f.parts, func(part *formula) bool { return !take(part) })
		}
		return true
	}
	for ; narrowed; formulas = open {
		narrowed, open = false, make([]*formula, 0, len(formulas))
		if slices.ContainsFunc(formulas, func(f *formula) bool { return !take(f) }) {
			return nil, false
		}
	}
	return open, true
}

// reduce drops from a formula whatever the domains decide.
func (s *solver) reduce(f *formula, domains []*big.Int) *formula {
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
	parts := make([]*formula, 0, 8)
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
	return &formula{parts: slices.Clone(parts), isAny: f.isAny}
}

func independent(formulas []*formula, variables int) [][]*formula {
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
		f.eachAtom(func(atom *formula) {
			if firsts[i] < 0 {
				firsts[i] = atom.variable
			}
			leaders[leader(atom.variable)] = leader(firsts[i])
		})
	}
	var groups [][]*formula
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
func busiest(formulas []*formula, variables int) (best *formula) {
	counts := make([]int, variables)
	allOf(formulas...).eachAtom(func(atom *formula) {
		if counts[atom.variable]++; best == nil || counts[atom.variable] > counts[best.variable] {
			best = atom
		}
	})
	return best
}
