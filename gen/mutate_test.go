package gen

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/mutate"
	"github.com/srsval/srsval/gen/internal/project"
	"github.com/srsval/srsval/gen/internal/specdata/spectest"
)

func TestMutateRefusesWhatItCannotMutate(t *testing.T) {
	for name, want := range map[string]string{"1044/9": `no rule or item "1044/9"`, "1044/1": "nothing to mutate"} {
		var stdout, stderr bytes.Buffer
		if status := Main([]string{"mutate", "--root", spectest.Root(t), name}, &stdout, &stderr); status != 2 || !strings.Contains(stderr.String(), want) {
			t.Errorf("mutate %s: exit %d with %q, want 2 with %q", name, status, &stderr, want)
		}
	}
}

func TestMutantsOfAnItemGoThroughTheEmitter(t *testing.T) {
	repository, err := project.Find(spectest.Root(t))
	if err != nil {
		t.Fatal(err)
	}
	result, err := repository.Compile()
	if err != nil {
		t.Fatal(err)
	}
	mutants, err := chooseMutants(result.Model, mutate.Code{}, []string{"1642", "1044/2"})
	if err != nil {
		t.Fatal(err)
	}
	var edits []emit.Edit
	var ids []string
	for _, mutant := range mutants {
		edits, ids = append(edits, mutant.Edit), append(ids, mutant.Subject)
	}
	if got, want := slices.Compact(ids), []string{"1044/2", "1642/1", "1642/2", "1642/3"}; !slices.Equal(got, want) {
		t.Errorf("mutated %v, want %v", got, want)
	}
	files, err := emit.Mutants(result.Model, edits)
	if err != nil {
		t.Fatal(err)
	}
	// Both are one step above the document's: 40 m in 1044/2, and 100 000 kHz in Appendix 5.
	for name, want := range map[string]string{emit.MutantsProgram + "/main.go": "Inclusive(40.01)", "generated/srs/mutants.go": "WidthKHz: 100001"} {
		if !bytes.Contains(files[name], []byte(want)) {
			t.Errorf("%s lacks %s", name, want)
		}
	}
}
