// Package logic decides whether a test of the model can be met. It supposes that the source has every column
// and reference table. A node that it does not know may have any outcome, so "impossible" is always a proof.
package logic

import (
	"maps"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// Met is true where the test is met, and false elsewhere: also where it lacks a value.
func Met(test rule.Expr) rule.Expr { return rule.Known{Expr: test} }

// Fails is true where the test gives a finding, and false elsewhere.
func Fails(test rule.Expr) rule.Expr { return Met(rule.Not{Expr: test}) }

// Unmet is the opposite of Met.
func Unmet(test rule.Expr) rule.Expr { return rule.Not{Expr: Met(test)} }

// Witness is the values with which a test is met. It leaves out what the solver takes on trust, such as the
// outcome of a look-up or a sum, so only running the test shows that it is real.
type Witness []Value

// Value is a field of a row in a witness. Where nothing else is set, any value will do that no test names.
type Value struct {
	// Row is such as "notice/e_ant 2/grp 1". The rule runs on the first row of its table.
	Row              string
	Field            *runtime.Column
	Blank, Malformed bool
	Symbol           string
	// Number is a number, or a date as yyyymmdd. One just beside a limit stands for all up to the next.
	Number float64
}

// maxRuleBranches bounds the search over one rule, which needs far less.
const maxRuleBranches = 20_000

// Solve reports whether some row that the rule could be given meets all the tests. False is a proof. With
// Runs among the tests, only the rows count that a validation does give it.
func Solve(r *model.Rule, tests ...rule.Expr) (witness Witness, possible bool) {
	var inHand *runtime.Table
	if r.Item.Field != nil {
		inHand = r.Item.Field.Table
	}
	e := &encoder{room: makeRoom(inHand, rule.All(tests)), cells: map[string]Value{}}
	e.encode(rule.All(tests), nil)
	formulas := []*Formula{e.encode(rule.All(tests), nil).met}
	for table := inHand; table != nil; table = table.Parent {
		if table != inHand || r.Scope == runtime.EachRow {
			formulas = append(formulas, e.exists(view{}.row(table)))
		}
	}
	s := solver{domains: e.allValues(), branches: maxRuleBranches}
	if possible = s.Satisfiable(formulas...); !possible || s.Exhausted() {
		return nil, possible
	}
	solution := func(name string) sample {
		return e.samples[e.numbers[name]][s.found[e.numbers[name]].TrailingZeroBits()]
	}
	for _, name := range slices.Sorted(maps.Keys(e.cells)) {
		if value, found := e.cells[name], solution(name); !e.lacks(value.Row, solution) {
			value.Blank, value.Malformed, value.Symbol, value.Number = found.blank, found.malformed, found.symbol, found.number
			witness = append(witness, value)
		}
	}
	return witness, true
}
