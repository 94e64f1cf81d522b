package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/generated/srs"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// tableRows is one of the Regulations' tables, as it was compiled.
type tableRows struct {
	File, Source string
	Lines        []string
}

// Regulations returns the tables of the Radio Regulations that the rule reads.
func (e *entry) Regulations() (tables []tableRows) {
	for _, source := range srs.Regulations.Sources {
		if slices.Contains(e.Consults, source.Table) {
			tables = append(tables, tableRows{"spec/" + source.Table, source.Source, linesOf(source.Table)})
		}
	}
	return tables
}

// RegulationsText is Regulations as one text.
func (e *entry) RegulationsText() string {
	return strings.Join(lists.Map(e.Regulations(), func(table tableRows) string {
		return table.File + ": " + table.Source + "\n" + strings.Join(table.Lines, "\n")
	}), "\n")
}

// linesOf writes the rows that have the same heading on one line, since a table has hundreds.
func linesOf(table string) []string {
	switch tables := srs.Regulations; table {
	case runtime.AllocationsTable:
		return grouped(tables.Allocations, "; ", func(a runtime.Allocation) (string, string) {
			direction := english.Choose(a.Up && a.Down, "both directions", english.Choose(a.Up, "transmitting", "receiving"))
			return fmt.Sprintf("%s, %s, %s", a.Service, direction, a.Regions), showAllocation(a)
		})
	case runtime.ClassesTable:
		return grouped(tables.Classes, ", ", func(class runtime.StationClass) (string, string) {
			return fmt.Sprintf("%s (%s)", strings.Join(class.Services, ", "), class.Basis), class.Symbol
		})
	default:
		return grouped(tables.Areas, ", ", func(area runtime.Area) (string, string) { return area.Regions.String(), area.Symbol })
	}
}

func showAllocation(a runtime.Allocation) string {
	notes := []string{fmt.Sprint(a.Edition)}
	if a.Footnote != "" {
		notes = append(notes, "No. "+a.Footnote)
	}
	if a.Secondary {
		notes = append(notes, "secondary")
	}
	return fmt.Sprintf("%s to %s MHz (%s)", runtime.FormatNumber(a.Band.Low), runtime.FormatNumber(a.Band.High), strings.Join(notes, ", "))
}

func grouped[Row any](rows []Row, separator string, show func(Row) (heading, text string)) (lines []string) {
	texts := map[string][]string{}
	for _, row := range rows {
		heading, text := show(row)
		texts[heading] = append(texts[heading], text)
	}
	for heading, list := range texts {
		lines = append(lines, heading+": "+strings.Join(list, separator))
	}
	slices.Sort(lines)
	return lines
}
