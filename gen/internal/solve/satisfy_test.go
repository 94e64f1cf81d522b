package solve

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSolverAgreesWithTryingEveryValue(t *testing.T) {
	const variables, values = 4, 4
	random := rand.New(rand.NewPCG(1, 2))
	var compose func(depth int) *Formula
	compose = func(depth int) *Formula {
		if depth == 0 {
			return &Formula{variable: random.IntN(variables), values: big.NewInt(random.Int64N(1 << values))}
		}
		junction := &Formula{isAny: random.IntN(3) > 0}
		for range 2 + random.IntN(2) {
			junction.parts = append(junction.parts, compose(random.IntN(depth)))
		}
		return junction
	}
	var holds func(f *Formula, choice int) bool
	holds = func(f *Formula, choice int) bool {
		if f.values != nil {
			return f.values.Bit(choice>>(2*f.variable)%values) == 1
		}
		return slices.ContainsFunc(f.parts, func(part *Formula) bool { return holds(part, choice) == f.isAny }) == f.isAny
	}
	for round := range 2000 {
		whole, want := AllOf(compose(3), compose(3), compose(2), compose(2), compose(1)), false
		for choice := range 1 << (2 * variables) {
			want = want || holds(whole, choice)
		}
		s := solver{branches: 1000, domains: slices.Repeat([]*big.Int{big.NewInt(1<<values - 1)}, variables)}
		if got := s.Satisfiable(whole); got != want {
			t.Fatalf("round %d: satisfiable = %v, want %v", round, got, want)
		}
	}
}
