package testenv

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// FilesIn returns the content of every file under a folder, by its path.
func FilesIn(t testing.TB, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			files[path] = ""
			return err
		}
		content, err := os.ReadFile(path)
		files[path] = string(content)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// Untouched returns a check that the folder is still as it is now.
func Untouched(t testing.TB, folder string) func() {
	before := FilesIn(t, folder)
	return func() {
		t.Helper()
		if diff := cmp.Diff(before, FilesIn(t, folder)); diff != "" {
			t.Errorf("the folder changed (-before +after):\n%.2000s", diff)
		}
	}
}
