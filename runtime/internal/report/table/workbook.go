package table

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/report"
)

// workbook streams sheets within Excel's limits. It keeps its first error, and does nothing after it.
type workbook struct {
	file *excelize.File
	// sheetRows is the most rows that a sheet takes, with its header.
	sheetRows                           int
	headerStyle, textStyle, detailStyle int
	proseStyle                          int
	kindStyles                          [report.Kinds]int
	// toneStyles are for a headline, and toneCellStyles for a cell of a list.
	toneStyles, toneCellStyles map[report.Tone]int
	err                        error
}

// sheetCell is a string, an int, a float64, an excelize.Cell, or nil for a blank.
type sheetCell = any

func newWorkbook(firstSheet string) *workbook {
	b := &workbook{file: excelize.NewFile(), sheetRows: excelize.TotalRows}
	b.check(b.file.SetSheetName(b.file.GetSheetName(0), firstSheet))
	b.check(b.file.SetDocProps(&excelize.DocProperties{Creator: "srsval", Title: "Validation report"}))
	const textFormat, font = 49, "Calibri"
	b.textStyle = b.style(excelize.Style{NumFmt: textFormat})
	b.detailStyle = b.style(excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Vertical: "top", WrapText: true}})
	b.headerStyle = b.style(excelize.Style{
		Font: &excelize.Font{Family: font, Size: 11, Bold: true}, Alignment: &excelize.Alignment{Vertical: "top", WrapText: true},
		Fill: solid("DDE5F0"),
	})
	const red, amber, green, blue, grey = "FBDCD9", "FDEFC8", "DFF3E4", "D9E8FA", "E8ECF1"
	top, rule := &excelize.Alignment{Horizontal: "left", Indent: 1, Vertical: "top", WrapText: true}, []excelize.Border{{Type: "bottom", Color: "C5CDD6", Style: 1}}
	b.proseStyle = b.style(excelize.Style{Alignment: top, Border: rule})
	for kind, colours := range [report.Kinds][2]string{
		report.Fatal: {"FFFFFF", "B3261E"}, report.Warning: {"5C3D00", "FFD966"}, report.Advice: {"0B4A8A", blue}, report.Accepted: {"566473", grey},
	} {
		b.kindStyles[kind] = b.style(excelize.Style{
			Font: &excelize.Font{Family: font, Size: 11, Bold: true, Color: colours[0]}, Fill: solid(colours[1]), Alignment: &excelize.Alignment{Vertical: "top"}, Border: rule,
		})
	}
	b.toneCellStyles = map[report.Tone]int{
		report.ToneFailed: b.kindStyles[report.Fatal], report.ToneQualified: b.kindStyles[report.Warning],
		report.TonePassed: b.style(excelize.Style{Fill: solid(green), Alignment: &excelize.Alignment{Vertical: "top"}, Border: rule}),
	}
	verdict := func(colour string) int {
		return b.style(excelize.Style{Font: &excelize.Font{Family: font, Bold: true, Size: 14}, Fill: solid(colour), Alignment: &excelize.Alignment{Vertical: "center"}})
	}
	b.toneStyles = map[report.Tone]int{report.ToneFailed: verdict(red), report.ToneQualified: verdict(amber), report.TonePassed: verdict(green)}
	// No sheet has this index yet, so the first is no longer selected. Excel would edit it together with the one that opens.
	b.file.SetActiveSheet(1)
	return b
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

// openAt makes a sheet the active one. SetActiveSheet would read every streamed sheet back into memory.
func (b *workbook) openAt(name string) {
	index, err := b.file.GetSheetIndex(name)
	b.check(err)
	if b.err == nil {
		b.file.WorkBook.BookViews.WorkBookView[0].ActiveTab = index
	}
}

func (b *workbook) check(err error) {
	if b.err == nil && err != nil {
		b.err = fmt.Errorf("the workbook cannot be put together: %w", err)
	}
}

func (b *workbook) style(style excelize.Style) int {
	id, err := b.file.NewStyle(&style)
	b.check(err)
	return id
}

// text is a cell that stays text, also when a user edits it.
func (b *workbook) text(text string) sheetCell {
	text = cellText(text)
	switch {
	case text == "":
		return nil
	case output.LooksLikeFormula(text):
		return excelize.Cell{StyleID: b.textStyle, Value: text}
	}
	return text
}

// prose is text that wraps in its cell.
func (b *workbook) prose(text string) sheetCell {
	text = cellText(text)
	if output.LooksLikeFormula(text) {
		return excelize.Cell{StyleID: b.textStyle, Value: text}
	}
	return excelize.Cell{StyleID: b.proseStyle, Value: text}
}

// count is a number in a row of prose.
func (b *workbook) count(n int) sheetCell { return excelize.Cell{StyleID: b.proseStyle, Value: n} }

// id is a number where the text is a whole one that Excel would show unchanged.
func (b *workbook) id(text string) sheetCell {
	if number, err := strconv.ParseInt(text, 10, 32); err == nil && strconv.FormatInt(number, 10) == text {
		return int(number)
	}
	return b.text(text)
}

// proseID is id in a row of prose.
func (b *workbook) proseID(text string) sheetCell {
	if number, whole := b.id(text).(int); whole {
		return b.count(number)
	}
	return b.prose(text)
}

const cutMark = "… [cut]"

// chainedEscape is text such as _x000D_x000A_. excelize protects what looks like one escape, but
// not a second that shares an underscore with it.
var chainedEscape = regexp.MustCompile(`(_x[[:xdigit:]]{4})_x`)

// cellText fits text to a cell, whose length Excel counts in UTF-16 units.
func cellText(text string) string {
	text = report.CellSafe(text)
	if strings.Contains(text, "_x") {
		text = chainedEscape.ReplaceAllString(text, `${1}\x5fx`)
	}
	if len(text) <= excelize.TotalCellChars {
		return text
	}
	room := excelize.TotalCellChars - len([]rune(cutMark))
	units, fits := 0, 0
	for i, r := range text {
		if units <= room {
			fits = i
		}
		units += utf16.RuneLen(r)
		if units > excelize.TotalCellChars {
			return text[:fits] + cutMark
		}
	}
	return text
}

// writeTo sorts the workbook's parts, which excelize writes in the order of a map, so that equal
// runs give equal bytes.
func (b *workbook) writeTo(out io.Writer) error {
	if b.err != nil {
		return b.err
	}
	packed, err := b.file.WriteToBuffer()
	if err != nil {
		return err
	}
	parts, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(parts.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	sorted := zip.NewWriter(out)
	for _, part := range parts.File {
		if err := sorted.Copy(part); err != nil {
			return err
		}
	}
	return sorted.Close()
}

func interruption(interrupted <-chan struct{}) error {
	select {
	case <-interrupted:
		return context.Canceled
	default:
		return nil
	}
}

// interruptOn lets an interruption end the packing of the workbook, which takes seconds for a long one.
func (b *workbook) interruptOn(interrupted <-chan struct{}) {
	b.file.SetZipWriter(func(out io.Writer) excelize.ZipWriter { return zip.NewWriter(interruptibleWriter{out, interrupted}) })
}

type interruptibleWriter struct {
	out         io.Writer
	interrupted <-chan struct{}
}

func (w interruptibleWriter) Write(data []byte) (int, error) {
	if err := interruption(w.interrupted); err != nil {
		return 0, err
	}
	return w.out.Write(data)
}
