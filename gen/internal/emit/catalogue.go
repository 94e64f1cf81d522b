package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func catalogueFile(m *model.Model) *jen.File {
	file := newFile(rulesPath)
	file.PackageComment("Package rules holds the compiled rules, a file for each item. The quoted sentences are those of the")
	file.PackageComment("ITU's Radiocommunication Bureau. It changes with the rules document, and is not an API.")
	file.ImportName("embed", "embed")
	comment(file, "SHA256 is the digest of the edition that the rules were compiled from.")
	file.Const().Id("SHA256").Op("=").Lit(m.SHA256)
	comment(file, "Source holds the items' files, so that an installed validator can show a rule's code.")
	file.Comment("//")
	if m.Advice == nil {
		file.Comment("//go:embed item*.go")
	} else {
		file.Comment("//go:embed item*.go " + adviceName)
	}
	file.Var().Id("Source").Qual("embed", "FS")

	notice := m.Tables[0]
	var catalogue fields
	catalogue.text("Document", m.Document)
	catalogue.add("SHA256", jen.Id("SHA256"))
	catalogue.add("Schema", jen.Qual(srsPath, "Schema"))
	catalogue.add("Satellite", check(m, notice, m.Satellite))
	catalogue.add("Exits", jen.Index().Add(rt("Exit"), lines(each(m.Exits, func(exit model.Exit) *jen.Statement {
		var description fields
		addCondition(&description, m, "When", exit.When, exit.Amended, tree(m, notice, exit.When))
		description.add("Rules", ruleIDs(exit.Rules))
		description.flag("Complete", exit.Complete)
		return lines(description...)
	})...)))
	catalogue.add("Suppressions", jen.Index().Add(rt("Suppression"), lines(each(m.Suppressions, func(suppression model.Suppression) *jen.Statement {
		var description fields
		description.add("Table", tableVar(suppression.Table))
		description.add("When", check(m, suppression.Table, suppression.When))
		description.add("Columns", columnList(m, suppression.Fields))
		return lines(description...)
	})...)))
	catalogue.add("TableWide", columnList(m, tableWide(m)))
	if m.Modification != nil {
		catalogue.add("Modification", describeModification(m))
	}
	catalogue.add("Items", jen.Index().Op("*").Add(rt("Item"), lines(each(m.Items, itemVar)...)))
	if m.Advice != nil {
		catalogue.add("Advice", jen.Id("advice"))
	}
	catalogue.add("Passes", jen.Id("passes"))
	catalogue.add("Lines", jen.Map(jen.String()).Int().Add(lines(each(slices.Collect(m.Rules()), func(r *model.Rule) *jen.Statement {
		return jen.Lit(r.ID()).Op(":").Lit(r.Line)
	})...)))
	comment(file, "Catalogue is every rule, in the document's order, as BR's practice amends it.")
	file.Var().Id("Catalogue").Op("=").Op("&").Add(rt("Catalogue"), lines(catalogue...))
	return file
}

// tableWide returns the fields that must be unique in their whole table.
func tableWide(m *model.Model) (fields []*runtime.Column) {
	for r := range m.RulesAndAdvice() {
		for node := range rule.Walk(rule.All{r.Expr, r.InPractice().Expr}) {
			if unique, ok := node.(rule.UniqueInTable); ok && !slices.Contains(fields, unique.Field) {
				fields = append(fields, unique.Field)
			}
		}
	}
	return fields
}

func noticeTypesFile(m *model.Model) *jen.File {
	file := newFile(rulesPath)
	for _, noticeType := range m.NoticeTypes {
		if !slices.ContainsFunc(m.Items, func(item *model.Item) bool { return !item.General && item.TypeCode == noticeType.Code }) {
			continue
		}
		comment(file, "%s: %s", noticeType.Code, noticeType.Description)
		for _, erratum := range noticeType.Errata {
			file.Comment("//")
			comment(file, "Erratum: %s", describeErratum(erratum))
		}
		var description fields
		description.text("Code", noticeType.Code)
		description.text("Description", noticeType.Description)
		description.text("Reading", rule.Describe(noticeType.Applies))
		if reads := rule.Fields(noticeType.Applies); len(reads) > 0 {
			description.add("Reads", columnList(m, reads))
		}
		printedTree := treeName(noticeTypeName(m, noticeType.Code))
		addCondition(&description, m, "Applies", noticeType.Applies, noticeType.Amended, jen.Id(printedTree))
		description.add("Word", jen.Qual(messagePath, "ForNoticeType").Call(jen.Id(printedTree)))
		file.Var().Id(noticeTypeName(m, noticeType.Code)).Op("=").Op("&").Add(rt("NoticeType"), lines(description...))
		file.Var().Id(printedTree).Op("=").Add(tree(m, m.Tables[0], noticeType.Applies))
	}
	return file
}

// addCondition adds a condition on a notice under its name, and its tree. If it is amended, the printed one goes beside it.
func addCondition(description *fields, m *model.Model, name string, printed, amended rule.Expr, printedTree jen.Code) {
	notice := m.Tables[0]
	if amended == nil {
		description.add(name, check(m, notice, printed))
		description.add("Tree", printedTree)
		return
	}
	description.add(name, check(m, notice, amended))
	description.add("Tree", tree(m, notice, amended))
	description.add("AsPrinted", check(m, notice, printed))
	description.add("PrintedTree", printedTree)
}

func describeModification(m *model.Model) *jen.Statement {
	parts := func(list []model.Part) *jen.Statement {
		return jen.Values(each(list, func(part model.Part) *jen.Statement {
			var description fields
			description.add("Table", tableVar(part.Table))
			if part.Field != nil {
				description.add("Column", columnVar(m)(part.Field))
			}
			return jen.Values(description...)
		})...)
	}
	merge := m.Modification
	var description fields
	description.add("When", check(m, m.Tables[0], merge.When))
	description.add("Published", columnVar(m)(merge.Published))
	description.add("NeverInherited", columnList(m, merge.NeverInherited))
	description.add("AsSubmitted", ruleIDs(merge.AsSubmitted))
	description.add("Alternatives", jen.Index().Index().Add(rt("Part"), lines(each(merge.Alternatives, parts)...)))
	description.add("Dependences", jen.Index().Add(rt("Dependence"), lines(each(merge.Dependences, func(dependence model.Dependence) *jen.Statement {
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
	return jen.Index().String().Values(each(rules, func(r *model.Rule) *jen.Statement { return jen.Lit(r.ID()) })...)
}
