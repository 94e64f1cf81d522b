package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/srsval/srsval/gen/internal/project/frozen"
	"github.com/srsval/srsval/internal/testenv"
)

// srsgen runs the command on a repository, and returns its status and all that it printed.
func srsgen(root string, args ...string) (int, string) {
	var printed bytes.Buffer
	return Main(append(args, "--root", root), &printed, &printed), printed.String()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// copyOf returns a new repository with some of the real one's folders. Its spec/ and generated/ are those
// of the frozen edition.
func copyOf(t testing.TB, folders ...string) string {
	root := frozen.Root(t)
	for _, folder := range folders {
		if folder != "spec" {
			must(t, os.CopyFS(filepath.Join(root, folder), os.DirFS(filepath.Join(testenv.Root(t), folder))))
		}
	}
	if slices.Contains(folders, "generated") && !frozen.IsCurrent() {
		if status, printed := srsgen(root, "generate"); status != 0 {
			t.Fatal(printed)
		}
	}
	return root
}

func TestGeneratedCodeIsCurrent(t *testing.T) {
	if status, printed := srsgen(testenv.Root(t), "generate", "--check"); status != 0 || printed != "" {
		t.Errorf("exit status %d:\n%s", status, printed)
	}
}

func TestStaleFilesAreNoticedAndMended(t *testing.T) {
	for name, spoil := range map[string]func(folder string) error{
		"changed": func(folder string) error {
			return os.WriteFile(filepath.Join(folder, "rules", "item0005.go"), nil, 0o644)
		},
		"orphaned": func(folder string) error {
			return os.WriteFile(filepath.Join(folder, "rules", "item0021.go"), nil, 0o644)
		},
		"deleted": os.RemoveAll,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			root := copyOf(t, "spec", "generated")
			must(t, spoil(filepath.Join(root, "generated")))
			for _, step := range []struct {
				args   []string
				status int
			}{{[]string{"generate", "--check"}, 1}, {[]string{"generate"}, 0}, {[]string{"generate", "--check"}, 0}} {
				if status, printed := srsgen(root, step.args...); status != step.status {
					t.Fatalf("%v: exit status %d, want %d:\n%s", step.args, status, step.status, printed)
				}
			}
		})
	}
}
