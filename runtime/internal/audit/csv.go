package audit

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
)

// csvCell is a value with the name of its column.
type csvCell struct{ column, value string }

// csvRow returns a rule's row. Scripts rely on the positions, so a new column goes last.
func (t *Trail) csvRow(e *entry, withAdvice bool) []csvCell {
	var code [2]function
	copy(code[:], e.Code)
	generated, handWritten := code[0], code[1]
	var line, digest string
	if !e.Advice { // which is not in the document
		line, digest = strconv.Itoa(e.Line), t.catalogue.SHA256
	}
	var changes, evidence []string
	for _, amendment := range e.Amendments {
		changes, evidence = append(changes, amendment.Change), append(evidence, amendment.Evidence)
	}
	row := []csvCell{
		{"rule", e.ID},
		// Excel shows an id such as 5/4 as a date, so its two parts have columns too.
		{"item", strconv.Itoa(e.Item.Number)},
		{"number", e.Number()},
		{"field", e.Field()},
		{"status", string(e.Status)},
		{"severity", e.Severity.String()},
		{"br_internal", strconv.FormatBool(e.Internal)},
		{"notice_types", e.NoticeTypes()},
		{"line", line},
		{"text", e.Printed()},
		{"errata", strings.Join(e.Corrections(), "\n")},
		{"reading", e.Reading},
		{"missing_values", e.MissingValues()},
		{"pending_reason", e.Postponed},
		{"items_read", t.itemsRead(e)},
		{"tables_read", e.Tables()},
		{"func", e.Func},
		{"func_at", generated.Place()},
		{"func_code", generated.Listing()},
		{"calls", e.Calls},
		{"calls_at", handWritten.Place()},
		{"calls_code", handWritten.Listing()},
		{"cases_finding", strconv.Itoa(e.Cases.count(finding))},
		{"cases_no_finding", strconv.Itoa(e.Cases.count(noFinding))},
		{"cases_not_checked", strconv.Itoa(e.Cases.count(notChecked))},
		{"cases", caseLines(e)},
		{"rules_sha256", digest},
		{"format_version", formatVersion},
		{"amendments", strings.Join(changes, "\n")},
		{"evidence", strings.Join(evidence, "\n")},
		{"amended_reading", e.AmendedReading},
		{"amended_func", e.AmendedCode.Name},
		{"amended_code", e.AmendedCode.Listing()},
		{"restatement", e.Restatement()},
	}
	if withAdvice {
		row = append(row, csvCell{"advice", strconv.FormatBool(e.Advice)}, csvCell{"basis", e.Basis})
	}
	row = append(row, csvCell{"identity", e.Identity}, csvCell{"unconfirmed", strconv.FormatBool(e.Unconfirmed)}, csvCell{"examples", e.Examples.sentences()})
	if withAdvice {
		row = append(row, csvCell{"rows_used", e.RegulationsText()})
	}
	return row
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
	rows := output.NewCSV(out)
	withAdvice := slices.ContainsFunc(t.entries, func(e *entry) bool { return e.Advice })
	for i, e := range t.entries {
		var header, values []string
		for _, cell := range t.csvRow(e, withAdvice) {
			header, values = append(header, cell.column), append(values, cell.value)
		}
		if i == 0 {
			rows.Write(header...)
		}
		rows.Write(values...)
	}
	return rows.Flush()
}
