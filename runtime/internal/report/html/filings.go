package html

import (
	"slices"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// filingRow is a line of the table of filings. Link is the anchor of its gravest findings on the page, or "".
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

// filingRows links each filing to the notice of its first finding. The findings must be sorted with the gravest first.
func (w *writer) filingRows(s validation.Summary, findings []*place) (rows []filingRow) {
	for _, row := range w.run.FilingRows(s) {
		rows = append(rows, filingRow{FilingRow: row})
	}
	for _, f := range findings {
		rule := f.message.rule
		filing, _ := slices.BinarySearch(w.filingEnds, rule.notice.order)
		if filing < len(rows) && rows[filing].Link == "" {
			rows[filing].Link = groupAnchor(rule.Kind, rule.notice)
		}
	}
	return rows
}
