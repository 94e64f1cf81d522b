package logic

import (
	"math"
	"math/big"
	"slices"
)

// sample stands for all the values that no test tells apart from it. The zero sample is a value that no list names.
type sample struct {
	// A malformed value is provided, but is no number or date.
	blank, malformed bool
	symbol           string
	number           float64
}

func (s sample) valid() bool { return !s.blank && !s.malformed }

// around returns the samples that a test of these limits tells apart.
func around(limits ...float64) (marks []sample) {
	for _, limit := range limits {
		marks = append(marks, sample{number: limit}, sample{number: math.Nextafter(limit, math.Inf(-1))}, sample{number: math.Nextafter(limit, math.Inf(1))})
	}
	return marks
}

// variables gives a number and samples to each thing that is tested: a value, the difference of two, or the
// outcome of a test that cannot be seen into. Tests are encoded twice, since an atom must know all the samples.
type variables struct {
	numbers map[string]int
	samples [][]sample
}

// atom limits the variable of that name, which gains the marks as samples.
func (v *variables) atom(name string, marks []sample, accepts func(sample) bool) *Formula {
	number, known := v.numbers[name]
	if !known {
		if v.numbers == nil {
			v.numbers = map[string]int{}
		}
		number, v.numbers[name], v.samples = len(v.samples), len(v.samples), append(v.samples, []sample{{}})
	}
	for _, mark := range marks {
		if !slices.Contains(v.samples[number], mark) {
			v.samples[number] = append(v.samples[number], mark)
		}
	}
	atom := &Formula{variable: number, values: new(big.Int)}
	for i, s := range v.samples[number] {
		if accepts(s) {
			atom.values.SetBit(atom.values, i, 1)
		}
	}
	return atom
}

func (v *variables) allValues() []*big.Int {
	domains := make([]*big.Int, len(v.samples))
	for number, samples := range v.samples {
		domains[number] = new(big.Int).Lsh(big.NewInt(1), uint(len(samples)))
		domains[number].Sub(domains[number], big.NewInt(1))
	}
	return domains
}

// negated holds where the formula does not.
func (v *variables) negated(f *Formula) *Formula {
	if f.values != nil {
		others := new(big.Int)
		for i := range v.samples[f.variable] {
			others.SetBit(others, i, 1-f.values.Bit(i))
		}
		return &Formula{variable: f.variable, values: others}
	}
	opposite := &Formula{isAny: !f.isAny}
	for _, part := range f.parts {
		opposite.parts = append(opposite.parts, v.negated(part))
	}
	return opposite
}
