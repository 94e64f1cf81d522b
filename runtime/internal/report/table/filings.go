package table

import (
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/runtime/internal/report"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// filingsSheet is where a workbook on separate filings opens.
const filingsSheet = "Filings"

var (
	// sourceColumn names a row's file, where there are several.
	sourceColumn = tableColumn{"source", "File", 36}

	filingColumns = []tableColumn{
		sourceColumn, recordColumns[colStation], {title: "Verdict", width: 13}, {title: "Fatal", width: 10}, {title: "Warnings", width: 12},
		{title: "Rules not checked", width: 20}, {title: "Notes", width: 70},
	}
)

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
		answer := "no"
		if entry.MayHoldData() {
			answer = "yes"
		}
		table.add(b.prose(entry.Name), b.prose(entry.Why()), b.prose(answer))
	}
	table.end()
}
