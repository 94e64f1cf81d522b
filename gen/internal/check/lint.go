package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// Lint analyses a document as printed and again as corrected, and so can tell which erratum covers a defect.
// An error means that spec/ is too broken to read any document with.
func Lint(doc *document.Document, spec *specdata.Spec) (Report, error) {
	compiled := compile.Compile(doc, spec)
	if len(compiled.Model.Items) < len(doc.Items) {
		cause := slices.IndexFunc(compiled.Problems, func(problem compile.Problem) bool { return problem.Kind == compile.BadSpec })
		return Report{}, fmt.Errorf("cannot lint: %s", compiled.Problems[cause])
	}
	corrected := analyse(compiled, compiled.Model, spec)
	printed := analyse(compile.Compile(doc, withoutCorrections(spec)), compiled.Model, spec)

	defects := fusedCells(doc, compiled.Model)
	for _, defect := range printed.defects {
		if !slices.ContainsFunc(corrected.defects, defect.same) {
			defect.Errata = reported(covering(defect, printed.Model, corrected.Model))
		}
		defects = append(defects, defect)
	}
	// A sentence that can be read only once it is corrected may have a second defect.
	for _, defect := range corrected.defects {
		if !slices.ContainsFunc(printed.defects, defect.same) {
			defect.Message = "once the errata are applied, " + defect.Message
			defects = append(defects, defect)
		}
	}
	slices.SortStableFunc(defects, func(a, b Defect) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.position, b.position))
	})
	return Report{
		Document: doc.Name, Defects: defects, WordingOnly: wordingOnly(corrected.Model),
		Unfinished: printed.unfinished || corrected.unfinished, model: corrected.Model,
	}, nil
}

// analysis is the search for defects in one reading of the document.
type analysis struct {
	compile.Result
	defects    []Defect
	unfinished bool
}

func analyse(result compile.Result, corrected *model.Model, spec *specdata.Spec) *analysis {
	a := &analysis{Result: result}
	a.checkRows()
	a.checkReferences(spec.Bindings.Bindings)
	a.checkSentences(corrected)
	a.checkDeclarations()
	a.checkAppendices()
	a.checkValues()
	a.checkFrequencyUnits()
	a.checkLogic()
	return a
}

// add keeps a defect unless it is known. detail distinguishes the defects of one kind that one subject has.
func (a *analysis) add(defect Defect, detail, format string, values ...any) {
	defect.detail, defect.Message = detail, fmt.Sprintf(format, values...)
	if !slices.ContainsFunc(a.defects, defect.same) {
		a.defects = append(a.defects, defect)
	}
}

func (a *analysis) has(subject string, kinds ...Kind) bool {
	return slices.ContainsFunc(a.defects, func(defect Defect) bool { return defect.Subject == subject && slices.Contains(kinds, defect.Kind) })
}

func wordingOnly(m *model.Model) []string {
	var ids []string
	for rule := range m.Rules() {
		if rule.Status != runtime.Generated && rule.Status != runtime.Declarative {
			ids = append(ids, rule.ID())
		}
	}
	return ids
}
