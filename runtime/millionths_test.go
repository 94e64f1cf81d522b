package runtime

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestSumsInMillionthsAreThoseOfFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func() Number {
		digits := math.Round((random.Float64()*2 - 1) * math.Pow10(random.IntN(18)))
		return Const(digits / math.Pow10(random.IntN(9)))
	}
	for range 20_000 {
		a, b := draw(), draw()
		for _, pair := range [][2]Number{{a.Plus(b), a.calculate(b, (*big.Rat).Add)}, {a.Minus(b), a.calculate(b, (*big.Rat).Sub)}} {
			if math.Float64bits(pair[0].number) != math.Float64bits(pair[1].number) {
				t.Fatalf("%v and %v: got %v, want %v", a.number, b.number, pair[0].number, pair[1].number)
			}
		}
	}
}
