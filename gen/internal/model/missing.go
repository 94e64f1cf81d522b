package model

import (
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
			return "No finding unless every value that it reads is provided and of the right kind."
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
	case Graded:
		n.collect(test.Test, demanded, negated)
	case All, Any, Exists, Every:
		for _, part := range Parts(test) {
			n.collect(part, demanded, negated)
		}
	case InBand, InBands:
		n.add("An assignment with no frequency is in no band.")
	case Provided:
		n.note(test.Field, demanded, negated)
	case OneOf:
		n.note(test.Field, demanded, negated != test.OrBlank)
	case NumberIn:
		n.note(OwnFields(test)[0], demanded, negated)
	case Printable:
		n.note(test.Field, demanded, negated)
	case Compare:
		fields := OwnFields(test)
		if test.Relation == Equal {
			n.note(fields[0], demanded, negated)
		}
		n.skips(fields...)
	case Unique:
		n.skips(test.Fields[0])
		if len(test.Fields) > 1 {
			n.add("Among the other items, blank equals blank.")
		}
	default:
		n.skips(OwnFields(test)...)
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
