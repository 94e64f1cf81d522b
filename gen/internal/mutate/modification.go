package mutate

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/emit"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// Modification is the subject of the mutants of the merge's data.
const Modification = "modification"

// OfModification changes the condition of the merge, and leaves out each name in its lists.
func OfModification(method *model.Modification) (mutants []Mutant) {
	if method == nil {
		return nil
	}
	add := func(change string, edit func(*model.Modification)) {
		changed := *method
		edit(&changed)
		mutants = append(mutants, Mutant{Subject: Modification, Kind: ChangeMerge, Change: change, Edit: emit.Edit{Modification: &changed}})
	}
	for _, next := range variants(method.When) {
		add("when: "+next.change, func(m *model.Modification) { m.When = next.tree })
	}
	for i, field := range method.NeverInherited {
		add("never_inherited without "+field.String(), func(m *model.Modification) { m.NeverInherited = without(m.NeverInherited, i) })
	}
	for i, rule := range method.AsSubmitted {
		ofItem := func(other *model.Rule) bool { return other.Item == rule.Item }
		if slices.IndexFunc(method.AsSubmitted, ofItem) == i {
			add("as_submitted without "+rule.Item.Name, func(m *model.Modification) { m.AsSubmitted = slices.DeleteFunc(slices.Clone(m.AsSubmitted), ofItem) })
		}
	}
	for i, set := range method.Alternatives {
		for j, part := range set {
			add("alternatives without "+part.String(), func(m *model.Modification) { m.Alternatives = replaced(m.Alternatives, i, without(set, j)) })
		}
	}
	for i, dependence := range method.Dependences {
		with := func(on []*runtime.Column, notInherited []runtime.Part) func(*model.Modification) {
			return func(m *model.Modification) {
				m.Dependences = replaced(m.Dependences, i, runtime.Dependence{On: on, NotInherited: notInherited})
			}
		}
		for j, field := range dependence.On {
			add(fmt.Sprintf("dependence %d: on without %s", i+1, field), with(without(dependence.On, j), dependence.NotInherited))
		}
		for j, part := range dependence.NotInherited {
			add(fmt.Sprintf("dependence %d: not_inherited without %s", i+1, part.String()), with(dependence.On, without(dependence.NotInherited, j)))
		}
	}
	return mutants
}
