package handwritten

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// change returns an expression with its own switch, if it has one.
func (r *rewriter) change(expr ast.Expr, parent ast.Node) (code string, changed bool) {
	if known := r.types.Types[expr]; known.Value != nil {
		return r.constant(expr, parent, known), true
	}
	switch expr := expr.(type) {
	case *ast.BinaryExpr:
		return r.binary(expr)
	case *ast.CallExpr:
		name := r.quote(expr.Fun)
		if (name == "min" || name == "max") && len(expr.Args) == 2 {
			return r.operation("Extreme", Arithmetic, expr, name, expr.Args[0], expr.Args[1]), true
		}
		method, ok := expr.Fun.(*ast.SelectorExpr)
		if ok && (method.Sel.Name == "And" || method.Sel.Name == "Or") && strings.HasSuffix(r.types.TypeOf(expr).String(), "/runtime.Outcome") {
			return r.operation("Join", Logic, expr, method.Sel.Name, method.X, expr.Args[0]), true
		}
	}
	return "", false
}

var opposites = map[string]string{
	"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&", "And": "Or", "Or": "And",
	"+": "-", "-": "+", "*": "/", "/": "*", "min": "max", "max": "min",
}

func (r *rewriter) swap(kind Kind, expr ast.Expr, operator string) int {
	return r.add(expr.Pos(), kind, "%s -> %s in `%s`", operator, opposites[operator], r.quote(expr))
}

func (r *rewriter) operation(function string, kind Kind, expr ast.Expr, operator string, left, right ast.Expr) string {
	return fmt.Sprintf("switches.%s(%d, %q, %s, %s)", function, r.swap(kind, expr, operator), operator, r.rewrite(left, expr), r.rewrite(right, expr))
}

func (r *rewriter) binary(expr *ast.BinaryExpr) (code string, changed bool) {
	switch operator := expr.Op.String(); operator {
	case "<", "<=", ">", ">=":
		return r.operation("Order", Comparison, expr, operator, expr.X, expr.Y), true
	case "==", "!=":
		return fmt.Sprintf("switches.Negate(%d, %s)", r.swap(Comparison, expr, operator), r.inside(expr)), true
	case "&&", "||":
		return fmt.Sprintf("switches.Logic(%d, %q, %s, func() bool { return %s })", r.swap(Logic, expr, operator), operator, r.rewrite(expr.X, expr), r.rewrite(expr.Y, expr)), true
	case "+", "-", "*", "/":
		if basic, ok := r.types.TypeOf(expr).Underlying().(*types.Basic); ok && (basic.Kind() == types.Int || basic.Kind() == types.Uint8 || basic.Kind() == types.Float64) {
			return r.operation("Arithmetic", Arithmetic, expr, operator, expr.X, expr.Y), true
		}
	}
	return "", false
}

// symbol matches a symbol of the rules, and not the words of a message.
var symbol = regexp.MustCompile(`^[A-Z]+$`)

// constant changes a constant where it is used, so each use of a named one has its own mutants.
func (r *rewriter) constant(expr ast.Expr, parent ast.Node, known types.TypeAndValue) string {
	code := r.between(expr.Pos(), expr.End())
	basic, ok := types.Default(known.Type).(*types.Basic)
	if !ok {
		return code
	}
	var others []string
	switch value := known.Value; basic.Kind() {
	case types.Bool:
		others = []string{strconv.FormatBool(!constant.BoolVal(value))}
	case types.String:
		if symbol.MatchString(constant.StringVal(value)) {
			others = []string{`"?"`}
		}
	case types.Int:
		n, _ := constant.Int64Val(constant.ToInt(value))
		others = []string{fmt.Sprint(n - 1), fmt.Sprint(n + 1)}
	case types.Uint8:
		n, _ := constant.Int64Val(constant.ToInt(value))
		others = []string{fmt.Sprintf("%q", byte(n-1)), fmt.Sprintf("%q", byte(n+1))}
	case types.Float64:
		n, _ := constant.Float64Val(value)
		step := lastSignificant(n)
		others = []string{strconv.FormatFloat(n-step, 'g', 12, 64), strconv.FormatFloat(n+step, 'g', 12, 64)}
	default:
	}
	for _, other := range others {
		mutant := r.add(expr.Pos(), Constant, "%s -> %s in `%s`", r.quote(expr), other, r.context(parent))
		code = fmt.Sprintf("switches.Pick[%s](%d, %s, %s)", basic.Name(), mutant, code, other)
	}
	return code
}

// context quotes the code around a constant, but not a whole branch.
func (r *rewriter) context(parent ast.Node) string {
	if clause, ok := parent.(*ast.CaseClause); ok {
		return r.between(clause.Pos(), clause.Colon)
	}
	return r.quote(parent)
}

// lastSignificant is one unit of a number's last digit that is not 0: 0.001 for 0.005, and 10 for 180.
func lastSignificant(number float64) float64 {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(number, 'e', -1, 64), "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent)
	return math.Pow10(power - len(decimals))
}
