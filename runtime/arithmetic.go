package runtime

import (
	"math"
	"math/big"
	"strconv"
)

// Plus adds. Like Minus, Times and DividedBy, it is exact on the decimals that were typed, and has no value
// unless both numbers have.
func (n Number) Plus(other Number) Number { return n.calculate(other, (*big.Rat).Add) }

// Minus subtracts.
func (n Number) Minus(other Number) Number { return n.calculate(other, (*big.Rat).Sub) }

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
