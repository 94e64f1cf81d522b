package example

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/solve"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const evaluator = "srsgen's evaluator of the compiled rule"

// ConfirmedBy says what ran the examples of Find.
const ConfirmedBy = evaluator + ", without amendments"

// Caveat goes once under a list of near misses.
const Caveat = "Examples show the reading. They are not test cases, which must come from the document."

// Footnote goes once under a list of examples.
const Footnote = "Each example was confirmed by running it in " + ConfirmedBy + ".\n" + Caveat

// Set is the examples of one rule.
type Set struct {
	Examples    []Example `json:"list,omitempty"`
	ConfirmedBy string    `json:"confirmed_by,omitempty"`
	// Lacking says why there is no example, or which one is missing.
	Lacking string `json:"lacking,omitempty"`
}

// Outcome is what a rule makes of an example.
type Outcome string

// The outcomes.
const (
	Fails  Outcome = "fails"
	Passes Outcome = "passes"
)

// Example is the part of a filing that a rule reads.
type Example struct {
	// Shows is set for a near miss, whose values are given by their labels.
	Shows   Aspect  `json:"shows,omitempty"`
	Outcome Outcome `json:"outcome"`
	// OldOutcome is that of the rule which this one replaces, if that can be run.
	OldOutcome Outcome `json:"old_outcome,omitempty"`
	Rows       []Row   `json:"rows"`
	// Given is what else the outcome rests on, such as the content of a reference table.
	Given []string `json:"given,omitempty"`
	// about lists the fields that a near miss varies.
	about []*runtime.Column
}

// Row is a row of an example.
type Row struct {
	Table string `json:"table"`
	// Name is such as "group 2 of beam 1".
	Name string `json:"name"`
	// Judged marks the row that the rule is run on.
	Judged bool    `json:"judged,omitempty"`
	Values []Value `json:"values"`
}

// Value is a field of a row, and "" where that is blank.
type Value struct {
	Field  string `json:"field"`
	Value  string `json:"value"`
	Unit   string `json:"unit,omitempty"`
	column *runtime.Column
	// quoted is set for text.
	quoted bool
}

func (g *goals) describe(notice solve.Notice) Example {
	example := Example{Outcome: outcomeOf(notice, g.fails), Rows: []Row{}, Given: g.given(notice)}
	if g.oldFails != nil {
		example.OldOutcome = outcomeOf(notice, g.oldFails)
	}
	// What makes a notice take an early exit is shown for the rules of that exit.
	inExit := slices.ContainsFunc(g.Model.Exits, func(exit model.Exit) bool { return slices.Contains(exit.Rules, g.Rule) })
	for _, row := range notice.Rows {
		shown := Row{Table: row.Table.Name, Name: rowName(row), Judged: row == notice.Judged}
		for i, slot := range notice.Slots {
			if slot.Row == row && (slices.Contains(g.shown, slot.Column) || inExit && notice.Value(i) != slot.Typical) {
				shown.Values = append(shown.Values, describeValue(slot.Column, notice.Value(i)))
			}
		}
		if shown.Values != nil {
			example.Rows = append(example.Rows, shown)
		}
	}
	return example
}

// outcomeOf returns "" where the notice leaves a part of the goal not checked.
func outcomeOf(notice solve.Notice, fails rule.Expr) Outcome {
	met, certain := notice.Meets(fails)
	switch {
	case !certain:
		return ""
	case met:
		return Fails
	}
	return Passes
}

// given lists what the outcome rests on besides the values that are shown.
func (g *goals) given(notice solve.Notice) (facts []string) {
	for node := range rule.Walk(g.Rule.Expr) {
		if reference := rule.ReferenceOf(node); reference != nil {
			var cells []string
			for i, field := range rule.OwnFields(node) {
				cells = append(cells, describeValue(field, notice.Listed[reference][i]).text())
			}
			facts = append(facts, reference.Name+" lists only "+strings.Join(cells, " with "))
		}
		if group, _ := rule.BandsOf(node); group != nil && !slices.Contains(g.shown, group.Frequency.WidthKHz) {
			facts = append(facts, group.Frequency.WidthKHz.Name+" is blank")
		}
		table := rule.Searched(node)
		if table != nil && !slices.ContainsFunc(notice.Rows, func(row *runtime.Row) bool { return row.Table == table }) {
			facts = append(facts, noRowOf(table))
		}
		for _, counted := range rule.Summarised(node) {
			facts = append(facts, rowCount(notice, counted))
		}
		if slices.ContainsFunc(rule.Operands(node), solve.ReadsDayOfRun) {
			facts = append(facts, "the day of the run is "+solve.DayOfRun.String())
		}
	}
	slices.Sort(facts)
	return slices.Compact(facts)
}

// rowCount says how many rows of a table a notice has.
func rowCount(notice solve.Notice, table *runtime.Table) string {
	switch count := len(slices.DeleteFunc(slices.Clone(notice.Rows), func(row *runtime.Row) bool { return row.Table != table })); count {
	case 0:
		return noRowOf(table)
	case 1:
		return "there is 1 " + table.Title
	default:
		return "there are " + strconv.Itoa(count) + " " + table.PluralTitle()
	}
}

func noRowOf(table *runtime.Table) string { return "there is no " + table.Title }

func hasSiblings(row *runtime.Row) bool {
	return row.Parent != nil && len(row.Parent.Below[row.Table.Position]) > 1
}

func rowName(row *runtime.Row) string {
	name := row.Table.Title
	if hasSiblings(row) {
		name += " " + strconv.Itoa(row.Index+1)
	}
	for above := row.Parent; above != nil; above = above.Parent {
		if hasSiblings(above) {
			return name + " of " + rowName(above)
		}
	}
	return name
}

func describeValue(field *runtime.Column, cell runtime.Cell) Value {
	value := Value{Field: field.Name, Value: cell.String(), column: field}
	value.quoted = cell.Present() && (!cell.HasValue() || field.Kind == runtime.KindSymbol)
	if cell.IsNumber() {
		value.Unit = field.Unit
	}
	return value
}

func (v Value) text() string {
	if v.quoted {
		return `"` + v.Value + `"`
	}
	if number, err := strconv.ParseFloat(v.Value, 64); err == nil && v.Unit != "" {
		return rule.Quantity(number, v.Unit)
	}
	return v.Value
}
