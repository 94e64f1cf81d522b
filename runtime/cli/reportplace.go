package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/srsval/srsval/runtime/internal/output"
	"github.com/srsval/srsval/runtime/internal/source/open"
)

// createReport starts a new file beside the filing or, failing that, in the first folder of the user's that takes it.
func createReport(filing string, sources []string) (*output.File, error) {
	name, folders := "srsval-report.html", []string{"."}
	if paths := open.Paths(filing); len(paths) > 0 {
		name, folders = reportName(paths[0]), []string{filepath.Dir(absolute(paths[0])), "."}
	}
	if home, err := os.UserHomeDir(); err == nil {
		folders = append(folders, filepath.Join(home, "Documents"), home)
	}
	var failures error
	for _, folder := range folders {
		path := filepath.Join(absolute(folder), name)
		if slices.ContainsFunc(sources, func(source string) bool { return open.WouldSee(source, path) }) {
			continue
		}
		file, err := output.CreateNew(path)
		if err == nil {
			return file, nil
		}
		failures = errors.Join(failures, err)
	}
	// A folder of its own keeps the report from the machine's other users.
	folder, err := os.MkdirTemp("", "srsval-")
	if err != nil {
		return nil, fmt.Errorf("no folder takes the report, so name a file with --output:\n%w", errors.Join(failures, err))
	}
	return output.CreateNew(filepath.Join(folder, name))
}

// maxStem leaves room for the endings, within the 255 bytes that a name may have.
const maxStem = 200

func reportName(filing string) string {
	stem := filepath.Base(absolute(filing))
	if info, err := os.Stat(filing); err == nil && !info.IsDir() {
		stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	}
	if stem = strings.Trim(strings.ToValidUTF8(stem[:min(len(stem), maxStem)], ""), `./\`); stem == "" {
		stem = "srsval"
	}
	return stem + "-report.html"
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
