package runtime

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Number is a cell of a numeric column.
type Number struct{ Cell }

// Const is a number written in a rule.
func Const(number float64) Number { return Number{NumberCell(number)} }

// Bound is one end of a range.
type Bound struct {
	limit     float64
	inclusive bool
}

// Inclusive is an end that belongs to the range.
func Inclusive(limit float64) Bound { return Bound{limit, true} }

// Exclusive is an end that does not.
func Exclusive(limit float64) Bound { return Bound{limit, false} }

// Is tests for one of the numbers, and is false where there is no value.
func (n Number) Is(numbers ...float64) Outcome { return n.matches(slices.Contains(numbers, n.number)) }

// Equals is Is for another item's value, without which it gives no finding.
func (n Number) Equals(other Number) Outcome { return n.equals(other.Cell) }

// Between tests a range.
func (n Number) Between(low, high Bound) Outcome {
	return n.given((n.number > low.limit || low.inclusive && n.number == low.limit) &&
		(n.number < high.limit || high.inclusive && n.number == high.limit))
}

// Below tests n < other.
func (n Number) Below(other Number) Outcome {
	return ordered(n.Cell, other.Cell, n.number < other.number)
}

// AtMost tests n <= other.
func (n Number) AtMost(other Number) Outcome {
	return ordered(n.Cell, other.Cell, n.number <= other.number)
}

// Above tests n > other.
func (n Number) Above(other Number) Outcome { return other.Below(n) }

// AtLeast tests n >= other.
func (n Number) AtLeast(other Number) Outcome { return other.AtMost(n) }

func ordered(left, right Cell, result bool) Outcome {
	if left.state == valid && right.state == valid {
		return Holds(result)
	}
	return Need(left, right)
}

// ClockTime tests for hhmm with minutes below 60.
func (n Number) ClockTime() Outcome { return n.given(n.whole() && math.Mod(n.number, 100) < 60) }

// Digits is the number that digits from to to make, counted from 1 once n is padded to width.
func (n Number) Digits(from, to, width int) Number {
	if !n.HasValue() {
		return n
	}
	if !n.whole() {
		return Number{}
	}
	digits := strconv.FormatFloat(n.number, 'f', -1, 64)
	digits = strings.Repeat("0", max(0, max(width, to)-len(digits))) + digits
	part := 0.0
	for _, digit := range digits[from-1 : to] {
		part = part*10 + float64(digit-'0')
	}
	return Const(part)
}

// LastDigits is the number that the last count digits make.
func (n Number) LastDigits(count int) Number {
	if !n.HasValue() {
		return n
	}
	if !n.whole() {
		return Number{}
	}
	return Const(math.Mod(n.number, math.Pow10(count)))
}

func (n Number) whole() bool { return n.number >= 0 && n.number == math.Trunc(n.number) }

// Exact rounds a sum of typed decimals to nine places, which removes binary noise at a boundary.
func Exact(sum float64) float64 { return math.Round(sum*1e9) / 1e9 }

// Within reports whether two typed decimals differ by no more than the tolerance.
func Within(a, b, tolerance float64) bool { return Exact(math.Abs(a-b)) <= tolerance }
