package model

import (
	"fmt"
	"math"
)

// Operator joins two numbers.
type Operator string

// The operators, as a reading words them.
const (
	Plus      Operator = "plus"
	Minus     Operator = "minus"
	Times     Operator = "times"
	DividedBy Operator = "divided by"
)

// Calculated operands. They have no value unless all their parts have, and their units are already converted.
type (
	// Arithmetic is exact, on the decimals that were typed.
	Arithmetic struct {
		Left     Operand
		Operator Operator
		Right    Operand
	}
	// Absolute is a number without its sign.
	Absolute struct{ Value Operand }
	// Decibels is 10 log10 of a number.
	Decibels struct{ Value Operand }
)

// Kind implements Operand.
func (Arithmetic) Kind() Kind { return Number }

// Kind implements Operand.
func (Absolute) Kind() Kind { return Number }

// Kind implements Operand.
func (Decibels) Kind() Kind { return Number }

// MultipleOf tests that a number is a whole number of steps. Without a value it gives no finding.
type MultipleOf struct {
	Value Operand
	Step  float64
}

func (MultipleOf) expr() {}

// Calculated reports whether an operand is worked out from others.
func Calculated(operand Operand) bool {
	switch operand.(type) {
	case Arithmetic, Absolute, Decibels, Shifted:
		return true
	}
	return false
}

// Exactly is equality with a calculation, which unlike Equal gives no finding where either side has no value.
func Exactly(left, right Operand) Expr {
	return All{Compare{left, AtLeast, right}, Compare{left, AtMost, right}}
}

// AsEquality undoes Exactly, for wording.
func AsEquality(all All) (Compare, bool) {
	if len(all) != 2 {
		return Compare{}, false
	}
	least, _ := all[0].(Compare)
	most, _ := all[1].(Compare)
	return Compare{least.Left, Equal, least.Right}, least.Relation == AtLeast && most == Compare{least.Left, AtMost, least.Right}
}

// NoUpperEdge is the upper edge, in MHz, of "above" a frequency. "Below" starts at 0.
const NoUpperEdge = 1e12

// String words the band as it follows "is".
func (b Band) String() string {
	preposition, band := b.Words()
	return preposition + " " + band
}

// Words returns the two parts of String: "in", and "the band 1 to 2 MHz".
func (b Band) Words() (preposition, band string) {
	switch {
	case b.High == NoUpperEdge:
		return "on", "a frequency above " + FormatNumber(b.Low) + " MHz"
	case b.Low == 0:
		return "on", "a frequency below " + FormatNumber(b.High) + " MHz"
	}
	return "in", "the band " + FormatNumber(b.Low) + " to " + FormatNumber(b.High) + " MHz"
}

func (v voice) calculation(operand Operand) string {
	part := func(inner Operand) string {
		if _, joined := inner.(Arithmetic); joined {
			return "(" + v.operand(inner) + ")"
		}
		return v.operand(inner)
	}
	switch operand := operand.(type) {
	case Arithmetic:
		return part(operand.Left) + " " + string(operand.Operator) + " " + part(operand.Right)
	case Absolute:
		return "the absolute value of (" + v.operand(operand.Value) + ")"
	case Decibels:
		return "10 log10(" + v.operand(operand.Value) + ")"
	case Shifted:
		return v.operand(operand.Date) + " " + operand.period()
	}
	panic(fmt.Sprintf("no wording for %T", operand))
}

func (s Shifted) period() string {
	count, unit := s.Months, "months"
	switch {
	case s.Days != 0:
		count, unit = s.Days, "days"
	case s.Months%12 == 0:
		count, unit = s.Months/12, "years"
	}
	if count < 0 {
		return fmt.Sprintf("minus %d %s", -count, unit)
	}
	return fmt.Sprintf("plus %d %s", count, unit)
}

// Exact removes binary noise from a result, so that it is the decimal that would be typed.
func Exact(number float64) float64 { return math.Round(number*1e9) / 1e9 }
