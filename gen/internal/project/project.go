// Package project finds the repository, reads its spec/ folder and keeps its generated/ folder.
package project

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/confirmed"
	"github.com/srsval/srsval/gen/internal/document"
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

// Edition reads the data files and a rules document: the one at the path if that is given, or else the project's own.
func (p *Project) Edition(path ...string) (doc *document.Document, data *specdata.Spec, err error) {
	data, err = specdata.Load(p.spec)
	switch {
	case err != nil:
	case len(path) > 0:
		doc, err = document.Read(path[0])
	default:
		doc, err = p.Document()
	}
	return doc, data, err
}

// Build is a compiled edition.
type Build struct {
	compile.Result
	// Record has its rules' identities and confirmations.
	Record *confirmed.Record
}

// Compile builds the model of the document at the path if that is given, or else of the project's own.
func (p *Project) Compile(path ...string) (Build, error) {
	doc, data, err := p.Edition(path...)
	if err != nil {
		return Build{}, err
	}
	recorded, err := confirmed.Load(p.spec)
	if err != nil {
		return Build{}, err
	}
	result := compile.WithAdvice(doc, data)
	problems, err := p.checkCalls(result.Model)
	result.Problems = append(result.Problems, problems...)
	notes, areasErr := p.checkAreas(result.Model)
	result.Notes = append(result.Notes, notes...)
	return Build{result, recorded.Follow(result.Model)}, errors.Join(err, areasErr)
}

// Checked returns the result with the problems of the rules' logic too.
func (b Build) Checked() compile.Result { return check.Rules(b.Model).AddTo(b.Result, b.Record.IsOld) }
