package message

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
)

// demand words a test that failed as what must be so. must is "must" or "should".
func (t Test) demand(must string) string {
	switch t.form {
	case all, either:
		return t.joined(func(part Test) string { return part.demand(must) })
	case conditional:
		return t.parts[1].demand(must) + " if " + t.parts[0].condition()
	case some, every:
		return "this " + t.parent.Table.Title + " " + must + " have " + t.quantified()
	case presence:
		return t.named() + " " + must + english.Choose(t.negated, " be left out", " be given")
	default:
	}
	if t.uses != "" {
		return t.subject.name() + " " + must + english.Choose(t.negated, " not use ", " use ") + t.uses
	}
	if t.form == choice && t.negated && t.subject.held().Present() {
		return t.name() + " " + must + " not be " + t.subject.shown()
	}
	wanted, subject := t.is(t.negated), t.named()
	if wanted.negative && wanted.text == t.subject.rounded().shown() {
		subject = t.name() // "must not be 0" says what it is
	}
	return subject + " " + must + english.Choose(wanted.negative, " not be ", " be ") + wanted.text
}

// condition words a test as it would follow "where", whatever the filing has.
func (t Test) condition() string {
	switch t.form {
	case all, either:
		return t.joined(Test.condition)
	case conditional:
		return t.parts[1].condition() + " if " + t.parts[0].condition()
	case some, every:
		return "this " + t.parent.Table.Title + " has " + t.quantified()
	default:
	}
	if t.uses != "" {
		return t.subject.name() + english.Choose(t.negated, " does not use ", " uses ") + t.uses
	}
	return t.subject.name() + t.subject.be() + t.is(t.negated).String()
}

// quantified words the rows that a quantifier asks for: "a beam where ...", or "no beam where ...".
func (t Test) quantified() string {
	rows, test := english.A(t.table.Title), t.pattern()
	if t.form == every {
		rows, test = "no "+t.table.Title, Not(test)
	}
	if (test.form == some || test.form == every) && test.parent.Table == t.table {
		return rows + " that has " + test.quantified()
	}
	condition := test.condition()
	return rows + english.Choose(condition == "", "", " where "+condition)
}

func (t Test) joined(word func(Test) string) string {
	parts := each(t.parts, func(part Test) string {
		return english.Choose(part.form == either && t.form == all, "either ", "") + word(part)
	})
	return strings.Join(distinct(parts), english.Choose(t.form == all, " and ", ", or "))
}

// place adds the row to a noun phrase, where a quantifier chose it.
func (t Test) place(phrase string) string {
	if t.within == nil {
		return phrase
	}
	return ofRow(phrase, t.within)
}

// name is the subject's, with its row.
func (t Test) name() string { return t.place(t.subject.head()) + t.subject.aside }

// named is name with the subject's value.
func (t Test) named() string { return t.name() + t.subject.valueAside() }

// fact words how things stand with a test that holds.
func (t Test) fact() string {
	subject := t.subject
	switch {
	case !t.isLeaf(), t.uses != "":
		return t.condition()
	case t.familiar:
		return "it is " + t.is(t.negated).String()
	case subject.column != nil && !subject.held().Present():
		return t.name() + subject.be() + "not given"
	case t.form == presence:
		return t.name() + subject.be() + "given"
	case t.form != choice:
		if is := t.is(t.negated).String(); is != subject.shown() {
			return t.named() + subject.be() + is
		}
	case t.within != nil:
		return t.symbolOfRow()
	case t.says() != "":
		return t.says()
	}
	return t.name() + subject.be() + subject.shown()
}

// symbolOfRow is fact for a choice that is about the row of a quantifier.
func (t Test) symbolOfRow() string {
	subject := t.subject
	switch predicate, aboutRow := predicateOf(t.says(), t.within.Table); {
	case aboutRow && subject.column == srs.EAntEmiRcpColumn:
		// "transmitting beam C1 transmits" would say it twice.
		return undirectedName(t.within) + " " + predicate
	case aboutRow:
		return RowName(t.within) + " " + predicate
	case slices.Contains(knownBy[t.within.Table], subject.column.Name):
		return RowName(t.within.Parent) + " has " + subject.name() + " " + subject.shown()
	}
	return t.name() + subject.be() + subject.shown()
}

// says returns the clause that the spec has for the leaf's symbol, or "": "this beam transmits".
func (t Test) says() string {
	if t.form != choice {
		return ""
	}
	for _, meaning := range t.subject.column.Meanings {
		if meaning.Symbol == t.subject.held().String() {
			return meaning.Says
		}
	}
	return ""
}

// instead words what a leaf that failed has in the place of what it needs.
func (t Test) instead() string {
	switch {
	case !t.isLeaf() || t.form == presence || t.subject.column == nil:
		return ""
	case !t.subject.held().Present():
		return ", but that field is blank"
	case t.negated:
		return ", but that field is " + t.subject.shown()
	}
	return ", not " + t.subject.shown()
}
