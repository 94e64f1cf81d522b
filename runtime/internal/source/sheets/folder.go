package sheets

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/sheets/workbook"
)

var tableExtensions = []string{".csv", ".tsv", ".tab", ".txt"}

// IsTableFile reports whether the path is named like a CSV or TSV file.
func IsTableFile(path string) bool {
	return slices.Contains(tableExtensions, strings.ToLower(filepath.Ext(path)))
}

// IsNamedForTable reports whether a file at the path would be taken for a table that a run can use.
func IsNamedForTable(path string) bool {
	_, table := splitName(path)
	return IsTableFile(path) && isUsed(table)
}

func isUsed(table string) bool { return slices.Contains(meaning.Tables(), table) }

// sheetOfBook matches how spreadsheets name a sheet's file: Book-notice, Book - notice and Book(notice).
var sheetOfBook = regexp.MustCompile(`^(.+)(?:[-–]([^-–()]+)|\(\s*([a-z][^-–()]*)\))$`)

// stemOf returns a file's name in lower case, without its folder and ending.
func stemOf(file string) string {
	name := strings.ToLower(filepath.Base(file))
	// Where Windows hides extensions, a file is easily saved as notice.csv.txt.
	return strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), ".csv")
}

// splitName returns the table that a text file is named for, and the workbook's name before that, or "".
func splitName(file string) (book, table string) {
	name := stemOf(file)
	if parts := sheetOfBook.FindStringSubmatch(name); parts != nil {
		return parts[1], plainName(parts[2] + parts[3])
	}
	return "", plainName(name)
}

// File is a text file, on disk or in a zip.
type File struct {
	// Name starts with the location as the user gave it.
	Name   string
	Open   func() (io.ReadCloser, error)
	Zipped bool
}

// Contents lists the tables of some text files or of a workbook, and the files or sheets that were left out.
type Contents struct {
	// Tables are those that a run can use.
	Tables  []string
	LeftOut []source.LeftOut
}

// OpenFiles opens CSV or TSV files, each named for its table, as one source. folder is "" where each was given by itself.
func OpenFiles(folder string, files []File, options source.Options) (source.Source, Contents) {
	opened := newFileSource(folder, options, func() error { return nil })
	opened.loose = folder == ""
	// plain has the tables whose files bear no workbook's name, and books the workbooks that have a table's sheet.
	var names, plain, books []string
	for _, file := range files {
		names = append(names, file.Name)
		if book, table := splitName(file.Name); book == "" {
			plain = append(plain, table)
		} else if isUsed(table) {
			books = append(books, book)
		}
	}
	if opened.loose {
		opened.name = strings.Join(names, ", ")
	}
	var leftOut []source.LeftOut
	for _, file := range files {
		text := textGrid{path: file.Name, open: file.Open, zipped: file.Zipped, options: options}
		if !opened.loose {
			text.path = filepath.Base(file.Name)
		}
		book, table := splitName(file.Name)
		// Beside notice.csv, old-notice.csv is a copy.
		isCopy := book != "" && slices.Contains(plain, table)
		if isUsed(table) && !isCopy && isReallyTable(text) {
			opened.add(table, text)
			continue
		}
		title := stemOf(file.Name)
		if slices.Contains(books, book) {
			title = title[len(book):] // the word "notice" in "Notice 12 - attch.csv" is not the sheet's
		}
		reason := reasonForFile(title, text)
		leftOut = append(leftOut, source.LeftOut{Name: file.Name, Reason: reason})
		if reason == source.UnusedTable && !isUsed(table) {
			opened.add(table, text) // it shows how the export writes dates and numbers
		}
	}
	return opened.converted(options), opened.contents(leftOut)
}

// OpenWorkbook opens a workbook with a sheet for each table.
func OpenWorkbook(path, name string, options source.Options) (source.Source, Contents, error) {
	zip, err := archive.Open(path)
	if err != nil {
		return nil, Contents{}, err
	}
	book, err := workbook.Open(zip)
	if err != nil {
		return nil, Contents{}, errors.Join(err, zip.Close())
	}
	opened := newFileSource(name, options, zip.Close)
	opened.from1904 = book.From1904
	var leftOut []source.LeftOut
	for _, sheet := range book.Sheets {
		cells, title := sheetGrid{book, sheet}, strings.TrimSuffix(strings.ToLower(sheet.Name), ".csv")
		if !isUsed(plainName(title)) {
			reason := reasonForGrid(title, cells)
			leftOut = append(leftOut, source.LeftOut{Name: fmt.Sprintf("%s: %s", name, cells), Reason: reason})
			if reason != source.UnusedTable {
				continue
			}
		}
		opened.add(title, cells)
	}
	return opened.converted(options), opened.contents(leftOut), nil
}

func (s *fileSource) contents(leftOut []source.LeftOut) Contents {
	used := slices.DeleteFunc(s.tableNames(), func(table string) bool { return !isUsed(table) })
	for i := range leftOut {
		if len(used) == 0 && leftOut[i].Reason == source.UnusedTable {
			leftOut[i].Reason = source.Unrelated
		}
	}
	return Contents{used, leftOut}
}

// CompoundMagic starts an old Office file of any kind, and an encrypted new one.
const CompoundMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// ExplainUnknown returns the error for a file that is no kind of source, with advice on what to give instead.
func ExplainUnknown(location string, header []byte) error {
	if len(header) == 0 {
		return errors.New("the file is empty")
	}
	if bytes.HasPrefix(header, []byte(CompoundMagic)) {
		return errors.New("an Excel 97-2003 workbook (.xls) or one with a password cannot be read: save it as an Excel Workbook (.xlsx) without a password")
	}
	const unknown = "not an Access or SQLite database, a workbook or a zip"
	var search headerSearch
	for line := range strings.Lines(strings.NewReplacer("\x00", "", `"`, "").Replace(string(header))) {
		search.consider(strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t", r) }), 0, 0)
	}
	if search.known > 0 || IsTableFile(location) {
		return fmt.Errorf("%s; a CSV file holds only one table, so %w that has notice.csv, e_stn.csv and the others", unknown, source.ErrGiveFolder)
	}
	return errors.New(unknown)
}
