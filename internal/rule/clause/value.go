package clause

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// Value is an operand with its name: a field, a constant of the rule, or something calculated from those.
type Value struct {
	// Row and Column are set for a field. Its cell is read only when it is shown, so that a message has what was
	// filed even if an amendment counted it as another symbol.
	Row    *runtime.Row
	Column *runtime.Column
	// Cell is the value of any other operand. Description says how it is calculated, and is "" for a constant.
	Cell        runtime.Cell
	Description string
	// Aside follows the name, and any row that is added to the name. It starts with a comma.
	Aside string
	// Inputs are the columns that the value comes from. It is nil only for a constant.
	Inputs []*runtime.Column
	Unit   string
	// Digits is the length to which a part of a number is padded, or 0.
	Digits int
	Day    NamedDay
	// NeedsBrackets marks a description that must be bracketed inside another.
	NeedsBrackets bool
	// Measured marks a description that is followed by its value inside another, as a field's name is.
	Measured bool
}

// NamedDay marks a date that a message calls by its name.
type NamedDay uint8

// The named days.
const (
	Today NamedDay = iota + 1
	Tomorrow
	Receipt
)

// ClockUnit is the unit of a time of day.
const ClockUnit = "hhmm UTC"

// Field returns a row's value in a column.
func Field(row *runtime.Row, column *runtime.Column) Value {
	return Value{Row: row, Column: column, Unit: column.Unit, Inputs: []*runtime.Column{column}}
}

// Phrase returns what a sentence calls the column after "the".
func Phrase(column *runtime.Column) string { return cmp.Or(column.Phrase, column.Called()) }

// Current returns the value's cell.
func (v Value) Current() runtime.Cell {
	if v.Column != nil {
		return v.Row.Cells[v.Column.Index]
	}
	return v.Cell
}

// HasLowerCase reports whether the value has a small letter.
func (v Value) HasLowerCase() bool {
	text := v.Current().String()
	return text != strings.ToUpper(text)
}

// Name returns "the maximum peak power".
func (v Value) Name() string { return v.NounPhrase() + v.Aside }

// NounPhrase returns the name without its aside.
func (v Value) NounPhrase() string {
	if v.Column != nil {
		return "the " + Phrase(v.Column)
	}
	return cmp.Or(v.Description, v.Cell.String())
}

// NameAndValue returns "the maximum peak power, 20 dBW,".
func (v Value) NameAndValue() string { return v.Name() + v.ValueAside() }

// ValueAside returns ", 20 dBW,". It is "" if there is no value, or if the name is the value.
func (v Value) ValueAside() string {
	if shown := v.Rounded().Shown(); shown != "" && shown != v.Name() {
		return ", " + shown + EndAside
	}
	return ""
}

// InCalculation returns the operand as a part of a description: "the maximum peak power (20 dBW)".
func (v Value) InCalculation() string {
	switch {
	case v.NeedsBrackets:
		return "(" + v.Description + ")"
	case (v.Column != nil || v.Measured) && v.Current().Present():
		return v.Name() + " (" + v.Shown() + ")"
	}
	return v.Name()
}

// Verb returns " is " or " are ", to agree with the name.
func (v Value) Verb() string {
	return english.Choose(v.Digits > 1 || v.Column != nil && isPlural(Phrase(v.Column)), " are ", " is ")
}

// isPlural is true of "longitude minutes", but not of "start of regular hours".
func isPlural(phrase string) bool {
	for _, preposition := range []string{" of ", " for ", " in ", " on ", " at "} {
		phrase, _, _ = strings.Cut(phrase, preposition)
	}
	return strings.HasSuffix(phrase, "s") && !strings.HasSuffix(phrase, "ss") && !strings.HasSuffix(phrase, "us")
}

// NameBeside returns "the maximum" for the maximum peak power beside the minimum peak power. It is "" for any
// other kind of pair.
func (v Value) NameBeside(other Value) string {
	if v.Column == nil || other.Column == nil {
		return ""
	}
	first, rest, _ := strings.Cut(Phrase(v.Column), " ")
	_, otherRest, _ := strings.Cut(Phrase(other.Column), " ")
	return english.Choose(rest != "" && rest == otherRest && (first == "maximum" || first == "minimum"), "the "+first, "")
}

// Shown returns "20 dBW", or "" if there is no value.
func (v Value) Shown() string { return v.Show(v.Current()) }

// Show formats a cell as if it were the operand's value.
func (v Value) Show(cell runtime.Cell) string {
	switch {
	case !cell.Present():
		return ""
	case !cell.HasValue():
		return Quote(cell.String())
	case v.Digits > 0 && cell.IsNumber():
		return padded(cell, v.Digits)
	case v.Column == nil:
		return (&runtime.Column{Unit: v.Unit}).Show(cell)
	case v.Column.Kind == runtime.KindSymbol && v.Column.Means(cell.String()) == "":
		return Quote(cell.String())
	case v.Unit == ClockUnit && cell.Float() >= 0:
		return padded(cell, len("hhmm"))
	case v.Unit == ClockUnit, slices.Contains(strings.Fields(Phrase(v.Column)), v.Unit):
		return cell.String() // the name has the unit already: "the longitude minutes, 61"
	}
	row := runtime.Row{Table: v.Row.Table, Cells: slices.Clone(v.Row.Cells)}
	row.Cells[v.Column.Index] = cell
	return row.Show(v.Column)
}

func padded(cell runtime.Cell, length int) string {
	return strings.Repeat("0", max(length-len(cell.String()), 0)) + cell.String()
}

// ShowLimit formats a number that the rule states for the operand.
func (v Value) ShowLimit(limit float64) string {
	if v.Column != nil && v.Column.UnitFrom != "" {
		return runtime.FormatNumber(limit) + " in its unit"
	}
	return v.Show(runtime.NumberCell(limit))
}

// ShowWithoutUnit is ShowLimit without the unit.
func (v Value) ShowWithoutUnit(limit float64) string {
	cell := runtime.NumberCell(limit)
	if v.Digits > 0 || v.Column != nil && v.Unit == ClockUnit {
		return v.Show(cell)
	}
	return cell.String()
}

// Rounded rounds a calculated number to six decimals, which is the most that a filer can enter.
func (v Value) Rounded() Value {
	if v.Description != "" && v.Cell.HasValue() && v.Cell.IsNumber() && math.Abs(v.Cell.Float()) < 1e9 {
		v.Cell = runtime.NumberCell(math.Round(v.Cell.Float()*1e6) / 1e6)
	}
	return v
}
