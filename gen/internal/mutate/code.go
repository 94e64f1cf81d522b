package mutate

import (
	"context"
	"fmt"
	"path"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/mutate/handwritten"
)

// HandWritten lists the folders and the files of Go that are mutated.
var HandWritten = []string{
	"runtime/extended", "runtime/internal/allocation/allocation.go", "runtime/internal/allocation/index.go",
	"runtime/internal/merge", "runtime/internal/engine/modification.go",
}

// Code is the hand-written Go, with a switch for each of its mutants.
type Code struct {
	Mutants []Mutant
	// Stale names the functions that are excused as wording, and are gone.
	Stale []string
	files map[string][]byte
}

// OfCode returns the mutants of the hand-written Go in the repository at root.
func OfCode(ctx context.Context, root string, excuses Excuses) (Code, error) {
	arguments := slices.Clone(handwritten.ListArguments)
	for _, name := range HandWritten {
		if path.Ext(name) == ".go" {
			name = path.Dir(name)
		}
		arguments = append(arguments, "./"+name)
	}
	listing, err := output(ctx, root, "go", arguments...)
	if err != nil {
		return Code{}, fmt.Errorf("building the hand-written code: %w", err)
	}
	files, err := handwritten.Load(listing)
	if err != nil {
		return Code{}, fmt.Errorf("reading the hand-written code: %w", err)
	}
	code := Code{files: map[string][]byte{}, Stale: slices.Clone(excuses.Wording)}
	for _, file := range files {
		if !slices.Contains(HandWritten, file.Path) && !slices.Contains(HandWritten, path.Dir(file.Path)) {
			continue
		}
		spared := slices.DeleteFunc(file.Functions(), func(function string) bool { return !slices.Contains(excuses.Wording, subject(file.Path, function)) })
		for _, function := range spared {
			code.Stale = slices.DeleteFunc(code.Stale, func(name string) bool { return name == subject(file.Path, function) })
		}
		text, mutants := file.Mutate(len(code.Mutants), spared)
		code.files[file.Path] = text
		for _, mutant := range mutants {
			code.Mutants = append(code.Mutants, Mutant{
				Subject: subject(mutant.File, mutant.Function), Kind: Kind(mutant.Kind), Change: mutant.Change,
				File: mutant.File, Line: mutant.Line, Edit: emit.Edit{Switch: &mutant.Switch},
			})
		}
	}
	return code, nil
}

// subject names a function by its package, so that it may move to another file.
func subject(file, function string) string { return path.Base(path.Dir(file)) + "." + function }
