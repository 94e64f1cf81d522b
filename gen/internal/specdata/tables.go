package specdata

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/textfile"
	"github.com/srsval/srsval/runtime"
)

// loadTables reads the Regulations' tables as appendices of the advice. A released spec/ has none of them.
func loadTables(folder fs.FS, into *[]*rule.Appendix) error {
	for _, name := range []string{runtime.AllocationsTable, runtime.ClassesTable, runtime.RegionsTable} {
		data, err := fs.ReadFile(folder, name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return fmt.Errorf("spec/%s: %w", name, err)
		}
		table, err := decodeTable(name, data)
		if err != nil {
			return err
		}
		*into = append(*into, table)
	}
	return nil
}

var (
	// comment needs its space, so that a row that starts with a spreadsheet's #REF! is not taken for one.
	comment       = regexp.MustCompile(`^#(\s|$)`)
	formatComment = regexp.MustCompile(`(?i)^#\s+format\s*=\s*(\d+)$`)
	sourceComment = regexp.MustCompile(`(?i)^#\s+source\s*:\s*(.+)$`)
	// headerSeparator finds what follows the first cell of the first line that starts with a word.
	headerSeparator = regexp.MustCompile(`(?m)^ *"?\w+"? *([\t;,])`)
)

// decodeTable reads comments, a header and rows, as an editor or a spreadsheet saves them. The source becomes the Prose.
func decodeTable(name string, data []byte) (*rule.Appendix, error) {
	decoded, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("spec/%s: %w", name, err)
	}
	rows, err := splitRows(name, string(decoded))
	if err != nil {
		return nil, err
	}
	table, format := &rule.Appendix{File: name}, 0
	for _, row := range rows {
		text := strings.Join(row.Cells, " ")
		if match := formatComment.FindStringSubmatch(text); match != nil {
			format, _ = strconv.Atoi(match[1]) // a number that overflows is no known version either
		}
		if match := sourceComment.FindStringSubmatch(text); match != nil {
			table.Prose = strings.TrimSpace(table.Prose + " " + match[1])
		}
		switch {
		case text == "" || comment.MatchString(text):
		case table.Header == nil:
			table.Line, table.Header = row.Line, row.Cells
		case len(row.Cells) > len(table.Header):
			return nil, fmt.Errorf("spec/%s:%d: the row has %d cells, but the header on line %d has %d", name, row.Line, len(row.Cells), table.Line, len(table.Header))
		default:
			table.Rows = append(table.Rows, row)
		}
	}
	switch {
	case format == 0 || table.Prose == "":
		return nil, fmt.Errorf(`spec/%s:1: the file must start with the lines "# format = %d" and "# source: ..."`, name, FormatVersion)
	case format != FormatVersion:
		return nil, fmt.Errorf("spec/%s:1: has format = %d, but this srsgen reads format = %d", name, format, FormatVersion)
	}
	return table, nil
}

// splitRows makes a row of each line, without its empty last cells. No cell spans lines, so a stray quote cannot swallow a row.
func splitRows(name, text string) (rows []rule.AppendixRow, err error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(text)
	separator := "\t"
	if match := headerSeparator.FindStringSubmatch(text); match != nil {
		separator = match[1]
	}
	for i, line := range strings.Split(text, "\n") {
		cells := []string{strings.TrimRight(line, separator)}
		if cells[0] != "" && !comment.MatchString(line) {
			reader := csv.NewReader(strings.NewReader(line))
			reader.Comma = rune(separator[0])
			cells, err = reader.Read()
		}
		if err != nil {
			return nil, fmt.Errorf("spec/%s:%d: a quotation mark is out of place, or is not closed on this line", name, i+1)
		}
		cells = lists.Map(cells, func(cell string) string { return strings.Join(strings.Fields(cell), " ") })
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		rows = append(rows, rule.AppendixRow{Line: i + 1, Cells: cells})
	}
	return rows, nil
}
