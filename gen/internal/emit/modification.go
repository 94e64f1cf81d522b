package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

func describeModification(m *model.Model) *jen.Statement {
	parts := func(list []model.Part) *jen.Statement {
		return jen.Values(each(list, func(part model.Part) *jen.Statement {
			var description fields
			if description.add("Table", tableVar(part.Table)); part.Field != nil {
				description.add("Column", columnVar(m)(part.Field))
			}
			return jen.Values(description...)
		})...)
	}
	method := m.Modification
	var description fields
	description.add("When", check(m, m.Tables[0], method.When))
	description.add("Published", columnVar(m)(method.Published))
	description.add("NeverInherited", columnList(m, method.NeverInherited))
	description.add("AsSubmitted", ruleIDs(method.AsSubmitted))
	description.add("Alternatives", jen.Index().Index().Add(rt("Part"), lines(each(method.Alternatives, parts)...)))
	description.add("Dependences", jen.Index().Add(rt("Dependence"), lines(each(method.Dependences, func(dependence model.Dependence) *jen.Statement {
		var one fields
		one.add("On", columnList(m, dependence.On))
		one.add("NotInherited", jen.Index().Add(rt("Part"), parts(dependence.NotInherited)))
		return lines(one...)
	})...)))
	return jen.Op("&").Add(rt("Modification"), lines(description...))
}

func columnList(m *model.Model, list []*runtime.Column) *jen.Statement {
	return jen.Index().Op("*").Add(rt("Column")).Values(each(list, columnVar(m))...)
}

func ruleIDs(rules []*model.Rule) *jen.Statement {
	return jen.Index().String().Values(each(rules, func(rule *model.Rule) *jen.Statement { return jen.Lit(rule.ID()) })...)
}
