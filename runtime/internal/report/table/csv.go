package table

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// CSV is the report as one table of text.
var CSV = report.Format{Name: "csv", Endings: []string{".csv"}, Begin: beginCSV}

// extraColumns follow the record's, whose positions scripts rely on. After them comes the source.
var extraColumns = [...]struct {
	name string
	of   func(*engine.Finding) string
}{
	{"br_internal", func(f *engine.Finding) string { return trueOrBlank(f.Internal) }},
	{"advice", func(f *engine.Finding) string { return trueOrBlank(f.Rule.Advice) }},
	{"label", (*engine.Finding).Label},
	{"ap4_today", (*engine.Finding).Ap4Today},
	{"fix", ofFix(report.FixSentence)},
	{"fix_table", ofFix(func(fix *engine.Fix) string { return fix.Column.Table.Name })},
	{"fix_field", ofFix(func(fix *engine.Fix) string { return fix.Column.Name })},
	{"fix_key", ofFix(fixKey)},
	{"fix_value", ofFix(func(fix *engine.Fix) string { return fix.New.String() })},
}

func ofFix(part func(*engine.Fix) string) func(*engine.Finding) string {
	return func(f *engine.Finding) string {
		if f.Fix == nil {
			return ""
		}
		return part(f.Fix)
	}
}

func fixKey(fix *engine.Fix) string {
	parts := make([]string, len(fix.Key))
	for i, part := range fix.Key {
		parts[i] = part.Column + "=" + part.Value.String()
	}
	return strings.Join(parts, ", ")
}

func trueOrBlank(set bool) string {
	if set {
		return "true"
	}
	return ""
}

// csvWriter writes one rectangular table, whose first column says what each row is. The findings
// come first, where a reader looks, and the summary last, so that a cut-off file has none.
type csvWriter struct {
	rows  *output.CSV
	run   report.Run
	cells []string
	err   error

	modifications modifications
}

func beginCSV(out io.Writer, run report.Run) (report.Writer, error) {
	rows, err := output.NewCSV(out)
	if err != nil {
		return nil, err
	}
	w := &csvWriter{rows: rows, run: run}
	var header record
	for i, column := range recordColumns {
		header[i] = column.name
	}
	var names []string
	for _, column := range extraColumns {
		names = append(names, column.name)
	}
	w.writeRow(sourceColumn.name, "type", &header, names...)
	return w, w.err
}

// write writes a row that is about the whole run.
func (w *csvWriter) write(kind string, row *record) { w.writeRow("", kind, row) }

// writeRow writes a row about one file. It leaves blank the extra columns that are not given.
func (w *csvWriter) writeRow(source, kind string, row *record, extra ...string) {
	w.cells = append(append(append(w.cells[:0], kind), row[:]...), extra...)
	for range len(extraColumns) - len(extra) {
		w.cells = append(w.cells, "")
	}
	w.cells = append(w.cells, source)
	for i, text := range w.cells {
		w.cells[i] = report.CellSafe(text)
	}
	if w.err == nil {
		w.err = w.rows.Write(w.cells...)
	}
}

func (w *csvWriter) Notice(notice *engine.Notice) error {
	row := noticeRecord(notice)
	for i := range notice.Findings {
		row.setFinding(&notice.Findings[i])
		var extra [len(extraColumns)]string
		for j, column := range extraColumns {
			extra[j] = column.of(&notice.Findings[i])
		}
		w.writeRow(notice.Source, "finding", &row, extra[:]...)
	}
	if w.err != nil {
		return w.err
	}
	return w.modifications.add(w.run, notice)
}

func (w *csvWriter) Filing(filing *validation.Filing) error {
	row := w.run.FilingRow(filing)
	if filing.Err == nil {
		row.Notes = slices.Insert(row.Notes, 0, report.FatalAndWarnings(row.Fatal, row.Warnings)+".")
	}
	w.writeRow(row.File, "filing", &record{colStation: row.Station, colValue: row.Verdict.String(), colMessage: strings.Join(row.Notes, " ")})
	return w.err
}

// Close removes the temporary file in which the modifications wait.
func (w *csvWriter) Close() error { return w.modifications.Close() }

func (w *csvWriter) End(s validation.Summary) error {
	err := w.modifications.each(func(m modification) {
		w.writeRow(m.Source, "modification", &record{colNotice: m.Notice, colStation: m.Station, colAdm: m.Adm, colField: m.State, colValue: m.Target, colMessage: m.Message})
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
		row := record{colNotice: string(stale.Notice), colRow: stale.Key, colMessage: stale.Cause, colAccepted: stale.Reason}
		row.setRule(stale.Rule)
		row[colTable], row[colField], _ = strings.Cut(stale.Field, ".")
		w.writeRow(stale.Source, "stale", &row)
	}
	for _, entry := range s.LeftOut {
		w.writeRow(entry.Name, "left_out", &record{colField: "may_hold_data", colValue: strconv.FormatBool(entry.MayHoldData()), colMessage: entry.Why()})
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
	w.write("summary", &record{colValue: w.run.Verdict(s).String(), colMessage: strings.Join(w.run.Conclusions(s), " ")})
	if w.err != nil {
		return w.err
	}
	return w.rows.Flush()
}
