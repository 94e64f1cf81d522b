package repocheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

// connectivesIn returns the node types that have a connective's entry in a file of package rule.
func connectivesIn(file *ast.File) (names []string) {
	for node := range ast.Preorder(file) {
		literal, isLiteral := node.(*ast.CompositeLit)
		if !isLiteral {
			continue
		}
		if entry, ok := literal.Type.(*ast.IndexExpr); ok && lastName(entry.X) == "connective" {
			names = append(names, lastName(entry.Index))
		}
	}
	return names
}

// omittedConnectives returns those that a switch lacks, if it interprets whole trees. One that names both Not and
// Exists is taken to do so. Other switches only pick out a few shapes.
func omittedConnectives(choice *ast.TypeSwitchStmt, connectives []string) []string {
	var named []string
	for _, clause := range choice.Body.List {
		for _, kind := range clause.(*ast.CaseClause).List {
			named = append(named, lastName(kind))
		}
	}
	if !slices.Contains(named, "Not") || !slices.Contains(named, "Exists") {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(connectives), func(name string) bool { return slices.Contains(named, name) })
}

func TestASwitchOverWholeTreesNamesEveryConnective(t *testing.T) {
	files, positions := parseSources(t, false)
	var connectives []string
	for _, file := range files {
		connectives = append(connectives, connectivesIn(file)...)
	}
	if !slices.Contains(connectives, "Not") {
		t.Fatalf("found the connectives %v", connectives)
	}
	for _, file := range files {
		for node := range ast.Preorder(file) {
			choice, isSwitch := node.(*ast.TypeSwitchStmt)
			if !isSwitch {
				continue
			}
			if omitted := omittedConnectives(choice, connectives); len(omitted) > 0 {
				t.Errorf("%s has no case for %v", positions.Position(choice.Pos()), omitted)
			}
		}
	}
}

func TestAnOmittedConnectiveIsNoticed(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() { switch x.(type) { case rule.Not, rule.Exists: } }", 0)
	testenv.Must(t, err)
	choice := file.Decls[0].(*ast.FuncDecl).Body.List[0].(*ast.TypeSwitchStmt)
	if got := omittedConnectives(choice, []string{"Not", "If", "Exists"}); !slices.Equal(got, []string{"If"}) {
		t.Errorf("omitted %v, want If", got)
	}
}
