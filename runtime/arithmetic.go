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

// Lesser is the lower of two numbers. Like Greater, it has no value unless both have.
func (n Number) Lesser(other Number) Number { return n.either(other, other.number < n.number) }

// Greater is the higher of two numbers.
func (n Number) Greater(other Number) Number { return n.either(other, other.number > n.number) }

func (n Number) either(other Number, takeOther bool) Number {
	if result, lacking := n.lacking(other); lacking {
		return result
	}
	if takeOther {
		return other
	}
	return n
}

const fullCircle = 360

// ClockwiseTo is the turn from one angle in degrees to another, from 0 to 360. From 0 to 360 is the whole circle.
func (n Number) ClockwiseTo(other Number) Number {
	turn := other.Minus(n)
	if !turn.HasValue() || 0 <= turn.number && turn.number <= fullCircle {
		return turn
	}
	return Const(Exact(math.Mod(math.Mod(turn.number, fullCircle)+fullCircle, fullCircle)))
}

// AngleTo is the shorter way round the circle between two angles in degrees, from 0 to 180.
func (n Number) AngleTo(other Number) Number {
	turn := n.ClockwiseTo(other)
	return turn.Lesser(Const(fullCircle).Minus(turn))
}

// Decibels is 10 log10 of the number.
func (n Number) Decibels() Number { return n.Logarithm(10) }

// Logarithm is a multiple of log10 of the number. Unless the number is above zero, a predicate on it is not checked.
func (n Number) Logarithm(factor float64) Number {
	switch {
	case !n.HasValue():
		return n
	case n.number <= 0:
		return incalculable("the rule takes the logarithm of a value that is not above 0")
	}
	return Const(Exact(factor * math.Log10(n.number)))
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

// lacking returns the result of a calculation for which one of the numbers has no value. A missing column comes first.
func (n Number) lacking(other Number) (result Number, lacking bool) {
	if n.Available() && !other.HasValue() {
		return other, true
	}
	return n, !n.HasValue()
}

func (n Number) calculate(other Number, operation func(result, a, b *big.Rat) *big.Rat) Number {
	if result, lacking := n.lacking(other); lacking {
		return result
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
