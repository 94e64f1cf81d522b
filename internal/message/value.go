package message

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Value is an operand of a test: a field, a limit that the rule states, or something worked out from those.
type Value struct {
	// row and column are set for a field. It is read when it is worded, so that a message shows what was filed.
	row    *runtime.Row
	column *runtime.Column
	// The rest is set for other operands. origin says how the cell came about, and is "" for a stated limit.
	cell   runtime.Cell
	origin string
	// aside follows the origin, after a comma, and after any row that the operand is placed in.
	aside  string
	day    namedDay
	inputs []*runtime.Column
	unit   string
	// terms are what a difference is between, and compound marks an origin that needs brackets inside another.
	terms    string
	compound bool
	// digits is the length to which a part of a number is padded.
	digits int
}

// namedDay marks a date that has a name of its own.
type namedDay uint8

const (
	otherDay namedDay = iota
	today
	tomorrow
	receipt
)

// Field is a row's value in a column.
func Field(row *runtime.Row, column *runtime.Column) Value {
	return Value{row: row, column: column, unit: column.Unit, inputs: []*runtime.Column{column}}
}

// Stated is a number or a date in the rule.
func Stated(cell runtime.Cell) Value { return Value{cell: cell} }

// Today is the day of the run, or the day after it.
func Today(cell runtime.Cell, row *runtime.Row) Value {
	if cell == row.DayOfRun().Cell {
		return Value{cell: cell, origin: "today", day: today}
	}
	return Value{cell: cell, origin: "tomorrow", day: tomorrow}
}

// Receipt is the date of receipt, for which the day of the run may stand.
func Receipt(cell runtime.Cell, stated Value) Value {
	return Value{cell: cell, origin: "the date of receipt", day: receipt, aside: english.Choose(stated.held().HasValue(), "", ", if that is today"+closed), inputs: stated.inputs}
}

// Digits is a part of a number.
func Digits(cell runtime.Cell, of Value, from, to int) Value {
	part := fmt.Sprintf("digits %d %s %d", from, english.Choose(to == from+1, "and", "to"), to)
	if from == to {
		part = fmt.Sprint("digit ", from)
	}
	return Value{cell: cell, origin: part + " of " + of.cited(), inputs: of.inputs, digits: to - from + 1}
}

// LastDigits is the end of a number, or of a date's year.
func LastDigits(cell runtime.Cell, of Value, length int) Value {
	part := "the last " + english.Choose(length == 1, "digit", english.Count(length, "digit")) + " of " + english.Choose(of.column.Kind == runtime.KindDate, "the year of ", "")
	return Value{cell: cell, origin: part + of.cited(), inputs: of.inputs, digits: length}
}

// Calculated is two numbers joined by an operator, such as "plus".
func Calculated(cell runtime.Cell, left Value, operator string, right Value) Value {
	result := Value{cell: cell, origin: left.cited() + " " + operator + " " + right.cited(), inputs: slices.Concat(left.inputs, right.inputs), compound: true}
	if operator == "minus" {
		result.terms = left.cited() + " and " + right.cited()
	}
	if operator == "minus" || operator == "plus" {
		result.unit = sumUnit(left, right, operator == "minus")
	}
	return result
}

// sumUnit returns the unit of a sum or a difference, or "" where that is not plain.
func sumUnit(left, right Value, difference bool) string {
	ratio := func(v Value) bool { return v.unit == "dB" || v.unit == "dBi" }
	level := func(v Value) bool { return strings.HasPrefix(v.unit, "dBW") }
	switch {
	case right.inputs == nil && !level(left), level(left) && ratio(right):
		return left.unit
	case ratio(left) && level(right) && !difference:
		return right.unit
	case left.unit != right.unit:
		return ""
	case strings.HasPrefix(left.unit, "dB"):
		return english.Choose(difference, "dB", "")
	}
	return left.unit
}

// Absolute is a number without its sign.
func Absolute(cell runtime.Cell, of Value) Value {
	origin := english.Choose(of.terms == "", "the absolute value of "+of.cited(), "the difference between "+of.terms)
	return Value{cell: cell, origin: origin, inputs: of.inputs, unit: of.unit}
}

// Decibels is 10 log10 of a number.
func Decibels(cell runtime.Cell, of Value) Value {
	return Value{cell: cell, origin: "10 log10 of " + of.cited(), inputs: of.inputs}
}

// Shifted is a date some months or some days from another.
func Shifted(cell runtime.Cell, from Value, months, days int) Value {
	length, unit := months, "month"
	switch {
	case days != 0:
		length, unit = days, "day"
	case months%12 == 0:
		length, unit = months/12, "year"
	}
	start := english.Choose(from.day == receipt, "receipt"+from.aside, from.cited())
	return Value{cell: cell, origin: english.Count(max(length, -length), unit) + english.Choose(length < 0, " before ", " from ") + start, inputs: from.inputs}
}

func (v Value) held() runtime.Cell {
	if v.column != nil {
		return v.row.Cells[v.column.Index]
	}
	return v.cell
}

func (v Value) reads(column *runtime.Column) bool { return slices.Contains(v.inputs, column) }

// name is "the maximum peak power".
func (v Value) name() string { return v.head() + v.aside }

// head is the name without its aside.
func (v Value) head() string {
	if v.column != nil {
		return "the " + Phrase(v.column)
	}
	return cmp.Or(v.origin, v.cell.String())
}

// be is the verb that agrees with the name.
func (v Value) be() string {
	return english.Choose(v.digits > 1 || v.column != nil && plural(Phrase(v.column)), " are ", " is ")
}

// shown is "20 dBW", or "" where there is no value.
func (v Value) shown() string { return v.show(v.held()) }

// show words the cell as one of the operand's own values.
func (v Value) show(cell runtime.Cell) string {
	switch {
	case !cell.Present():
		return ""
	case !cell.HasValue():
		return quote(cell.String())
	case v.digits > 0 && cell.IsNumber():
		return padded(cell, v.digits)
	case v.column == nil:
		return (&runtime.Column{Unit: v.unit}).Show(cell)
	case v.column.Kind == runtime.KindSymbol && v.column.Means(cell.String()) == "":
		return quote(cell.String())
	case v.unit == clock && cell.Float() >= 0:
		return padded(cell, len("hhmm"))
	case v.unit == clock, namesItsUnit(v.column):
		return cell.String() // "the longitude minutes, 61"
	}
	row := runtime.Row{Table: v.row.Table, Cells: slices.Clone(v.row.Cells)}
	row.Cells[v.column.Index] = cell
	return row.Show(v.column)
}

func padded(cell runtime.Cell, length int) string {
	return strings.Repeat("0", max(length-len(cell.String()), 0)) + cell.String()
}

// clock is the unit of a time of day.
const clock = "hhmm UTC"

// named is "the maximum peak power, 20 dBW,".
func (v Value) named() string { return v.name() + v.valueAside() }

// valueAside is ", 20 dBW,", or "" where there is no value or the name is the value.
func (v Value) valueAside() string {
	if shown := v.rounded().shown(); shown != "" && shown != v.name() {
		return ", " + shown + closed
	}
	return ""
}

// cited is an operand inside a calculation: "the maximum peak power (20 dBW)".
func (v Value) cited() string {
	switch {
	case v.compound:
		return "(" + v.origin + ")"
	case v.column != nil && v.held().Present():
		return v.name() + " (" + v.shown() + ")"
	}
	return v.name()
}

// rounded cuts a calculated number to the decimals that a filer can use.
func (v Value) rounded() Value {
	if v.origin != "" && v.cell.HasValue() && v.cell.IsNumber() && math.Abs(v.cell.Float()) < 1e9 {
		v.cell = runtime.NumberCell(math.Round(v.cell.Float()*1e6) / 1e6)
	}
	return v
}

// Phrase returns what a sentence calls the column after "the".
func Phrase(column *runtime.Column) string { return cmp.Or(column.Phrase, column.Called()) }

// Named words a row's field with its value, for the end of a sentence: "the maximum peak power, 20 dBW".
func Named(row *runtime.Row, column *runtime.Column) string {
	field := Field(row, column)
	return field.name() + english.Choose(field.valueAside() == "", "", ", "+field.shown())
}

func quote(text string) string { return `"` + strings.ReplaceAll(text, closed, "\uFFFD") + `"` }
