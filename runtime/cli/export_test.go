package cli

import (
	"archive/zip"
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

	"github.com/srsval/srsval/runtime/internal/source/access/accesstest"
)

// exportedTable is a table's column names, and then its rows as SQLite holds them.
type exportedTable struct {
	name string
	rows [][]any
}

func exportTables(t testing.TB, path string) (tables []exportedTable) {
	db, err := sql.Open("sqlite", path)
	must(t, err)
	defer db.Close()
	query := func(statement string, args ...any) (all [][]any) {
		rows, err := db.Query(statement, args...)
		must(t, err)
		defer rows.Close()
		columns, err := rows.Columns()
		must(t, err)
		for rows.Next() {
			row, targets := make([]any, len(columns)), make([]any, len(columns))
			for i := range row {
				targets[i] = &row[i]
			}
			must(t, rows.Scan(targets...))
			all = append(all, row)
		}
		must(t, rows.Err())
		return all
	}
	for _, table := range query("select name from sqlite_master where type = 'table'") {
		header := slices.Concat(query("select name from pragma_table_info(?)", table[0])...)
		var selected []string
		for _, name := range header {
			selected = append(selected, fmt.Sprintf("+%q", name)) // the plus keeps the driver from reading dates
		}
		rows := query(fmt.Sprintf("select %s from %q", strings.Join(selected, ", "), table[0]))
		tables = append(tables, exportedTable{table[0].(string), append([][]any{header}, rows...)})
	}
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

func (d dialect) files(t testing.TB, tables []exportedTable) map[string][]byte {
	files := map[string][]byte{}
	for _, table := range tables {
		text := bytes.NewBufferString(d.title)
		writer := csv.NewWriter(text)
		writer.Comma, writer.UseCRLF = d.separator, true
		for i, row := range table.rows {
			cells := make([]string, len(row))
			for j, value := range row {
				if cells[j] = d.spell(asSpreadsheet(table.rows[0][j], value)); i == 0 && d.capitals {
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
			table.name = strings.ToUpper(table.name)
		}
		files[table.name+d.extension] = encoded
	}
	return files
}

func (d dialect) spell(value any) string {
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

func writeFolder(t testing.TB, files map[string][]byte) string {
	folder := t.TempDir()
	for name, content := range files {
		must(t, os.WriteFile(filepath.Join(folder, name), content, 0o444))
	}
	return folder
}

// writeZip packs the files under a top folder, with what macOS and Excel leave there.
func writeZip(t testing.TB, files map[string][]byte) string {
	var packed bytes.Buffer
	writer := zip.NewWriter(&packed)
	add := func(name string, content []byte) {
		entry, err := writer.CreateHeader(&zip.FileHeader{Name: name})
		must(t, err)
		_, err = entry.Write(content)
		must(t, err)
	}
	for name, content := range files {
		add("export/"+name, content)
	}
	for _, stray := range []string{"__MACOSX/export/._notice.txt", "export/~$notice.txt", "export/letter.pdf", "export/readme.txt"} {
		add(stray, []byte("\x00\x05\x16\x07\x00\x00"))
	}
	must(t, writer.Close())
	return filepath.Join(writeFolder(t, map[string][]byte{"filing.dat": packed.Bytes()}), "filing.dat")
}

func writeWorkbook(t testing.TB, tables []exportedTable, from1904 bool) string {
	book := excelize.NewFile()
	defer book.Close()
	must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	for _, table := range tables {
		_, err := book.NewSheet(table.name)
		must(t, err)
		must(t, book.SetCellValue(table.name, "B1", "Table "+table.name))
		for i, row := range table.rows {
			cells := make([]any, len(row))
			for j, value := range row {
				cells[j] = asSpreadsheet(table.rows[0][j], value)
			}
			must(t, book.SetSheetRow(table.name, "B"+strconv.Itoa(i+3), &cells))
		}
	}
	path := filepath.Join(t.TempDir(), "filing.xlsx")
	must(t, book.SaveAs(path))
	return path
}

// writeAccess gives each column the narrowest type that holds all its values.
func writeAccess(t testing.TB, tables []exportedTable) string {
	path := filepath.Join(t.TempDir(), "filing.mdb")
	file, err := accesstest.Create(path)
	must(t, err)
	for _, table := range tables {
		header, rows := table.rows[0], table.rows[1:]
		columns, values := make([]accesstest.Column, len(header)), make([]accesstest.Value, len(header))
		for i, name := range header {
			columns[i].Name = name.(string)
			for _, columns[i].Type = range []accesstest.Type{accesstest.Long, accesstest.Double, accesstest.Date, accesstest.Text} {
				if !slices.ContainsFunc(rows, func(row []any) bool { _, fits := asAccess(row[i], columns[i].Type); return !fits }) {
					break
				}
			}
		}
		written, err := file.Table(table.name, columns...)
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
