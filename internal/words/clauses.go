package words

import (
	"slices"
	"strings"
)

// demand words a test that failed as what must be so. must is "must" or "should".
func (t Test) demand(must string) string {
	switch t.form {
	case all, either:
		return t.joined(func(part Test) string { return part.demand(must) })
	case conditional:
		return t.parts[1].demand(must) + " if " + t.parts[0].condition()
	case some:
		return "this " + t.parent.Table.Title + " " + must + " have " + A(t.table.Title) + t.where(false)
	case every:
		return "this " + t.parent.Table.Title + " " + must + " have no " + t.table.Title + t.where(true)
	case presence:
		return t.place(t.subject.named()) + " " + must + choose(t.negated, " be left out", " be given")
	default:
	}
	if t.uses != "" {
		return t.subject.name() + " " + must + choose(t.negated, " not use ", " use ") + t.uses
	}
	if t.form == choice && t.negated && t.subject.held().Present() {
		return t.name() + " " + must + " not be " + t.subject.shown()
	}
	complement, negative := strings.CutPrefix(t.is(t.negated), "not ")
	subject := t.subject.named()
	if negative && strings.HasSuffix(subject, ", "+complement+closed) {
		subject = t.subject.name() // "must not be 0" says what it is
	}
	return t.place(subject) + " " + must + choose(negative, " not be ", " be ") + complement
}

// condition words a test as it would follow "where", whatever the filing has.
func (t Test) condition() string {
	switch t.form {
	case all, either:
		return t.joined(Test.condition)
	case conditional:
		return t.parts[1].condition() + " if " + t.parts[0].condition()
	case some:
		return "this " + t.parent.Table.Title + " has " + A(t.table.Title) + t.where(false)
	case every:
		return "this " + t.parent.Table.Title + " has no " + t.table.Title + t.where(true)
	default:
	}
	if t.uses != "" {
		return t.subject.name() + choose(t.negated, " does not use ", " uses ") + t.uses
	}
	return t.subject.name() + t.subject.be() + t.is(t.negated)
}

// where words what a quantifier asks of a row, or the opposite.
func (t Test) where(opposite bool) string {
	test := t.pattern()
	if opposite {
		test = Not(test)
	}
	if condition := test.condition(); condition != "" {
		return choose(test.form == some || test.form == every, " that "+strings.TrimPrefix(condition, "this "+t.table.Title+" "), " where "+condition)
	}
	return ""
}

func (t Test) joined(word func(Test) string) string {
	parts := each(t.parts, func(part Test) string {
		return choose(part.form == either && t.form == all, "either ", "") + word(part)
	})
	return strings.Join(distinct(parts), choose(t.form == all, " and ", ", or "))
}

// place adds the row to a subject, where a quantifier chose it.
func (t Test) place(subject string) string {
	if t.within == nil {
		return subject
	}
	name, value, _ := strings.Cut(subject, ", ")
	if start, named := strings.CutSuffix(name, " the "+t.within.Table.Title); named {
		name = start // "the action on the beam"
	} else {
		name += " of"
	}
	return name + " " + RowName(t.within) + choose(value == "", "", ", "+value)
}

// fact words how things stand with a test that holds.
func (t Test) fact() string {
	subject := t.subject
	switch {
	case !t.isLeaf(), t.uses != "":
		return t.condition()
	case t.familiar:
		return "it is " + t.is(t.negated)
	case subject.column != nil && !subject.held().Present():
		return t.place(subject.name()) + subject.be() + "not given"
	case t.form == presence:
		return t.place(subject.name()) + subject.be() + "given"
	case t.form != choice:
		if complement := t.is(t.negated); complement != subject.shown() {
			return t.place(subject.named()) + subject.be() + complement
		}
	case t.says() != "" && t.within == nil:
		return t.says()
	case t.within == nil:
	case strings.HasPrefix(t.says(), "this "+t.within.Table.Title):
		// "transmitting beam C1 transmits" would say it twice.
		return strings.TrimPrefix(RowName(t.within), subject.column.Means(subject.held().String())+" ") + strings.TrimPrefix(t.says(), "this "+t.within.Table.Title)
	case slices.Contains(knownBy[t.within.Table], subject.column.Name):
		return RowName(t.within.Parent) + " has " + subject.name() + " " + subject.shown()
	}
	return t.place(subject.name()) + subject.be() + subject.shown()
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
