package source

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
)

// HasPart reports whether a file at the path is, or would become, a part of the source: a table in
// its folder, or the log or journal of a SQLite file.
func HasPart(location, path string) bool {
	leadsTo := func(part string) bool { return output.Same(part, path) }
	entries, err := os.ReadDir(location + string(filepath.Separator))
	if err != nil || location == "" {
		file := resolved(location)
		return slices.ContainsFunc([]string{file + logEnding, file + logIndexEnding, file + journalEnding}, leadsTo)
	}
	names := []string{filepath.Base(path)}
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return isLitter(entry.Name()) })
	if len(entries) == 1 && entries[0].IsDir() && HasPart(filepath.Join(location, entries[0].Name()), path) {
		return true
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return slices.ContainsFunc(names, func(name string) bool {
		return slices.Contains(tableExtensions, strings.ToLower(filepath.Ext(name))) && leadsTo(filepath.Join(location, name))
	})
}
