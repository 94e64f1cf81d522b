package source

import (
	"cmp"
	"fmt"
	"slices"
)

// Account says what of a database was not read. All else that its locations hold is in its parts.
type Account struct {
	// LeftOut is what was found but not read, in the order of the walk.
	LeftOut []LeftOut
	// Missing are the parts that are known to belong to the database, but are not at hand.
	Missing []MissingPart
}

// Complete reports that no part is missing, and that nothing was left out that may hold data.
func (a Account) Complete() bool {
	return len(a.Missing) == 0 && !slices.ContainsFunc(a.LeftOut, LeftOut.MayHoldData)
}

// MissingNames describes each missing part.
func (a Account) MissingNames() (names []string) {
	for _, part := range a.Missing {
		names = append(names, part.String())
	}
	return names
}

// MissingPart is a part of a database that is not at hand.
type MissingPart struct {
	// File is "" where a link leads to something other than a file.
	File string
	// LinkedFrom and Table are set where another part links to a table in it.
	LinkedFrom, Table string
	// Unread is set where it was found but left out. The account's LeftOut says why.
	Unread bool
}

func (m MissingPart) String() string {
	switch {
	case m.Unread:
		return m.File + ", which was not read"
	case m.Table != "":
		return fmt.Sprintf("%s, where %s keeps its table %s", cmp.Or(m.File, "another database"), m.LinkedFrom, m.Table)
	}
	return m.File
}

// LeftOut is a file, a zip's entry, a folder, a sheet or a table that was not read.
type LeftOut struct {
	// Name starts with the location as the user gave it. It may hold any character.
	Name   string
	Reason Reason
	// Detail, if set, is the cause in the words of the reader or the system that met it.
	Detail string
}

// MayHoldData reports whether a run without it is incomplete.
func (l LeftOut) MayHoldData() bool { return !reasons[l.Reason].harmless }

// Why gives the reason in words.
func (l LeftOut) Why() string { return cmp.Or(l.Detail, reasons[l.Reason].text, string(l.Reason)) }

// Reason is why something was left out. Imported databases keep these values, so none may change.
// One that this version does not know may hold data.
type Reason string

// The reasons for leaving out what holds no data.
const (
	Document      Reason = "document"
	OtherFile     Reason = "other-file"
	EarlierReport Reason = "report"
	Diagrams      Reason = "gims"
	Unrelated     Reason = "unrelated"
	// UnusedTable is a table, a sheet or a CSV file beside those that are read. An SRS file has dozens.
	UnusedTable Reason = "unused-table"
	EmptyFolder Reason = "empty-folder"
	Repeated    Reason = "repeated"
	Shadowed    Reason = "shadowed"
)

// The reasons for leaving out what may hold data.
const (
	SecondCopy  Reason = "second-copy"
	Unsupported Reason = "unsupported"
	Unreadable  Reason = "unreadable"
	TooDeep     Reason = "too-deep"
	NoFiling    Reason = "no-filing"
	OtherSchema Reason = "other-schema"
)

var reasons = map[Reason]struct {
	text     string
	harmless bool
}{
	Document:      {"it is a document", true},
	OtherFile:     {"it is not a database, a workbook, a zip or a table", true},
	EarlierReport: {"it is a report of srsval", true},
	Diagrams:      {"it holds diagrams for GIMS, which no rule reads", true},
	Unrelated:     {"it has no table that a rule reads", true},
	UnusedTable:   {"no rule reads this table", true},
	EmptyFolder:   {"it is empty", true},
	Repeated:      {"it is another name for something that was read", true},
	Shadowed:      {"the schema that was read has a table of this name", true},
	OtherSchema:   {"only one schema is read: name it with schema=, and give another by a URL of its own", false},
	SecondCopy:    {"it looks like a copy of a table: put its rows into that table, or remove it", false},
	Unsupported:   {"srsval cannot read this kind of file: unpack or convert it, or remove it", false},
	Unreadable:    {"it cannot be read", false},
	TooDeep:       {"it lies inside too many folders or zips: give it by itself", false},
	NoFiling:      {"it has tables but no notice, and belongs to no one filing: put it in a folder with its filing, or give it as --srs or --ref", false},
}
