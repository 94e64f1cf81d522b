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
	"github.com/srsval/srsval/runtime/internal/validation/selection"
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
	byRule   map[string]*ruleCounts

	corrections   *corrections
	modifications modifications
}

// ruleCounts is a row of the totals by rule.
type ruleCounts struct {
	report.Counts
	text    string
	notices int
}

func beginXLSX(out io.Writer, run report.Run) (report.Writer, error) {
	book := newWorkbook(summarySheet)
	book.interruptOn(run.Interrupted)
	findings := book.table("Findings", slices.Concat(recordColumns[:sheetWidth], recordColumns[colSource:]))
	return &xlsxWriter{out: out, run: run, book: book, corrections: newCorrections(), findings: findings, byRule: map[string]*ruleCounts{}}, book.err
}

func (w *xlsxWriter) Notice(notice *engine.Notice) error {
	cells := make([]sheetCell, sheetWidth+1)
	cells[sheetWidth] = w.book.text(notice.Source)
	counted := map[*ruleCounts]bool{}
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
		counts := w.count(f)
		if !counted[counts] && !notice.Unowned {
			counted[counts] = true
			counts.notices++
		}
	}
	w.corrections.add(notice)
	w.book.check(w.modifications.add(w.run, notice))
	return w.book.err
}

func (w *xlsxWriter) count(f *engine.Finding) *ruleCounts {
	counts := w.byRule[f.Rule.ID]
	if counts == nil {
		counts = &ruleCounts{text: f.Rule.Text}
		w.byRule[f.Rule.ID] = counts
	}
	counts.Add(f)
	return counts
}

// Filing writes nothing: the sheet of filings comes from the summary.
func (w *xlsxWriter) Filing(*validation.Filing) error { return nil }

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
	w.summary(s)
	return w.book.writeTo(w.out)
}

// Close removes the temporary files in which long sheets wait.
func (w *xlsxWriter) Close() error { return errors.Join(w.book.file.Close(), w.modifications.Close()) }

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

func (w *xlsxWriter) totalsByRule() {
	table := w.book.table("By rule", []tableColumn{
		recordColumns[colRule], {title: "Fatal", width: 10}, {title: "Warnings", width: 12}, {title: "Accepted", width: 12},
		{title: "Notices", width: 11}, {title: "The rule's text", width: 120},
	})
	for _, id := range selection.RuleIDs(w.run.Catalogue) {
		if counts := w.byRule[id]; counts != nil {
			table.add(w.book.prose(id), w.book.count(counts.Fatal), w.book.count(counts.Warnings), w.book.count(counts.Accepted), w.book.count(counts.notices),
				w.book.prose(counts.text))
		}
	}
	table.end()
}

func (w *xlsxWriter) notChecked(s validation.Summary) {
	table := w.book.table("Not checked", []tableColumn{
		recordColumns[colRule], {title: "Notices", width: 11}, {title: "Reason", width: 80}, {title: "Remedy", width: 56},
	})
	for _, entry := range w.run.UncheckedByRule(s) {
		table.add(w.book.prose(entry.Rule()), w.book.count(entry.Notices),
			w.book.prose(entry.Sentence()), w.book.prose(entry.Remedy.String()))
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
	tone, _ := w.run.Headline(s)
	page.add(excelize.Cell{StyleID: w.book.headerStyle, Value: "Verdict"}, excelize.Cell{StyleID: w.book.toneStyles[tone], Value: w.run.Verdict(s).String()})
	for _, sentence := range w.run.Conclusions(s) {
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
	{title: "Rules not checked", width: 20}, {title: "Notes", width: 70},
}

func (w *xlsxWriter) listFilings(s validation.Summary) {
	b := w.book
	verdictStyles := map[report.Verdict]int{
		report.Passed: b.passedStyle, report.Incomplete: b.kindStyles[report.Warning],
		report.Failed: b.kindStyles[report.Fatal], report.Unreadable: b.kindStyles[report.Fatal],
	}
	tone, headline := w.run.Headline(s)
	table := b.table(filingsSheet, filingColumns, banner{headline, b.toneStyles[tone], 26},
		b.note(`The findings are in the sheet "`+correctionsSheet+`".`, filingColumns))
	for _, row := range w.run.FilingRows(s) {
		count := b.count
		if row.Verdict == report.Unreadable {
			count = func(int) sheetCell { return b.prose("") }
		}
		table.add(b.prose(row.File), b.prose(row.Station), excelize.Cell{StyleID: verdictStyles[row.Verdict], Value: row.Verdict.String()},
			count(row.Fatal), count(row.Warnings), count(row.Unchecked), b.prose(strings.Join(row.Notes, "\n")))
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
