package open

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

func (o *Opener) markUsed(it item) {
	if it.info != nil {
		o.used = append(o.used, it.info)
	}
}

// Uses reports whether the opener reads the file at the path, or left it out as one that may hold data.
// Links are followed, and the log or journal of a SQLite file counts as that file.
func (o *Opener) Uses(path string) bool {
	info, err := os.Stat(affectedFile(path))
	return err == nil && slices.ContainsFunc(o.used, func(used fs.FileInfo) bool { return os.SameFile(used, info) })
}

// affectedFile returns the file that a write to the path would change: the database, if the path is its log or journal.
func affectedFile(path string) string {
	if owner := ownerOfSideFile(path); owner != "" && kindAt(onDisk(owner, inContainer)) == sqliteKind {
		return owner
	}
	return path
}

// WouldChange reports whether a write to the path would overwrite a file of a source, or add a table to it.
// It walks the source as a run does, but skips every other file.
func WouldChange(ctx context.Context, location, path string) bool {
	if sheets.IsNamedForTable(path) && WouldSee(location, path) {
		return true
	}
	target, err := os.Stat(affectedFile(path))
	if err != nil {
		return false
	}
	var opener Opener
	defer opener.Close()
	_, _ = (&walk{Opener: &opener, only: target}).locations(ctx, []string{location}) // the run reports what is wrong with its source
	return opener.Uses(path)
}

// IsDatabase reports whether a write to the path would destroy a database of any kind, zipped or in a workbook too.
func IsDatabase(ctx context.Context, path string) bool {
	it := onDisk(affectedFile(path), inContainer)
	if kind := kindAt(it); kind != zipKind {
		return kind.isDatabase()
	}
	var opener Opener
	defer opener.Close()
	found := (&walk{Opener: &opener}).zip(ctx, it)
	return slices.ContainsFunc(found.all(), func(n *node) bool { return n.unit != nil })
}

// IsAccess reports whether the file at the path is an Access database.
func IsAccess(path string) bool { return kindAt(onDisk(path, soleLocation)) == accessKind }

// Paths returns the files or folders that a location names. A URL has none.
func Paths(location string) []string {
	if isWildcard(location) {
		return matches(location)
	}
	if _, err := os.Stat(location); err != nil {
		return nil
	}
	return []string{location}
}

// WouldSee reports whether a new file of any kind at an absolute path
// could change how the source is read: it is inside the source's folder, or matches its wildcard.
func WouldSee(location, path string) bool {
	if isWildcard(location) && namePattern(location).MatchString(filepath.Base(path)) &&
		slices.ContainsFunc(matches(filepath.Dir(location)), func(folder string) bool { return output.Same(folder, filepath.Dir(path)) }) {
		return true
	}
	folder := filepath.Dir(path)
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		folder = resolved
	}
	for sources := Paths(location); ; folder = filepath.Dir(folder) {
		if slices.ContainsFunc(sources, func(source string) bool { return output.Same(source, folder) }) {
			return true
		}
		if filepath.Dir(folder) == folder {
			return false
		}
	}
}
