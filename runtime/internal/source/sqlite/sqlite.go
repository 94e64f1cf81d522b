// Package sqlite reads a SQLite file as a source, and writes nothing in it or beside it.
//
// It walks the pages of a large table itself to find damage, because SQLite's quick_check of the table
// takes about 10 times as long, and integrity_check about 40 times (BenchmarkAgainstQuickCheck).
package sqlite

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/jmoiron/sqlx"
	_ "modernc.org/sqlite" // the driver, in pure Go

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

const headerSize = 100

// URI returns the URI of a file, with whatever its path holds escaped.
func URI(path, parameters string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	absolute = filepath.ToSlash(absolute)
	if !strings.HasPrefix(absolute, "/") {
		absolute = "/" + absolute // a Windows drive
	}
	return (&url.URL{Scheme: "file", Path: absolute, RawQuery: parameters}).String(), nil
}

// Open opens a SQLite file, which messages call by the name.
func Open(ctx context.Context, path, name string, options source.Options) (source.Database, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	opened := &sqliteFile{file: file}
	if err := opened.open(ctx, name, max(options.Readers, 1)); err != nil {
		return nil, errors.Join(explain(err), opened.Close())
	}
	return opened, nil
}

func (f *sqliteFile) open(ctx context.Context, name string, readers int) (err error) {
	f.opened, err = f.file.Stat()
	if err != nil {
		return err
	}
	f.header, err = io.ReadAll(io.NewSectionReader(f.file, 0, headerSize))
	if err != nil {
		return err
	}
	if err := checkHeader(f.header); err != nil {
		return err
	}
	uri, err := f.uri()
	if err != nil {
		return err
	}
	if f.hasLog {
		readers = 1 // a writer may be at work, and only one connection is sure to see one state
	} else if err := checkSize(f.header, f.opened.Size()); err != nil {
		return err
	}
	db, err := sqlx.Open("sqlite", uri)
	if err != nil {
		return err
	}
	f.Database = sqlscan.New(db, readers, explain)
	f.Location = name
	if err := f.startReaders(ctx, db, readers); err != nil {
		if cut := checkSize(f.header, f.opened.Size()); cut != nil && resultCode(err) == codeCorrupt {
			return cut
		}
		return err
	}
	if f.hasLog {
		if err := f.checkSizeWithLog(ctx); err != nil {
			return err
		}
	}
	return f.findDamage(ctx, f.Readers()[0])
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func checkHeader(header []byte) error {
	if len(header) < headerSize {
		return errors.New("the SQLite file is cut off inside its header")
	}
	if pageSizeOf(header) < 512 {
		return errors.New("the SQLite file is damaged: its header gives no page size")
	}
	return nil
}

// checkSize refuses a file that ends early, which SQLite would fill up with zeros.
func checkSize(header []byte, size int64) error {
	pageSize := int64(pageSizeOf(header))
	countIsValid := string(header[24:28]) == string(header[92:96])
	whole := pageSize * int64(binary.BigEndian.Uint32(header[28:]))
	switch {
	case countIsValid && size < whole:
		return fmt.Errorf("the SQLite file is cut off: it has %d of its %d bytes", size, whole)
	case !countIsValid && size%pageSize != 0:
		return errors.New("the SQLite file is cut off inside a page")
	}
	return nil
}

// startReaders lists the tables with the first reader, whose shared lock then keeps writers out until Close.
func (f *sqliteFile) startReaders(ctx context.Context, db *sqlx.DB, count int) error {
	for i := range count {
		reader, err := sqlscan.Begin(ctx, db, nil)
		if err != nil {
			return err
		}
		f.AddReader(reader)
		if i == 0 {
			if err := f.listTables(ctx, reader); err != nil {
				return err
			}
		}
	}
	return nil
}

func (f *sqliteFile) listTables(ctx context.Context, tx *sqlscan.Reader) error {
	var listed []struct {
		Name     string
		Collates bool
	}
	if err := tx.SelectContext(ctx, &listed, `
		select name, type = 'view' or coalesce(sql, '') like '%collate%' as collates from sqlite_master where type in ('table', 'view')`); err != nil {
		return err
	}
	for _, found := range listed {
		name := found.Name
		table := &sqlscan.Table{From: sqlscan.Quote(name)}
		f.Tables[strings.ToLower(name)] = table
		var columns []struct{ Name, Type string }
		if err := tx.SelectContext(ctx, &columns, "select name, type from pragma_table_xinfo(?)", name); err != nil {
			// A view or a virtual table that cannot be read matters only if it is wanted.
			table.Unreadable = explain(err).Error()
		}
		for _, column := range columns {
			table.Add(column.Name, describeColumn(sqlscan.Quote(column.Name), strings.ToUpper(column.Type), found.Collates))
		}
	}
	return ctx.Err()
}

func describeColumn(quoted, declared string, mayCollate bool) sqlscan.Column {
	// Naming the order of bytes keeps SQLite from using an index, so it is done only where needed.
	bytewise := ""
	if mayCollate {
		bytewise = "collate binary "
	}
	// Unless told that a range is small, SQLite would leave the index unused.
	rare := func(predicate string) string { return "likelihood(" + quoted + " " + predicate + ", 0.000001)" }
	return sqlscan.Column{
		// The plus sign hides the declared type, by which the driver would reinterpret dates.
		Selected: "+" + quoted,
		Quoted:   quoted,
		Integer:  strings.Contains(declared, "INT") || declared == "REAL" || declared == "",
		// Numbers sort before all text, and blobs after it.
		OrText:    " or " + rare(">= ''"),
		TextRange: rare(bytewise+">= %s") + " and " + rare(bytewise+"< %s"),
		OddTexts:  rare(bytewise+"< '!'") + " or " + rare(bytewise+">= '\x7f'"),
	}
}

func explain(err error) error {
	switch resultCode(err) {
	case codeCorrupt, codeNotADatabase:
		return fmt.Errorf("the SQLite file is damaged: %w", err)
	case codeReadOnly:
		return fmt.Errorf("a write to the file was broken off, and srsval changes no source; open it once in sqlite3, which repairs it: %w", err)
	case codeBusy, codeLocked:
		return fmt.Errorf("another program is writing to the file: %w", err)
	}
	return err
}

// The primary result codes of SQLite that are explained to the user.
const (
	codeBusy         = 5
	codeLocked       = 6
	codeReadOnly     = 8
	codeCorrupt      = 11
	codeNotADatabase = 26
)

// resultCode returns the primary result code of an error of SQLite's, and 0 for any other.
func resultCode(err error) int {
	var coded interface{ Code() int }
	if !errors.As(err, &coded) {
		return 0
	}
	return coded.Code() & 0xff
}
