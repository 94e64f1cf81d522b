package message

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
)

// This file has the grammar of the labels and clauses of spec/fields.toml: agreement, and the leaving out of
// words that a sentence would repeat. It is the only one that looks into a text, and it decides only wording.

// plural reports whether a noun phrase takes "are": "longitude minutes", but not "start of regular hours".
func plural(phrase string) bool {
	for _, preposition := range []string{" of ", " for ", " in ", " on ", " at "} {
		phrase, _, _ = strings.Cut(phrase, preposition)
	}
	return strings.HasSuffix(phrase, "s") && !strings.HasSuffix(phrase, "ss") && !strings.HasSuffix(phrase, "us")
}

// namesItsUnit reports whether a column's phrase has its unit, as "longitude minutes" does.
func namesItsUnit(column *runtime.Column) bool {
	return slices.Contains(strings.Fields(Phrase(column)), column.Unit)
}

// shortName is "the maximum" beside "the minimum peak power", or "" where two fields differ in more than their first word.
func shortName(subject, other Value) string {
	if subject.column == nil || other.column == nil {
		return ""
	}
	_, rest, _ := strings.Cut(Phrase(subject.column), " ")
	first, otherRest, _ := strings.Cut(Phrase(other.column), " ")
	return english.Choose(rest != "" && rest == otherRest && (first == "maximum" || first == "minimum"), "the "+first, "")
}

// ofRow joins a noun phrase to a row: "gain of beam C1", and "action on beam C1" for "action on the beam".
func ofRow(phrase string, row *runtime.Row) string {
	start, namesTable := strings.CutSuffix(phrase, " the "+row.Table.Title)
	return start + english.Choose(namesTable, " ", " of ") + RowName(row)
}

// withoutTitle is "name" for the station's "station name".
func withoutTitle(phrase string, table *runtime.Table) string {
	return strings.TrimPrefix(phrase, table.Title+" ")
}

// predicateOf is "transmits" for the clause "this beam transmits". It reports whether the clause is about a row of the table.
func predicateOf(clause string, table *runtime.Table) (string, bool) {
	return strings.CutPrefix(clause, "this "+table.Title+" ")
}

// complementOf is "a modification" for the clause "this notice is a modification".
func complementOf(clause string, table *runtime.Table) string {
	return strings.TrimPrefix(clause, "this "+table.Title+" is ")
}
