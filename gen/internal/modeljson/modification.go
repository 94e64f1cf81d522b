package modeljson

import "github.com/srsval/srsval/gen/internal/model"

type modification struct {
	When           *condition   `json:"when"`
	Published      string       `json:"published"`
	NeverInherited []string     `json:"never_inherited"`
	AsSubmitted    []string     `json:"as_submitted"`
	Alternatives   [][]string   `json:"alternatives"`
	Dependences    []dependence `json:"dependences"`
}

type dependence struct {
	On           []string `json:"on"`
	NotInherited []string `json:"not_inherited"`
}

func modificationOf(m *model.Modification) *modification {
	if m == nil {
		return nil
	}
	return &modification{
		When: conditionOf(m.When), Published: fieldName(m.Published), NeverInherited: each(m.NeverInherited, fieldName),
		AsSubmitted: each(m.AsSubmitted, (*model.Rule).ID), Alternatives: each(m.Alternatives, partNames),
		Dependences: each(m.Dependences, func(d model.Dependence) dependence {
			return dependence{each(d.On, fieldName), partNames(d.NotInherited)}
		}),
	}
}

func partNames(parts []model.Part) []string {
	return each(parts, func(part model.Part) string {
		if part.Field == nil {
			return part.Table.Name
		}
		return fieldName(part.Field)
	})
}
