package workbook_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

const rows = 5000

func writeBook(t testing.TB) string {
	path, made := filepath.Join(t.TempDir(), "book.xlsx"), excelize.NewFile()
	for i := range rows {
		must(t, made.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &[]any{119600001 + i, i % 9, "36M0G7W--", 20.5, -55.5, fmt.Sprint("B", i%50)}))
	}
	must(t, made.SaveAs(path))
	return path
}

// If excelize ever reports the damage, it may be able to replace this package.
func TestExcelizeReadsACutSheetAsFewerRows(t *testing.T) {
	const part = "xl/worksheets/sheet1.xml"
	book, err := excelize.OpenFile(writeBook(t))
	must(t, err)
	sheet, _ := book.Pkg.Load(part)
	book.Pkg.Store(part, sheet.([]byte)[:len(sheet.([]byte))/2])
	must(t, errors.Join(book.Save(), book.Close()))
	if got, err := countRows(book.Path); err == nil {
		t.Errorf("read as %d rows", got)
	}
	if got, err := countWithExcelize(book.Path); err != nil || got >= rows {
		t.Errorf("excelize: %d rows, %v", got, err)
	}
}

// BenchmarkAgainstExcelize reports how many times as long the library takes to open and read the same sheet.
func BenchmarkAgainstExcelize(b *testing.B) {
	path := writeBook(b)
	timed := func(count func(string) (int, error)) time.Duration {
		start := time.Now()
		if got, err := count(path); got != rows || err != nil {
			b.Fatal(got, err)
		}
		return time.Since(start)
	}
	var ours, theirs time.Duration
	for b.Loop() {
		ours, theirs = ours+timed(countRows), theirs+timed(countWithExcelize)
	}
	b.ReportMetric(float64(theirs)/float64(ours), "library/ours")
}

func countRows(path string) (count int, err error) {
	zip, err := archive.Open(path)
	if err != nil {
		return 0, err
	}
	defer zip.Close()
	book, err := workbook.Open(zip)
	if err != nil {
		return 0, err
	}
	err = book.Rows(book.Sheets[0], func(int, []workbook.Cell) error { count++; return nil })
	return count, err
}

func countWithExcelize(path string) (count int, err error) {
	book, err := excelize.OpenFile(path)
	if err != nil {
		return 0, err
	}
	defer book.Close()
	rows, err := book.Rows("Sheet1")
	if err != nil {
		return 0, err
	}
	for ; err == nil && rows.Next(); count++ {
		_, err = rows.Columns(excelize.Options{RawCellValue: true})
	}
	return count, errors.Join(err, rows.Error(), rows.Close())
}
