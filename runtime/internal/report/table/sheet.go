package table

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// sheet is one worksheet, written from the top down.
type sheet struct {
	book   *workbook
	stream *excelize.StreamWriter
	rows   int
}

// sheet starts the sheet of that name, and adds it at the end if the workbook has none.
func (b *workbook) sheet(name string, columns []tableColumn) *sheet {
	_, err := b.file.NewSheet(name)
	b.check(err)
	// A streamed sheet would claim to end at A1, and some readers believe that.
	b.check(b.file.SetSheetDimension(name, ""))
	b.fitToPaper(name)
	stream, err := b.file.NewStreamWriter(name)
	if b.check(err); b.err == nil {
		for i, column := range slices.Backward(columns) { // excelize puts each before the last
			b.check(stream.SetColWidth(i+1, i+1, column.width))
		}
	}
	return &sheet{book: b, stream: stream}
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

func (b *workbook) note(text string) banner {
	const charactersOfALine, line = 170, 15
	return banner{text, b.detailStyle, min(float64(line*(1+len(text)/charactersOfALine)+5), excelize.MaxRowHeight)}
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
	if s.rows++; s.book.err == nil {
		s.book.check(s.stream.SetRow("A"+strconv.Itoa(s.rows), cells))
	}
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
	if t.sheets++; t.sheets > 1 {
		name = fmt.Sprintf("%s %d", name, t.sheets)
	}
	if t.current = t.book.sheet(name, t.columns); t.book.err != nil {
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

func (t *sheetTable) end() {
	corner, err := excelize.CoordinatesToCellName(len(t.columns), t.current.rows)
	if t.book.check(err); t.book.err == nil {
		t.book.check(t.book.file.AutoFilter(t.current.stream.Sheet, fmt.Sprintf("A%d:%s", t.headerRow(), corner), nil))
	}
	t.current.end()
}
