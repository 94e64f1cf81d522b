package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
)

const (
	mutationFolder = "/internal/lab/mutation"
	mutationPath   = runtimePath + mutationFolder
)

// MutantsProgram is the folder of the program that Mutants writes, relative to the repository.
const MutantsProgram = "runtime" + mutationFolder + "/mutants"

// Edit is what a mutant replaces. One of Rules, Item, Modification and Switch is set.
type Edit struct {
	// Rules are copies with another Expr or Severity. With Printed, they replace the forms that --as-printed runs.
	Rules   []*model.Rule
	Printed bool
	// Item is a copy with another Allowed.
	Item         *model.Item
	Modification *model.Modification
	// Switch turns on a change of hand-written code.
	Switch *int
}

// Mutants returns a program that runs the test cases against each of the edits, which are written
// as the real rules are. The paths are relative to the repository, and none is there on disk.
func Mutants(m *model.Model, edits []Edit) (map[string][]byte, error) {
	program := jen.NewFile("main")
	added := addedAppendices{original: m.Appendices}
	mutant := jen.Qual(mutationPath, "Mutant")
	list := make([]jen.Code, len(edits))
	for i, edit := range edits {
		// A function for each compiles much faster than one for all.
		name := fmt.Sprint("mutant", i)
		description := describeEdit(program, m, edit, name, &added)
		program.Func().Id(name).Params().Add(mutant).Block(jen.Return(mutant.Clone().Values(description...)))
		list[i] = jen.Id(name)
	}
	program.Var().Id("mutants").Op("=").Index().Func().Params().Add(mutant, lines(list...))
	program.Func().Id("main").Params().Block(jen.Qual(mutationPath, "Main").Call(jen.Id("mutants")))
	sources := map[string]*jen.File{MutantsProgram + "/main.go": program}
	if added.list != nil {
		sources[Folder+"/srs/mutants.go"] = appendicesFile(&model.Model{Appendices: added.list})
	}
	return render(sources)
}

func describeEdit(program *jen.File, m *model.Model, edit Edit, name string, added *addedAppendices) (description members) {
	switch {
	case edit.Switch != nil:
		description.add("Switch", jen.New(jen.Lit(*edit.Switch)))
	case edit.Modification != nil:
		description.add("Modification", describeModification(m, edit.Modification))
	case edit.Item != nil:
		description.add("Item", jen.Lit(edit.Item.Number))
		description.add("Allowed", check(m, edit.Item.Field.Table, rule.Rewrite(edit.Item.Allowed, added.adopt)))
	default:
		var forms []jen.Code
		for i, r := range edit.Rules {
			changed, function := *r, fmt.Sprint(name, "_", i)
			changed.Expr = rule.Rewrite(r.Expr, added.adopt)
			program.Func().Id(function).Add(checkFunc(m, &changed))
			var form members
			form.add("ID", text(r.ID()))
			if r.Advice != nil {
				form.add("Func", text(FuncName(r)))
			}
			form.add("Severity", literal(m, r.Severity))
			addCheck(&form, r, function)
			forms = append(forms, jen.Values(form...))
		}
		description.add("Rules", jen.Index().Qual(mutationPath, "Form").Values(forms...))
		description.add("Printed", jen.Lit(edit.Printed))
	}
	return description
}

// addedAppendices gives each changed appendix a number, and so a variable, of its own.
type addedAppendices struct{ original, list []*rule.Appendix }

// firstAddedAppendix is beyond the number of any appendix in a document.
const firstAddedAppendix = 1_000_000

func (a *addedAppendices) adopt(expr rule.Expr) rule.Expr {
	switch expr := expr.(type) {
	case rule.InBands:
		expr.Appendix = a.numbered(expr.Appendix)
		return expr
	case rule.Call:
		expr.Arguments = slices.Clone(expr.Arguments)
		for i, argument := range expr.Arguments {
			expr.Arguments[i].Appendix = a.numbered(argument.Appendix)
		}
		return expr
	}
	return expr
}

func (a *addedAppendices) numbered(appendix *rule.Appendix) *rule.Appendix {
	if appendix == nil || slices.Contains(a.original, appendix) {
		return appendix
	}
	renumbered := *appendix
	renumbered.Number = firstAddedAppendix + len(a.list)
	a.list = append(a.list, &renumbered)
	return &renumbered
}
