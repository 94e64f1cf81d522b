package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// Comparison is what has changed since a baseline was written.
type Comparison struct {
	// New counts the open findings.
	New int
	// Corrected lists the entries whose rule was checked again on their notice, and no longer fails there.
	// Stale lists the other entries that accepted nothing, each with its cause.
	Corrected, Stale []baseline.Stale
}

// Compare sets a run against its baseline. Without one, Corrected and Stale are empty.
func Compare(s validation.Summary) Comparison {
	c := Comparison{New: s.Fatal + s.Warnings}
	for _, entry := range s.Stale {
		if entry.Corrected {
			c.Corrected = append(c.Corrected, entry)
		} else {
			c.Stale = append(c.Stale, entry)
		}
	}
	return c
}

// Sentence is "Against the baseline: 2 new findings, 1 corrected."
func (c Comparison) Sentence() string {
	sentence := fmt.Sprintf("Against the baseline: %s, %s corrected.", GroupedCount(c.New, "new finding"), Grouped(len(c.Corrected)))
	switch len(c.Stale) {
	case 0:
		return sentence
	case 1:
		return sentence + " 1 other entry is stale, and not known to be corrected."
	}
	return sentence + " " + Grouped(len(c.Stale)) + " other entries are stale, and not known to be corrected."
}

// EntryTitle names a baseline's entry for a person, with the field as the form calls it:
// "Notice 119500101: Minimum peak power (grp_id=119600001, seq_no=1) [1672/5]".
func (r Run) EntryTitle(entry baseline.Stale) string {
	title := "Notice " + string(entry.Notice)
	if entry.Notice == "" {
		title = "Rows of no notice"
	}
	if entry.Source != "" {
		title += ", in " + entry.Source
	}
	title += ": " + r.EntrySubject(entry)
	if entry.Key != "" {
		title += " (" + entry.Key + ")"
	}
	return title + " [" + entry.Rule + "]"
}

// EntrySubject is what a filer calls an entry's field or table. One that this edition lacks keeps its column's name.
func (r Run) EntrySubject(entry baseline.Stale) string {
	tableName, columnName, _ := strings.Cut(entry.Field, ".")
	for _, table := range r.Catalogue.Schema.Tables {
		if table.Name != tableName {
			continue
		}
		if columnName == "" {
			return Capital(cmp.Or(table.Title, table.Name))
		}
		if column := table.Column(columnName); column != nil {
			return Capital(cmp.Or(column.Label, entry.Field))
		}
	}
	return entry.Field
}
