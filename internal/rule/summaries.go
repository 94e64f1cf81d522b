package rule

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Count is the number of a table's rows, at any depth below the row of Within.
type Count struct{ Table, Within *runtime.Table }

func (Count) operator() operandOperator { return &countEntry }

var countEntry = operand[Count]{
	kind:     isNumber[Count],
	call:     func(n Count) Term { return method(RowOf{n.Within}, "Count", n.Table) },
	eval:     func(n Count, env Env) runtime.Cell { return env.Row(n.Within).Count(n.Table).Cell },
	english:  say[Count]("the number of {Table:plural} in the {Within}"),
	validate: func(n Count) error { return validateWithin(n.Table, n.Within) },
	message: func(n Count, d describer) clause.Value {
		return d.measured(n, "the number of "+n.Table.PluralTitle()+" in the "+n.Within.Title)
	},
}

func validateWithin(table, within *runtime.Table) error {
	return cmp.Or(validateSearch(table), require(table.Parent.Within(within), "the "+within.Title+" holds no "+table.PluralTitle()))
}

// Summary is one number for the values that a field has in all the rows below the row of Within.
type Summary struct {
	Function Function
	Field    *runtime.Column
	// Symbol, if set, is the only value that CountValues counts.
	Symbol string
	Within *runtime.Table
}

// Function is a way to summarise values. Its value is the method of runtime.Row.
type Function string

// The functions.
const (
	Highest        Function = "Highest"
	Lowest         Function = "Lowest"
	Total          Function = "Total"
	CountValues    Function = "CountValues"
	CountDifferent Function = "CountDifferent"
)

var functions = map[Function]struct {
	// message is the format of the summary's name, given the field's.
	message string
	eval    func(*runtime.Row, *runtime.Column) runtime.Number
}{
	Highest:        {"the highest %s", (*runtime.Row).Highest},
	Lowest:         {"the lowest %s", (*runtime.Row).Lowest},
	Total:          {"the total %s", (*runtime.Row).Total},
	CountValues:    {"the number of entries for the %s", (*runtime.Row).CountValues},
	CountDifferent: {"the number of different entries for the %s", (*runtime.Row).CountDifferent},
}

func (Summary) operator() operandOperator { return &summaryEntry }

var summaryEntry = operand[Summary]{
	kind: isNumber[Summary],
	call: func(n Summary) Term {
		if n.Symbol != "" {
			return method(RowOf{n.Within}, "CountSymbol", n.Field, n.Symbol)
		}
		return method(RowOf{n.Within}, string(n.Function), n.Field)
	},
	eval: func(n Summary, env Env) runtime.Cell {
		if n.Symbol != "" {
			return env.Row(n.Within).CountSymbol(n.Field, n.Symbol).Cell
		}
		return functions[n.Function].eval(env.Row(n.Within), n.Field).Cell
	},
	english: forms[Summary]{
		{pattern: "the highest value of {Field:number} in the {Within}", fill: func(n *Summary) { n.Function = Highest }},
		{pattern: "the lowest value of {Field:number} in the {Within}", fill: func(n *Summary) { n.Function = Lowest }},
		{pattern: "the total of {Field:number} in the {Within}", fill: func(n *Summary) { n.Function = Total }},
		{pattern: "the number of different values of {Field} in the {Within}", fill: func(n *Summary) { n.Function = CountDifferent }},
		{pattern: "the number of values of {Field} in the {Within}", fill: func(n *Summary) { n.Function = CountValues }},
		{pattern: "the number of times that {Field:symbol} is {Symbol} in the {Within}", fill: func(n *Summary) { n.Function = CountValues }},
	},
	validate: func(n Summary) error {
		oneUnit := n.Field.UnitFrom == "" || n.Function == CountValues
		addsLevels := n.Function == Total && strings.HasPrefix(n.Field.Unit, "dB")
		return cmp.Or(
			validateWithin(n.Field.Table, n.Within),
			require(oneUnit, "the unit of "+n.Field.String()+" differs from row to row"),
			require(!addsLevels, "decibels cannot be totalled: their sum is not that of the powers"))
	},
	unit: func(n Summary) string { return english.Choose(n.Counts(), "", UnitOf(n.Field)) },
	message: func(n Summary, d describer) clause.Value {
		name := fmt.Sprintf(functions[n.Function].message, clause.Phrase(n.Field))
		if n.Symbol != "" {
			name = "the number of " + n.Field.Table.PluralTitle() + " with the " + clause.Phrase(n.Field) + " " + clause.ListSymbols(n.Field, []string{n.Symbol}, false)
		}
		return d.measured(n, name+" in the "+n.Within.Title)
	},
	blank: func(n Summary) []Blank {
		note := "Rows without " + FieldName(n.Field) + " are left out"
		if columns := n.Field.Table.Parent.Frequency; columns != nil && n.Field == columns.Megahertz {
			note += ", unless " + FieldName(columns.Value) + " and its unit give a frequency"
		}
		return []Blank{{Note: note + english.Choose(n.Counts(), " of the count.", ". If no row is left, the result counts as not provided.")}}
	},
}

// Counts reports whether the summary is a number of rows or of values, and not a value of its field.
func (n Summary) Counts() bool { return n.Function == CountValues || n.Function == CountDifferent }
