package table

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
)

var (
	countColumns  = []tableColumn{{title: "Fatal", width: 10}, {title: "Warnings", width: 12}, {title: "Accepted", width: 12}}
	noticesColumn = tableColumn{title: "Notices", width: 11}
)

func (b *workbook) counts(c report.Counts) []sheetCell {
	return []sheetCell{b.count(c.Fatal), b.count(c.Warnings), b.count(c.Accepted)}
}

func (w *xlsxWriter) totalsByRule() {
	b := w.book
	table := b.table("By rule", slices.Concat(
		[]tableColumn{recordColumns[colRule]}, countColumns,
		[]tableColumn{noticesColumn, {title: "The rule's text", width: 100}, {title: "Field", width: 30}}))
	for _, total := range w.tally.ByRule() {
		table.add(slices.Concat(
			[]sheetCell{b.prose(total.Rule.ID)}, b.counts(total.Counts),
			[]sheetCell{b.count(total.Notices), b.prose(total.Rule.Text), b.prose(total.Subject)})...)
	}
	table.end()
}

func (w *xlsxWriter) totalsByAdministration() {
	b := w.book
	table := b.table("By administration", slices.Concat(
		[]tableColumn{{title: "Administration", width: 22}}, countColumns,
		[]tableColumn{noticesColumn, {title: "With a fatal finding", width: 22}}))
	for _, total := range w.tally.ByAdministration() {
		table.add(slices.Concat(
			[]sheetCell{b.prose(total.Name)}, b.counts(total.Counts),
			[]sheetCell{b.count(total.Notices), b.count(total.Failing)})...)
	}
	table.end()
}

// noticeTotal is a row of the totals by notice.
type noticeTotal struct {
	Notice, Station, Adm, Source string
	Counts                       report.Counts
	// Rules lists those with an open finding. Notes says what the counts do not show.
	Rules, Notes []string
}

func newNoticeTotal(run report.Run, notice *engine.Notice, counts report.Counts) noticeTotal {
	total := noticeTotal{Notice: notice.ID.String(), Station: notice.Station, Adm: notice.Administration, Source: notice.Source, Counts: counts}
	for i := range notice.Findings {
		if f := &notice.Findings[i]; f.Accepted == "" {
			total.Rules = lists.AppendNew(total.Rules, f.Rule.ID)
		}
	}
	if notice.Unowned {
		total.Notes = append(total.Notes, "Rows of no notice.")
	}
	if notice.Stopped {
		total.Notes = append(total.Notes, "A fault stopped its validation.")
	}
	if len(notice.MissingTables) > 0 {
		total.Notes = append(total.Notes, "Missing tables: "+strings.Join(notice.MissingTables, ", ")+".")
	}
	if notice.Modification != nil {
		total.Notes = append(total.Notes, "A modification, "+run.Merging(notice.Modification)+".")
	}
	if removed := report.Removes(notice); removed != "" {
		total.Notes = append(total.Notes, "It removes "+removed+".")
	}
	return total
}

// totalsByNotice lists every notice, with or without findings, in the order of the run.
func (w *xlsxWriter) totalsByNotice() {
	b := w.book
	table := b.table("By notice", slices.Concat(
		recordColumns[colNotice:colAdm+1], countColumns,
		[]tableColumn{{title: "Rules that failed", width: 40}, {title: "Notes", width: 50}, recordColumns[colSource]}))
	b.check(w.notices.each(func(total noticeTotal) {
		table.add(slices.Concat(
			[]sheetCell{b.proseID(total.Notice), b.prose(total.Station), b.prose(total.Adm)}, b.counts(total.Counts),
			[]sheetCell{b.prose(strings.Join(total.Rules, ", ")), b.prose(strings.Join(total.Notes, " ")), b.prose(total.Source)})...)
	}))
	table.end()
}
