// Package jet reads Microsoft Access databases in the Jet 4 (.mdb) and ACE
// (.accdb) formats. It never writes, and holds only a few pages in memory.
//
// A file is a sequence of 4096-byte pages. The catalogue names each table's
// definition page, the definition points at a usage map, and the map lists the
// data pages that hold the rows. Indexes are not used.
//
// Damage is reported as a [*DamageError] when it is met, so a caller must not
// trust the rows of a scan that ends in an error. The format has no checksums:
// a changed byte inside a value cannot be noticed. Errors do not name the file.
package jet

import (
	"fmt"
	"io"
	"iter"
	"os"
	"strings"
	"sync"
)

// DB is an open database. It is safe for concurrent use.
type DB struct {
	file      io.ReaderAt
	closer    io.Closer
	pageCount uint32
	free      usageMap
	entries   []catalogueEntry
	// tables holds the definitions that were read, by name.
	tables sync.Map
}

// Open opens a database for reading. It takes no lock and makes no side file.
func Open(path string) (*DB, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err != nil {
		file.Close()
		return nil, err
	}
	db, err := load(file, info.Size())
	if err != nil {
		file.Close()
		return nil, err
	}
	db.closer = file
	return db, nil
}

func load(file io.ReaderAt, size int64) (*DB, error) {
	if err := checkHeader(file, size); err != nil {
		return nil, err
	}
	db := &DB{file: file, pageCount: uint32(size / pageSize)}
	free, err := db.readUsageMap(freePagesPointer)
	if err != nil {
		return nil, err
	}
	db.free = free
	if err := db.readCatalogue(); err != nil {
		return nil, fmt.Errorf("list of tables: %w", err)
	}
	if err := db.findCut(); err != nil {
		return nil, err
	}
	return db, nil
}

// Close releases the file.
func (db *DB) Close() error {
	return db.closer.Close()
}

// TableNames returns the sorted names of the user's tables that are not links.
func (db *DB) TableNames() (names []string) {
	for _, entry := range db.entries {
		if !entry.linked {
			names = append(names, entry.name)
		}
	}
	return names
}

// Links yields each linked table with the path that is stored for it, which is "" for a link to a server.
func (db *DB) Links() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for _, entry := range db.entries {
			if entry.linked && !yield(entry.name, entry.linkedTo) {
				return
			}
		}
	}
}

// Table returns the user table of that name, in any letter case. The error
// wraps [ErrNoTable] if there is none, and [ErrLinked] if its rows are elsewhere.
func (db *DB) Table(name string) (*Table, error) {
	for _, entry := range db.entries {
		if !strings.EqualFold(entry.name, name) {
			continue
		}
		if entry.linked {
			return nil, fmt.Errorf("table %s %w to another database", entry.name, ErrLinked)
		}
		if known, found := db.tables.Load(entry.name); found {
			return known.(*Table), nil
		}
		table, err := db.readTable(entry.name, entry.definitionPage)
		if err != nil {
			return nil, fmt.Errorf("table %s: %w", entry.name, err)
		}
		db.tables.Store(entry.name, table)
		return table, nil
	}
	return nil, fmt.Errorf("%w: %s", ErrNoTable, name)
}
