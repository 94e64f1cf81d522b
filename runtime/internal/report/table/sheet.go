package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// sheet is one worksheet, written from the top down.
type sheet struct {
	book    *workbook
	stream  *excelize.StreamWriter
	columns []tableColumn
	rows    int
	// outline is the level of the rows that are added. Those of level 1 can be folded under the row above them.
	outline int
}

// sheet starts the sheet of that name, and adds it at the end if the workbook has none.
func (b *workbook) sheet(name string, columns []tableColumn) *sheet {
	_, err := b.file.NewSheet(name)
	b.check(err)
	// A streamed sheet would claim to end at A1, and some readers believe that.
	b.check(b.file.SetSheetDimension(name, ""))
	b.fitToPaper(name)
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{OutlineSummaryBelow: new(false)}))
	stream, err := b.file.NewStreamWriter(name)
	b.check(err)
	if b.err == nil {
		for i, column := range slices.Backward(columns) { // excelize puts each before the last
			b.check(stream.SetColWidth(i+1, i+1, column.width))
		}
	}
	return &sheet{book: b, stream: stream, columns: columns}
}

// fitToPaper prints a sheet sideways on the width of one page, and on as many pages as it is long.
func (b *workbook) fitToPaper(name string) {
	const a4, margin = 9, 0.4
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.check(b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{
		Left: new(margin), Right: new(margin), Top: new(margin), Bottom: new(2 * margin), Header: new(margin / 2), Footer: new(margin),
	}))
	b.check(b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
}

// banner is a row of text across a list, above its header. Its height is in points, since Excel fits none to a merged cell.
type banner struct {
	text   string
	style  int
	height float64
}

func (b *workbook) note(text string, across []tableColumn) banner {
	var width float64
	for _, column := range across {
		width += column.width
	}
	return banner{text, b.detailStyle, heightOfLines(wrappedLines(text, width))}
}

func (s *sheet) addBanner(text banner, columns int) {
	s.rows++
	first := "A" + strconv.Itoa(s.rows)
	last, err := excelize.CoordinatesToCellName(columns, s.rows)
	s.book.check(err)
	s.book.check(s.stream.SetRow(first, []sheetCell{excelize.Cell{StyleID: text.style, Value: cellText(text.text)}}, excelize.RowOpts{Height: text.height}))
	s.book.check(s.stream.MergeCell(first, last))
}

func (s *sheet) add(cells ...sheetCell) {
	s.rows++
	if s.book.err == nil {
		s.book.check(s.stream.SetRow("A"+strconv.Itoa(s.rows), cells, excelize.RowOpts{Height: s.height(cells), OutlineLevel: s.outline}))
	}
}

// height is that of a row whose text wraps, or else 0. Not every program fits a row to its text on opening.
func (s *sheet) height(cells []sheetCell) float64 {
	lines := 1
	for i, cell := range cells {
		if styled, _ := cell.(excelize.Cell); styled.StyleID == s.book.proseStyle || styled.StyleID == s.book.detailStyle {
			text, _ := styled.Value.(string)
			lines = max(lines, wrappedLines(text, s.columns[i].width))
		}
	}
	if lines == 1 {
		return 0
	}
	return heightOfLines(lines)
}

func heightOfLines(lines int) float64 { return min(float64(15*lines+2), excelize.MaxRowHeight) }

// wrappedLines estimates generously, since a column's width counts digits, and most letters are narrower.
func wrappedLines(text string, width float64) (lines int) {
	room := int(width) - 1 // for the indent
	for paragraph := range strings.Lines(text) {
		lines++
		used := -1
		for word := range strings.FieldsSeq(paragraph) {
			length := utf8.RuneCountInString(word)
			used += 1 + length
			if used > room && used > length {
				lines, used = lines+1, length
			}
			for ; used > room; used -= room {
				lines++
			}
		}
	}
	return lines
}

func (s *sheet) end() {
	if s.book.err == nil {
		s.book.check(s.stream.Flush())
	}
}

// sheetTable is a list with filters and a frozen header, which goes on in "Name 2" when a sheet is full.
type sheetTable struct {
	book    *workbook
	name    string
	columns []tableColumn
	banners []banner
	current *sheet
	sheets  int
}

func (b *workbook) table(name string, columns []tableColumn, banners ...banner) *sheetTable {
	t := &sheetTable{book: b, name: name, columns: columns, banners: banners}
	t.nextSheet()
	return t
}

func (t *sheetTable) nextSheet() {
	name := t.name
	t.sheets++
	if t.sheets > 1 {
		name = fmt.Sprintf("%s %d", name, t.sheets)
	}
	t.current = t.book.sheet(name, t.columns)
	if t.book.err != nil {
		return
	}
	top := t.headerRow()
	t.book.check(t.current.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: top, TopLeftCell: "A" + strconv.Itoa(top+1), ActivePane: "bottomLeft"}))
	t.book.check(t.book.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$%d:$%[2]d", name, top), Scope: name}))
	for _, text := range t.banners {
		t.current.addBanner(text, len(t.columns))
	}
	header := make([]sheetCell, len(t.columns))
	for i, column := range t.columns {
		header[i] = excelize.Cell{StyleID: t.book.headerStyle, Value: column.title}
	}
	t.current.add(header...)
}

func (t *sheetTable) headerRow() int { return len(t.banners) + 1 }

func (t *sheetTable) add(cells ...sheetCell) {
	if t.current.rows == t.book.sheetRows {
		t.end()
		t.nextSheet()
	}
	t.current.add(cells...)
}

// addBelow adds a row that can be folded under the last one that add gave.
func (t *sheetTable) addBelow(cells ...sheetCell) {
	t.current.outline = 1
	t.add(cells...)
	t.current.outline = 0
}

func (t *sheetTable) end() {
	corner, err := excelize.CoordinatesToCellName(len(t.columns), t.current.rows)
	t.book.check(err)
	if t.book.err == nil {
		t.book.check(t.book.file.AutoFilter(t.current.stream.Sheet, fmt.Sprintf("A%d:%s", t.headerRow(), corner), nil))
	}
	t.current.end()
}
