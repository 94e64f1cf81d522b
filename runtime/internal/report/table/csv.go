package table

import (
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// CSV is the report as one table of text.
var CSV = report.Format{Name: "csv", Endings: []string{".csv"}, Begin: beginCSV}

// csvWriter writes one rectangular table, whose first column says what each row is. The findings
// come first, where a reader looks, and the summary last, so that a cut-off file has none.
type csvWriter struct {
	rows output.CSV
	run  report.Run

	modifications modifications
	hasFix        bool
}

func beginCSV(out io.Writer, run report.Run) (report.Writer, error) {
	w := &csvWriter{rows: output.NewCSV(out), run: run}
	var header record
	for i, column := range recordColumns {
		header[i] = column.name
	}
	w.write("type", &header)
	return w, nil
}

func (w *csvWriter) write(kind string, row *record) {
	cells := append([]string{kind}, row[:]...)
	for i, text := range cells {
		cells[i] = report.CellSafe(text)
	}
	w.rows.Write(cells...)
}

func (w *csvWriter) Notice(notice *engine.Notice) error {
	for i := range notice.Findings {
		f := &notice.Findings[i]
		row := findingRecord(notice, f)
		row[colInternal], row[colAdvice] = english.Choose(f.Internal, "true", ""), english.Choose(f.Rule.Advice, "true", "")
		row[colLabel], row[colAp4Today] = f.Label(), f.Ap4Today()
		if f.Fix != nil {
			row.setFix(f.Fix)
			w.hasFix = true
		}
		w.write("finding", &row)
	}
	return cmp.Or(w.rows.Err(), w.modifications.addIfAny(w.run, notice))
}

// setFix fills the columns of a change only for a fix that has just one: a script must not apply a part of a fix.
func (r *record) setFix(fix *engine.Fix) {
	r[colFix] = report.FixSentence(fix)
	if len(fix.Changes) > 1 {
		return
	}
	change := fix.Changes[0]
	var key []string
	for _, part := range change.Key {
		key = append(key, part.Column+"="+part.Value.String())
	}
	r[colFixTable], r[colFixField] = change.Column.Table.Name, change.Column.Name
	r[colFixKey], r[colFixValue] = strings.Join(key, ", "), change.New.String()
}

func (w *csvWriter) Filing(filing *validation.Filing) error {
	row := w.run.FilingRow(filing)
	if filing.Err == nil {
		row.Notes = slices.Insert(row.Notes, 0, report.FatalAndWarnings(row.Fatal, row.Warnings)+".")
	}
	w.write("filing", &record{colSource: row.File, colStation: row.Station, colValue: row.Verdict.String(), colMessage: strings.Join(row.Notes, " ")})
	return w.rows.Err()
}

// Close removes the temporary file in which the modifications wait.
func (w *csvWriter) Close() error { return w.modifications.Close() }

func (w *csvWriter) End(s validation.Summary) error {
	err := w.modifications.each(func(m modification) {
		w.write("modification", &record{
			colSource: m.Source, colNotice: m.Notice, colStation: m.Station, colAdm: m.Adm, colField: m.State, colValue: m.Target, colMessage: m.Message,
		})
	})
	if err != nil {
		return err
	}
	for _, entry := range w.run.UncheckedByRule(s) {
		row := record{colValue: strconv.Itoa(entry.Notices), colMessage: entry.WithRemedy() + " [" + entry.Reason + "]"}
		row.setRule(entry.Rule())
		w.write("unchecked", &row)
	}
	for _, stale := range s.Stale {
		row := record{colSource: stale.Source, colNotice: string(stale.Notice), colRow: stale.Key, colMessage: stale.Cause, colAccepted: stale.Reason}
		row.setRule(stale.Rule)
		row[colValue] = english.Choose(stale.Corrected, "corrected", "")
		row[colTable], row[colField], _ = strings.Cut(stale.Field, ".")
		w.write("stale", &row)
	}
	for _, entry := range s.LeftOut {
		w.write("left_out", &record{colSource: entry.Name, colField: "may_hold_data", colValue: strconv.FormatBool(entry.MayHoldData()), colMessage: entry.Why()})
	}
	for _, fact := range w.run.Facts() {
		w.write("run", &record{colField: fact.Label, colValue: fact.Value})
	}
	for _, fact := range report.ReferenceFacts(s.References) {
		w.write("reference", &record{colTable: fact.Label, colValue: fact.Value})
	}
	for _, total := range report.Totals(s) {
		w.write("total", &record{colField: total.Name, colValue: strconv.Itoa(total.Count)})
	}
	conclusions := w.run.Conclusions(s)
	if w.hasFix {
		conclusions = append(conclusions, report.FixCaveat)
	}
	w.write("summary", &record{colValue: w.run.Verdict(s).String(), colMessage: strings.Join(conclusions, " ")})
	return w.rows.Flush()
}
