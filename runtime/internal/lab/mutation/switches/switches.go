// Package switches turns on one mutant of the hand-written code at a time. `srsgen mutate` compiles
// that code with a call of this package at each place that it changes. It is for one validation at a time.
package switches

import "cmp"

// None is the mutant that changes nothing.
const None = -1

// maxSteps is far more switches than any case reaches. A mutant that reaches more is in an endless loop.
const maxSteps = 2_000_000

var (
	active, steps = None, 0
	reached       []bool
)

// Watch turns all of count mutants off. The list then marks each that would have changed a value.
func Watch(count int) []bool {
	active, steps, reached = None, 0, make([]bool, count)
	return reached
}

// TurnOn makes one mutant take effect.
func TurnOn(mutant int) { active, steps, reached = mutant, 0, nil }

// On reports whether the mutant is turned on.
func On(mutant int) bool {
	steps++
	if steps > maxSteps {
		panic("the mutant does not end")
	}
	if mutant < len(reached) {
		reached[mutant] = true
	}
	return mutant == active
}

// Pick returns the changed value if the mutant is on.
func Pick[T comparable](mutant int, original, changed T) T {
	if original != changed && On(mutant) {
		return changed
	}
	return original
}

// Negate returns the opposite of the condition if the mutant is on.
func Negate(mutant int, condition bool) bool { return condition != On(mutant) }

// Logic applies && or ||, or the other if the mutant is on.
func Logic(mutant int, operator string, left bool, right func() bool) bool {
	if (operator == "&&") != On(mutant) {
		return left && right()
	}
	return left || right()
}

// Order applies <, <=, > or >=. The mutant gives the other answer for equal values.
func Order[T cmp.Ordered](mutant int, operator string, left, right T) bool {
	switch {
	case left == right:
		return Negate(mutant, len(operator) == 2)
	case operator[0] == '<':
		return left < right
	}
	return left > right
}

// Arithmetic applies +, -, * or /, or its inverse if the mutant is on.
func Arithmetic[T ~int | ~uint8 | ~float64](mutant int, operator string, left, right T) T {
	if operator == "+" || operator == "-" {
		if operator == "+" {
			return Pick(mutant, left+right, left-right)
		}
		return Pick(mutant, left-right, left+right)
	}
	if (operator == "*") != On(mutant) {
		return left * right
	}
	return left / right
}

// Extreme applies min or max, or the other if the mutant is on.
func Extreme[T cmp.Ordered](mutant int, function string, left, right T) T {
	if function == "min" {
		return Pick(mutant, min(left, right), max(left, right))
	}
	return Pick(mutant, max(left, right), min(left, right))
}

// Join applies an outcome's And or Or, or the other if the mutant is on.
func Join[T interface {
	comparable
	And(T) T
	Or(T) T
}](mutant int, method string, left, right T) T {
	if method == "And" {
		return Pick(mutant, left.And(right), left.Or(right))
	}
	return Pick(mutant, left.Or(right), left.And(right))
}
