package example

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// ConfirmedBy says what ran the examples.
const ConfirmedBy = "srsgen's evaluator of the compiled rule, without amendments"

// Footnote goes once under a list of examples.
const Footnote = "Each example was confirmed by running it in " + ConfirmedBy + ".\nExamples show the reading. They are not test cases, which must come from the document."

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
	Outcome Outcome `json:"outcome"`
	// OldOutcome is that of the rule which this one replaces, if that can be run.
	OldOutcome Outcome `json:"old_outcome,omitempty"`
	Rows       []Row   `json:"rows"`
	// Given is what else the outcome rests on, such as the content of a reference table.
	Given []string `json:"given,omitempty"`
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
	Field string `json:"field"`
	Value string `json:"value"`
	Unit  string `json:"unit,omitempty"`
	// quoted is set for text.
	quoted bool
}

func (f *finder) describe(found filled) Example {
	outcome := func(fails rule.Expr) Outcome {
		if found.meets(fails, found.values) {
			return Fails
		}
		return Passes
	}
	example := Example{Outcome: outcome(f.fails), Rows: []Row{}}
	if f.oldFails != nil {
		if _, sure := found.run(f.oldFails, found.values); sure {
			example.OldOutcome = outcome(f.oldFails)
		}
	}
	for _, r := range found.rows {
		shown := Row{Table: r.table.Name, Name: r.name(), Judged: r == found.judged}
		for _, at := range found.slots {
			field := found.fields[at]
			read := slices.ContainsFunc(f.shown, func(other *runtime.Column) bool { return sameField(field, other) })
			if at.row == r && (read || found.values[at] != found.typical[at] && f.inAnExit()) {
				shown.Values = append(shown.Values, describeValue(field, found.values[at]))
			}
		}
		if shown.Values != nil {
			example.Rows = append(example.Rows, shown)
		}
	}
	example.Given = f.given(found)
	return example
}

func (f *finder) inAnExit() bool {
	return slices.ContainsFunc(f.Model.Exits, func(exit model.Exit) bool { return slices.Contains(exit.Rules, f.Rule) })
}

func (f *finder) given(found filled) (facts []string) {
	known := map[string]bool{}
	for node := range rule.Walk(f.Rule.Expr) {
		if reference := referenceOf(node); reference != nil {
			var cells []string
			for i, field := range rule.OwnFields(node) {
				cells = append(cells, describeValue(field, found.listed[reference.Name][i]).text())
			}
			known[reference.Name+" lists only "+strings.Join(cells, " with ")] = true
		}
		if group, _ := bandsOf(node); group != nil && !slices.Contains(f.shown, group.Frequency.WidthKHz) {
			known[group.Frequency.WidthKHz.Name+" is blank"] = true
		}
		switch node := node.(type) {
		case rule.Exists:
			known["there is no "+node.Table.Title] = !found.has(node.Table)
		case rule.Every:
			known["there is no "+node.Table.Title] = !found.has(node.Table)
		case rule.Compare:
			if readsDayOfRun(node.Left) || readsDayOfRun(node.Right) {
				known["the day of the run is "+dayOfRun.date().Format(time.DateOnly)] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(known)), func(fact string) bool { return !known[fact] })
}

func (f *filing) has(table *runtime.Table) bool {
	return slices.ContainsFunc(f.rows, func(r *row) bool { return r.table == table })
}

func readsDayOfRun(operand rule.Operand) bool {
	switch operand := operand.(type) {
	case rule.DayOfRun, rule.ReceiptLimit:
		return true
	case rule.Shifted:
		return readsDayOfRun(operand.Date)
	}
	return false
}

func (r *row) name() string {
	name := r.table.Title
	if len(r.siblings()) > 1 {
		name += " " + strconv.Itoa(r.index+1)
	}
	for above := r.parent; above != nil; above = above.parent {
		if len(above.siblings()) > 1 {
			return name + " of " + above.name()
		}
	}
	return name
}

func describeValue(field *runtime.Column, c cell) Value {
	value := Value{Field: field.Name}
	switch {
	case c.state == blank:
	case c.state == malformed || field.Kind == runtime.KindSymbol:
		value.Value, value.quoted = c.symbol, true
	case field.Kind == runtime.KindDate:
		value.Value = c.date().Format(time.DateOnly)
	default:
		value.Value, value.Unit = runtime.FormatNumber(c.number), field.Unit
	}
	return value
}

func (v Value) text() string {
	if v.quoted {
		return `"` + v.Value + `"`
	}
	return strings.TrimSpace(v.Value + " " + v.Unit)
}

// Lines words the examples, one a line.
func (s Set) Lines() (lines []string) {
	for _, example := range s.Examples {
		lines = append(lines, example.String())
	}
	if s.Lacking != "" {
		lines = append(lines, "no example: "+s.Lacking)
	}
	return lines
}

// String gives the outcome, the rows, and the old rule's outcome where that differs.
func (e Example) String() string {
	var parts []string
	for _, r := range e.Rows {
		var values []string
		for _, value := range r.Values {
			if value.Value == "" {
				values = append(values, value.Field+" is blank")
			} else {
				values = append(values, value.Field+" = "+value.text())
			}
		}
		if r.Judged && slices.ContainsFunc(e.Rows, func(other Row) bool { return other.Table == r.Table && !other.Judged }) {
			r.Name += " (the one checked)"
		}
		parts = append(parts, r.Name+": "+strings.Join(values, ", "))
	}
	line := fmt.Sprintf("%-7s %s", e.Outcome+":", strings.Join(append(parts, e.Given...), "; "))
	if e.OldOutcome != "" && e.OldOutcome != e.Outcome {
		line += map[Outcome]string{Fails: " (it failed the old rule)", Passes: " (it passed the old rule)"}[e.OldOutcome]
	}
	return line
}
