// Package check finds the faults of a rules document. Rules checks each rule by itself, and its problems stop generation.
// Lint lists all the document's defects, such as conflicts between rules, and the errata that cover them.
package check

import (
	"cmp"
	"slices"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

// Illogical is the kind of the problems that Rules finds.
const Illogical compile.ProblemKind = "logic"

// Flaws holds the rules of a model that never fire, always fire, or hold a condition that cannot be met.
type Flaws map[*model.Rule]*flaw

// Rules finds the flaws of a model's rules. It takes longer than compiling them.
func Rules(m *model.Model) Flaws {
	flaws := Flaws{}
	for rule := range m.RulesAndAdvice() {
		if !decidable(rule) {
			continue
		}
		if found := newProver(m, rule).flaw(); found != nil {
			flaws[rule] = found
		}
	}
	return flaws
}

// AddTo returns the result of their model with a problem for each flaw.
// An old rule that is sound in itself, and that a change elsewhere has put out of reach, gets only a note.
func (f Flaws) AddTo(result compile.Result, isOld func(*model.Rule) bool) compile.Result {
	result.Problems, result.Notes = slices.Clone(result.Problems), slices.Clone(result.Notes)
	for rule := range result.Model.RulesAndAdvice() {
		found := f[rule]
		if found == nil {
			continue
		}
		problem := compile.Problem{Kind: Illogical, File: result.Model.Document, Line: rule.Line, Rule: rule.ID(), Message: found.message, Next: found.remedies()}
		if rule.Advice != nil {
			problem.File, problem.Next = "spec/"+specdata.AdviceFile, "correct that entry"
		}
		if found.outOfReach && (rule.Advice != nil || isOld(rule)) {
			result.Notes = append(result.Notes, problem)
		} else {
			result.Problems = append(result.Problems, problem)
		}
	}
	slices.SortStableFunc(result.Problems, func(a, b compile.Problem) int { return cmp.Compare(a.Line, b.Line) })
	return result
}

// Remarks lists what is odd about a rule, but no flaw.
func Remarks(m *model.Model, rule *model.Rule) []string {
	if !decidable(rule) {
		return nil
	}
	if p := newProver(m, rule); p.flaw() == nil {
		return p.remarks()
	}
	return nil
}

func decidable(rule *model.Rule) bool {
	return rule.Status == runtime.Generated && rule.Expr != nil && rule.Item.Field != nil
}

func (f *flaw) remedies() string {
	const pending = "or mark the rule pending in spec/bindings.toml until BR says what it means"
	if f.outOfReach {
		return "correct the sentence or the item's notice type in spec/errata.toml, let an early exit run the rule in spec/readings.toml, " + pending
	}
	return "if it is misprinted or was misread, correct it in spec/errata.toml, " + pending
}
