package repocheck

import (
	"go/ast"
	"go/parser"
	"go/token"
	"testing"

	"github.com/srsval/srsval/internal/testenv"
)

// hiddenStatements finds the if and switch statements whose header does anything but declare new variables.
func hiddenStatements(file *ast.File) (found []token.Pos) {
	for node := range ast.Preorder(file) {
		var header ast.Stmt
		switch node := node.(type) {
		case *ast.IfStmt:
			header = node.Init
		case *ast.SwitchStmt:
			header = node.Init
		case *ast.TypeSwitchStmt:
			header = node.Init
		}
		assignment, isAssignment := header.(*ast.AssignStmt)
		declares := isAssignment && assignment.Tok == token.DEFINE
		if header != nil && !declares {
			found = append(found, header.Pos())
		}
	}
	return found
}

func TestNoAssignmentHidesInTheHeaderOfAnIfOrASwitch(t *testing.T) {
	files, positions := parseSources(t, true)
	for _, file := range files {
		for _, place := range hiddenStatements(file) {
			t.Errorf("%s: put this statement on a line of its own", positions.Position(place))
		}
	}
}

func TestAHiddenStatementIsNoticed(t *testing.T) {
	for code, want := range map[string]int{
		`if x = f(); x > 0 {}`:              1,
		`if a {} else if n++; n > 0 {}`:     1,
		`if f(); done {}`:                   1,
		`switch total += n; {}`:             1,
		`switch v = f(); v.(type) {}`:       1,
		`if err := f(); err != nil {}`:      0,
		`switch v := f().(type) {}`:         0,
		`for i = 0; i < n; i++ { if a {} }`: 0,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func _() { "+code+" }", 0)
		testenv.Must(t, err)
		if got := len(hiddenStatements(file)); got != want {
			t.Errorf("%s: %d hidden statements, want %d", code, got, want)
		}
	}
}
