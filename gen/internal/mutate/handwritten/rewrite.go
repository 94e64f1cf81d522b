package handwritten

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// Kind is a way of changing Go.
type Kind string

// The kinds of change.
const (
	Comparison Kind = "change a comparison"
	Condition  Kind = "negate a condition"
	Logic      Kind = "swap and and or"
	Arithmetic Kind = "change the arithmetic"
	Constant   Kind = "change a constant"
)

// Mutant is one change of a function.
type Mutant struct {
	File, Function string
	Line           int
	Kind           Kind
	// Change distinguishes it from the function's other mutants, without a line's number.
	Change string
	// Switch is the number that turns it on.
	Switch int
}

const switchesPath = "github.com/srsval/srsval/runtime/internal/lab/mutation/switches"

// Functions names the functions of the file.
func (f *File) Functions() (names []string) {
	for _, declaration := range f.syntax.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok {
			names = append(names, function.Name.Name)
		}
	}
	return names
}

// Mutate returns the file with a switch at each place that can be changed, and the mutants, whose
// switches count from first. It leaves the spared functions as they are.
func (f *File) Mutate(first int, spared []string) ([]byte, []Mutant) {
	r := rewriter{File: f, first: first}
	done := f.syntax.Name.End()
	text := f.between(f.syntax.FileStart, done) + fmt.Sprintf("; import %q", switchesPath)
	for _, declaration := range f.syntax.Decls {
		if function, ok := declaration.(*ast.FuncDecl); ok && function.Body != nil && !slices.Contains(spared, function.Name.Name) {
			r.function, r.seen, r.conditions = function.Name.Name, map[string]int{}, map[ast.Node]bool{}
			text += f.between(done, function.Body.Pos()) + r.rewrite(function.Body, function.Body)
			done = function.End()
		}
	}
	if r.mutants == nil {
		return f.text, nil
	}
	return []byte(text + f.between(done, f.syntax.FileEnd)), r.mutants
}

func (f *File) between(from, to token.Pos) string {
	return string(f.text[f.places.Offset(from):f.places.Offset(to)])
}

// quote returns a node's code on one line.
func (f *File) quote(node ast.Node) string {
	return strings.Join(strings.Fields(f.between(node.Pos(), node.End())), " ")
}

type rewriter struct {
	*File
	first    int
	mutants  []Mutant
	function string
	// seen counts the function's mutants that have the same words.
	seen map[string]int
	// conditions marks the expressions that decide a branch.
	conditions map[ast.Node]bool
}

// add records a mutant, and returns its switch.
func (r *rewriter) add(at token.Pos, kind Kind, format string, values ...any) int {
	change := fmt.Sprintf(format, values...)
	r.seen[change]++
	if r.seen[change] > 1 {
		change += fmt.Sprintf(" (%d)", r.seen[change])
	}
	mutant := Mutant{r.Path, r.function, r.places.Line(at), kind, change, r.first + len(r.mutants)}
	r.mutants = append(r.mutants, mutant)
	return mutant.Switch
}

// rewrite returns a node's code with its switches.
func (r *rewriter) rewrite(node, parent ast.Node) string {
	if r.isFixed(node) {
		return r.between(node.Pos(), node.End())
	}
	r.markConditions(node)
	code, changed := "", false
	if expr, ok := node.(ast.Expr); ok {
		code, changed = r.change(expr, parent)
	}
	if !changed {
		code = r.inside(node)
	}
	if r.conditions[node] {
		return fmt.Sprintf("switches.Negate(%d, %s)", r.add(node.Pos(), Condition, "the opposite of `%s`", r.quote(node)), code)
	}
	return code
}

// inside rewrites only the nodes within a node.
func (r *rewriter) inside(node ast.Node) string {
	code, done := "", node.Pos()
	ast.Inspect(node, func(child ast.Node) bool {
		if child != node && child != nil {
			code += r.between(done, child.Pos()) + r.rewrite(child, node)
			done = child.End()
		}
		return child == node
	})
	return code + r.between(done, node.End())
}

// fixedCalls names the functions whose arguments only format a message, or give the sign of an infinity.
var fixedCalls = []string{"runtime.Fail", "runtime.NotChecked", "fmt.Sprintf", "fmt.Errorf", "math.Inf", "math.IsInf"}

// isFixed reports whether the node is a type, a declaration of constants, a capacity or one of fixedCalls.
func (r *rewriter) isFixed(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.GenDecl:
		return node.Tok != token.VAR
	case *ast.CallExpr:
		name := r.quote(node.Fun)
		return slices.Contains(fixedCalls, name) || name == "make" && len(node.Args) == 3
	case *ast.FuncType:
		return true
	case ast.Expr:
		return r.types.Types[node].IsType()
	}
	return false
}

func (r *rewriter) markConditions(node ast.Node) {
	mark := func(condition ast.Expr) {
		// An equality has this mutant anyway.
		if binary, ok := condition.(*ast.BinaryExpr); !ok || binary.Op != token.EQL && binary.Op != token.NEQ {
			r.conditions[condition] = true
		}
	}
	switch node := node.(type) {
	case *ast.IfStmt:
		mark(node.Cond)
	case *ast.SwitchStmt:
		for _, clause := range node.Body.List {
			for _, condition := range clause.(*ast.CaseClause).List {
				if node.Tag == nil {
					mark(condition)
				}
			}
		}
	}
}
