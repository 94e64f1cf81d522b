package runtime

import (
	"math"
	"math/big"
	"strconv"
)

// Plus adds. Like Minus, Times and DividedBy, it is exact on the decimals that were typed, and has no value
// unless both numbers have.
func (n Number) Plus(other Number) Number {
	if a, b, ok := millionths(n, other); ok {
		return Const((a + b) / million)
	}
	return n.calculate(other, (*big.Rat).Add)
}

// Minus subtracts.
func (n Number) Minus(other Number) Number {
	if a, b, ok := millionths(n, other); ok {
		return Const((a - b) / million)
	}
	return n.calculate(other, (*big.Rat).Sub)
}

// Times multiplies.
func (n Number) Times(other Number) Number { return n.calculate(other, (*big.Rat).Mul) }

// DividedBy divides. A predicate on a division by zero is not checked.
func (n Number) DividedBy(other Number) Number {
	if n.HasValue() && other.HasValue() && other.number == 0 {
		return incalculable("the rule divides by a value that is 0")
	}
	return n.calculate(other, (*big.Rat).Quo)
}

// Absolute drops the sign.
func (n Number) Absolute() Number {
	if !n.HasValue() {
		return n
	}
	return Const(math.Abs(n.number))
}

// Decibels is 10 log10 of the number. Unless that is above zero, a predicate on it is not checked.
func (n Number) Decibels() Number {
	switch {
	case !n.HasValue():
		return n
	case n.number <= 0:
		return incalculable("the rule takes the logarithm of a value that is not above 0")
	}
	return Const(Exact(10 * math.Log10(n.number)))
}

// MultipleOf tests for a whole number of steps.
func (n Number) MultipleOf(step float64) Outcome {
	steps := n.DividedBy(Const(step))
	return steps.given(steps.number == math.Trunc(steps.number))
}

// incalculable is the result of a calculation that cannot be made.
func incalculable(why string) Number {
	return Number{NewReason(why, ReasonFacts{Kind: ReasonArithmetic}).UnavailableCell()}
}

const million = 1e6

// millionths returns two numbers of at most six decimals and 15 digits as whole numbers. Their sum is then
// exact, and one division rounds it as the fractions would.
func millionths(n, other Number) (a, b float64, ok bool) {
	a, b = math.Round(n.number*million), math.Round(other.number*million)
	ok = n.HasValue() && other.HasValue() && a/million == n.number && b/million == other.number && math.Abs(a) < 1e15 && math.Abs(b) < 1e15
	return a, b, ok && (a != 0 || b != 0) // two zeros could give -0
}

func (n Number) calculate(other Number, operation func(result, a, b *big.Rat) *big.Rat) Number {
	switch {
	case !n.Available():
		return n
	case !other.HasValue():
		return other
	case !n.HasValue():
		return n
	}
	a, aFinite := new(big.Rat).SetString(strconv.FormatFloat(n.number, 'g', -1, 64))
	b, bFinite := new(big.Rat).SetString(strconv.FormatFloat(other.number, 'g', -1, 64))
	if aFinite && bFinite {
		if result, _ := operation(a, a, b).Float64(); !math.IsInf(result, 0) {
			return Const(result)
		}
	}
	return incalculable("a value is too large to calculate with")
}
