package project

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/srsval/srsval/gen/internal/confirmed"
	"github.com/srsval/srsval/gen/internal/emit"
)

// Changes is a set of files to write and to remove. Paths are relative to the repository, with slashes.
type Changes struct {
	root   string
	Write  map[string][]byte
	Remove []string
}

// Plan emits the model and compares the result with generated/, which belongs to the generator alone.
// Of spec/, it changes only the record of confirmed readings.
func (p *Project) Plan(build Build) (Changes, error) {
	record, recordChanged, err := build.Record.Encode()
	if err != nil {
		return Changes{}, err
	}
	m := build.Model
	files, err := emit.Go(m)
	if err != nil {
		return Changes{}, err
	}
	files[emit.TraceFile] = emit.Trace(m)
	if m.Advice != nil {
		files[emit.AdviceTraceFile] = emit.AdviceTrace(m)
	}
	changes := Changes{root: p.Root, Write: map[string][]byte{}}
	for name, content := range files {
		changes.Write[emit.Folder+"/"+name] = content
	}
	if recordChanged {
		changes.Write[confirmed.Path] = record
	}
	existing := os.DirFS(p.Root)
	err = fs.WalkDir(existing, emit.Folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		wanted, isOutput := changes.Write[path]
		if !isOutput {
			changes.Remove = append(changes.Remove, path)
			return nil
		}
		current, err := fs.ReadFile(existing, path)
		if bytes.Equal(current, wanted) {
			delete(changes.Write, path)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return changes, err
}

// Paths lists every file that would change.
func (c Changes) Paths() []string { return append(slices.Sorted(maps.Keys(c.Write)), c.Remove...) }

// Apply writes every file under a temporary name before it replaces any, so that a full disk changes nothing.
func (c Changes) Apply() error {
	const temporary = ".new"
	for name, content := range c.Write {
		path := c.path(name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		defer os.Remove(path + temporary)
		if err := os.WriteFile(path+temporary, content, 0o644); err != nil {
			return err
		}
	}
	for name := range c.Write {
		if err := os.Rename(c.path(name)+temporary, c.path(name)); err != nil {
			return err
		}
	}
	for _, name := range c.Remove {
		if err := os.Remove(c.path(name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (c Changes) path(name string) string { return filepath.Join(c.root, filepath.FromSlash(name)) }
