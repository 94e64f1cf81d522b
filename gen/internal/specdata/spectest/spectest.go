// Package spectest gives the generator's tests the edition that they quote: the spec/ of release 0.2.0.
// That copy never changes, so the tests still pass after spec/ takes in a new edition.
package spectest

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	released "github.com/srsval/srsval/testdata/released/0.2.0/spec"
)

// Files returns the edition's spec/ folder.
func Files() fs.FS { return released.Files }

// Document returns the rules document.
func Document() []byte {
	document, _ := released.Files.ReadFile("earth-station-rules.txt") // it is embedded
	return document
}

// Root returns a new repository that holds only the edition's spec/.
func Root(t testing.TB) string {
	t.Helper()
	root := t.TempDir()
	if err := os.CopyFS(filepath.Join(root, "spec"), Files()); err != nil {
		t.Fatal(err)
	}
	return root
}
