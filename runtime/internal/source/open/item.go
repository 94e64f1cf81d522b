package open

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/source"
	"github.com/srsval/srsval/runtime/internal/source/archive"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// item is a file or a folder that the walk has come to, on disk or in a zip.
type item struct {
	// name starts with the location as the user gave it. path is "" in a zip, until the item is unpacked.
	name, path string
	origin     origin
	// info is set on disk, unless statErr is.
	info    fs.FileInfo
	statErr error
	// entry is set for a file in a zip, and entries for a folder there.
	entry   *archive.Entry
	entries *zipFolder
	// sides are the log and journal entries of a zipped SQLite file.
	sides []*archive.Entry
	// within names the folders and zips around it, the innermost first.
	within []string
	// zip is the outermost zip around it, if any, and zipDepth counts them all.
	zip      *outerZip
	zipDepth int
}

// origin is how the walk reached an item. An unreadable item is an error if the user named it, and is otherwise left out.
type origin uint8

const (
	inContainer origin = iota
	// amongLocations is one of several locations, which a wildcard may have matched by chance.
	amongLocations
	soleLocation
)

func onDisk(path string, origin origin) item {
	info, err := os.Stat(path)
	return item{name: strings.ToValidUTF8(path, "\uFFFD"), path: path, origin: origin, info: info, statErr: err}
}

// child returns a member of a folder or a zip. The caller sets where its content is.
func (it item) child(base string) item {
	name := filepath.Join(it.name, strings.ToValidUTF8(base, "\uFFFD"))
	return item{name: name, within: slices.Concat([]string{it.name}, it.within), zip: it.zip, zipDepth: it.zipDepth}
}

func (it item) base() string { return filepath.Base(it.name) }

func (it item) isFolder() bool { return it.entries != nil || it.info != nil && it.info.IsDir() }

// members lists a folder.
func (it item) members() ([]item, error) {
	if it.entries != nil {
		return it.entries.members(it), nil
	}
	entries, err := os.ReadDir(it.path)
	members := make([]item, len(entries))
	for i, entry := range entries {
		member := it.child(entry.Name())
		member.path = filepath.Join(it.path, entry.Name())
		member.info, member.statErr = os.Stat(member.path)
		members[i] = member
	}
	return members, err
}

// open refuses a pipe or a device, which could not be read twice and might never end.
func (it item) open() (io.ReadCloser, error) {
	switch {
	case it.entry != nil:
		return it.entry.Open()
	case it.statErr != nil:
		return nil, it.statErr
	case !it.info.Mode().IsRegular():
		return nil, errors.New("not a regular file")
	}
	return os.Open(it.path)
}

func (it item) header() ([]byte, error) {
	content, err := it.open()
	if err != nil {
		return nil, err
	}
	defer content.Close()
	return io.ReadAll(io.LimitReader(content, headerSize))
}

// isTextTable checks the content as well as the name, because a database may have any name.
func (it item) isTextTable() bool {
	if !sheets.IsTableFile(it.name) || it.isFolder() || isLitter(it.name) {
		return false
	}
	header, err := it.header()
	return err == nil && kindOf(header) == otherKind
}

// IsTextTable reports whether a location is one CSV or TSV file.
func IsTextTable(location string) bool { return onDisk(location, soleLocation).isTextTable() }

func (it item) asText() sheets.File {
	return sheets.File{Name: it.name, Open: it.open, Zipped: it.entry != nil}
}

// stripPath removes the path from a system error. The path may be a temporary one, and the caller adds the item's name.
func (it item) stripPath(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) && pathError.Path == it.path {
		return pathError.Err
	}
	return err
}

func (it item) explain(err error) error { return fmt.Errorf("%s: %w", it.name, it.stripPath(err)) }

func (it item) failed(err error) *node { return &node{name: it.name, err: it.explain(err)} }

func (it item) leftOut(reason source.Reason, detail string) *node {
	return &node{name: it.name, leftOut: []source.LeftOut{{Name: it.name, Reason: reason, Detail: detail}}}
}

// unreadable gives an error for a damaged item, one that the user named, and one named like a table or a database.
// It leaves out any other.
func (it item) unreadable(err error) *node {
	if it.origin != inContainer || endsIn(it.name, databaseEndings) || sheets.IsNamedForTable(it.name) || errors.Is(err, archive.ErrDamaged) {
		return it.failed(err)
	}
	return it.leftOut(source.Unreadable, it.stripPath(err).Error())
}
