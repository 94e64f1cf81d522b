// Package frozen gives the generator's tests the edition that they quote, whichever edition spec/ holds.
package frozen

import (
	"bytes"
	"embed"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/srsval/srsval/spec"
)

//go:generate go run ./refresh

const documentName = "earth-station-rules.txt"

//go:embed spec
var folder embed.FS

// Document returns the rules document.
func Document() []byte {
	document, _ := folder.ReadFile("spec/" + documentName) // it is embedded
	return document
}

// IsCurrent reports whether spec/ still holds this edition.
func IsCurrent() bool {
	current, _ := spec.Files.ReadFile(documentName)
	return bytes.Equal(current, Document())
}

// Files returns the edition's spec/ folder. Until another edition takes its place, that is spec/ itself.
func Files() fs.FS {
	if IsCurrent() {
		return spec.Files
	}
	files, _ := fs.Sub(folder, "spec") // the name is valid
	return files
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
