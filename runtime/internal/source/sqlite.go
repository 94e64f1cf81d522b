package source

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/jmoiron/sqlx"
	_ "modernc.org/sqlite" // the driver, in pure Go
)

const (
	sqliteMagic      = "SQLite format 3\x00"
	sqliteHeaderSize = 100
)

// SQLiteURI returns the URI of a file, with whatever its path holds escaped.
func SQLiteURI(path, parameters string) (string, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	if absolute = filepath.ToSlash(absolute); !strings.HasPrefix(absolute, "/") {
		absolute = "/" + absolute // a Windows drive
	}
	return (&url.URL{Scheme: "file", Path: absolute, RawQuery: parameters}).String(), nil
}

func openSQLite(ctx context.Context, path string, header []byte, size int64, options Options) (Source, error) {
	if err := checkSQLiteSize(header, size); err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	source := &sqliteFile{file: file, header: header}
	if err := source.open(ctx, options.Readers); err != nil {
		return nil, errors.Join(explainSQLite(err), source.Close())
	}
	return source, nil
}

func (f *sqliteFile) open(ctx context.Context, readers int) (err error) {
	if f.opened, err = f.file.Stat(); err != nil {
		return err
	}
	uri, err := f.uri()
	if err != nil {
		return err
	}
	if f.hasLog {
		readers = 1 // a writer may be at work, and only one connection is sure to see one state
	}
	db, err := sqlx.Open("sqlite", uri)
	if err != nil {
		return err
	}
	f.sqlSource = &sqlSource{name: f.file.Name(), db: db, tables: map[string]*sqlTable{}, readers: make(chan *reader, readers), explain: explainSQLite}
	if err := f.beginSQLite(ctx, readers); err != nil {
		return err
	}
	return f.findDamage(ctx, f.all[0])
}

func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// checkSQLiteSize refuses a file that ends inside a page, which SQLite would fill up with zeros.
func checkSQLiteSize(header []byte, size int64) error {
	if len(header) < sqliteHeaderSize {
		return errors.New("the SQLite file is cut off inside its header")
	}
	pageSize := int64(sqlitePageSize(header))
	if pageSize < 512 {
		return errors.New("the SQLite file is damaged: its header gives no page size")
	}
	countIsValid := string(header[24:28]) == string(header[92:96])
	if whole := pageSize * int64(binary.BigEndian.Uint32(header[28:])); countIsValid && size < whole {
		return fmt.Errorf("the SQLite file is cut off: it has %d of its %d bytes", size, whole)
	} else if !countIsValid && size%pageSize != 0 {
		return errors.New("the SQLite file is cut off inside a page")
	}
	return nil
}

// beginSQLite starts the readers. The first one's shared lock keeps writers out until Close.
func (s *sqlSource) beginSQLite(ctx context.Context, readers int) error {
	for range readers {
		tx, err := s.begin(ctx, nil)
		if err != nil {
			return err
		}
		s.addReader(tx)
		if len(s.all) == 1 {
			if err := s.listSQLite(ctx, tx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *sqlSource) listSQLite(ctx context.Context, tx *reader) error {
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
		table := &sqlTable{from: quote(name), columns: map[string]sqlColumn{}}
		s.tables[strings.ToLower(name)] = table
		var columns []struct{ Name, Type string }
		if err := tx.SelectContext(ctx, &columns, "select name, type from pragma_table_xinfo(?)", name); err != nil {
			// A view or a virtual table that cannot be read matters only if it is wanted.
			table.unreadable = explainSQLite(err).Error()
		}
		for _, column := range columns {
			table.add(column.Name, sqliteColumn(quote(column.Name), strings.ToUpper(column.Type), found.Collates))
		}
	}
	return ctx.Err()
}

func sqliteColumn(quoted, declared string, mayCollate bool) sqlColumn {
	// Naming the order of bytes keeps SQLite from using an index, so it is done only where needed.
	bytewise := ""
	if mayCollate {
		bytewise = "collate binary "
	}
	// Unless told that a range is small, SQLite would leave the index unused.
	rare := func(test string) string { return "likelihood(" + quoted + " " + test + ", 0.000001)" }
	return sqlColumn{
		// The plus sign hides the declared type, by which the driver would reinterpret dates.
		selected: "+" + quoted,
		quoted:   quoted,
		integer:  strings.Contains(declared, "INT") || declared == "REAL" || declared == "",
		// Numbers sort before all text, and blobs after it.
		orText:    " or " + rare(">= ''"),
		textRange: rare(bytewise+">= %s") + " and " + rare(bytewise+"< %s"),
		oddTexts:  rare(bytewise+"< '!'") + " or " + rare(bytewise+">= '\x7f'"),
	}
}

func explainSQLite(err error) error {
	switch text := err.Error(); {
	case strings.Contains(text, "malformed"), strings.Contains(text, "not a database"):
		return fmt.Errorf("the SQLite file is damaged: %w", err)
	case strings.Contains(text, "readonly database"):
		return fmt.Errorf("a write to the file was broken off, and srsval changes no source; open it once in sqlite3, which repairs it: %w", err)
	case strings.Contains(text, "locked"):
		return fmt.Errorf("another program is writing to the file: %w", err)
	}
	return err
}
