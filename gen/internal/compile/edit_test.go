package compile_test

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

// change replaces words in the line of the document that starts with a cell. With no old words, it adds to its end.
type change struct{ cell, old, new string }

// compileEdited compiles the tests' edition after changes to its document, and additions to its other files.
func compileEdited(t *testing.T, additions map[string]string, changes ...change) compile.Result {
	t.Helper()
	return compile.Compile(edited(t, additions, changes...))
}

func edited(t *testing.T, additions map[string]string, changes ...change) (*document.Document, *specdata.Spec) {
	t.Helper()
	lines := strings.Split(string(spectest.Document()), "\n")
	for _, change := range changes {
		i := slices.IndexFunc(lines, func(line string) bool {
			return strings.HasPrefix(line, change.cell+"\t") && strings.Contains(line, change.old)
		})
		switch {
		case i < 0:
			t.Fatalf("no line %q has %q", change.cell, change.old)
		case change.old == "":
			lines[i] += " " + change.new
		default:
			lines[i] = strings.Replace(lines[i], change.old, change.new, 1)
		}
	}
	doc, err := document.Parse("rules", []byte(strings.Join(lines, "\n")))
	if err != nil {
		t.Fatal(err)
	}
	files := fstest.MapFS{}
	names, _ := fs.Glob(spectest.Files(), "*.toml")
	for _, name := range names {
		content, err := fs.ReadFile(spectest.Files(), name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = &fstest.MapFile{Data: append(content, "\n"+additions[name]...)}
	}
	data, err := specdata.Load(files)
	if err != nil {
		t.Fatal(err)
	}
	// The edition's layout is that of 0.2.0. The note that defaults have completed it would break every wantSilence.
	data.Layout.Completed = false
	return doc, data
}

func printed(problems []compile.Problem) string {
	var text strings.Builder
	for _, problem := range problems {
		text.WriteString(problem.String() + "\n")
	}
	return text.String()
}

func wantParts(t *testing.T, problems []compile.Problem, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if text := printed(problems); !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func wantSilence(t *testing.T, result compile.Result) {
	t.Helper()
	if text := printed(slices.Concat(result.Problems, result.Notes)); text != "" {
		t.Fatal(text)
	}
}
