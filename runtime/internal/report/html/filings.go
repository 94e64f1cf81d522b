package html

import (
	"slices"
	"strconv"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// filingRow is a line of the table of filings. Link is the anchor of its gravest finding on the page, or "".
type filingRow struct {
	report.FilingRow
	Link string
}

// Unreadable reports whether the counts mean nothing.
func (r filingRow) Unreadable() bool { return r.Verdict == report.Unreadable }

// Filing notes where the filing's notices end.
func (w *writer) Filing(*validation.Filing) error {
	w.filingEnds = append(w.filingEnds, w.seen)
	return nil
}

// filingRows takes the findings on the page, the gravest first.
func (w *writer) filingRows(s validation.Summary, findings []*place) (rows []filingRow) {
	for _, row := range w.run.FilingRows(s) {
		rows = append(rows, filingRow{FilingRow: row})
	}
	for _, f := range findings {
		about := f.line.topic
		filing, _ := slices.BinarySearch(w.filingEnds, about.notice.order)
		if filing < len(rows) && rows[filing].Link == "" {
			rows[filing].Link = "f" + strconv.Itoa(about.Anchor)
		}
	}
	return rows
}
