package testenv

import (
	"archive/zip"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Folder writes files, given by their relative paths, into a new temporary folder.
func Folder(t testing.TB, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		Must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		Must(t, os.WriteFile(path, []byte(content), 0o644))
	}
	return folder
}

// Zip returns the content of a zip with the files, in the order of their names.
func Zip(t testing.TB, files map[string]string) string {
	t.Helper()
	var packed strings.Builder
	writer := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := writer.Create(name)
		Must(t, err)
		_, err = io.WriteString(entry, files[name])
		Must(t, err)
	}
	Must(t, writer.Close())
	return packed.String()
}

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
	Must(t, err)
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
