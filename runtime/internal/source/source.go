// Package source reads tables by name from whatever holds them, and never writes there. Of the SRS it
// knows only what each column is meant to hold. It is the only importer of sqlx.
package source

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source/access/jet"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/notation"
)

// Source is an open database. Its methods may be called from several goroutines.
type Source interface {
	// Name is the location, without any password.
	Name() string
	// Columns returns a table's column names in lower case, or nil if there is no such table.
	Columns(ctx context.Context, table string) ([]string, error)
	// Scan calls visit for each row, in no set order. The values are valid only during the call.
	// It returns an error unless every row was read.
	Scan(ctx context.Context, query Query, visit func([]Value) error) error
	Close() error
}

// Query asks for some columns of a table. All names are in lower case.
type Query struct {
	Table   string
	Columns []string
	// Only lets a source skip rows. It is a hint: the caller must still test the rows that it gets.
	Only *Filter
	// Limit, above 0, lets a source stop after that many rows.
	Limit int
}

// Filter names the wanted values of one of the query's columns.
type Filter struct {
	Column string
	// Numbers is sorted.
	Numbers []int64
	// OfTexts makes Texts count instead. They are ASCII, and stand for themselves with any white space around.
	OfTexts bool
	Texts   []string
}

// MaxTexts is the most Texts in a Filter.
const MaxTexts = 100

// ValueKind says what a source holds in a cell, whatever the column was meant for.
type ValueKind uint8

// The kinds of value.
const (
	Null ValueKind = iota
	Number
	Text
	Date
)

// Value is a cell as the source holds it.
type Value struct {
	Kind ValueKind
	// Number is a number, or a date as yyyymmdd.
	Number float64
	Text   []byte
}

// Options says how to open a source.
type Options struct {
	// Readers is how many scans may run at once.
	Readers int
	// DateOrder and DecimalMark, if set, replace what the source's own values show.
	DateOrder   DateOrder
	DecimalMark notation.Mark
}

// Open opens a folder, a file, which is told by its content, or a postgres:// URL.
func Open(ctx context.Context, location string, options Options) (Source, error) {
	source, err := openLocation(ctx, location, options)
	if err != nil {
		return nil, err
	}
	return withDates(ctx, source, options.DateOrder), nil
}

func openLocation(ctx context.Context, location string, options Options) (Source, error) {
	options.Readers = max(options.Readers, 1)
	if IsPostgres(location) {
		return openPostgres(ctx, location, options)
	}
	if scheme, _, isURL := strings.Cut(location, "://"); isURL {
		return nil, fmt.Errorf("%s:// is not a kind of source: give a file or a postgres:// URL", scheme)
	}
	source, err := openPath(ctx, location, options)
	if err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) && pathError.Path == location {
			err = pathError.Err
		}
		return nil, fmt.Errorf("%s: %w", location, err)
	}
	return source, nil
}

func openPath(ctx context.Context, path string, options Options) (Source, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return openFolder(path, options)
	}
	header, size, err := readHeader(path)
	switch {
	case err != nil:
		return nil, err
	case size == 0:
		return nil, errors.New("the file is empty")
	case bytes.HasPrefix(header, []byte(sqliteMagic)):
		return openSQLite(ctx, path, header, size, options)
	case jet.Sniff(header):
		return openAccess(path)
	case archive.Sniff(header):
		return openZip(path, options)
	}
	return nil, explainUnknown(path, header)
}

func readHeader(path string) (header []byte, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, 0, err
	}
	header, err = io.ReadAll(io.LimitReader(file, 128))
	return header, info.Size(), err
}

func dateValue(year, month, day int) Value {
	return Value{Kind: Date, Number: float64(year*10000 + month*100 + day)}
}
