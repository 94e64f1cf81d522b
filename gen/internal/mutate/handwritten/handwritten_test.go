package handwritten

import (
	"encoding/json"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const source = `package p

const margin = 0.005

func near(a, b float64, side string) bool {
	if a-b < margin && side == "W" {
		return true
	}
	return side == "some words"
}

func wording(n int) bool { return n > 8 }
`

func TestMutate(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "p.go"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	one := listed{ImportPath: "p", Dir: folder, GoFiles: []string{"p.go"}}
	one.Module.Dir = folder
	listing, _ := json.Marshal(one)
	files, err := Load(listing)
	if err != nil {
		t.Fatal(err)
	}
	text, mutants := files[0].Mutate(10, []string{"wording"})
	var got []string
	for _, mutant := range mutants {
		got = append(got, mutant.Change)
	}
	want := []string{
		"&& -> || in `a-b < margin && side == \"W\"`",
		"< -> <= in `a-b < margin`",
		"- -> + in `a-b`",
		"margin -> 0.004 in `a-b < margin`",
		"margin -> 0.006 in `a-b < margin`",
		"== -> != in `side == \"W\"`",
		"\"W\" -> \"?\" in `side == \"W\"`",
		"the opposite of `a-b < margin && side == \"W\"`",
		"true -> false in `return true`",
		"== -> != in `side == \"some words\"`",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if _, err := parser.ParseFile(token.NewFileSet(), "p.go", text, 0); err != nil || !strings.Contains(string(text), `switches.Arithmetic(12, "-", a, b)`) {
		t.Errorf("%v in:\n%s", err, text)
	}
}
