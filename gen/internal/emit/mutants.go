package emit

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
)

const (
	mutationFolder = "/internal/lab/mutation"
	mutationPath   = runtimePath + mutationFolder
)

// MutantsProgram is the folder of the program that Mutants writes, relative to the repository.
const MutantsProgram = "runtime" + mutationFolder + "/mutants"

// Mutants returns a program that runs the test cases against each of the changed rules, which are
// written as the real ones are. The paths are relative to the repository, and none is there on disk.
func Mutants(m *model.Model, rules []*model.Rule) (map[string][]byte, error) {
	program := jen.NewFile("main")
	added := addedAppendices{original: m.Appendices}
	list := make([]jen.Code, len(rules))
	for i, rule := range rules {
		changed := *rule
		changed.Expr = model.Rewrite(rule.Expr, added.adopt)
		name := fmt.Sprint("mutant", i)
		program.Func().Id(name).Add(checkFunc(m, &changed))
		var description fields
		description.text("Rule", rule.ID())
		description.add("Severity", severity(rule.Severity))
		addCheck(&description, rule, name)
		list[i] = jen.Values(description...)
	}
	program.Func().Id("main").Params().Block(jen.Qual(mutationPath, "Main").Call(jen.Index().Qual(mutationPath, "Mutant").Add(lines(list...))))
	files := map[string][]byte{}
	for name, source := range map[string]*jen.File{
		MutantsProgram + "/main.go": program,
		Folder + "/srs/mutants.go":  appendicesFile(&model.Model{Appendices: added.list}),
	} {
		var text bytes.Buffer
		if err := source.Render(&text); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		files[name] = text.Bytes()
	}
	return files, nil
}

func addCheck(description *fields, rule *model.Rule, function string) {
	switch {
	case rule.Scope == model.OtherNoticeTypes:
		description.add("CheckValue", jen.Id(function))
	case rule.Item.General:
		description.add("Check", jen.Id(function))
	default:
		description.add("Check", rt("On").Call(jen.Id(function)))
	}
}

// addedAppendices gives each changed appendix a number, and so a variable, of its own.
type addedAppendices struct{ original, list []*model.Appendix }

// firstAddedAppendix is beyond the number of any appendix in a document.
const firstAddedAppendix = 1_000_000

func (a *addedAppendices) adopt(test model.Expr) model.Expr {
	switch test := test.(type) {
	case model.InBands:
		test.Appendix = a.numbered(test.Appendix)
		return test
	case model.Call:
		test.Arguments = slices.Clone(test.Arguments)
		for i, argument := range test.Arguments {
			test.Arguments[i].Appendix = a.numbered(argument.Appendix)
		}
		return test
	}
	return test
}

func (a *addedAppendices) numbered(appendix *model.Appendix) *model.Appendix {
	if appendix == nil || slices.Contains(a.original, appendix) {
		return appendix
	}
	renumbered := *appendix
	renumbered.Number = firstAddedAppendix + len(a.list)
	a.list = append(a.list, &renumbered)
	return &renumbered
}
