package project

import (
	"os"
	"path/filepath"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/spec"
)

// Earlier returns the rules that are not new: those of generated/, or without it those that srsgen was built with.
func (p *Project) Earlier(current *model.Model) (check.Earlier, error) {
	if page, err := os.ReadFile(filepath.Join(p.Root, emit.Folder, emit.TraceFile)); err == nil {
		if earlier := check.EarlierInTrace(page); len(earlier) > 0 {
			return earlier, nil
		}
	}
	builtIn := &Project{spec: spec.Files}
	doc, err := builtIn.Document()
	if err != nil {
		return nil, err
	}
	if doc.SHA256 == current.SHA256 {
		return check.EarlierOf(current), nil
	}
	result, err := builtIn.Compile()
	if err != nil {
		return nil, err
	}
	return check.EarlierOf(result.Model), nil
}
