// Package output writes a file so that it is either whole or as it was before.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// File is written aside, and takes the target's place on Commit.
type File struct {
	*os.File
	// target is "" for a device or a pipe, which is written directly.
	target string
	// keepsOthers is set for a file that replaces nothing.
	keepsOthers bool
}

// Create starts a file. Discard must follow, and does nothing after a Commit.
func Create(path string) (*File, error) {
	mode := fs.FileMode(0o666)
	existing, err := os.Stat(path)
	switch {
	case err != nil:
	case existing.IsDir():
		return nil, fmt.Errorf("cannot write %s: it is a folder", path)
	case !existing.Mode().IsRegular():
		device, err := os.OpenFile(path, os.O_WRONLY, 0)
		return &File{File: device}, err
	default:
		mode = existing.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, err
		}
	}
	return createAside(path, mode)
}

func createAside(path string, mode fs.FileMode) (*File, error) {
	aside, err := os.OpenFile(fmt.Sprintf("%s.%08x.part", path, rand.Uint32()), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, describe(path, err)
	}
	file := &File{File: aside, target: path}
	unfinished.Store(file, nil)
	return file, nil
}

// Probe returns the error that Create would, and leaves nothing.
func Probe(path string) error {
	if existing, err := os.Stat(path); err == nil && !existing.IsDir() && !existing.Mode().IsRegular() {
		return nil // the reader of a pipe would take it for the end
	}
	file, err := Create(path)
	if err == nil {
		file.Discard()
	}
	return err
}

// unfinished holds each File that is not yet discarded.
var unfinished sync.Map

// DiscardAll is for a process that must end without waiting for its writers.
func DiscardAll() {
	for file := range unfinished.Range {
		file.(*File).Discard()
	}
}

// Write names the target in an error, and not the file beside it.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.File.Write(data)
	if f.target == "" {
		return n, err
	}
	return n, describe(f.target, err)
}

// Commit puts the file in place.
func (f *File) Commit() error {
	if f.target == "" {
		return f.Close()
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return describe(f.target, err)
	}
	if f.keepsOthers {
		return describe(f.target, f.commitNew())
	}
	return describe(f.target, os.Rename(f.Name(), f.target))
}

// Discard removes what was written, unless it was committed.
func (f *File) Discard() {
	unfinished.Delete(f)
	_ = f.Close() // closed already after a Commit
	if f.target != "" {
		_ = os.Remove(f.Name())
	}
}

func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	var pathError *fs.PathError
	var linkError *os.LinkError
	if errors.As(err, &pathError) {
		err = pathError.Err
	} else if errors.As(err, &linkError) {
		err = linkError.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
