// Package handwritten changes hand-written Go in small ways. It writes all the mutants of a file into
// one copy of it, each behind a switch, so that they are compiled once.
package handwritten

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"path/filepath"
)

// File is a Go file with its types.
type File struct {
	// Path is relative to the repository.
	Path string

	text   []byte
	syntax *ast.File
	places *token.File
	types  *types.Info
}

// ListArguments are those of the go command that prints what Load needs, but for the packages.
var ListArguments = []string{"list", "-export", "-deps", "-json=ImportPath,Dir,GoFiles,Export,DepOnly,Module"}

type listed struct {
	ImportPath, Dir, Export string
	GoFiles                 []string
	DepOnly                 bool
	Module                  struct{ Dir string }
}

// Load returns the files of the packages that `go list` was asked for, given its output.
func Load(listing []byte) (files []*File, err error) {
	exports, places := map[string]string{}, token.NewFileSet()
	config := types.Config{Importer: importer.ForCompiler(places, "gc", func(name string) (io.ReadCloser, error) { return os.Open(exports[name]) })}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var next listed
		if err := decoder.Decode(&next); err != nil {
			return nil, fmt.Errorf("reading the list of packages: %w", err)
		}
		exports[next.ImportPath] = next.Export
		if next.DepOnly {
			continue
		}
		own, err := next.load(places, &config)
		if err != nil {
			return nil, err
		}
		files = append(files, own...)
	}
	return files, nil
}

func (l listed) load(places *token.FileSet, config *types.Config) (files []*File, err error) {
	folder, err := filepath.Rel(l.Module.Dir, l.Dir)
	if err != nil {
		return nil, err
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	var trees []*ast.File
	for _, name := range l.GoFiles {
		file := &File{Path: path.Join(filepath.ToSlash(folder), name), types: info}
		file.text, err = os.ReadFile(filepath.Join(l.Dir, name))
		if err != nil {
			return nil, err
		}
		file.syntax, err = parser.ParseFile(places, file.Path, file.text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		file.places = places.File(file.syntax.Pos())
		files, trees = append(files, file), append(trees, file.syntax)
	}
	_, err = config.Check(l.ImportPath, places, trees, info)
	return files, err
}
