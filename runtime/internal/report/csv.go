package report

import (
	"io"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report/csvout"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// csvWriter writes one rectangular table, whose first column says what each row is. The findings
// come first, where a reader looks, and the summary last, so that a cut-off file has none.
type csvWriter struct {
	rows  *csvout.Writer
	run   Run
	cells [1 + recordWidth]string
	err   error
}

func beginCSV(out io.Writer, run Run) (Writer, error) {
	rows, err := csvout.New(out)
	if err != nil {
		return nil, err
	}
	w := &csvWriter{rows: rows, run: run}
	var header record
	for i, column := range recordColumns {
		header[i] = column.name
	}
	w.write("type", &header)
	return w, w.err
}

func (w *csvWriter) write(kind string, row *record) {
	w.cells[0] = kind
	for i, text := range row {
		w.cells[1+i] = inert(text)
	}
	if w.err == nil {
		w.err = w.rows.Write(w.cells[:]...)
	}
}

func (w *csvWriter) Notice(notice *engine.Notice) error {
	row := noticeRecord(notice)
	for i := range notice.Findings {
		row.setFinding(&notice.Findings[i])
		w.write("finding", &row)
	}
	return w.err
}

func (w *csvWriter) End(s validation.Summary) error {
	for _, gap := range everyGap(s) {
		row := record{colValue: strconv.Itoa(gap.Notices), colMessage: gapSentence(gap)}
		row.setRule(gap.Rule)
		w.write("unchecked", &row)
	}
	for _, stale := range s.Stale {
		row := record{colNotice: string(stale.Notice), colRow: stale.Key, colMessage: stale.Cause, colAccepted: stale.Reason}
		row.setRule(stale.Rule)
		row[colTable], row[colField], _ = strings.Cut(stale.Field, ".")
		w.write("stale", &row)
	}
	for _, fact := range w.run.facts() {
		w.write("run", &record{colField: fact.Label, colValue: fact.Value})
	}
	for _, fact := range w.run.referenceFacts() {
		w.write("reference", &record{colTable: fact.Label, colValue: fact.Value})
	}
	for _, total := range runTotals(s) {
		w.write("total", &record{colField: total.name, colValue: strconv.Itoa(total.count)})
	}
	w.write("summary", &record{colValue: w.run.Verdict(s).word(), colMessage: strings.Join(conclusions(s), " ")})
	if w.err != nil {
		return w.err
	}
	return w.rows.Flush()
}
