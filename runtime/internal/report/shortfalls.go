package report

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// Shortfall is a cause for which a run cannot pass, whatever it found and whatever its options.
type Shortfall struct {
	// Requirement is what holds of a complete run. Brief is the cause in a few words, and Sentence the cause with its remedy.
	Requirement, Brief, Sentence string
}

// Shortfalls lists the causes of the verdict "incomplete". A new cause also needs a field in validator.Summary,
// whose Passed can go only by its exported fields.
func (r Run) Shortfalls(s validation.Summary) (list []Shortfall) {
	if s.Crashes > 0 {
		list = append(list, Shortfall{"no check crashed", "a check crashed", "A check crashed, which is a fault of srsval."})
	}
	if len(s.MissingParts) > 0 {
		list = append(list, Shortfall{"every part of the database was found", "a part of the database is missing", r.missingParts(s.MissingParts)})
	}
	if len(s.MissingTables) > 0 {
		list = append(list, Shortfall{"every required table was found", "a required table is missing", missingTables(s.MissingTables)})
	}
	if names := unreadData(s.LeftOut); len(names) > 0 {
		list = append(list, Shortfall{"all that may hold data was read", "something that may hold data was left out", unreadSentence(names)})
	}
	return list
}

func (r Run) missingParts(names []string) string {
	remedy := Remedy{Need: reason.NeedParts, inPage: r.InPage}.String()
	if len(names) == 1 {
		return "A part of the database is missing: " + names[0] + ". " + remedy
	}
	return "Parts of the database are missing: " + strings.Join(names, "; ") + ". " + remedy
}

func missingTables(names []string) string {
	if len(names) == 1 {
		return "A notice requires the table " + names[0] + ", which is missing. Give the file that has it, or export the filing again."
	}
	return "A notice requires the tables " + english.List(names, "and") + ", which are missing. Give the file that has them, or export the filing again."
}

func unreadData(leftOut []source.LeftOut) (names []string) {
	for _, entry := range leftOut {
		if entry.MayHoldData() {
			names = append(names, entry.Name)
		}
	}
	return names
}

func unreadSentence(names []string) string {
	if len(names) == 1 {
		return names[0] + " may hold data, and was not read. Check it on its own, or take it out."
	}
	some := listAtMost(5, names, func(rest int) string { return Grouped(rest) + " more" })
	return some + " may hold data, and were not read. Check them on their own, or take them out."
}

// maxUnusedTables is how many tables that no rule reads are named to a person. An SRS file has dozens.
const maxUnusedTables = 3

// LeftOutInBrief is the list for a person: what may hold data comes first, and many unused tables are one entry.
func LeftOutInBrief(s validation.Summary) []source.LeftOut {
	var data, harmless, tables []source.LeftOut
	for _, entry := range s.LeftOut {
		switch {
		case entry.MayHoldData():
			data = append(data, entry)
		case entry.Reason == source.UnusedTable:
			tables = append(tables, entry)
		default:
			harmless = append(harmless, entry)
		}
	}
	if len(tables) > maxUnusedTables {
		tables = []source.LeftOut{{Name: GroupedCount(len(tables), "table"), Reason: source.UnusedTable, Detail: "no rule reads them"}}
	}
	return slices.Concat(data, harmless, tables)
}

// LeftOutSentence says what was not read, why, and whether that matters.
func LeftOutSentence(entry source.LeftOut) string {
	sentence := entry.Name + ": " + strings.TrimSuffix(entry.Why(), ".") + "."
	if entry.MayHoldData() {
		sentence += " It may hold data."
	}
	return sentence
}
