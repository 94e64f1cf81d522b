package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/gen/internal/specdata/spectest"
	"github.com/srsval/srsval/internal/testenv"
)

// srsgen runs the command on a repository, and returns its status and all that it printed.
func srsgen(root string, args ...string) (int, string) {
	var printed bytes.Buffer
	return Main(append(args, "--root", root), &printed, &printed), printed.String()
}

var must = testenv.Must

// generatedOnce is the content of generated/ for the tests' edition. Generating it for each test would be slow.
var generatedOnce struct {
	sync.Once
	files fstest.MapFS
}

// generatedRoot returns a new repository with the spec/ and the generated/ of the tests' edition.
func generatedRoot(t testing.TB) string {
	t.Helper()
	generatedOnce.Do(func() {
		root := spectest.Root(t)
		if status, printed := srsgen(root, "generate"); status != 0 {
			t.Fatalf("exit status %d:\n%s", status, printed)
		}
		generatedOnce.files = fstest.MapFS{}
		for name, content := range generatedFiles(t, root) {
			generatedOnce.files[name] = &fstest.MapFile{Data: []byte(content)}
		}
	})
	root := spectest.Root(t)
	must(t, os.CopyFS(filepath.Join(root, "generated"), generatedOnce.files))
	return root
}

func TestGeneratedCodeIsCurrent(t *testing.T) {
	if status, printed := srsgen(testenv.Root(t), "generate", "--check"); status != 0 || printed != "" {
		t.Errorf("exit status %d:\n%s", status, printed)
	}
}

func TestStaleFilesAreNoticedAndMended(t *testing.T) {
	for name, damage := range map[string]func(folder string) error{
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
			root := generatedRoot(t)
			must(t, damage(filepath.Join(root, "generated")))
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
