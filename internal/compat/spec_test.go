package compat

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

var everySpec = flag.Bool("every-spec", false, "build with each release's spec/, alone and over today's, and not only with the oldest alone")

// A user who keeps spec/ rebuilds srsgen with it, so the test does too.
func TestAKeptSpecGeneratesAValidatorThatWorks(t *testing.T) {
	tree, tried := stableFolder(t), false
	eachRelease(t, func(w workspace) {
		for _, way := range []string{"alone", "over today's"} {
			w.Run(way, func(t *testing.T) {
				if tried && !*everySpec {
					t.Skip("it runs only with -every-spec")
				}
				tried = true
				copyRepository(t, tree)
				if way == "alone" {
					must(t, os.RemoveAll(filepath.Join(tree, "spec")))
				}
				copyOver(t, filepath.Join(w.folder, "spec"), filepath.Join(tree, "spec"))
				built := workspace{T: t, folder: w.folder, programs: t.TempDir()}
				runGo(t, tree, "generate", "./...")
				runGo(t, tree, "build", "-ldflags=-s -w", "-o", built.programs, "./cmd/srsval")
				built.wantReleasedFindings(built.wantStatus(1, validate+"imported.db --format jsonl"), "")
				built.wantReleasedFunctions(tree)
				if *everySpec {
					runGo(t, tree, "build", "./...")
					runGo(t, tree, "run", "./cmd/srsgen", "generate", "--check")
				}
			})
		}
	})
}

// stableFolder has the same path in each run if it can, because the path is in the keys of Go's build cache.
func stableFolder(t *testing.T) string {
	sum := sha256.Sum256([]byte(testenv.Root(t)))
	folder := filepath.Join(os.TempDir(), fmt.Sprintf("srsval-kept-spec-%x", sum[:4]))
	if err := os.Mkdir(folder, 0o700); err != nil {
		return t.TempDir() // another run has it
	}
	t.Cleanup(func() { must(t, os.RemoveAll(folder)) })
	return folder
}

// copyRepository fills the folder anew with what generating and building need.
func copyRepository(t *testing.T, folder string) {
	for _, name := range []string{"go.mod", "go.sum", "go.generate.go", "cmd", "gen", "generated", "internal", "runtime", "spec", "testdata/cases", "testdata/released/0.2.0/spec"} {
		must(t, os.RemoveAll(filepath.Join(folder, name)))
		copyOver(t, filepath.Join(testenv.Root(t), name), filepath.Join(folder, name))
	}
}

// copyOver copies a file or a folder. Unlike os.CopyFS, it replaces the files that are there.
func copyOver(t *testing.T, from, to string) {
	must(t, filepath.WalkDir(from, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		target := to + strings.TrimPrefix(path, from)
		if entry.IsDir() {
			return os.MkdirAll(target, 0o755)
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return os.WriteFile(target, content, 0o644)
	}))
}

func runGo(t *testing.T, folder string, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir = folder
	if printed, err := command.CombinedOutput(); err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, printed)
	}
}

func (w workspace) wantReleasedFunctions(tree string) {
	files, err := filepath.Glob(filepath.Join(tree, "generated", "rules", "*.go"))
	must(w.T, err)
	var code strings.Builder
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(w.T, err)
		code.Write(content)
	}
	functions := strings.Fields(w.read("functions.txt"))
	missing := slices.DeleteFunc(slices.Clone(functions), func(name string) bool { return strings.Contains(code.String(), "func "+name+"(") })
	if len(missing) > 0 || len(functions) == 0 {
		w.Errorf("of the release's %d rule functions, these were not generated: %s", len(functions), missing)
	}
}
