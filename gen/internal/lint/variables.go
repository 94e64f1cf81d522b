package lint

import (
	"math"
	"math/big"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
)

// quantity is what a variable stands for: a value, the difference of two values, or the outcome of
// a test that the analysis cannot see into, such as a look-up.
type quantity struct {
	value, minus model.Operand
	outcome      string
}

// sample stands for all the values that no test tells apart from it.
type sample struct {
	blank  bool
	symbol string
	number float64
}

// reading is a test without parts, as a test of one quantity.
type reading struct {
	of quantity
	// marks are the samples at which the outcome may change.
	marks   []sample
	accepts func(sample) bool
	// needs lists the fields without which the test is neither met nor failed.
	needs []*model.Field
}

func read(test model.Expr) reading {
	switch test := test.(type) {
	case model.Provided:
		return reading{of: quantity{value: model.Value(test)}, accepts: func(s sample) bool { return !s.blank }}
	case model.OneOf:
		r := reading{of: quantity{value: model.Value{Field: test.Field}}}
		for _, symbol := range test.Symbols {
			r.marks = append(r.marks, sample{symbol: symbol})
		}
		r.accepts = func(s sample) bool { return s.blank && test.OrBlank || slices.Contains(r.marks, s) }
		return r
	case model.NumberIn:
		r := numeric(quantity{value: test.Value}, test, func(n float64) bool { return slices.Contains(test.Numbers, n) }, test.Numbers...)
		if _, whole := test.Value.(model.Value); whole {
			r.needs = nil // a blank fails it
		}
		return r
	case model.Between:
		return numeric(quantity{value: test.Value}, test, func(n float64) bool {
			return (n > test.Low.Limit || test.Low.Inclusive && n == test.Low.Limit) && (n < test.High.Limit || test.High.Inclusive && n == test.High.Limit)
		}, test.Low.Limit, test.High.Limit)
	case model.Compare:
		return readComparison(test)
	case model.Length:
		of := quantity{value: model.Value{Field: test.Field}, outcome: "length"}
		lengths := make([]float64, len(test.Lengths))
		for i, length := range test.Lengths {
			lengths[i] = float64(length)
		}
		return numeric(of, test, func(n float64) bool { return slices.Contains(lengths, n) }, lengths...)
	}
	return numeric(quantity{outcome: model.Describe(test)}, test, func(n float64) bool { return n > 0 }, 0)
}

func readComparison(test model.Compare) reading {
	of, limit, sign := quantity{value: test.Left}, 0.0, 1.0
	switch right := test.Right.(type) {
	case model.Constant:
		limit = float64(right)
	case model.Day:
		limit = float64(right.Year*10000 + right.Month*100 + right.Day)
	default:
		// "a < b" and "b < a" must be about one variable.
		of.minus = right
		if fields := model.OwnFields(test); len(fields) == 2 && fields[0].String() > fields[1].String() {
			of.value, of.minus, sign = right, test.Left, -1
		}
	}
	return numeric(of, test, func(n float64) bool {
		switch {
		case n*sign < limit:
			return test.Relation == model.Below || test.Relation == model.AtMost
		case n*sign > limit:
			return test.Relation == model.Above || test.Relation == model.AtLeast
		}
		return test.Relation != model.Below && test.Relation != model.Above
	}, limit)
}

func numeric(of quantity, test model.Expr, accepts func(float64) bool, limits ...float64) reading {
	r := reading{of: of, needs: model.OwnFields(test), accepts: func(s sample) bool { return !s.blank && accepts(s.number) }}
	for _, limit := range limits {
		for _, number := range []float64{math.Nextafter(limit, math.Inf(-1)), limit, math.Nextafter(limit, math.Inf(1))} {
			r.marks = append(r.marks, sample{number: number})
		}
	}
	return r
}

// variables gives each quantity of the rules a number and its samples.
type variables struct {
	numbers map[quantity]int
	samples [][]sample
}

// learn must see every test before any is turned into a formula.
func (v *variables) learn(test model.Expr) {
	for node := range model.Walk(test) {
		if len(model.Parts(node)) > 0 {
			continue
		}
		r := read(node)
		v.addSamples(r.of, r.marks)
		for _, field := range model.OwnFields(node) {
			v.addSamples(quantity{value: model.Value{Field: field}}, nil)
		}
	}
}

func (v *variables) addSamples(of quantity, marks []sample) {
	number, known := v.numbers[of]
	if !known {
		// The zero sample is a value that no list names. Only a field can be blank.
		samples := []sample{{}}
		if value, whole := of.value.(model.Value); whole && of == (quantity{value: value}) {
			samples = append(samples, sample{blank: true})
		}
		number, v.numbers[of], v.samples = len(v.samples), len(v.samples), append(v.samples, samples)
	}
	for _, mark := range marks {
		if !slices.Contains(v.samples[number], mark) {
			v.samples[number] = append(v.samples[number], mark)
		}
	}
}

func (v *variables) atom(of quantity, accepts func(sample) bool) *formula {
	atom := &formula{variable: v.numbers[of], values: new(big.Int)}
	for i, s := range v.samples[atom.variable] {
		if accepts(s) {
			atom.values.SetBit(atom.values, i, 1)
		}
	}
	return atom
}

func (v *variables) allValues() []*big.Int {
	domains := make([]*big.Int, len(v.samples))
	for of, number := range v.numbers {
		domains[number] = v.atom(of, func(sample) bool { return true }).values
	}
	return domains
}
