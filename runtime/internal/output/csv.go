package output

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

// CSV writes rows that Excel opens as UTF-8, and in which no cell is run as a formula. Flush must follow the last row.
type CSV struct {
	rows    *csv.Writer
	escaped []string
}

// NewCSV writes the byte order mark, without which Excel assumes the system's code page.
func NewCSV(out io.Writer) (*CSV, error) {
	if _, err := io.WriteString(out, "\uFEFF"); err != nil {
		return nil, err
	}
	rows := csv.NewWriter(out)
	rows.UseCRLF = true
	return &CSV{rows: rows}, nil
}

// Write writes one row, with an apostrophe before each cell that could be taken for a formula.
func (w *CSV) Write(cells ...string) error {
	w.escaped = w.escaped[:0]
	for _, cell := range cells {
		w.escaped = append(w.escaped, escapeFormulas(cell))
	}
	return w.rows.Write(w.escaped)
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *CSV) Flush() error {
	w.rows.Flush()
	return w.rows.Error()
}

const formulaStarts = "=+-@"

var (
	negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?(e[+-]\d+)?$`)
	// Where the list separator is a semicolon, Excel starts a new cell after each one, and after
	// each line break, whatever the quotes.
	innerFormula = regexp.MustCompile(`([;\n])("*[=+@-])`)
	// encoding/csv would drop a carriage return that stands alone.
	lineBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

// escapeFormulas puts an apostrophe before each possible formula. A plain negative number is none, and users sort by it.
func escapeFormulas(cell string) string {
	if cell == "" {
		return cell
	}
	if strings.Contains(cell, "\r") {
		cell = lineBreaks.Replace(cell)
	}
	if hasInnerFormula(cell) {
		cell = innerFormula.ReplaceAllString(cell, "$1'$2")
	}
	if LooksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

// hasInnerFormula is a quick test, so that few cells need the regular expression.
func hasInnerFormula(cell string) bool {
	for i := 1; i < len(cell); i++ {
		if (cell[i-1] == ';' || cell[i-1] == '\n') && strings.IndexByte(formulaStarts+`"`, cell[i]) >= 0 {
			return true
		}
	}
	return false
}

// LooksLikeFormula reports whether a spreadsheet could run the text if it were typed into a cell.
func LooksLikeFormula(cell string) bool {
	start := cell
	for start != "" && start[0] <= ' ' {
		start = start[1:]
	}
	return start != "" && strings.IndexByte(formulaStarts, start[0]) >= 0 && !negativeNumber.MatchString(cell)
}
