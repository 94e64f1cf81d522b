package main

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]e|unlicense|copying|copyright|notice|patents)([-._].*)?$`)

// module is a linked module, or Go itself.
type module struct {
	Path, Dir string
	Main      bool
}

// licences returns the licence texts of everything that the target's binary links. A dependency without one is an error.
func (p project) licences(ctx context.Context, target target) (files []file, err error) {
	linked, err := p.linked(ctx, target)
	if err != nil {
		return nil, err
	}
	for module, folders := range linked {
		before := len(files)
		for folder := range folders {
			found, err := module.licencesIn(folder)
			if err != nil {
				return nil, err
			}
			files = append(files, found...)
		}
		if len(files) == before && !module.Main {
			return nil, fmt.Errorf("%s has no licence file in %s", module.Path, module.Dir)
		}
	}
	slices.SortFunc(files, func(a, b file) int { return strings.Compare(a.name, b.name) })
	return files, nil
}

// linked returns for each module the folders, relative to it, whose licences apply: those of its
// linked packages, and all above them.
func (p project) linked(ctx context.Context, target target) (map[module]map[string]bool, error) {
	goroot, err := p.goTool(ctx, target, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	listing, err := p.goTool(ctx, target, "list", "-deps", "-json=ImportPath,Module", target.main())
	if err != nil {
		return nil, err
	}
	linked := map[module]map[string]bool{{Path: "go", Dir: goroot}: {".": true}}
	for decoder := json.NewDecoder(strings.NewReader(listing)); decoder.More(); {
		var listed struct {
			ImportPath string
			Module     *module
		}
		if err := decoder.Decode(&listed); err != nil {
			return nil, err
		}
		if listed.Module == nil {
			continue
		}
		folders := map[string]bool{}
		for folder := path.Clean("." + strings.TrimPrefix(listed.ImportPath, listed.Module.Path)); !folders[folder]; folder = path.Dir(folder) {
			folders[folder] = true
		}
		maps.Copy(folders, linked[*listed.Module])
		linked[*listed.Module] = folders
	}
	return linked, nil
}

func (m module) licencesIn(folder string) (files []file, err error) {
	entries, err := os.ReadDir(filepath.Join(m.Dir, folder))
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && licenceName.MatchString(name) && path.Ext(name) != ".go" {
			data, err := os.ReadFile(filepath.Join(m.Dir, folder, name))
			if err != nil {
				return nil, err
			}
			files = append(files, file{path.Join("licences", m.Path, folder, name), plainMode, data})
		}
	}
	return files, nil
}
