package sheets

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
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

// IsLitter knows what macOS and Office leave beside a user's files.
func IsLitter(slashed string) bool {
	name := path.Base(slashed)
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || slices.Contains(strings.Split(slashed, "/"), "__MACOSX")
}

// IsTableFile reports whether the path is named like a CSV or TSV file.
func IsTableFile(path string) bool {
	return slices.Contains(tableExtensions, strings.ToLower(filepath.Ext(path)))
}

// sheetOfBook matches how spreadsheets name a sheet's file: Book-notice, Book - notice and Book(notice).
var sheetOfBook = regexp.MustCompile(`^.+(?:[-–]([^-–()]+)|\(\s*([a-z][^-–()]*)\))$`)

// tableOf returns the table that a text file is named for, and whether a workbook's name stands before it.
func tableOf(file string) (table string, ofBook bool) {
	name := strings.ToLower(filepath.Base(file))
	// Where Windows hides extensions, a file is easily saved as notice.csv.txt.
	name = strings.TrimSuffix(strings.TrimSuffix(name, filepath.Ext(name)), ".csv")
	if parts := sheetOfBook.FindStringSubmatch(name); parts != nil {
		return plainName(parts[1] + parts[2]), true
	}
	return plainName(name), false
}

// OpenFiles opens CSV or TSV files, each named for its table, as one source.
func OpenFiles(paths []string, options source.Options) (source.Source, error) {
	opened := newFileSource(strings.Join(paths, ", "), options, func() error { return nil })
	opened.loose = true
	for _, path := range paths {
		file := textGrid{path: path, options: options, open: func() (io.ReadCloser, error) { return openRegular(path) }}
		content, err := file.open()
		if err != nil {
			return nil, err
		}
		_ = content.Close() // nothing was read
		table, _ := tableOf(path)
		if !meaning.IsTable(table) && len(paths) == 1 {
			return nil, errors.New("a CSV file holds one table and must be named for it, such as rf_sat.csv; for a filing, give the folder that has notice.csv, e_stn.csv and the others")
		}
		opened.add(table, file)
	}
	return opened.dated(options), nil
}

// addTextFiles adds the files that are named like tables.
func (s *fileSource) addTextFiles(files []textGrid, holder string) error {
	var ofBooks []textGrid
	for _, file := range files {
		switch table, ofBook := tableOf(file.path); {
		case IsLitter(file.path):
		case IsTableFile(file.path) && ofBook:
			ofBooks = append(ofBooks, file)
		case IsTableFile(file.path):
			s.add(table, file)
		}
	}
	// Beside notice.csv, old-notice.csv is a copy that was put aside.
	plain := s.tableNames()
	for _, file := range ofBooks {
		if table, _ := tableOf(file.path); !slices.Contains(plain, table) {
			s.add(table, file)
		}
	}
	if len(s.tables) == 0 {
		return fmt.Errorf("the %s has no database, and no CSV or TSV file such as notice.csv", holder)
	}
	return nil
}

// OpenFolder opens a folder with a text file for each table.
func OpenFolder(folder string, options source.Options) (source.Source, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return IsLitter(entry.Name()) })
	// Unpacking a zip often leaves one folder inside another.
	inner := ""
	if len(entries) == 1 && entries[0].IsDir() {
		inner = entries[0].Name()
		if entries, err = os.ReadDir(filepath.Join(folder, inner)); err != nil {
			return nil, err
		}
	}
	var files []textGrid
	for _, entry := range entries {
		if name := path.Join(inner, entry.Name()); !entry.IsDir() {
			files = append(files, textGrid{path: name, options: options, open: func() (io.ReadCloser, error) { return openRegular(filepath.Join(folder, name)) }})
		}
	}
	opened := newFileSource(folder, options, func() error { return nil })
	if err := opened.addTextFiles(files, "folder"); err != nil {
		return nil, err
	}
	return opened.dated(options), nil
}

// openRegular refuses a pipe or a device, which could not be read twice and might never end.
func openRegular(name string) (io.ReadCloser, error) {
	if info, err := os.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("not a regular file")
	}
	return os.Open(name)
}

// OpenZip opens a zip of text files, or a workbook, which is a zip too.
func OpenZip(location string, options source.Options) (source.Source, error) {
	zip, err := archive.Open(location)
	if err != nil {
		return nil, err
	}
	opened := newFileSource(location, options, zip.Close)
	if err := opened.addEntries(zip, options); err != nil {
		return nil, errors.Join(err, zip.Close())
	}
	return opened.dated(options), nil
}

// IsSpreadsheet reports whether a zip is a workbook of some kind, and not a bundle of files.
func IsSpreadsheet(zip *archive.Archive) bool { return isOpenDocument(zip) || workbook.Sniff(zip) }

func isOpenDocument(zip *archive.Archive) bool {
	_, found := zip.Find("META-INF/manifest.xml")
	return found
}

func (s *fileSource) addEntries(zip *archive.Archive, options source.Options) error {
	if isOpenDocument(zip) {
		return errors.New("an OpenDocument file (.ods) cannot be read: save it as an Excel Workbook (.xlsx)")
	}
	if !workbook.Sniff(zip) {
		var files []textGrid
		for _, entry := range zip.Entries {
			files = append(files, textGrid{path: entry.Path, open: entry.Open, zipped: true, options: options})
		}
		return s.addTextFiles(files, "zip")
	}
	book, err := workbook.Open(zip)
	if err != nil {
		return err
	}
	s.from1904 = book.From1904
	for _, sheet := range book.Sheets {
		s.add(strings.TrimSuffix(strings.ToLower(sheet.Name), ".csv"), sheetGrid{book, sheet})
	}
	return nil
}

// compoundMagic starts both an old workbook and an encrypted new one.
const compoundMagic = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// ExplainUnknown says what to do with a file that is no kind of source.
func ExplainUnknown(location string, header []byte) error {
	if bytes.HasPrefix(header, []byte(compoundMagic)) {
		return errors.New("an Excel 97-2003 workbook (.xls) or one with a password cannot be read: save it as an Excel Workbook (.xlsx) without a password")
	}
	const unknown = "not an Access or SQLite database, a workbook or a zip"
	var search headerSearch
	for line := range strings.Lines(strings.NewReplacer("\x00", "", `"`, "").Replace(string(header))) {
		search.offer(strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t", r) }), 0, 0)
	}
	if search.known > 0 || IsTableFile(location) {
		return errors.New(unknown + "; a CSV file holds only one table, so give the folder that has notice.csv, e_stn.csv and the others")
	}
	return errors.New(unknown)
}

// TablePaths returns the paths of a folder's tables, and those that a new file of the name would have as one.
func TablePaths(folder, name string) (paths []string) {
	entries, _ := os.ReadDir(folder) // what cannot be listed has no table
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return IsLitter(entry.Name()) })
	if len(entries) == 1 && entries[0].IsDir() {
		paths = TablePaths(filepath.Join(folder, entries[0].Name()), name)
	}
	names := []string{name}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	for _, name := range names {
		if IsTableFile(name) {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}
