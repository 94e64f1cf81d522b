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
