package solve

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/srsval/srsval/gen/internal/compile"
	"github.com/srsval/srsval/gen/internal/document"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/generated/rules"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/internal/testenv"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/spec"
)

// presentEdition compiles spec/, which generated/ is made from.
func presentEdition(t *testing.T) *model.Model {
	t.Helper()
	data, err := specdata.Load(spec.Files)
	if err != nil {
		t.Fatal(err)
	}
	doc, err := document.Read(filepath.Join(testenv.Root(t), rules.Catalogue.Document))
	if err != nil {
		t.Fatal(err)
	}
	return compile.Compile(doc, data).Model
}

// nearby returns notices that fail and pass a rule, and many that differ from those in a few values.
func nearby(m *model.Model, r *model.Rule, random *rand.Rand, count int) []Notice {
	finder := NewFinder(m, r, r.Expr)
	notices := slices.Clone(finder.starts)
	for _, goal := range []rule.Expr{Fails(r.Expr), Met(r.Expr)} {
		if found, ok := finder.Find(goal); ok {
			notices = append(notices, found)
		}
	}
	for range count {
		next := notices[random.IntN(len(notices))]
		slot := random.IntN(len(next.Slots))
		choices := append(next.choices(slot), runtime.Cell{}, runtime.Cell{})
		notices = append(notices, next.with(slot, choices[random.IntN(len(choices))]))
	}
	return notices
}

// inGeneratedSchema copies a loaded notice into the validator's own tables, and returns the judged row.
func inGeneratedSchema(n Notice) *runtime.Row {
	generated, counts := rules.Catalogue.Schema, map[*runtime.Table]int{}
	for _, row := range n.Rows {
		counts[generated.Table(row.Table.Name)] = row.Index + 1
	}
	copied := newShape(generated, counts, generated.Table(n.Judged.Table.Name))
	inputs := copied.Judged.Inputs
	inputs.References, inputs.Repeats = n.Judged.Inputs.References, map[*runtime.Column]map[runtime.Cell]int{}
	for i, row := range n.Rows {
		copied.Rows[i].Cells = row.Cells
	}
	for column, repeats := range n.Judged.Inputs.Repeats {
		inputs.Repeats[generated.Table(column.Table.Name).Column(column.Name)] = repeats
	}
	return copied.Judged
}

// observed returns a claim about the verdict of the tree, and of each part outside its quantifiers, that holds on the row.
func observed(tree rule.Expr, row *runtime.Row) []rule.Expr {
	claims := []rule.Expr{Met(tree), Fails(tree), rule.All{Unmet(tree), rule.Not{Expr: Fails(tree)}}}
	claims = slices.DeleteFunc(claims, func(claim rule.Expr) bool { return !rule.At(row).Eval(claim).Met() })
	if rule.Searched(tree) == nil {
		for _, part := range rule.Parts(tree) {
			claims = append(claims, observed(part, row)...)
		}
	}
	return claims
}

func TestFoundNoticesAgreeWithTheGeneratedCodeAndWithProofs(t *testing.T) {
	t.Parallel()
	m, random, tried := presentEdition(t), rand.New(rand.NewPCG(1, 2)), 0
	for i, item := range m.Items {
		for j, r := range item.Rules {
			if _, bound := r.Call(); bound || r.Status != runtime.Generated || item.Field == nil {
				continue
			}
			tried++
			seen := map[runtime.Verdict]bool{}
			for k, notice := range nearby(m, r, random, 100) {
				notice.load()
				got, want := rule.At(notice.Judged).Eval(r.Expr), rules.Catalogue.Items[i].Rules[j].Printed().Check(inGeneratedSchema(notice))
				seen[want.Verdict()] = true
				if got.Verdict() != want.Verdict() {
					t.Fatalf("%s: the generated code gives verdict %d, the evaluator %d, on %v", r.ID(), want.Verdict(), got.Verdict(), notice.values)
				}
				if k%12 == 0 && !Possible(r, observed(r.Expr, notice.Judged)...) {
					t.Fatalf("%s: the solver excludes %v", r.ID(), notice.values)
				}
			}
			if !seen[runtime.True] || !seen[runtime.False] {
				t.Errorf("%s was not tried with both verdicts: %v", r.ID(), seen)
			}
		}
	}
	if tried < 200 {
		t.Fatalf("only %d rules", tried)
	}
}
