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

var negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?$`)

// guard leaves a plain negative number alone: it is no formula, and users sort by it.
func guard(cell string) string {
	start := strings.TrimLeft(cell, " \t\r\n")
	if start == "" || !strings.ContainsAny(start[:1], "=+-@") || negativeNumber.MatchString(cell) {
		return cell
	}
	return "'" + cell
}
