package open

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// HasPart reports whether a file at the path is, or would become, a part of the source: a match of its
// wildcard, a table or a database in its folder, a fellow part, or the log or journal of a SQLite file.
func HasPart(location, path string) bool {
	leadsTo := func(part string) bool { return output.Same(part, path) }
	if isWildcard(location) {
		return slices.ContainsFunc(matches(location), func(match string) bool { return leadsTo(match) || HasPart(match, path) })
	}
	if info, err := os.Stat(location); err == nil && info.IsDir() {
		members, _ := listFolder(location) // what cannot be listed is not read either
		return slices.ContainsFunc(sheets.TablePaths(location, filepath.Base(path)), leadsTo) || slices.ContainsFunc(members, func(m member) bool {
			return leadsTo(m.onDisk) && (m.isDatabase() || len(members) == 1 && endsIn(m.path, bundleEndings) || endsIn(m.path, []string{".zip"}))
		})
	}
	if slices.ContainsFunc(sideFiles(location), leadsTo) {
		return true
	}
	if !isRegular(path) || !output.Same(filepath.Dir(location), filepath.Dir(path)) {
		return false
	}
	set, isNumbered := numberingOf(location)
	other, _ := numberingOf(path)
	header, _ := onDisk(path).header() // what cannot be read is no part
	// Any Access file beside another may be linked from it.
	return kindOf(header) == accessKind || isNumbered && set.fits(path, other.number) && endsIn(path, slices.Concat(databaseEndings, []string{filepath.Ext(location)}))
}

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
		} else if filepath.Dir(folder) == folder {
			return false
		}
	}
}
