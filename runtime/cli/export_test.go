package cli

import (
	"bytes"
	"database/sql"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/srsval/srsval/runtime/internal/sample"
	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

func exportTables(t testing.TB, path string) []sample.Table {
	db, err := sql.Open("sqlite", path)
	must(t, err)
	defer db.Close()
	tables, err := sample.Tables(t.Context(), db)
	must(t, err)
	return tables
}

// asSpreadsheet returns what a spreadsheet makes of a value: dates are dates, and "01" is 1.
func asSpreadsheet(column, value any) any {
	text, _ := value.(string)
	if day, err := time.Parse(time.DateOnly, text); err == nil {
		return day
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && (column == "st_cur" || column == "prov" || text == "0") {
		return number
	}
	return value
}

// dialect is a way of writing a table as text.
type dialect struct {
	separator          rune
	decimal, date      string
	title, extension   string
	encoding           encoding.Encoding
	capitals, reversed bool
}

var (
	plainCSV   = dialect{separator: ',', decimal: ".", date: time.DateOnly, extension: ".csv", encoding: unicode.UTF8}
	frenchCSV  = dialect{separator: ';', decimal: ",", date: "02/01/2006 15:04", extension: ".CSV", encoding: charmap.Windows1252, title: "Données de l'exemple;;\r\n;;\r\n", capitals: true, reversed: true}
	unicodeTSV = dialect{separator: '\t', decimal: ".", date: "1/2/2006 3:04:05 PM", extension: ".txt", encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}
)

func (d dialect) files(t testing.TB, tables []sample.Table) tree {
	files := tree{}
	for _, table := range tables {
		text := bytes.NewBufferString(d.title)
		writer := csv.NewWriter(text)
		writer.Comma, writer.UseCRLF = d.separator, true
		for i, row := range table.Rows {
			cells := make([]string, len(row))
			for j, value := range row {
				cells[j] = d.format(asSpreadsheet(table.Rows[0][j], value))
				if i == 0 && d.capitals {
					cells[j] = strings.ToUpper(cells[j])
				}
			}
			if d.reversed {
				slices.Reverse(cells)
			}
			must(t, writer.Write(cells))
		}
		writer.Flush()
		encoded, err := d.encoding.NewEncoder().Bytes(text.Bytes())
		must(t, err)
		if d.capitals {
			table.Name = strings.ToUpper(table.Name)
		}
		files[table.Name+d.extension] = encoded
	}
	return files
}

func (d dialect) format(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case time.Time:
		return value.Format(d.date)
	case float64:
		return strings.Replace(strconv.FormatFloat(value, 'f', -1, 64), ".", d.decimal, 1)
	}
	return fmt.Sprint(value)
}

// writeFolder makes the files read-only.
func writeFolder(t testing.TB, files tree) string {
	folder := t.TempDir()
	for name, content := range files {
		must(t, os.WriteFile(filepath.Join(folder, name), content, 0o444))
	}
	return folder
}

// writeZip packs the files under a top folder, with what macOS and Excel leave there.
func writeZip(t testing.TB, files tree) string {
	files = files.under("export")
	for _, litter := range []string{"__MACOSX/export/._notice.txt", "export/~$notice.txt", "export/letter.pdf", "export/readme.txt"} {
		files[litter] = []byte("\x00\x05\x16\x07\x00\x00")
	}
	return filepath.Join(writeFolder(t, tree{"filing.dat": files.zipped(t)}), "filing.dat")
}

func writeWorkbook(t testing.TB, tables []sample.Table, from1904 bool) string {
	book := excelize.NewFile()
	defer book.Close()
	must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	for _, table := range tables {
		_, err := book.NewSheet(table.Name)
		must(t, err)
		must(t, book.SetCellValue(table.Name, "B1", "Table "+table.Name))
		for i, row := range table.Rows {
			cells := make([]any, len(row))
			for j, value := range row {
				cells[j] = asSpreadsheet(table.Rows[0][j], value)
			}
			must(t, book.SetSheetRow(table.Name, "B"+strconv.Itoa(i+3), &cells))
		}
	}
	path := filepath.Join(t.TempDir(), "filing.xlsx")
	must(t, book.SaveAs(path))
	return path
}

// writeAccess gives each column the narrowest type that holds all its values.
func writeAccess(t testing.TB, tables []sample.Table) string {
	path := filepath.Join(t.TempDir(), "filing.mdb")
	file, err := accesstest.Create(path)
	must(t, err)
	for _, table := range tables {
		header, rows := table.Rows[0], table.Rows[1:]
		columns, values := make([]accesstest.Column, len(header)), make([]accesstest.Value, len(header))
		for i, name := range header {
			columns[i].Name = name.(string)
			for _, columns[i].Type = range []accesstest.Type{accesstest.Long, accesstest.Double, accesstest.Date, accesstest.Text} {
				if !slices.ContainsFunc(rows, func(row []any) bool { _, fits := asAccess(row[i], columns[i].Type); return !fits }) {
					break
				}
			}
		}
		written, err := file.Table(table.Name, columns...)
		must(t, err)
		for _, row := range rows {
			for i, value := range row {
				values[i], _ = asAccess(value, columns[i].Type)
			}
			must(t, written.Append(values...))
		}
	}
	must(t, file.Close())
	return path
}

func asAccess(value any, columnType accesstest.Type) (converted accesstest.Value, fits bool) {
	whole, isWhole := value.(int64)
	fraction, isFraction := value.(float64)
	switch {
	case value == nil:
		return accesstest.Null(), true
	case columnType == accesstest.Long:
		return accesstest.LongValue(int32(whole)), isWhole && whole == int64(int32(whole))
	case columnType == accesstest.Double:
		return accesstest.DoubleValue(float64(whole) + fraction), isWhole || isFraction
	case columnType == accesstest.Date:
		day, err := time.Parse(time.DateOnly, fmt.Sprint(value))
		return accesstest.DateValue(day), err == nil
	}
	return accesstest.TextValue(fmt.Sprint(value)), true
}
