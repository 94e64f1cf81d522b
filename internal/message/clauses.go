package message

import (
	"cmp"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// A node can be written in three ways: as a requirement, as a condition and as a fact.

// requirement returns "the gain, 50 dBi, must be at most 40 dBi". modal is "must" or "should".
func (n node) requirement(modal string) string {
	switch n.shape {
	case conjunction, disjunction:
		return n.joinParts(func(part node) string { return part.requirement(modal) })
	case conditional:
		return n.parts[1].requirement(modal) + " if " + n.parts[0].condition()
	case exists, every:
		return "this " + n.parent.Table.Title + " " + modal + " have " + n.wantedRows()
	case predicate:
	}
	switch {
	case n.Kind == clause.Presence:
		return n.nameAndValue() + " " + modal + english.Choose(n.negated, " be left out", " be given")
	case n.Uses != "":
		return n.Subject.Name() + " " + modal + english.Choose(n.negated, " not use ", " use ") + n.Uses
	case n.excludesSymbols() && !n.subjectIsBlank():
		return n.name() + " " + modal + " not be " + n.Subject.Shown()
	}
	wanted, subject := n.complement(), n.nameAndValue()
	if wanted.Negative && wanted.Text == n.Subject.Rounded().Shown() {
		subject = n.name() // "must not be 0" gives the value already
	}
	return subject + " " + modal + english.Choose(wanted.Negative, " not be ", " be ") + wanted.Text
}

// condition returns "the gain is at most 40 dBi", to follow "if" or "where". It does not give the subject's value.
func (n node) condition() string {
	switch n.shape {
	case conjunction, disjunction:
		return n.joinParts(node.condition)
	case conditional:
		return n.parts[1].condition() + " if " + n.parts[0].condition()
	case exists, every:
		return "this " + n.parent.Table.Title + " has " + n.wantedRows()
	case predicate:
	}
	if n.Uses != "" {
		return n.Subject.Name() + english.Choose(n.negated, " does not use ", " uses ") + n.Uses
	}
	return n.Subject.Name() + n.Subject.Verb() + n.complement().String()
}

// fact returns "the gain, 30 dBi, is at most 40 dBi", for a node that is met.
func (n node) fact() string {
	subject := n.Subject
	switch {
	case n.shape != predicate, n.Uses != "":
		return n.condition()
	case n.subjectNamed:
		return "it is " + n.complement().String()
	case subject.Column != nil && n.subjectIsBlank():
		return n.name() + subject.Verb() + "not given"
	case n.Kind == clause.Presence:
		return n.name() + subject.Verb() + "given"
	case n.Kind == clause.Choice:
		return n.symbolFact()
	case n.complement().String() != subject.Shown():
		return n.nameAndValue() + subject.Verb() + n.complement().String()
	}
	return n.valueFact()
}

// valueFact returns "the gain is 30 dBi".
func (n node) valueFact() string { return n.name() + n.Subject.Verb() + n.Subject.Shown() }

// symbolFact is fact for a choice among symbols.
func (n node) symbolFact() string {
	row := n.chosenRow
	if row == nil {
		return cmp.Or(n.symbolClause(), n.valueFact())
	}
	verbPhrase, aboutRow := verbPhraseOf(n.symbolClause(), row.Table)
	switch {
	case aboutRow && n.Subject.Column == srs.EAntEmiRcpColumn:
		// "Transmitting beam C1 transmits" would give the direction twice.
		return undirectedName(row) + " " + verbPhrase
	case aboutRow:
		return RowName(row) + " " + verbPhrase
	case slices.Contains(knownBy[row.Table], n.Subject.Column.Name):
		return RowName(row.Parent) + " has " + n.Subject.Name() + " " + n.Subject.Shown()
	}
	return n.valueFact()
}

// symbolClause returns the clause that spec/fields.toml has for the symbol of a choice, such as "this beam transmits", or "".
func (n node) symbolClause() string {
	if n.Kind != clause.Choice {
		return ""
	}
	for _, meaning := range n.Subject.Column.Meanings {
		if meaning.Symbol == n.Subject.Current().String() {
			return meaning.Says
		}
	}
	return ""
}

// contrast follows the condition of a failed predicate with the value that the field has instead: ", not 5".
func (n node) contrast() string {
	switch {
	case n.Kind == clause.Presence || n.Subject.Column == nil:
		return ""
	case n.subjectIsBlank():
		return ", but that field is blank"
	case n.negated:
		return ", but that field is " + n.Subject.Shown()
	}
	return ", not " + n.Subject.Shown()
}

// wantedRows returns what a quantifier asks for: "a beam where ...", or "no beam where ...".
func (n node) wantedRows() string {
	rows, body := english.A(n.table.Title), n.bodyOnBlankRow()
	if n.shape == every {
		rows, body = "no "+n.table.Title, body.not()
	}
	if body.isQuantifier() && body.parent.Table == n.table {
		return rows + " that has " + body.wantedRows()
	}
	condition := body.condition()
	return rows + english.Choose(condition == "", "", " where "+condition)
}

func (n node) joinParts(format func(node) string) string {
	texts := lists.Map(n.parts, func(part node) string {
		return english.Choose(part.shape == disjunction && n.shape == conjunction, "either ", "") + format(part)
	})
	return strings.Join(distinct(texts), english.Choose(n.shape == conjunction, " and ", ", or "))
}

func (n node) complement() clause.Complement { return n.Complement(n.negated) }

// name is the subject's name, with the row that a quantifier chose.
func (n node) name() string { return n.ofChosenRow(n.Subject.NounPhrase()) + n.Subject.Aside }

func (n node) nameAndValue() string { return n.name() + n.Subject.ValueAside() }

// The functions below edit the labels and clauses of spec/fields.toml, so that a sentence does not repeat a table's title.

// ofChosenRow returns "gain of beam C1" for "gain", and "action on beam C1" for "action on the beam".
func (n node) ofChosenRow(phrase string) string {
	if n.chosenRow == nil {
		return phrase
	}
	start, namesTable := strings.CutSuffix(phrase, " the "+n.chosenRow.Table.Title)
	return start + english.Choose(namesTable, " ", " of ") + RowName(n.chosenRow)
}

// withoutTitle returns "name" for the station's "station name".
func withoutTitle(phrase string, table *runtime.Table) string {
	return strings.TrimPrefix(phrase, table.Title+" ")
}

// verbPhraseOf returns "transmits" for "this beam transmits". It reports whether the text is about a row of the table.
func verbPhraseOf(text string, table *runtime.Table) (string, bool) {
	return strings.CutPrefix(text, "this "+table.Title+" ")
}

// complementOf returns "a modification" for "this notice is a modification".
func complementOf(text string, table *runtime.Table) string {
	return strings.TrimPrefix(text, "this "+table.Title+" is ")
}
