package sqlite

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/sqlscan"
)

// The files that SQLite keeps beside a database.
const logEnding, logIndexEnding, journalEnding = "-wal", "-shm", "-journal"

// fullCheckSize is the size up to which SQLite's own check of a whole file costs next to nothing.
const fullCheckSize = 2 << 20

// readingParameters keep the page cache at 256 kB, since a scan reads each page once.
const readingParameters = "mode=ro&_pragma=busy_timeout(5000)&_pragma=cache_size(-256)"

// sqliteFile is a SQLite source that gets no side files, and whose damage is not read as fewer rows.
type sqliteFile struct {
	*sqlscan.Database
	// file stays open as long as the database: on Unix, closing it would drop SQLite's locks.
	file   *os.File
	header []byte
	opened fs.FileInfo
	// hasLog says that pages may be in the write-ahead log, and unlocked that nothing keeps writers out.
	hasLog, unlocked bool
	// copies is a temporary folder, or "".
	copies string
	// unchecked holds the first page of each table whose pages are still to be checked.
	unchecked sync.Map
}

// uri says how to open the file so that SQLite writes nothing beside it, which it would even to read.
func (f *sqliteFile) uri() (string, error) {
	path, parameters := resolved(f.file.Name()), readingParameters
	log, _ := os.Stat(path + logEnding)
	index, _ := os.Lstat(path + logIndexEnding)
	switch usesLog := f.header[18] == 2; {
	case log != nil && index != nil && (usesLog || log.Size() > 0):
		f.hasLog, parameters = true, parameters+"&readonly_shm=1"
	case log != nil && log.Size() > 0:
		// The log cannot be read without making its index.
		var err error
		path, err = f.copyWithLog(path)
		if err != nil {
			return "", fmt.Errorf("its write-ahead log is read from a copy in the temporary folder, which failed: %w", err)
		}
		f.hasLog, f.unlocked = true, true
	case usesLog:
		f.unlocked, parameters = true, parameters+"&immutable=1"
	}
	return URI(path, parameters)
}

func (f *sqliteFile) copyWithLog(path string) (copied string, err error) {
	log, err := os.Open(path + logEnding)
	if err != nil {
		return "", err
	}
	defer log.Close()
	f.copies, err = os.MkdirTemp("", "srsval-")
	if err != nil {
		return "", err
	}
	copied = filepath.Join(f.copies, "copy.db")
	return copied, errors.Join(saveAs(copied, f.file), saveAs(copied+logEnding, log))
}

func saveAs(path string, content io.Reader) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, content)
	return errors.Join(err, file.Close())
}

// findDamage has SQLite check a small file. A large one's tables are checked as they are read.
func (f *sqliteFile) findDamage(ctx context.Context, tx *sqlscan.Reader) error {
	small := f.opened.Size() <= fullCheckSize
	if small && firstDamage(ctx, tx, "select * from pragma_integrity_check") == "" {
		return ctx.Err()
	}
	// A row lost from the list of tables would make its table look absent.
	if damage := firstDamage(ctx, tx, "select * from pragma_integrity_check('sqlite_master')"); damage != "" {
		return errors.New("the SQLite file is damaged: " + damage)
	}
	var tables []struct {
		Name string
		Root uint32
	}
	if err := tx.SelectContext(ctx, &tables, "select name, rootpage as root from sqlite_master where type = 'table' and rootpage > 1"); err != nil {
		return err
	}
	for _, table := range tables {
		switch name := strings.ToLower(table.Name); {
		case small:
			if damage := firstDamage(ctx, tx, "select * from pragma_integrity_check(?)", table.Name); damage != "" {
				f.Tables[name].Unreadable = "the SQLite file is damaged: " + damage
			}
		case !f.hasLog:
			f.unchecked.Store(name, table.Root)
		}
	}
	return ctx.Err()
}

// firstDamage passes over what is not damage: a value that breaks a constraint, or a collation that we lack.
func firstDamage(ctx context.Context, tx *sqlscan.Reader, check string, arguments ...any) string {
	const heading = "*** in database main ***\n"
	var complaints []string
	err := tx.SelectContext(ctx, &complaints, check, arguments...)
	for _, complaint := range complaints {
		if text, ofPages := strings.CutPrefix(complaint, heading); ofPages || strings.Contains(text, " index ") {
			text, _, _ = strings.Cut(text, "\n")
			return text
		}
	}
	if resultCode(err) == codeCorrupt {
		return err.Error()
	}
	return ""
}

func (f *sqliteFile) Scan(ctx context.Context, query source.Query, visit func([]source.Value) error) (err error) {
	if query.Only == nil && query.Limit == 0 {
		err = f.checkTable(ctx, query.Table)
	}
	if err == nil {
		err = f.Database.Scan(ctx, query, visit)
	}
	// A search for a first row needs the check only if it finds none, since damage can make a table look empty.
	if err == nil && query.Only == nil {
		err = f.checkTable(ctx, query.Table)
	}
	if f.unlocked && f.changed() {
		return fmt.Errorf("%s: another program changed the file during this run; run again", f.Location)
	}
	return err
}

// checkTable walks a table's pages, unless they are known to be sound. Each scan of a damaged table
// must fail, since separate filings share an SRS.
func (f *sqliteFile) checkTable(ctx context.Context, table string) error {
	root, isUnchecked := f.unchecked.Load(table)
	if !isUnchecked {
		return nil
	}
	if err := checkPages(ctx, f.file, f.header, root.(uint32)); err != nil {
		return fmt.Errorf("%s: reading table %s: %w", f.Location, table, err)
	}
	f.unchecked.Delete(table)
	return nil
}

func (f *sqliteFile) TableNames() []string { return slices.Sorted(maps.Keys(f.Tables)) }

func (f *sqliteFile) changed() bool {
	now, err := f.file.Stat()
	return err != nil || now.Size() != f.opened.Size() || !now.ModTime().Equal(f.opened.ModTime())
}

func (f *sqliteFile) Close() (err error) {
	if f.Database != nil {
		err = f.Database.Close()
	}
	return errors.Join(err, f.file.Close(), output.RemoveFolder(f.copies))
}
