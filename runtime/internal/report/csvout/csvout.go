// Package csvout writes CSV that Excel opens as UTF-8, and in which no cell is run as a formula.
package csvout

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

// Writer writes rows. Flush must follow the last.
type Writer struct {
	rows    *csv.Writer
	guarded []string
}

// New writes the byte order mark, without which Excel assumes the system's code page.
func New(out io.Writer) (*Writer, error) {
	if _, err := io.WriteString(out, "\uFEFF"); err != nil {
		return nil, err
	}
	rows := csv.NewWriter(out)
	rows.UseCRLF = true
	return &Writer{rows: rows}, nil
}

// Write writes one row, with an apostrophe before each cell that could be taken for a formula.
func (w *Writer) Write(cells ...string) error {
	w.guarded = w.guarded[:0]
	for _, cell := range cells {
		w.guarded = append(w.guarded, guard(cell))
	}
	return w.rows.Write(w.guarded)
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error {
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

// guard leaves a plain negative number alone: it is no formula, and users sort by it.
func guard(cell string) string {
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

// hasInnerFormula spares nearly every cell the regular expression.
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
