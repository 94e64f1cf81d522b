package repocheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

var (
	// searcher matches the functions of strings, and the methods of a regular expression, that look into a text.
	searcher = regexp.MustCompile(`^(Contains|Has(Pre|Suf)fix|Cut|TrimPrefix|Index|LastIndex|MatchString|FindString)`)
	// sentenceName matches the names under which the program keeps its own sentences.
	sentenceName = regexp.MustCompile(`^(Error|Note|[mM]essage|[rR]eason|[wW]hy|[gG]ap|origin|Unmerged|Detail|RowName|Digest)$`)
)

// searchesOfSentences finds the calls in a file that search a message, a reason or an error's text. It goes by names alone.
func searchesOfSentences(file *ast.File) (found []token.Pos) {
	for node := range ast.Preorder(file) {
		call, isCall := node.(*ast.CallExpr)
		if !isCall || len(call.Args) == 0 {
			continue
		}
		function, isSelected := call.Fun.(*ast.SelectorExpr)
		if isSelected && lastName(function.X) != "slices" && searcher.MatchString(function.Sel.Name) && sentenceName.MatchString(lastName(call.Args[0])) {
			found = append(found, call.Pos())
		}
	}
	return found
}

// lastName is "Error" for err.Error(), and "Reason" for entry.Reason.String().
func lastName(expr ast.Expr) string {
	switch expr := expr.(type) {
	case *ast.Ident:
		return expr.Name
	case *ast.CallExpr:
		return lastName(expr.Fun)
	case *ast.SelectorExpr:
		if expr.Sel.Name == "String" {
			return lastName(expr.X)
		}
		return expr.Sel.Name
	}
	return ""
}

// parseSources parses the hand-written Go files, with or without the tests.
func parseSources(t *testing.T, withTests bool) (parsed []*ast.File, positions *token.FileSet) {
	t.Helper()
	files, positions := os.DirFS(testenv.Root(t)), token.NewFileSet()
	parse := func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || !withTests && strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
		parsed = append(parsed, file)
		return err
	}
	for _, folder := range []string{"cmd", "gen", "internal", "runtime"} {
		testenv.Must(t, fs.WalkDir(files, folder, parse))
	}
	return parsed, positions
}

func TestNoCodeSearchesTheProgramsOwnSentences(t *testing.T) {
	files, positions := parseSources(t, false)
	for _, file := range files {
		for _, place := range searchesOfSentences(file) {
			t.Errorf("%s searches a sentence: carry the fact in a type", positions.Position(place))
		}
	}
}

func TestASearchOfASentenceIsNoticed(t *testing.T) {
	for code, want := range map[string]int{
		`strings.Contains(err.Error(), "locked")`:         1,
		`strings.HasPrefix(entry.Reason.String(), "no ")`: 1,
		`missingTable.FindStringSubmatch(reason)`:         1,
		`strings.HasSuffix(name, ".csv")`:                 0,
		`slices.Contains(reason, "a list is no string")`:  0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; var _ = "+code, 0)
		testenv.Must(t, err)
		if got := len(searchesOfSentences(file)); got != want {
			t.Errorf("%s: %d searches, want %d", code, got, want)
		}
	}
}
