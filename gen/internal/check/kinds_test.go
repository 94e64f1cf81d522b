package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A switch over the kinds of node must have a case for each kind that concerns it, or be known here to do without.
func TestEachSwitchHasEveryKindThatConcernsIt(t *testing.T) {
	const (
		withValues = `\b(float64|int|string|Bound)\b`
		withLists  = `\[\](float64|string)`
		withParts  = `\bExpr\b`
		// Only amendments make these, and the analysis reads the rules as printed.
		amending = " Unless Counting Known"
	)
	kinds, cases := kindsOfExpr(), casesByFunction()
	for _, function := range []struct{ name, members, without string }{
		// Their values are no values of the item, or bound nothing.
		{"checkValues", withValues, "MultipleOf Near MadeOf InBands InRegion Call Counting"},
		// A part that is kept whole can only hide a defect, and never makes one up.
		{"ruleClauses", withParts, "Any Not Exists" + amending},
		{"collect", withParts, "Any Not Exists" + amending},
		{"alternatives", withParts + "|" + withLists, "Not If Every Graded Call MadeOf" + amending},
		{"choices", withParts + "|" + withLists, "Not If Every Graded Call MadeOf NumberIn" + amending},
	} {
		if cases[function.name] == nil {
			t.Errorf("%s has no switch over kinds", function.name)
		}
		for kind, members := range kinds {
			known := slices.Contains(cases[function.name], "rule."+kind) || slices.Contains(strings.Fields(function.without), kind)
			if !known && regexp.MustCompile(function.members).MatchString(members) {
				t.Errorf("%s has no case for rule.%s: add one, or list the kind in this test", function.name, kind)
			}
		}
	}
	if len(kinds) < 25 {
		t.Errorf("only these kinds were found: %v", kinds)
	}
}

// kindsOfExpr returns the definition of each type of package rule that is an Expr.
func kindsOfExpr() map[string]string {
	definitions, kinds := map[string]string{}, map[string]string{}
	inspect("../../../internal/rule", func(_ string, node ast.Node) {
		switch node := node.(type) {
		case *ast.TypeSpec:
			definitions[node.Name.Name] = types.ExprString(node.Type)
		case *ast.FuncDecl:
			if node.Recv != nil && node.Name.Name == "operator" && types.ExprString(node.Type.Results.List[0].Type) == "operator" {
				kinds[types.ExprString(node.Recv.List[0].Type)] = ""
			}
		}
	})
	for kind := range kinds {
		kinds[kind] = definitions[kind]
	}
	return kinds
}

func casesByFunction() map[string][]string {
	cases := map[string][]string{}
	inspect(".", func(function string, node ast.Node) {
		if clause, ok := node.(*ast.CaseClause); ok {
			for _, kind := range clause.List {
				cases[function] = append(cases[function], types.ExprString(kind))
			}
		}
	})
	return cases
}

// inspect visits each node of a package's files but its tests, with the name of the function that was last declared.
func inspect(folder string, visit func(function string, node ast.Node)) {
	for _, path := range must(filepath.Glob(filepath.Join(folder, "*.go"))) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		function := ""
		for node := range ast.Preorder(must(parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution))) {
			if declared, ok := node.(*ast.FuncDecl); ok {
				function = declared.Name.Name
			}
			visit(function, node)
		}
	}
}
