package gen

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/document/documenttest"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

// suggestedEntry returns the entry that a failed generation prints for a file of spec/.
func suggestedEntry(t *testing.T, printed, file string) (entry string) {
	t.Helper()
	_, rest, found := strings.Cut(printed, "# in "+file+"\n")
	if !found {
		t.Fatalf("no entry for %s in:\n%s", file, printed)
	}
	for line := range strings.Lines(rest) {
		if !strings.HasPrefix(line, "        ") {
			break
		}
		entry += line
	}
	return entry
}

// The steps are those of docs/maintain/new-edition.md.
func TestAnEditionWithAChangedANewAndARefusedRuleNeedsNoGo(t *testing.T) {
	t.Parallel()
	const refused, restated = "a small dish cannot give more than 50 dBi, small meaning up to 2 m", "if item 1044 is at most 2, then this item must be at most 50"
	draft, root := spectest.Root(t), generatedRoot(t)
	reword(t, draft, documentPath,
		rewording{"1674\t", "+30 (inclusive)", "+35 (inclusive)"},
		rewording{"1677\t", "99 (inclusive) (F)", `99 (inclusive) (F) 3: C: this item must not be provided if item 1030 = "R" (W)`},
		rewording{"1034\t", "70 (inclusive) (W)", "70 (inclusive) (W) 3: C: " + refused + " (W)"},
	)
	source, err := os.ReadFile(filepath.Join(draft, documentPath))
	must(t, err)
	next := filepath.Join(draft, "From BR.HTML")
	must(t, os.WriteFile(next, documenttest.WordHTML(source), 0o644))
	step := func(want int, args ...string) string {
		t.Helper()
		status, printed := srsgen(root, args...)
		if status != want {
			t.Fatalf("%v: exit status %d, want %d:\n%s", args, status, want, printed)
		}
		return printed
	}

	wantParts(t, step(1, "diff", filepath.Join(root, documentPath), next), "1674/2 changed", "1677/3 added", "1034/3 added", "(stops generation)")
	wantParts(t, step(0, "adopt", next), "spec/earth-station-rules.html")
	fill := strings.NewReplacer("read = ''", "read = '"+restated+"'", `reason = ""`, `reason = "The dish is item 1044."`)
	extend(t, root, "spec/restatements.toml", fill.Replace(suggestedEntry(t, step(1, "generate"), "spec/restatements.toml")))
	status, printed, touched := regenerate(t, root)
	want := []string{
		"TRACE.md", "rules/catalogue.go", "rules/catalogue_e_ant_items.go", "rules/catalogue_e_ant_trees.go",
		"rules/catalogue_emiss_items.go", "rules/catalogue_emiss_trees.go",
		"rules/item1034.go", "rules/item1674.go", "rules/item1677.go", "rules/passes.go",
	}
	if status != 0 || !slices.Equal(touched, want) {
		t.Fatalf("exit status %d, touched %v, want %v:\n%s", status, touched, want, printed)
	}

	files := generatedFiles(t, root)
	for _, text := range []string{files["TRACE.md"], files["rules/item1034.go"], step(0, "model"), step(1, "diff", editionWith(t, "", ""), next)} {
		wantParts(t, text, refused, restated, "The dish is item 1044.")
	}
}

func TestAFileThatCannotBeReadIsNotAdopted(t *testing.T) {
	root := spectest.Root(t)
	for _, path := range []string{"adopt.go", "absent.pdf", editionWith(t, "\n3\tnotice", "\nx3\tnotice")} {
		status, printed := srsgen(root, "adopt", path)
		kept, err := os.ReadFile(filepath.Join(root, documentPath))
		must(t, err)
		if status != 2 || !strings.Contains(printed, path) || !bytes.Equal(kept, spectest.Document()) {
			t.Errorf("%s: exit status %d:\n%s", path, status, printed)
		}
	}
}
