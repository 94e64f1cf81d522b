package output

import (
	"bufio"
	"encoding/csv"
	"io"
	"regexp"
	"strings"
)

// CSV writes rows that Excel opens as UTF-8, and in which no cell is run as a formula. It keeps its first error,
// and writes nothing after it. Flush must follow the last row.
type CSV struct{ rows *csv.Writer }

// NewCSV starts with the byte order mark, without which Excel assumes the system's code page.
func NewCSV(out io.Writer) CSV {
	buffer := bufio.NewWriter(out)
	_, _ = buffer.WriteString("\uFEFF") // Err reports a failure
	rows := csv.NewWriter(buffer)       // it uses this buffer, and adds none of its own
	rows.UseCRLF = true
	return CSV{rows}
}

// Write writes one row, with an apostrophe before each cell that could be taken for a formula.
func (w CSV) Write(cells ...string) {
	escaped := make([]string, len(cells))
	for i, cell := range cells {
		escaped[i] = escapeFormulas(cell)
	}
	_ = w.rows.Write(escaped) // Err reports a failure
}

// Err returns the first error of any write.
func (w CSV) Err() error { return w.rows.Error() }

// Flush writes what is buffered, and returns Err.
func (w CSV) Flush() error {
	w.rows.Flush()
	return w.Err()
}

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
	if strings.ContainsAny(cell, ";\r\n") {
		cell = innerFormula.ReplaceAllString(lineBreaks.Replace(cell), "$1'$2")
	}
	if LooksLikeFormula(cell) {
		return "'" + cell
	}
	return cell
}

// LooksLikeFormula reports whether a spreadsheet could run the text if it were typed into a cell.
func LooksLikeFormula(cell string) bool {
	start := strings.TrimLeftFunc(cell, func(r rune) bool { return r <= ' ' })
	return start != "" && strings.IndexAny(start, "=+-@") == 0 && !negativeNumber.MatchString(cell)
}
