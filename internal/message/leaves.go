package message

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// simple is a leaf whose opposite is worded with "not".
func simple(form form, outcome runtime.Outcome, subject Value, text string) Test {
	return Test{form: form, outcome: outcome, subject: subject, is: func(negated bool) complement { return complement{negated, text} }}
}

// Provided tests for any value.
func Provided(outcome runtime.Outcome, field Value) Test {
	return simple(presence, outcome, field, "given")
}

// WellFormed tests for a number or a date.
func WellFormed(outcome runtime.Outcome, field Value) Test {
	kind := english.Choose(field.column.Kind == runtime.KindDate, "a valid date", "a number")
	test := simple(guard, outcome, field, kind)
	unit := field.column.Unit
	test.complaint = func() string {
		return field.named() + field.be() + "not " + kind + english.Choose(unit == "", "", ". Enter the number alone, "+english.Choose(unit == clock, "as ", "in ")+unit)
	}
	return test
}

// OneOf tests a symbol against a list.
func OneOf(outcome runtime.Outcome, field Value, orBlank bool, symbols ...string) Test {
	test := simple(choice, outcome, field, english.List(choices(field.column, symbols, orBlank), "or"))
	test.symbols, test.orBlank, test.exact = symbols, orBlank, slices.Contains(symbols, strings.ToUpper(field.held().String()))
	return test
}

// fewSymbols is the longest list that is given with its meanings.
const fewSymbols = 5

func choices(column *runtime.Column, symbols []string, orBlank bool) []string {
	texts := slices.Clone(symbols)
	meanings := distinct(each(symbols, column.Means))
	for i := 0; i < len(symbols) && len(symbols) <= fewSymbols && len(meanings) == len(symbols); i++ {
		texts[i] += " (" + meanings[i] + ")"
	}
	if orBlank {
		return append(texts, "blank")
	}
	return texts
}

// NumberIn tests a number against a list.
func NumberIn(outcome runtime.Outcome, subject Value, numbers ...float64) Test {
	return simple(number, outcome, subject, english.List(each(numbers, subject.number), "or"))
}

// number words a limit that the rule states for the operand.
func (v Value) number(limit float64) string {
	if v.column != nil && v.column.UnitFrom != "" {
		return runtime.FormatNumber(limit) + " in its unit"
	}
	return v.show(runtime.NumberCell(limit))
}

// figure is number without the unit.
func (v Value) figure(limit float64) string {
	switch cell := runtime.NumberCell(limit); {
	case v.digits > 0, v.column != nil && v.unit == clock:
		return v.show(cell)
	default:
		return cell.String()
	}
}

// Between tests a range, each end of which is inclusive or not.
func Between(outcome runtime.Outcome, subject Value, low float64, lowInclusive bool, high float64, highInclusive bool) Test {
	from := subject.figure(low) // the unit is said once
	if lowInclusive && highInclusive {
		return simple(measure, outcome, subject, "between "+from+" and "+subject.number(high))
	}
	span := english.Choose(lowInclusive, "at least ", "above ") + from + " and " + english.Choose(highInclusive, "at most ", "below ") + subject.number(high)
	test := simple(measure, outcome, subject, span)
	test.is = func(negated bool) complement {
		if negated {
			return complement{text: english.Choose(lowInclusive, "below ", "at most ") + from + " or " + english.Choose(highInclusive, "above ", "at least ") + subject.number(high)}
		}
		return complement{text: span}
	}
	return test
}

// MultipleOf tests for a whole number of steps.
func MultipleOf(outcome runtime.Outcome, subject Value, step float64) Test {
	return simple(measure, outcome, subject, "a multiple of "+subject.number(step))
}

// ClockTime tests for hhmm.
func ClockTime(outcome runtime.Outcome, field Value) Test {
	return simple(leaf, outcome, field, "a time of day, written as hhmm")
}

// Printable tests for printable ASCII.
func Printable(outcome runtime.Outcome, field Value) Test {
	return simple(leaf, outcome, field, "written in printable ASCII characters, with no accents")
}

// Prefix tests the start of a symbol.
func Prefix(outcome runtime.Outcome, field Value, start string) Test {
	return simple(leaf, outcome, field, "a text that starts with "+quote(start))
}

// Length tests for one of the lengths.
func Length(outcome runtime.Outcome, field Value, lengths ...int) Test {
	return simple(leaf, outcome, field, english.List(each(lengths, english.Number), "or")+english.Choose(slices.Equal(lengths, []int{1}), " character long", " characters long"))
}

// Code tests for so many capitals, digits and hyphens.
func Code(outcome runtime.Outcome, field Value, length int) Test {
	return simple(guard, outcome, field, "exactly "+english.Count(length, "character")+" long, and made of capital letters, digits and hyphens")
}

// Characters tests that so many of a symbol's characters are in a set.
func Characters(outcome runtime.Outcome, field Value, from, to, wanted int, set string) Test {
	part := fmt.Sprintf("exactly %s of characters %d to %d", english.Number(wanted), from, to)
	if from == to && wanted == 1 {
		part = fmt.Sprint("character ", from)
	} else if wanted == to-from+1 {
		part = fmt.Sprintf("each of characters %d to %d", from, to)
	}
	subject := Value{origin: part + " of " + field.name(), aside: field.valueAside(), inputs: field.inputs}
	test := simple(leaf, outcome, subject, english.List(characters(set), "or"))
	test.exact = hasLowerCase(field)
	return test
}

// characters lists a set, with the digits in a word if it has them all.
func characters(set string) (names []string) {
	for _, run := range [][2]string{{"0123456789", "a digit"}, {"123456789", "a digit from 1 to 9"}} {
		if strings.Contains(set, run[0]) {
			set, names = strings.Replace(set, run[0], "", 1), append(names, run[1])
		}
	}
	for _, character := range set {
		names = append(names, english.Choose(character == '-', "a hyphen", string(character)))
	}
	return names
}

func hasLowerCase(field Value) bool {
	text := field.held().String()
	return text != strings.ToUpper(text)
}

// Lookup tests for a row of a reference table that starts with the fields' values.
func Lookup(outcome runtime.Outcome, reference *runtime.Reference, fields ...Value) Test {
	subject, owners := fields[len(fields)-1], fields[:len(fields)-1]
	if symbols := spelledOut(subject, reference); len(owners) == 0 && symbols != nil {
		return OneOf(outcome, subject, false, symbols...)
	}
	return listed(outcome, reference, subject, owners)
}

// spelledOut returns the symbols of a short table, if the column explains them all.
func spelledOut(field Value, reference *runtime.Reference) (symbols []string) {
	const most = 12
	if !field.held().HasValue() {
		return nil
	}
	data := field.row.Lookup(reference)
	if data.Len() > most {
		return nil
	}
	for _, meaning := range field.column.Meanings {
		if data.Has(runtime.SymbolCell(meaning.Symbol)).Met() {
			symbols = append(symbols, meaning.Symbol)
		}
	}
	if len(symbols) != data.Len() {
		return nil
	}
	return symbols
}

// Paired tests that a reference table lists a symbol with its owner.
func Paired(outcome runtime.Outcome, reference *runtime.Reference, symbol, owner Value) Test {
	return listed(outcome, reference, symbol, []Value{owner})
}

func listed(outcome runtime.Outcome, reference *runtime.Reference, subject Value, owners []Value) Test {
	place := "in " + reference.Called()
	if len(owners) > 0 {
		place += " for " + english.List(each(owners, func(owner Value) string {
			return owner.named() + english.Choose(owner.held().Present(), "", ", which is not given"+closed)
		}), "and")
	}
	test := simple(leaf, outcome, subject, place)
	test.others, test.exact = owners, hasLowerCase(subject)
	test.complaint = func() string { return subject.named() + subject.be() + "not " + place }
	return test
}

// Unique tests that no earlier row under one row of a table has the same values.
func Unique(outcome runtime.Outcome, within *runtime.Table, fields ...Value) Test {
	title, subject := fields[0].row.Table.Title, fields[0]
	if len(fields) > 1 {
		subject = Value{origin: "the combination of " + english.List(each(fields, Value.name), "and")}
	}
	test := simple(leaf, outcome, subject, "unique in the "+within.Title)
	test.others = fields
	test.complaint = func() string {
		given := slices.DeleteFunc(slices.Clone(fields), func(field Value) bool { return !field.held().Present() })
		if len(given) == 0 {
			given = fields
		}
		same := english.List(each(given, func(field Value) string { return Phrase(field.column) + field.valueAside() }), "and")
		return fmt.Sprintf("another %s of this %s has the same %s. Change or remove one of the two", title, within.Title, same)
	}
	return test
}

// UniqueInTable tests that no other row of the whole table has the value.
func UniqueInTable(outcome runtime.Outcome, field Value) Test {
	return simple(leaf, outcome, field, "unique in the database")
}

// Uniform tests that the rows under one parent have the same value.
func Uniform(outcome runtime.Outcome, field Value) Test {
	table := field.row.Table
	test := simple(leaf, outcome, field, "the same in every "+table.Title+" of the "+table.Parent.Title)
	if other := outcome.Witness(); other != nil {
		test.origin = RowName(other) + " has " + Field(other, field.column).shown()
	}
	return test
}

// Smallest is met by the row with the smallest value under its parent.
func Smallest(outcome runtime.Outcome, field Value) Test {
	return simple(leaf, outcome, field, "the smallest in the "+field.row.Table.Parent.Title)
}

// InBand is met when an assignment of the group overlaps the band, which is worded as "in" and "the band 1 to 2 MHz".
func InBand(outcome runtime.Outcome, preposition, band string) Test {
	subject := "the group"
	if witness := outcome.Witness(); witness != nil {
		subject = "the " + witness.Table.Title + " at " + knownAs(witness)
	}
	test := simple(leaf, outcome, Value{origin: subject}, preposition+" "+band)
	test.uses = band
	return test
}
