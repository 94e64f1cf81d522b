package project

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// checkCalls finds bindings that would not compile, before any file is written. It parses the source of
// runtime/extended, because that package cannot be built without generated/.
func (p *Project) checkCalls(m *model.Model) ([]compile.Problem, error) {
	if p.Root == "" {
		return nil, nil
	}
	parameters, err := countParameters(filepath.Join(p.Root, "runtime", "extended"))
	if err != nil || len(parameters) == 0 {
		return nil, err
	}
	var problems []compile.Problem
	for rule := range m.RulesAndAdvice() {
		call, bound := rule.Call()
		count, exists := parameters[call.Func]
		problem := compile.Problem{Kind: compile.BadSpec, File: "spec/" + specdata.BindingsFile, Rule: rule.ID(), Next: "make the function and the binding agree"}
		if rule.Advice != nil {
			problem.File = "spec/" + specdata.AdviceFile
		}
		switch {
		case !bound:
			continue
		case !exists:
			problem.Message = "runtime/extended has no func " + call.Func
		case count != 1+len(call.Arguments):
			problem.Message = fmt.Sprintf("extended.%s takes %d parameters, but the binding passes the row and %d more", call.Func, count, len(call.Arguments))
		default:
			continue
		}
		problems = append(problems, problem)
	}
	return problems, nil
}

func countParameters(folder string) (map[string]int, error) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
	if err != nil {
		return nil, err
	}
	counts := map[string]int{}
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, declaration := range file.Decls {
			if function, ok := declaration.(*ast.FuncDecl); ok && function.Recv == nil {
				counts[function.Name.Name] = function.Type.Params.NumFields()
			}
		}
	}
	return counts, nil
}
