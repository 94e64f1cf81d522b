package mutate

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
)

// Run tries the mutants on the cases of the repository at root. Those of the model are built into one
// program, and those of the code into another, so that Go's cache keeps the one while the other changes.
func Run(ctx context.Context, root string, m *model.Model, code Code, mutants []Mutant) ([]Result, error) {
	inCode := func(mutant Mutant) bool { return mutant.Switch != nil }
	ofModel, err := run(ctx, root, m, nil, slices.DeleteFunc(slices.Clone(mutants), inCode))
	if err != nil {
		return nil, err
	}
	ofCode, err := run(ctx, root, m, code.files, slices.DeleteFunc(slices.Clone(mutants), func(mutant Mutant) bool { return !inCode(mutant) }))
	return append(ofModel, ofCode...), err
}

// run shows the compiler the program and the changed files through an overlay, so the repository is not written to.
func run(ctx context.Context, root string, m *model.Model, changed map[string][]byte, mutants []Mutant) ([]Result, error) {
	if len(mutants) == 0 {
		return nil, nil
	}
	edits := make([]emit.Edit, len(mutants))
	for i, mutant := range mutants {
		edits[i] = mutant.Edit
	}
	files, err := emit.Mutants(m, edits)
	if err != nil {
		return nil, err
	}
	maps.Copy(files, changed)
	folder, err := os.MkdirTemp("", "srsgen-mutate-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	overlay, err := writeOverlay(folder, root, files)
	if err != nil {
		return nil, err
	}
	// Optimising thousands of functions would take longer than running them.
	program := filepath.Join(folder, "mutants.exe")
	if _, err := output(ctx, root, "go", "build", "-overlay", overlay, "-buildvcs=false", "-gcflags=-N -l", "-o", program, "./"+emit.MutantsProgram); err != nil {
		return nil, fmt.Errorf("building the mutants: %w", err)
	}
	answer, err := output(ctx, root, program, folder)
	if err != nil {
		return nil, fmt.Errorf("running the cases: %w", err)
	}
	var killed []bool
	if err := json.Unmarshal(answer, &killed); err != nil {
		return nil, fmt.Errorf("reading the mutants' fates: %w", err)
	}
	if len(killed) != len(mutants) {
		return nil, fmt.Errorf("the run gave the fates of %d mutants, not of %d", len(killed), len(mutants))
	}
	results := make([]Result, len(mutants))
	for i, mutant := range mutants {
		results[i] = Result{Mutant: mutant, Fate: Unexplained}
		if killed[i] {
			results[i].Fate = Killed
		}
	}
	return results, nil
}

// writeOverlay writes the files into folder, and returns the file that tells go where they belong.
func writeOverlay(folder, root string, files map[string][]byte) (string, error) {
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, content := range files {
		path := filepath.Join(folder, fmt.Sprintf("%d.go", len(overlay.Replace)))
		if err := os.WriteFile(path, content, 0o644); err != nil {
			return "", err
		}
		overlay.Replace[filepath.Join(root, filepath.FromSlash(name))] = path
	}
	content, err := json.Marshal(overlay)
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, "overlay.json")
	return path, os.WriteFile(path, content, 0o644)
}

func output(ctx context.Context, folder, program string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Stderr = folder, &stderr
	stdout, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%w\n%s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	return stdout, nil
}
