package solve

import (
	"math/big"
	"slices"
)

// Formula is an atom, which limits a variable to some of its values, or else a junction of parts.
type Formula struct {
	variable int
	// values has a bit for each value that the atom accepts, and is nil in a junction.
	values *big.Int
	parts  []*Formula
	isAny  bool
}

var always, never = &Formula{}, &Formula{isAny: true}

func constant(holds bool) *Formula {
	if holds {
		return always
	}
	return never
}

// AllOf holds when every part does.
func AllOf(parts ...*Formula) *Formula { return junction(parts, false) }

// AnyOf holds when one part does.
func AnyOf(parts ...*Formula) *Formula { return junction(parts, true) }

// junction leaves out the constant parts, and merges neighbouring atoms of one variable.
func junction(parts []*Formula, isAny bool) *Formula {
	neutral, decisive := constant(!isAny), constant(isAny)
	kept := make([]*Formula, 0, len(parts))
	for _, part := range parts {
		last := len(kept) - 1
		switch {
		case part == decisive:
			return decisive
		case part == neutral:
		case last < 0 || part.values == nil || kept[last].values == nil || kept[last].variable != part.variable:
			kept = append(kept, part)
		case isAny:
			kept[last] = &Formula{variable: part.variable, values: new(big.Int).Or(kept[last].values, part.values)}
		default:
			kept[last] = &Formula{variable: part.variable, values: new(big.Int).And(kept[last].values, part.values)}
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return &Formula{parts: kept, isAny: isAny}
}

func (f *Formula) eachAtom(visit func(atom *Formula)) {
	if f.values != nil {
		visit(f)
	}
	for _, part := range f.parts {
		part.eachAtom(visit)
	}
}

// variable is the number of something that has finitely many values, which count from 0.
type variable int

func (v variable) is(value int) *Formula {
	return &Formula{variable: int(v), values: new(big.Int).SetBit(new(big.Int), value, 1)}
}

// variable returns the variable of that name. A new one gets size values.
func (s *solver) variable(name string, size int) variable {
	if known, ok := s.names[name]; ok {
		return known
	}
	domain := new(big.Int).Lsh(big.NewInt(1), uint(size))
	s.names[name] = variable(len(s.domains))
	s.domains = append(s.domains, domain.Sub(domain, big.NewInt(1)))
	return s.names[name]
}

// not holds where the formula does not.
func (s *solver) not(f *Formula) *Formula {
	if f.values != nil {
		return &Formula{variable: f.variable, values: new(big.Int).AndNot(s.domains[f.variable], f.values)}
	}
	parts := slices.Clone(f.parts)
	for i, part := range parts {
		parts[i] = s.not(part)
	}
	return junction(parts, !f.isAny)
}

// choose is then where the condition holds, and otherwise elsewhere.
func (s *solver) choose(condition, then, otherwise *Formula) *Formula {
	return AnyOf(AllOf(condition, then), AllOf(s.not(condition), otherwise))
}

// differ holds where just one of the formulas does.
func (s *solver) differ(a, b *Formula) *Formula { return s.choose(a, s.not(b), b) }
