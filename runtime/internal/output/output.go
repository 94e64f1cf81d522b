// Package output writes files safely: each is either whole or as it was before, and no CSV cell runs as a formula.
package output

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// File is written under a temporary name beside its target, and takes the target's place on Commit.
type File struct {
	*os.File
	// target is "" for a device or a pipe, which is written directly.
	target string
	// neverReplaces is set by CreateNew.
	neverReplaces bool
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
		path, err = filepath.EvalSymlinks(path)
		if err != nil {
			return nil, err
		}
	}
	return createTemporary(path, mode)
}

func createTemporary(path string, mode fs.FileMode) (*File, error) {
	temporary, err := os.OpenFile(fmt.Sprintf("%s.%08x.part", path, rand.Uint32()), os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, writeError(path, err)
	}
	file := &File{File: temporary, target: path}
	unfinished.Store(file, nil)
	return file, nil
}

// Probe returns the error that Create would, and leaves nothing.
func Probe(path string) error {
	if existing, err := os.Stat(path); err == nil && !existing.IsDir() && !existing.Mode().IsRegular() {
		return nil // opening and closing a pipe would tell its reader that the report has ended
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

// Write names the target in an error, and not the temporary file.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.File.Write(data)
	if f.target == "" {
		return n, err
	}
	return n, writeError(f.target, err)
}

// Commit puts the file in place.
func (f *File) Commit() error {
	if f.target == "" {
		return f.Close()
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return writeError(f.target, err)
	}
	if f.neverReplaces {
		return writeError(f.target, f.commitNew())
	}
	return writeError(f.target, os.Rename(f.Name(), f.target))
}

// Discard removes what was written, unless it was committed.
func (f *File) Discard() {
	unfinished.Delete(f)
	_ = f.Close() // closed already after a Commit
	if f.target != "" {
		_ = os.Remove(f.Name())
	}
}

func writeError(path string, err error) error {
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

// CreateNew is Create for a file that must replace nothing. Where the path is taken when the file is
// committed, it gets the first free one of "name-2.ext", "name-3.ext" and so on.
func CreateNew(path string) (*File, error) {
	file, err := createTemporary(path, 0o666)
	if err == nil {
		file.neverReplaces = true
	}
	return file, err
}

// Path is where a committed file is.
func (f *File) Path() string { return f.target }

// reserveName makes an empty file under a free name, which no other run can then take.
func (f *File) reserveName() error {
	ending := filepath.Ext(f.target)
	stem := strings.TrimSuffix(f.target, ending)
	for path, n := f.target, 2; ; path, n = fmt.Sprintf("%s-%d%s", stem, n, ending), n+1 {
		// Windows answers for a folder of that name that access is denied.
		if _, err := os.Lstat(path); err == nil {
			continue
		}
		empty, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if errors.Is(err, fs.ErrExist) {
			continue
		} else if err != nil {
			return err
		}
		f.target = path
		return empty.Close()
	}
}

func (f *File) commitNew() error {
	if err := f.reserveName(); err != nil {
		return err
	}
	err := os.Rename(f.Name(), f.target)
	if err != nil {
		_ = os.Remove(f.target) // the empty file of reserveName
	}
	return err
}
