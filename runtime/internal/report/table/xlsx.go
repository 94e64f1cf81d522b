package table

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
	"github.com/srsval/srsval/runtime/internal/validation/baseline"
)

// XLSX is the report as a workbook.
var XLSX = report.Format{Name: "xlsx", Endings: []string{".xlsx"}, Binary: true, Begin: beginXLSX}

const summarySheet = "Summary"

// sheetWidth is how many of a record's columns the sheet of findings has before the source.
const sheetWidth = colInherited + 1

type xlsxWriter struct {
	out      io.Writer
	run      report.Run
	book     *workbook
	findings *sheetTable

	tally         report.Tally
	notices       spooled[noticeTotal]
	corrections   *corrections
	modifications modifications
}

func beginXLSX(out io.Writer, run report.Run) (report.Writer, error) {
	book := newWorkbook(summarySheet)
	book.interruptOn(run.Interrupted)
	findings := book.table("Findings", slices.Concat(recordColumns[:sheetWidth], recordColumns[colSource:]))
	return &xlsxWriter{out: out, run: run, book: book, corrections: newCorrections(), findings: findings}, book.err
}

func (w *xlsxWriter) Notice(notice *engine.Notice) error {
	cells := make([]sheetCell, sheetWidth+1)
	cells[sheetWidth] = w.book.text(notice.Source)
	for i := range notice.Findings {
		if err := interruption(w.run.Interrupted); err != nil {
			return err
		}
		f := &notice.Findings[i]
		row := findingRecord(notice, f)
		for column, text := range row[:sheetWidth] {
			switch {
			case column == colValue && f.Value.IsNumber():
				cells[column] = f.Value.Float()
			case column == colSeverity:
				cells[column] = excelize.Cell{StyleID: w.book.kindStyles[report.KindOf(f)], Value: text}
			case column == colNotice, column == colGroup, column == colItem, column == colRuleNumber:
				cells[column] = w.book.id(text)
			default:
				cells[column] = w.book.text(text)
			}
		}
		w.findings.add(cells...)
	}
	counts := w.tally.Add(notice)
	w.book.check(w.notices.add(newNoticeTotal(w.run, notice, counts)))
	w.corrections.add(notice)
	w.book.check(w.modifications.addIfAny(w.run, notice))
	return w.book.err
}

// Filing writes nothing: the sheet of filings comes from the summary.
func (w *xlsxWriter) Filing(*validation.Filing) error { return nil }

// End adds the newer sheets last, so that those which programs read keep their positions.
func (w *xlsxWriter) End(s validation.Summary) error {
	w.findings.end()
	w.totalsByRule()
	w.notChecked(s)
	if len(s.Stale) > 0 {
		w.staleEntries(s)
	}
	if w.modifications.count > 0 {
		w.listModifications()
	}
	w.listCorrections(s)
	if len(s.LeftOut) > 0 {
		w.listLeftOut(s)
	}
	if len(s.Filings) > 0 {
		w.listFilings(s)
	}
	w.totalsByNotice()
	w.totalsByAdministration()
	if corrected := report.Compare(s).Corrected; len(corrected) > 0 {
		w.listCorrected(corrected)
	}
	w.summary(s)
	return w.book.writeTo(w.out)
}

// Close removes the temporary files in which long sheets wait.
func (w *xlsxWriter) Close() error {
	return errors.Join(w.book.file.Close(), w.modifications.Close(), w.notices.Close())
}

func (w *xlsxWriter) listModifications() {
	table := w.book.table("Modifications", []tableColumn{
		recordColumns[colNotice], recordColumns[colStation], recordColumns[colAdm], {title: "State", width: 12},
		{title: "Target", width: 12}, {title: "Target from", width: 30}, recordColumns[colMessage], recordColumns[colSource],
	})
	id, text := w.book.id, w.book.text
	w.book.check(w.modifications.each(func(m modification) {
		table.add(id(m.Notice), text(m.Station), text(m.Adm), m.State, id(m.Target), text(m.From), text(m.Message), text(m.Source))
	}))
	table.end()
}

func (w *xlsxWriter) notChecked(s validation.Summary) {
	b := w.book
	table := b.table("Not checked", []tableColumn{
		recordColumns[colRule], noticesColumn, {title: "Reason", width: 70}, {title: "Remedy", width: 50}, {title: "To confirm by hand", width: 50},
	})
	for _, entry := range w.run.UncheckedByRule(s) {
		table.add(b.prose(entry.Rule()), b.count(entry.Notices), b.prose(entry.Sentence()), b.prose(entry.Remedy.String()), b.prose(entry.ToConfirm()))
	}
	table.end()
}

const correctedSheet = "Corrected"

func (w *xlsxWriter) listCorrected(corrected []baseline.Stale) {
	b := w.book
	table := b.table(correctedSheet, []tableColumn{
		recordColumns[colNotice], recordColumns[colRule], {title: "Field", width: 30}, {title: "Key", width: 34},
		{title: "Why it had been accepted", width: 40}, recordColumns[colSource],
	})
	for _, entry := range corrected {
		table.add(b.proseID(string(entry.Notice)), b.prose(entry.Rule), b.prose(w.run.EntrySubject(entry)), b.prose(entry.Key), b.prose(entry.Reason), b.prose(entry.Source))
	}
	table.end()
}

func (w *xlsxWriter) staleEntries(s validation.Summary) {
	table := w.book.table("Stale entries", []tableColumn{
		recordColumns[colNotice], recordColumns[colRule], {title: "Field", width: 24}, {title: "Key", width: 34},
		{title: "Cause", width: 50}, recordColumns[colAccepted], recordColumns[colSource],
	})
	text := w.book.text
	for _, stale := range s.Stale {
		table.add(w.book.id(string(stale.Notice)), text(stale.Rule), text(stale.Field), text(stale.Key), text(stale.Cause), text(stale.Reason), text(stale.Source))
	}
	table.end()
}

func (w *xlsxWriter) summary(s validation.Summary) {
	page := w.book.sheet(summarySheet, []tableColumn{{width: 34}, {width: 110}})
	line := func(label string, value sheetCell) {
		page.add(excelize.Cell{StyleID: w.book.headerStyle, Value: cellText(label)}, excelize.Cell{StyleID: w.book.detailStyle, Value: value})
	}
	tone, headline := w.run.Headline(s)
	page.add(excelize.Cell{StyleID: w.book.headerStyle, Value: "Verdict"}, excelize.Cell{StyleID: w.book.toneStyles[tone], Value: w.run.Verdict(s).String()})
	line("", cellText(headline))
	for _, sentence := range w.run.DigestLines(s) {
		line("", cellText(sentence))
	}
	if w.findings.sheets > 1 {
		line("", fmt.Sprintf("The findings fill %d sheets.", w.findings.sheets))
	}
	page.add()
	for _, total := range report.Totals(s) {
		line(total.Title, total.Count)
	}
	line("Rules not checked", report.UncheckedRules(s))
	line("Stale entries of the baseline", len(s.Stale))
	for _, facts := range [][]report.Fact{w.run.Facts(), report.ReferenceFacts(s.References)} {
		page.add()
		for _, fact := range facts {
			line(fact.Label, cellText(fact.Value))
		}
	}
	page.end()
}

// filingsSheet is where a workbook on separate filings opens.
const filingsSheet = "Filings"

var filingColumns = []tableColumn{
	recordColumns[colSource], recordColumns[colStation], {title: "Verdict", width: 13}, {title: "Fatal", width: 10}, {title: "Warnings", width: 12},
	{title: "Rules not checked", width: 20}, {title: "Answer", width: 20}, {title: "Notes", width: 70},
}

func (w *xlsxWriter) listFilings(s validation.Summary) {
	b := w.book
	tone, headline := w.run.Headline(s)
	table := b.table(filingsSheet, filingColumns, banner{headline, b.toneStyles[tone], 26},
		b.note(`The findings are in the sheet "`+correctionsSheet+`".`, filingColumns))
	for _, row := range w.run.FilingRows(s) {
		count := b.count
		if row.Verdict == report.Unreadable {
			count = func(int) sheetCell { return b.prose("") }
		}
		table.add(b.prose(row.File), b.prose(row.Station), b.prose(row.Verdict.String()), count(row.Fatal), count(row.Warnings), count(row.Unchecked),
			excelize.Cell{StyleID: b.toneCellStyles[row.Tone], Value: report.Capital(row.Answer)}, b.prose(strings.Join(row.Notes, "\n")))
	}
	table.end()
	b.openAt(filingsSheet)
}

const leftOutSheet = "Not read"

func (w *xlsxWriter) listLeftOut(s validation.Summary) {
	b := w.book
	table := b.table(leftOutSheet, []tableColumn{{title: "Name", width: 50}, {title: "Why", width: 70}, {title: "May hold data", width: 17}})
	for _, entry := range s.LeftOut {
		table.add(b.prose(entry.Name), b.prose(entry.Why()), b.prose(english.Choose(entry.MayHoldData(), "yes", "no")))
	}
	table.end()
}
