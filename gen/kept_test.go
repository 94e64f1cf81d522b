package gen

import (
	"bytes"
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/spec"
)

const (
	generatedPath = "github.com/srsval/srsval/generated/"
	srsPath       = generatedPath + "srs"
)

// An edition may drop any item, so hand-written code may use only the names that a layout gives without a document.
func TestTheLayoutKeepsEveryNameThatHandWrittenCodeUses(t *testing.T) {
	t.Parallel()
	used := usedNames(t)
	if used["Grp.Bdwdth"] == "" || used["GrpTable"] == "" {
		t.Fatalf("some names that are in use were not found: %v", used)
	}
	folders := map[string]fs.FS{"spec": spec.Files}
	released, err := filepath.Glob(filepath.Join(testenv.Root(t), "testdata", "released", "*", "spec"))
	must(t, err)
	for _, folder := range released {
		folders[folder] = os.DirFS(folder)
	}
	for folder, files := range folders {
		kept := namesWithoutItems(t, files)
		for name, place := range used {
			if !kept[name] {
				t.Errorf("%s uses srs.%s, which %s/layout.toml does not keep: add it to the layout and to specdata's defaults, or look it up by name", place, name, folder)
			}
		}
	}
}

// namesWithoutItems returns the names, and the methods as Type.Method, that package srs has if the document is empty.
func namesWithoutItems(t *testing.T, folder fs.FS) map[string]bool {
	t.Helper()
	data, err := specdata.Load(folder)
	must(t, err)
	files, err := emit.Tables(compile.Compile(&document.Document{}, data).Model)
	must(t, err)
	names := map[string]bool{}
	for path, text := range files {
		file, err := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution)
		must(t, err)
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.FuncDecl:
				names[types.ExprString(node.Recv.List[0].Type)+"."+node.Name.Name] = true
			case *ast.TypeSpec:
				names[node.Name.Name] = true
			case *ast.ValueSpec:
				names[node.Names[0].Name] = true
			}
			return true
		})
	}
	return names
}

// usedNames returns those names that the hand-written packages use, each with one of its places.
func usedNames(t *testing.T) map[string]string {
	t.Helper()
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-deps", "-json=ImportPath,Dir,GoFiles,Export,Deps", "./runtime/...", "./internal/message")
	list.Dir, list.Stderr = testenv.Root(t), os.Stderr
	listing, err := list.Output()
	must(t, err)
	exports, places, used := map[string]string{}, token.NewFileSet(), map[string]string{}
	config := types.Config{Importer: importer.ForCompiler(places, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var listed struct {
			ImportPath, Dir, Export string
			GoFiles, Deps           []string
		}
		must(t, decoder.Decode(&listed))
		exports[listed.ImportPath] = listed.Export
		if !slices.Contains(listed.Deps, srsPath) || strings.HasPrefix(listed.ImportPath, generatedPath) {
			continue
		}
		var files []*ast.File
		for _, name := range listed.GoFiles {
			file, err := parser.ParseFile(places, filepath.Join(listed.Dir, name), nil, parser.SkipObjectResolution)
			must(t, err)
			files = append(files, file)
		}
		info := &types.Info{Uses: map[*ast.Ident]types.Object{}}
		_, err := config.Check(listed.ImportPath, places, files, info)
		must(t, err)
		for use, object := range info.Uses {
			if name := nameInSRS(object); name != "" {
				used[name] = places.Position(use.Pos()).String()
			}
		}
	}
	return used
}

// nameInSRS returns "" for an object of another package, and for the row that a typed row embeds.
func nameInSRS(object types.Object) string {
	if object.Pkg() == nil || object.Pkg().Path() != srsPath {
		return ""
	}
	if method, isMethod := object.(*types.Func); isMethod {
		return types.TypeString(method.Signature().Recv().Type(), types.RelativeTo(object.Pkg())) + "." + method.Name()
	}
	if field, isVar := object.(*types.Var); isVar && field.IsField() {
		return ""
	}
	return object.Name()
}
