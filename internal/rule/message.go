package rule

import (
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// describer is what an entry needs to describe its node to a filer, with the values of one row.
type describer struct {
	Env
	// outcome is the predicate's.
	outcome  runtime.Outcome
	rowNames clause.RowNames
}

// Clause returns what a message says of a predicate that has the outcome.
func (e Env) Clause(predicate Expr, outcome runtime.Outcome, rowNames clause.RowNames) clause.Clause {
	entry, _ := predicateOf(predicate)
	return entry.clauseOf(predicate, describer{e, outcome, rowNames})
}

func (d describer) field(field *runtime.Column) clause.Value {
	return clause.Field(d.Row(field.Table), field)
}

func (d describer) operand(operand Operand) clause.Value {
	return operand.operator().describe(operand, d)
}

// calculated returns an operand that is worked out from fields as the description says.
func (d describer) calculated(operand Operand, description string) clause.Value {
	value := clause.Value{Cell: d.Value(operand), Description: description, Inputs: OwnFields(operand), Unit: UnitOf(operand)}
	if value.Inputs == nil && !IsFixed(operand) {
		value.Inputs = []*runtime.Column{} // a count of rows is no constant
	}
	return value
}

// measured is calculated for an operand whose description shows none of the values that it comes from.
func (d describer) measured(operand Operand, description string) clause.Value {
	value := d.calculated(operand, description)
	value.Measured = true
	return value
}

// constantValue describes an operand that the sentence states.
func constantValue[T Operand](node T, d describer) clause.Value {
	return clause.Value{Cell: d.Value(node)}
}
