package open

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// kind is what a file holds, as its first bytes tell.
type kind uint8

const (
	otherKind kind = iota
	accessKind
	sqliteKind
	zipKind
)

const sqliteMagic = "SQLite format 3\x00"

func kindOf(header []byte) kind {
	switch {
	case bytes.HasPrefix(header, []byte(sqliteMagic)):
		return sqliteKind
	case access.Sniff(header):
		return accessKind
	case archive.Sniff(header):
		return zipKind
	}
	return otherKind
}

func (k kind) isDatabase() bool { return k == accessKind || k == sqliteKind }

// opener gives a file's content, on disk or in a zip.
type opener func() (io.ReadCloser, error)

func onDisk(path string) opener {
	return func() (io.ReadCloser, error) { return os.Open(path) }
}

func (open opener) header() ([]byte, error) {
	content, err := open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return io.ReadAll(io.LimitReader(content, 128))
}

// openDatabase opens a file that is no zip. links are an Access file's.
func openDatabase(ctx context.Context, path string, header []byte, options source.Options) (database source.Source, links []access.Link, err error) {
	switch {
	case len(header) == 0:
		return nil, nil, errors.New("the file is empty")
	case kindOf(header) == sqliteKind:
		database, err = openSQLite(ctx, path, options)
	case kindOf(header) == accessKind:
		database, links, err = access.Open(path)
	default:
		return nil, nil, sheets.ExplainUnknown(path, header)
	}
	if err != nil {
		return nil, nil, err
	}
	return meaning.OfDatabase(ctx, database, options), links, nil
}
