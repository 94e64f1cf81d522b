package open

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/sheets"
)

// HasPart reports whether a file at the path is, or would become, a part of the source: a table in
// its folder, or the log or journal of a SQLite file.
func HasPart(location, path string) bool {
	leadsTo := func(part string) bool { return output.Same(part, path) }
	if info, err := os.Stat(location); err != nil || !info.IsDir() {
		return slices.ContainsFunc(sideFiles(location), leadsTo)
	}
	return slices.ContainsFunc(sheets.TablePaths(location, filepath.Base(path)), leadsTo)
}
