// Package open tells what kind of source a location is, and opens it. It alone knows every kind.
package open

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// Location opens a folder, a file, which is told by its content, or a postgres:// URL.
func Location(ctx context.Context, location string, options source.Options) (source.Source, error) {
	if isServer(location) {
		return openServer(ctx, location, options)
	}
	if scheme, _, isURL := strings.Cut(location, "://"); isURL {
		return nil, fmt.Errorf("%s:// is not a kind of source: give a file or a postgres:// URL", scheme)
	}
	opened, err := openPath(ctx, location, options)
	if err != nil {
		var pathError *fs.PathError
		if errors.As(err, &pathError) && pathError.Path == location {
			err = pathError.Err
		}
		return nil, fmt.Errorf("%s: %w", location, err)
	}
	return opened, nil
}

const sqliteMagic = "SQLite format 3\x00"

func openPath(ctx context.Context, path string, options source.Options) (source.Source, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return sheets.OpenFolder(path, options)
	}
	header, err := readHeader(path)
	var database source.Source
	switch {
	case err != nil:
		return nil, err
	case len(header) == 0:
		return nil, errors.New("the file is empty")
	case bytes.HasPrefix(header, []byte(sqliteMagic)):
		database, err = openSQLite(ctx, path, options)
	case access.Sniff(header):
		database, err = access.Open(path)
	case archive.Sniff(header):
		return sheets.OpenZip(path, options)
	default:
		return nil, sheets.ExplainUnknown(path, header)
	}
	if err != nil {
		return nil, err
	}
	return meaning.OfDatabase(ctx, database, options), nil
}

func readHeader(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, 128))
}
