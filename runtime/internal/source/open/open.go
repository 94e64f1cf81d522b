// Package open finds the parts that locations stand for, tells the kind of each, and opens it. It
// alone knows every kind of source.
package open

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/access"
	"github.com/srsval/srsval/runtime/internal/source/parts"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// Opener opens each part once, in however many databases it is named. It must be closed.
type Opener struct {
	Options source.Options

	opened []*part
	// containers holds what each folder and zip was found to hold.
	containers []container
	// unpacked is the temporary folder for what comes out of zips, or "".
	unpacked string
}

// file is a file or a folder, and what to call it: the two differ for what was unpacked.
type file struct{ path, name string }

func (f file) beside(base string) file {
	name := strings.TrimSuffix(f.name, filepath.Base(f.path))
	return file{filepath.Join(filepath.Dir(f.path), base), name + base}
}

// part is an open source. A server and a set of text files have no path.
type part struct {
	source.Source
	path  string
	links []access.Link
	// zip is the one that the part came out of, if any.
	zip *file
}

// Close closes the parts, and removes what was unpacked.
func (o *Opener) Close() {
	for _, opened := range o.opened {
		_ = opened.Close() // it was only read, and every read has reported its own errors
	}
	_ = output.RemoveFolder(o.unpacked) // it is in the system's temporary folder
	*o = Opener{Options: o.Options}
}

// Database opens the locations as the parts of one database, with the other parts that they name.
func (o *Opener) Database(ctx context.Context, locations ...string) (*parts.Database, error) {
	var found gathering
	var names []string
	for _, group := range group(locations) {
		opened, err := o.openGroup(ctx, group)
		if err != nil {
			return nil, err
		}
		if found.add(opened...); isServer(group[0]) {
			group = []string{opened[0].Name()}
		}
		names = append(names, group...)
	}
	if err := o.complete(ctx, &found); err != nil {
		return nil, err
	}
	database := &parts.Database{Locations: names}
	for _, opened := range found {
		database.Parts = append(database.Parts, opened)
	}
	return database, NoteMissing(ctx, database, database)
}

// Consulted is Database for one that is looked up in. There, what is left out and may hold data counts as a missing part.
func (o *Opener) Consulted(ctx context.Context, locations ...string) (*parts.Database, error) {
	database, err := o.Database(ctx, locations...)
	if err != nil {
		return nil, err
	}
	for _, item := range database.LeftOut {
		if item.MayHoldData() {
			database.Missing = append(database.Missing, source.MissingPart{File: item.Name, Unread: true})
		}
	}
	return database, nil
}

// gathering is the parts of one database, each once.
type gathering []*part

func (g *gathering) add(more ...*part) {
	for _, next := range more {
		if !slices.Contains(*g, next) {
			*g = append(*g, next)
		}
	}
}

// group puts the text files of one folder together, since each shows how the others write dates and numbers.
func group(locations []string) (groups [][]string) {
	for _, location := range locations {
		place := -1
		if IsTextTable(location) {
			place = slices.IndexFunc(groups, func(group []string) bool {
				return IsTextTable(group[0]) && filepath.Dir(group[0]) == filepath.Dir(location)
			})
		}
		if place < 0 {
			groups = append(groups, []string{location})
		} else if !slices.Contains(groups[place], location) {
			groups[place] = append(groups[place], location)
		}
	}
	return groups
}

// IsTextTable reports whether a location is one CSV or TSV file. It goes by content too: a database may have any name.
func IsTextTable(location string) bool {
	if !sheets.IsTableFile(location) || !isRegular(location) {
		return false
	}
	header, err := onDisk(location).header()
	return err == nil && kindOf(header) == otherKind
}

func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (o *Opener) openGroup(ctx context.Context, locations []string) ([]*part, error) {
	location := locations[0]
	scheme, _, isURL := strings.Cut(location, "://")
	switch {
	case isServer(location):
		server, err := openServer(ctx, location, o.Options)
		if err != nil {
			return nil, err
		}
		return []*part{o.keepByName(server)}, nil
	case isURL:
		return nil, fmt.Errorf("%s:// is not a kind of source: give a file or a postgres:// URL", scheme)
	case IsTextTable(location):
		tables, err := sheets.OpenFiles(locations, o.Options)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", strings.Join(locations, ", "), err)
		}
		return []*part{o.keepByName(tables)}, nil
	case isWildcard(location):
		return o.openMatches(ctx, location)
	}
	return o.openFile(ctx, file{location, location}, 0)
}

func (o *Opener) openMatches(ctx context.Context, pattern string) (found gathering, err error) {
	paths := matches(pattern)
	if paths == nil {
		return nil, fmt.Errorf("%s: no file matches this wildcard", pattern)
	}
	for _, group := range group(paths) {
		opened, err := o.openGroup(ctx, group)
		if err != nil {
			return nil, err
		}
		found.add(opened...)
	}
	return found, nil
}

func (o *Opener) keep(opened *part) *part {
	o.opened = append(o.opened, opened)
	return opened
}

// keepByName gives up a source for the one of its name that is open already.
func (o *Opener) keepByName(opened source.Source) *part {
	for _, earlier := range o.opened {
		if earlier.path == "" && earlier.Name() == opened.Name() {
			_ = opened.Close() // nothing was read from it
			return earlier
		}
	}
	return o.keep(&part{Source: opened})
}

// openFile opens a file or a folder. depth counts the folders and zips that it was found in.
func (o *Opener) openFile(ctx context.Context, at file, depth int) ([]*part, error) {
	for _, earlier := range o.containers {
		if output.Same(earlier.path, at.path) {
			return earlier.parts, nil
		}
	}
	for _, earlier := range o.opened {
		if earlier.path != "" && output.Same(earlier.path, at.path) {
			return []*part{earlier}, nil
		}
	}
	if info, err := os.Stat(at.path); err == nil && info.IsDir() {
		return o.openContainer(ctx, at, depth, o.openFolder)
	}
	header, err := onDisk(at.path).header()
	if err != nil {
		return nil, at.explain(err)
	}
	if kindOf(header) == zipKind {
		return o.openContainer(ctx, at, depth, o.openZip)
	}
	database, links, err := openDatabase(ctx, at.path, header, o.Options)
	if err != nil {
		return nil, at.explain(err)
	}
	return []*part{o.keep(&part{Source: at.rename(database), path: at.path, links: links})}, nil
}

// explain puts the file's name before an error, once.
func (f file) explain(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) && pathError.Path == f.path {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

// Location opens one location with an opener of its own, which closes with the source.
func Location(ctx context.Context, location string, options source.Options) (source.Source, error) {
	opener := &Opener{Options: options}
	database, err := opener.Database(ctx, location)
	if err != nil {
		opener.Close()
		return nil, err
	}
	return owned{database, opener}, nil
}

type owned struct {
	*parts.Database
	opener *Opener
}

func (o owned) Close() error {
	o.opener.Close()
	return nil
}
