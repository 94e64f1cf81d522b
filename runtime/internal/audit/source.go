package audit

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"strings"

	"github.com/srsval/srsval/internal/english"
)

// function is a declaration in the source. It is found at run time, so that generated files hold no
// line numbers.
type function struct {
	// Name is "type.name" for a method.
	Name, File string
	Line       int
	Comment    string
	// Source runs from "func" to the closing brace.
	Source string
}

// Place returns file:line, or "" for the zero function.
func (f function) Place() string {
	return english.Choose(f.File == "", "", fmt.Sprintf("%s:%d", f.File, f.Line))
}

// HandWritten reports whether the function is a check in package extended.
func (f function) HandWritten() bool { return path.Dir(f.File) == extendedFolder }

// Listing returns the code to show. A generated comment is left out, as it only repeats the rule.
func (f function) Listing() string {
	var listing strings.Builder
	if f.HandWritten() {
		for line := range strings.Lines(f.Comment) {
			listing.WriteString("// " + line)
		}
	}
	return listing.String() + f.Source
}

// readFunctions returns a package's functions by name, without those of its tests.
func readFunctions(files fs.FS, folder string) (map[string]function, error) {
	names, err := fs.Glob(files, "*.go")
	if err != nil {
		return nil, err
	}
	functions := map[string]function{}
	positions := token.NewFileSet()
	for _, name := range names {
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(positions, path.Join(folder, name), text, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		source := func(node ast.Node) string { return string(text[node.Pos()-file.FileStart : node.End()-file.FileStart]) }
		for _, declaration := range file.Decls {
			declared, isFunction := declaration.(*ast.FuncDecl)
			if !isFunction {
				continue
			}
			start := positions.Position(declared.Pos())
			found := function{Name: declared.Name.Name, File: start.Filename, Line: start.Line, Comment: declared.Doc.Text(), Source: source(declared)}
			if declared.Recv != nil {
				found.Name = source(declared.Recv.List[0].Type) + "." + found.Name
			}
			functions[found.Name] = found
		}
	}
	return functions, nil
}
