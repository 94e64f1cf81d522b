// Refresh keeps the frozen copy of the data files in step with spec/, for as long as spec/ holds the
// frozen edition. `go generate` runs it in the folder of package frozen.
package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/srsval/srsval/gen/internal/project/frozen"
	"github.com/srsval/srsval/spec"
)

func main() {
	if !frozen.IsCurrent() {
		return
	}
	if err := refresh(); err != nil {
		fmt.Fprintln(os.Stderr, "refresh:", err)
		os.Exit(1)
	}
}

func refresh() error {
	names, err := fs.Glob(spec.Files, "*.toml")
	if err != nil {
		return err
	}
	for _, name := range names {
		content, err := spec.Files.ReadFile(name)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join("spec", name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
