package emit

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/lists"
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
	catalogue := membersOf(m, runtime.Catalogue{Document: m.Document, TableWide: tableWide(m), Removed: m.Removed})
	catalogue.add("SHA256", jen.Id("SHA256"))
	catalogue.add("Schema", jen.Qual(srsPath, "Schema"))
	catalogue.add("Satellite", check(m, notice, m.Satellite))
	catalogue.add("Exits", listOf[runtime.Exit](each(m.Exits, func(exit model.Exit) *jen.Statement {
		description := membersOf(m, runtime.Exit{Rules: ruleIDs(exit.Rules), Complete: exit.Complete})
		addCondition(&description, m, "When", exit.When, exit.Amended, tree(m, notice, exit.When))
		return lines(description...)
	})))
	catalogue.add("Suppressions", listOf[runtime.Suppression](each(m.Suppressions, func(suppression model.Suppression) *jen.Statement {
		description := membersOf(m, runtime.Suppression{Table: suppression.Table, Columns: suppression.Fields})
		description.add("When", check(m, suppression.Table, suppression.When))
		return lines(description...)
	})))
	if m.Modification != nil {
		catalogue.add("Modification", describeModification(m, m.Modification))
	}
	catalogue.add("Items", listOf[*runtime.Item](each(m.Items, itemVar)))
	if m.Advice != nil {
		catalogue.add("Advice", jen.Id("advice"))
		catalogue.add("AdvicePasses", jen.Id("advicePasses"))
	}
	catalogue.add("Passes", jen.Id("passes"))
	catalogue.add("Lines", jen.Map(jen.String()).Int().Add(lines(each(slices.Collect(m.Rules()), func(r *model.Rule) *jen.Statement {
		return jen.Lit(r.ID()).Op(":").Lit(r.Line)
	})...)))
	comment(file, "Catalogue is every rule, in the document's order, as BR's practice amends it.")
	file.Var().Id("Catalogue").Op("=").Add(pointerTo[runtime.Catalogue](catalogue))
	return file
}

// tableWide returns the fields that must be unique in their whole table.
func tableWide(m *model.Model) (fields []*runtime.Column) {
	for r := range m.RulesAndAdvice() {
		for node := range rule.Walk(rule.All{r.Expr, r.InPractice().Expr}) {
			if unique, ok := node.(rule.UniqueInTable); ok {
				fields = lists.AppendNew(fields, unique.Field)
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
			comment(file, "Erratum: %s", erratum)
		}
		description := membersOf(m, runtime.NoticeType{
			Code: noticeType.Code, Description: noticeType.Description,
			Reading: rule.Describe(noticeType.Applies), Reads: rule.Fields(noticeType.Applies),
		})
		printedTree := treeName(noticeTypeName(m, noticeType.Code))
		addCondition(&description, m, "Applies", noticeType.Applies, noticeType.Amended, jen.Id(printedTree))
		description.add("Word", jen.Qual(messagePath, "ForNoticeType").Call(jen.Id(printedTree)))
		file.Var().Id(noticeTypeName(m, noticeType.Code)).Op("=").Add(pointerTo[runtime.NoticeType](description))
		file.Var().Id(printedTree).Op("=").Add(tree(m, m.Tables[0], noticeType.Applies))
	}
	return file
}

// addCondition adds a condition on a notice under its name, and its tree. If it is amended, the printed one goes beside it.
func addCondition(description *members, m *model.Model, name string, printed, amended rule.Expr, printedTree jen.Code) {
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

func describeModification(m *model.Model, merge *model.Modification) *jen.Statement {
	description := membersOf(m, runtime.Modification{
		Published: merge.Published, NeverInherited: merge.NeverInherited, AsSubmitted: ruleIDs(merge.AsSubmitted),
		Alternatives: merge.Alternatives, Dependences: merge.Dependences,
	})
	description.add("When", check(m, m.Tables[0], merge.When))
	return pointerTo[runtime.Modification](description)
}

func ruleIDs(rules []*model.Rule) []string { return lists.Map(rules, (*model.Rule).ID) }
