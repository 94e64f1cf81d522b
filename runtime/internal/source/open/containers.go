package open

import (
	"context"
	"errors"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/meaning"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// container is a folder or a zip, with the parts in it.
type container struct {
	path  string
	parts []*part
}

// openContainer opens a folder or a zip, and remembers what it holds.
func (o *Opener) openContainer(ctx context.Context, at file, depth int, open func(context.Context, file, int) ([]*part, error)) ([]*part, error) {
	found, err := open(ctx, at, depth)
	if err == nil {
		o.containers = append(o.containers, container{at.path, found})
	}
	return found, err
}

// member is a file in a folder or a zip.
type member struct {
	// path is within the container, and separated by "/".
	path string
	open opener
	// onDisk is its path, unless unpack must first put it where it can be opened.
	onDisk string
	unpack func(context.Context) (file, error)
}

var (
	databaseEndings = []string{".mdb", ".accdb", ".itu", ".db", ".sqlite", ".sqlite3"}
	bundleEndings   = []string{".zip", ".xlsx", ".xlsm"}
	// sideEndings are of the files that Access, SQLite and srsval keep beside one that is open.
	sideEndings = []string{".ldb", ".laccdb", "-wal", "-shm", "-journal", ".part"}
)

func endsIn(name string, endings []string) bool {
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(strings.ToLower(name), ending) })
}

func isLitter(slashed string) bool {
	return sheets.IsLitter(slashed) || endsIn(slashed, sideEndings) || strings.EqualFold(path.Base(slashed), "Thumbs.db")
}

// isDatabase takes the name's word for it too, so that a damaged part is refused and not passed over.
func (m member) isDatabase() bool {
	if endsIn(m.path, databaseEndings) {
		return true
	}
	header, err := m.open.header()
	return err == nil && kindOf(header).isDatabase()
}

// maxDepth lets a folder hold a zip, and that another zip, but no more.
const maxDepth = 2

// openMembers opens what a folder or a zip holds. tables is its text files, unless noTables says why not.
func (o *Opener) openMembers(ctx context.Context, members []member, tables *part, noTables error, depth int) (found gathering, err error) {
	has := func(table string) bool {
		columns, err := tables.Columns(ctx, table)
		return columns != nil || err != nil // the error is for whoever asks for the table
	}
	if noTables == nil && slices.ContainsFunc(meaning.Tables(), has) {
		// Database files beside a whole export are what it was made from, or imported into.
		if found.add(tables); has("notice") {
			return found, nil
		}
	}
	members = slices.DeleteFunc(members, func(m member) bool { return isLitter(m.path) })
	chosen := slices.DeleteFunc(slices.Clone(members), func(m member) bool { return !m.isDatabase() })
	if len(chosen)+len(found) == 0 && depth < maxDepth {
		// Beside anything else, a zip would be what that was unpacked from, and a workbook its report.
		chosen = slices.DeleteFunc(members, func(m member) bool { return !endsIn(m.path, bundleEndings) })
	}
	for _, next := range chosen {
		at := file{next.onDisk, next.onDisk}
		if next.unpack != nil {
			if at, err = next.unpack(ctx); err != nil {
				return nil, err
			}
		}
		opened, err := o.openFile(ctx, at, depth+1)
		if err != nil {
			return nil, err
		}
		found.add(opened...)
	}
	switch {
	case found != nil:
		return found, nil
	case noTables != nil:
		return nil, noTables
	}
	return gathering{tables}, nil
}

// openTables opens a container's text files, or the sheets of a workbook.
func (o *Opener) openTables(at file, open func(string, source.Options) (source.Source, error)) (*part, error) {
	tables, err := open(at.path, o.Options)
	if err != nil {
		return nil, at.explain(err)
	}
	return o.keep(&part{Source: at.rename(tables), path: at.path}), nil
}

func (o *Opener) openFolder(ctx context.Context, folder file, depth int) ([]*part, error) {
	members, err := listFolder(folder.path)
	if err != nil {
		return nil, folder.explain(err)
	}
	tables, noTables := o.openTables(folder, sheets.OpenFolder)
	return o.openMembers(ctx, members, tables, noTables, depth)
}

func listFolder(folder string) (members []member, err error) {
	entries, err := os.ReadDir(folder)
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return isLitter(entry.Name()) })
	// Unpacking a zip often leaves one folder inside another.
	if err == nil && len(entries) == 1 && entries[0].IsDir() {
		return listFolder(filepath.Join(folder, entries[0].Name()))
	}
	for _, entry := range entries {
		at := filepath.Join(folder, entry.Name())
		// A link that leads nowhere stays in the list, to be refused.
		if info, err := os.Stat(at); errors.Is(err, os.ErrNotExist) || err == nil && info.Mode().IsRegular() {
			members = append(members, member{path: entry.Name(), open: onDisk(at), onDisk: at})
		}
	}
	return members, err
}
