package source

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
)

// Account lists what was not read of a database. Everything else in its locations was read.
type Account struct {
	// LeftOut is what was found but not read, in the order of the walk.
	LeftOut []LeftOut
	// Missing are the parts that are known to belong to the database, but were not found.
	Missing []MissingPart
}

// Complete reports that no part is missing, and that nothing was left out that may hold data.
func (a Account) Complete() bool {
	return len(a.Missing) == 0 && !slices.ContainsFunc(a.LeftOut, LeftOut.MayHoldData)
}

// MissingNames describes each part that was not found. One that was found but not read is in LeftOut.
func (a Account) MissingNames() (names []string) {
	for _, part := range a.Missing {
		if !part.Unread {
			names = append(names, part.String())
		}
	}
	return names
}

// MissingPart is a part of a database that was not found or not read.
type MissingPart struct {
	// File is "" where a link leads to something other than a file.
	File string
	// LinkedFrom and Table are set where another part links to a table in it.
	LinkedFrom, Table string
	// Unread is set where it was found but left out. The account's LeftOut says why.
	Unread bool
}

func (m MissingPart) String() string {
	if m.Table != "" {
		return fmt.Sprintf("%s, where %s keeps its table %s", cmp.Or(m.File, "another database"), m.LinkedFrom, m.Table)
	}
	return m.File
}

// LeftOut is a file, a zip's entry, a folder, a sheet or a table that was not read.
type LeftOut struct {
	// Name starts with the location as the user gave it. It may hold any character.
	Name   string
	Reason Reason
	// Detail, if set, is the message of the reader or the operating system. It replaces the reason's text.
	Detail string
}

// MayHoldData reports whether leaving it out makes the run incomplete.
func (l LeftOut) MayHoldData() bool { return !reasons[l.Reason].harmless }

// Why gives the reason in words.
func (l LeftOut) Why() string { return cmp.Or(l.Detail, reasons[l.Reason].text, string(l.Reason)) }

// Reason is why something was left out. Imported databases store these values, so none may change.
// An unknown reason counts as one that may hold data.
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
	NoFiling:      {"it has tables but no notice, and belongs to no one filing: put it in a folder with its filing, or give it as the SRS or as reference tables", false},
}

// AccountTable stores in an imported database what its source lacked, so that the copy is no more complete than
// the original. The copy of a complete source has no such table.
const AccountTable = "srsval_gap"

// missingPart is the reason of a missing part. Any other is a Reason.
const missingPart = "missing-part"

var accountColumns = []string{"reason", "name", "detail", "linked_from", "linked_table"}

// ReadAccount returns the account that an import stored in a database.
func ReadAccount(ctx context.Context, database Source) (account Account, err error) {
	present, err := database.Columns(ctx, AccountTable)
	if present == nil || err != nil {
		return account, err
	}
	for _, column := range accountColumns {
		if !slices.Contains(present, column) {
			account.LeftOut = []LeftOut{{Name: database.Name() + ": table " + AccountTable, Reason: Unreadable}}
			return account, nil
		}
	}
	err = database.Scan(ctx, Query{Table: AccountTable, Columns: accountColumns}, func(values []Value) error {
		texts := make([]string, len(values))
		for i, value := range values {
			if value.Kind == Text {
				texts[i] = string(value.Text)
			}
		}
		if texts[0] == missingPart {
			account.Missing = append(account.Missing, MissingPart{File: texts[1], LinkedFrom: texts[3], Table: texts[4]})
		} else {
			account.LeftOut = append(account.LeftOut, LeftOut{Name: texts[1], Reason: Reason(texts[0]), Detail: texts[2]})
		}
		return nil
	})
	return account, err
}

// AsSource returns a source whose only table is AccountTable: the missing parts, and what may hold data and was left out.
func (a Account) AsSource() Source {
	var rows accountRows
	for _, part := range a.Missing {
		rows = append(rows, []string{missingPart, part.File, "", part.LinkedFrom, part.Table})
	}
	for _, item := range a.LeftOut {
		if item.MayHoldData() {
			rows = append(rows, []string{string(item.Reason), item.Name, item.Detail, "", ""})
		}
	}
	return rows
}

type accountRows [][]string

func (accountRows) Name() string { return AccountTable }

func (accountRows) Close() error { return nil }

func (t accountRows) Columns(_ context.Context, name string) ([]string, error) {
	if name != AccountTable || len(t) == 0 {
		return nil, nil
	}
	return accountColumns, nil
}

func (t accountRows) Scan(_ context.Context, query Query, visit func([]Value) error) error {
	for _, row := range t {
		values := make([]Value, len(query.Columns))
		for i, name := range query.Columns {
			// PostgreSQL's text takes no zero byte, which a name in a zip may have.
			text := strings.ReplaceAll(row[slices.Index(accountColumns, name)], "\x00", "\uFFFD")
			values[i] = Value{Kind: Text, Text: []byte(text)}
		}
		if err := visit(values); err != nil {
			return err
		}
	}
	return nil
}
