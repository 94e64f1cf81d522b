package audit

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/output"
)

type csvColumn struct {
	name  string
	value func(*entry) string
}

func (t *Trail) csvColumns() []csvColumn {
	code := func(i int, part func(function) string) func(*entry) string {
		return func(e *entry) string {
			if i >= len(e.Code) {
				return ""
			}
			return part(e.Code[i])
		}
	}
	count := func(expects expectation) func(*entry) string {
		return func(e *entry) string { return strconv.Itoa(e.Cases.count(expects)) }
	}
	columns := []csvColumn{
		{"rule", func(e *entry) string { return e.ID }},
		// Excel shows an id such as 5/4 as a date, so its two parts have columns too.
		{"item", func(e *entry) string { return strconv.Itoa(e.Item.Number) }},
		{"number", (*entry).Number},
		{"field", (*entry).Field},
		{"status", func(e *entry) string { return string(e.Status) }},
		{"severity", func(e *entry) string { return e.Severity.String() }},
		{"br_internal", func(e *entry) string { return strconv.FormatBool(e.Internal) }},
		{"notice_types", (*entry).NoticeTypes},
		{"line", ofDocument(func(e *entry) string { return strconv.Itoa(e.Line) })},
		{"text", (*entry).Printed},
		{"errata", func(e *entry) string { return strings.Join(e.Corrections(), "\n") }},
		{"reading", func(e *entry) string { return e.Reading }},
		{"missing_values", (*entry).MissingValues},
		{"pending_reason", func(e *entry) string { return e.Postponed }},
		{"items_read", t.itemsRead},
		{"tables_read", (*entry).Tables},
		{"func", func(e *entry) string { return e.Func }},
		{"func_at", code(0, function.Place)},
		{"func_code", code(0, function.Listing)},
		{"calls", func(e *entry) string { return e.Calls }},
		{"calls_at", code(1, function.Place)},
		{"calls_code", code(1, function.Listing)},
		{"cases_finding", count(finding)},
		{"cases_no_finding", count(noFinding)},
		{"cases_not_checked", count(notChecked)},
		{"cases", caseLines},
		{"rules_sha256", ofDocument(func(*entry) string { return t.catalogue.SHA256 })},
		{"format_version", func(*entry) string { return formatVersion }},
		{"amendments", amendments(func(a runtime.Amendment) string { return a.Change })},
		{"evidence", amendments(func(a runtime.Amendment) string { return a.Evidence })},
		{"amended_reading", func(e *entry) string { return e.AmendedReading }},
		{"amended_func", func(e *entry) string { return e.AmendedCode.Name }},
		{"amended_code", func(e *entry) string { return e.AmendedCode.Listing() }},
		{"restatement", (*entry).Restatement},
	}
	if !slices.ContainsFunc(t.entries, func(e *entry) bool { return e.Advice }) {
		return columns
	}
	return append(columns,
		csvColumn{"advice", func(e *entry) string { return strconv.FormatBool(e.Advice) }},
		csvColumn{"basis", func(e *entry) string { return e.Basis }})
}

// ofDocument leaves a cell blank for advice, which is not in the document.
func ofDocument(value func(*entry) string) func(*entry) string {
	return func(e *entry) string {
		if e.Advice {
			return ""
		}
		return value(e)
	}
}

// amendments lists one member of each of a rule's amendments, a line each.
func amendments(part func(runtime.Amendment) string) func(*entry) string {
	return func(e *entry) string {
		var lines []string
		for _, amendment := range e.Amendments {
			lines = append(lines, part(amendment))
		}
		return strings.Join(lines, "\n")
	}
}

// caseLines stops short of the 32,767 characters that an Excel cell holds; more would break the row.
func caseLines(e *entry) string {
	const room = 32000
	var lines strings.Builder
	for i, c := range e.Cases {
		line := fmt.Sprintf("[%s] %s (%s)\n", c.Expects, c.Name, c.Place())
		if lines.Len()+len(line) > room {
			fmt.Fprintf(&lines, "and %d more: srsval explain %s --all-cases lists them", len(e.Cases)-i, e.ID)
			break
		}
		lines.WriteString(line)
	}
	return strings.TrimSpace(lines.String())
}

// CSV writes the whole matrix, with a row for each rule.
func (t *Trail) CSV(out io.Writer) error {
	rows, err := output.NewCSV(out)
	if err != nil {
		return err
	}
	columns := t.csvColumns()
	cells := make([]string, len(columns))
	for i, column := range columns {
		cells[i] = column.name
	}
	if err := rows.Write(cells...); err != nil {
		return err
	}
	for _, e := range t.entries {
		for i, column := range columns {
			cells[i] = column.value(e)
		}
		if err := rows.Write(cells...); err != nil {
			return err
		}
	}
	return rows.Flush()
}
