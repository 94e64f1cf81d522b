package frozen

import (
	"bytes"
	"io/fs"
	"testing"
)

func TestTheCopyIsReadyForTheNextEdition(t *testing.T) {
	inUse, _ := fs.Glob(Files(), "*")
	copied, _ := fs.Glob(folder, "spec/*")
	if len(copied) != len(inUse) {
		t.Errorf("spec/ has %v, and the frozen copy %v", inUse, copied)
	}
	for _, name := range inUse {
		want, _ := fs.ReadFile(Files(), name)
		if got, _ := folder.ReadFile("spec/" + name); !bytes.Equal(got, want) {
			t.Errorf("the frozen copy of spec/%s is stale: run `go generate ./...`", name)
		}
	}
}
