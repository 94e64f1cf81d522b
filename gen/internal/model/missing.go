package model

import (
	"fmt"
	"slices"
	"strings"
)

// Missing says what the rule does with values that are not provided.
func (r *Rule) Missing() string {
	if r.Expr == nil {
		return ""
	}
	if call, bound := r.Call(); bound {
		if call.Missing == "" {
			return "No finding without a value of the right kind in " + eachOf(call.Reads) + "."
		}
		return call.Missing
	}
	notes := missingNotes{}
	notes.collect(r.Expr, true, false)
	if r.Scope == EachRowOrNone {
		notes.add("It also runs when table " + r.Item.Field.Table.Name + " has no row.")
	}
	return strings.Join(notes.sentences, " ")
}

func eachOf(fields []*Field) string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Name
	}
	if len(names) == 1 {
		return names[0]
	}
	return "each of " + List(names, "and")
}

type missingNotes struct {
	sentences []string
	// settled holds the fields that an earlier note has dealt with.
	settled []*Field
}

func (n *missingNotes) add(sentence string) { n.sentences = appendNew(n.sentences, sentence) }

func (n *missingNotes) collect(test Expr, demanded, negated bool) {
	switch test := test.(type) {
	case Not:
		n.collect(test.Test, demanded, !negated)
	case If:
		n.collect(test.Condition, false, false)
		n.collect(test.Then, demanded, negated)
	case Graded, Unless, Counting:
		n.collect(Parts(test)[0], demanded, negated)
	case All, Any, Exists, Every:
		for _, part := range Parts(test) {
			n.collect(part, demanded, negated)
		}
	case InBand:
		n.bands(test.Group)
	case InBands:
		n.bands(test.Group)
	case Provided:
		n.note(test.Field, demanded, negated)
	case OneOf:
		n.note(test.Field, demanded, negated != test.OrBlank)
	case NumberIn:
		n.note(OwnFields(test)[0], demanded, negated)
	case Prefix:
		n.note(test.Field, demanded, negated)
	case Printable:
		n.note(test.Field, demanded, negated)
	case Compare:
		fields := OwnFields(test)
		if test.Relation == Equal {
			n.note(fields[0], demanded, negated)
		}
		n.receipt(test.Left)
		n.receipt(test.Right)
		n.skips(fields...)
	case Paired:
		n.skips(test.Symbol)
		if test.NeedsOwner {
			n.note(test.Owner, demanded, negated)
		}
		n.skips(test.Owner)
		n.add("A symbol that table " + test.Reference.Name + " lacks altogether gives no finding here.")
	case Unique:
		if test.EveryRow {
			n.add("No row is skipped: in each of the items, blank equals blank.")
			return
		}
		n.skips(test.Fields[0])
		if len(test.Fields) > 1 {
			n.add("Among the other items, blank equals blank.")
		}
	default:
		n.skips(OwnFields(test)...)
	}
}

func (n *missingNotes) bands(group *Table) {
	from := group.Frequency
	n.add(fmt.Sprintf("Without %s, the frequency that %s and %s give takes its place; an assignment with neither is in no band.", from.Megahertz.Name, from.Value.Name, from.Unit.Name))
	n.add("Without " + from.WidthKHz.Name + ", an assignment has no width.")
}

func (n *missingNotes) receipt(operand Operand) {
	switch operand := operand.(type) {
	case Shifted:
		n.receipt(operand.Date)
	case Receipt:
		n.settled = append(n.settled, operand.Field)
		n.add("Without " + voice{}.field(operand.Field) + ", the day of the run takes its place under --external; otherwise the test of it gives no finding.")
	}
}

// note words a test that is true or false, never undecided, when the field is blank.
func (n *missingNotes) note(field *Field, demanded, metWhenBlank bool) {
	if slices.Contains(n.settled, field) {
		return
	}
	n.settled = append(n.settled, field)
	part := map[bool]string{true: "requirement", false: "condition"}[demanded]
	result := map[bool]string{true: "met", false: "not met"}[metWhenBlank]
	n.add("Without " + voice{}.field(field) + ", the " + part + " on it is " + result + ".")
}

func (n *missingNotes) skips(fields ...*Field) {
	for _, field := range fields {
		if !slices.Contains(n.settled, field) {
			n.settled = append(n.settled, field)
			n.add("Without " + voice{}.field(field) + ", the test of it gives no finding.")
		}
	}
}
