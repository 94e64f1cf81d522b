// Package project finds the repository, reads its spec/ folder and keeps its generated/ folder.
package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/spec"
)

// Project is a repository, or the copy of spec/ that srsgen was built with.
type Project struct {
	// Root is "" for the built-in copy.
	Root string
	spec fs.FS
}

// ErrNoRepository means that the working folder is outside the repository.
var ErrNoRepository = errors.New("no spec/" + specdata.LayoutFile + " here or above: run in the repository, or name it with --root")

// Find returns the repository at root, or with "" the one around the working folder.
func Find(root string) (*Project, error) {
	folder, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	for {
		_, err := os.Stat(filepath.Join(folder, "spec", specdata.LayoutFile))
		switch {
		case err == nil:
			return &Project{folder, os.DirFS(filepath.Join(folder, "spec"))}, nil
		case root != "":
			return nil, fmt.Errorf("%s is not the repository: %w", root, err)
		case filepath.Dir(folder) == folder:
			return nil, ErrNoRepository
		}
		folder = filepath.Dir(folder)
	}
}

// FindOrBuiltIn is Find for the commands that write nothing, and so work anywhere.
func FindOrBuiltIn(root string) (*Project, error) {
	found, err := Find(root)
	if errors.Is(err, ErrNoRepository) {
		return &Project{spec: spec.Files}, nil
	}
	return found, err
}

// Spec reads the data files.
func (p *Project) Spec() (*specdata.Spec, error) { return specdata.Load(p.spec) }

// Compile builds the model of the repository's own edition.
func (p *Project) Compile() (compile.Result, error) {
	data, err := p.Spec()
	if err != nil {
		return compile.Result{}, err
	}
	doc, err := p.Document()
	if err != nil {
		return compile.Result{}, err
	}
	result := compile.WithAdvice(doc, data)
	problems, err := p.checkCalls(result.Model)
	result.Problems = append(result.Problems, problems...)
	return result, err
}
