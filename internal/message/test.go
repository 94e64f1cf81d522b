package message

import (
	"slices"

	"github.com/srsval/srsval/runtime"
)

// Test is a part of a rule, with its verdict on the row in hand. Negations are pushed down to the leaves.
type Test struct {
	form    form
	outcome runtime.Outcome
	negated bool
	parts   []Test

	// A leaf is about its subject, and perhaps others. is completes "the subject is", for the test as it
	// stands or negated, and origin says where a limit in that comes from.
	subject Value
	others  []Value
	is      func(negated bool) complement
	origin  string
	// symbols are those that the leaf allows, where it is a choice among a few.
	symbols []string
	orBlank bool
	// complaint words a failure that needs no condition to explain it, where "must be" would read badly.
	complaint func() string
	// uses is the band of a test of frequencies.
	uses string
	// familiar marks a reason whose subject the sentence has named already.
	familiar bool
	// exact marks a leaf that letter case alone can fail.
	exact bool

	// A quantifier is about the rows of a table below a row.
	parent *runtime.Row
	table  *runtime.Table
	on     func(*runtime.Row) Test
	// within is the row of a quantifier that the test was made for, or nil.
	within *runtime.Row
}

type form uint8

const (
	leaf form = iota
	presence
	// guard is a leaf that is not worth giving as a reason.
	guard
	// choice and number ask for one of a few symbols or numbers, and measure for a limit to be kept.
	choice
	number
	measure
	all
	either
	conditional
	some
	every
)

// All is met when each part is.
func All(parts ...Test) Test {
	test := Test{form: all, outcome: runtime.Pass(), parts: parts}
	for _, part := range parts {
		test.outcome = test.outcome.And(part.outcome)
	}
	return test
}

// Any is met when one part is.
func Any(parts ...Test) Test {
	test := Test{form: either, outcome: runtime.Holds(false), parts: parts}
	for _, part := range parts {
		test.outcome = test.outcome.Or(part.outcome)
	}
	return test
}

// If fails when the condition is met and the consequence is not.
func If(condition, then Test) Test {
	return Test{form: conditional, outcome: runtime.If(condition.outcome).Then(then.outcome), parts: []Test{condition, then}}
}

// Not is the opposite test.
func Not(test Test) Test {
	outcome := test.outcome.Not()
	switch on := test.on; test.form {
	case all:
		test = Any(each(test.parts, Not)...)
	case either:
		test = All(each(test.parts, Not)...)
	case conditional:
		test = All(test.parts[0], Not(test.parts[1]))
	case some, every:
		test.form, test.on = some+every-test.form, func(row *runtime.Row) Test { return Not(on(row)) }
	default:
		test.negated = !test.negated
	}
	test.outcome = outcome
	return test
}

// Some is met when a row of the table below the parent meets the test.
func Some[V runtime.View](outcome runtime.Outcome, parent *runtime.Row, table *runtime.Table, test func(V) Test) Test {
	return Test{form: some, outcome: outcome, parent: parent, table: table, on: func(row *runtime.Row) Test { return test(V{Row: row}) }}
}

// Every is met when all the rows of the table below the parent meet the test.
func Every[V runtime.View](outcome runtime.Outcome, parent *runtime.Row, table *runtime.Table, test func(V) Test) Test {
	quantifier := Some(outcome, parent, table, test)
	quantifier.form = every
	return quantifier
}

// Counting builds a test as runtime.CountAs runs it.
func Counting(row *runtime.Row, column *runtime.Column, symbol, other string, condition runtime.Outcome, build func() Test) (test Test) {
	runtime.CountAs(row, column, symbol, other, condition, func() runtime.Outcome {
		test = build()
		return test.outcome
	})
	return test
}

func (t Test) failed() bool { return t.outcome.Verdict() == runtime.False }

func (t Test) isLeaf() bool { return t.form < all }

// missing reports whether the test asks for a value.
func (t Test) missing() bool { return t.form == presence && !t.negated }

// unwanted reports whether the test asks for a blank.
func (t Test) unwanted() bool { return t.form == presence && t.negated }

// isSetting reports whether the test asks a field for one of a few values.
func (t Test) isSetting() bool {
	return (t.form == choice || t.form == number) && !t.negated && t.subject.column != nil
}

// reads reports whether a leaf, or one among the parts, is about the column.
func (t Test) reads(column *runtime.Column) bool {
	return t.subject.reads(column) || slices.ContainsFunc(t.others, func(other Value) bool { return other.reads(column) }) ||
		slices.ContainsFunc(t.parts, func(part Test) bool { return part.reads(column) })
}

// mostRows bounds the search for an example, which would otherwise make a large faulty group quadratic.
const mostRows = 64

// example returns the quantifier's test on a row that has the verdict.
func (t Test) example(verdict runtime.Verdict) (Test, bool) {
	if witness := t.outcome.Witness(); witness != nil && witness.Table == t.table {
		if test := t.on(witness); test.outcome.Verdict() == verdict {
			return test.inside(witness), true
		}
	}
	rows := t.rows()
	for i := range rows[:min(len(rows), mostRows)] {
		if test := t.on(&rows[i]); test.outcome.Verdict() == verdict {
			return test.inside(&rows[i]), true
		}
	}
	return Test{}, false
}

func (t Test) rows() []runtime.Row {
	if t.parent.Below == nil {
		return nil
	}
	return t.parent.Below[t.table.Position]
}

// pattern returns the quantifier's test on a blank row, for wording what any row would need.
func (t Test) pattern() Test {
	return t.on(&runtime.Row{
		Table: t.table, Parent: t.parent, Inputs: t.parent.Inputs,
		Cells: make([]runtime.Cell, len(t.table.Columns)), Below: make([][]runtime.Row, len(t.table.Children)),
	})
}

// inside marks the leaves that are about the row as being so.
func (t Test) inside(row *runtime.Row) Test {
	if t.parts = each(t.parts, func(part Test) Test { return part.inside(row) }); t.subject.row == row || t.subject.row == nil {
		t.within = row
	}
	return t
}

// fault is one thing to put right.
type fault struct {
	// ways failed, and any one of them would do.
	ways []Test
	// reasons are the conditions that held.
	reasons []Test
}

// faults finds what makes a test fail.
func (t Test) faults(reasons []Test) (found []fault) {
	if !t.failed() {
		return nil
	}
	switch t.form {
	case all:
		for _, part := range t.parts {
			found = append(found, part.faults(reasons)...)
		}
		return found
	case conditional:
		return t.parts[1].faults(slices.Concat(reasons, t.parts[0].grounds()))
	case either:
		joined := fault{reasons: reasons}
		for _, part := range t.parts {
			if inner := part.faults(nil); len(inner) == 1 {
				joined = fault{slices.Concat(joined.ways, inner[0].ways), slices.Concat(joined.reasons, inner[0].reasons)}
			} else {
				joined.ways = append(joined.ways, part)
			}
		}
		return []fault{joined}
	case every:
		if test, ok := t.example(runtime.False); ok {
			return test.faults(reasons)
		}
	default:
	}
	return []fault{{[]Test{t}, reasons}}
}

// grounds finds what makes a test hold.
func (t Test) grounds() (found []Test) {
	if !t.outcome.Met() {
		return nil
	}
	switch t.form {
	case all:
		for _, part := range t.parts {
			found = append(found, part.grounds()...)
		}
		return found
	case either:
		if i := slices.IndexFunc(t.parts, func(part Test) bool { return part.outcome.Met() }); i >= 0 {
			return t.parts[i].grounds()
		}
	case conditional:
		return Any(t.parts[1], Not(t.parts[0])).grounds()
	case some:
		if test, ok := t.example(runtime.True); ok {
			if found = test.grounds(); found != nil {
				return found
			}
		}
	case guard:
		if !t.negated {
			return nil
		}
	default:
	}
	return []Test{t}
}
