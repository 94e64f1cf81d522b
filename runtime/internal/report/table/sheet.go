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
	stream, err := b.file.NewStreamWriter(name)
	if b.check(err); b.err == nil {
		for i, column := range slices.Backward(columns) { // excelize puts each before the last
			b.check(stream.SetColWidth(i+1, i+1, column.width))
		}
	}
	return &sheet{book: b, stream: stream}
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
	current *sheet
	sheets  int
}

func (b *workbook) table(name string, columns []tableColumn) *sheetTable {
	t := &sheetTable{book: b, name: name, columns: columns}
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
	t.book.check(t.current.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	header := make([]sheetCell, len(t.columns))
	for i, column := range t.columns {
		header[i] = excelize.Cell{StyleID: t.book.headerStyle, Value: column.title}
	}
	t.current.add(header...)
}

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
		t.book.check(t.book.file.AutoFilter(t.current.stream.Sheet, "A1:"+corner, nil))
	}
	t.current.end()
}
