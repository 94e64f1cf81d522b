package emit

import (
	"fmt"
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
	catalogue.add("Lines", jen.Map(jen.String()).Int().Add(lines(each(slices.Collect(m.Rules()), func(rule *model.Rule) *jen.Statement {
		return jen.Lit(rule.ID()).Op(":").Lit(rule.Line)
	})...)))
	comment(file, "Catalogue is every rule, in the document's order, as BR's practice amends it.")
	file.Var().Id("Catalogue").Op("=").Op("&").Add(rt("Catalogue"), lines(catalogue...))
	return file
}

func check(m *model.Model, table *runtime.Table, test rule.Expr) *jen.Statement {
	return rt("On").Call(jen.Func().Add(signature(table, test)).Block(jen.Return(rows{m, []*runtime.Table{table}}.test(test))))
}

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

// noticeTypeName names a type by its code, and by its place too if another code would give the same name.
func noticeTypeName(m *model.Model, code string) string {
	name := "type" + exported(code)
	for i, other := range m.NoticeTypes {
		if other.Code == code {
			break
		}
		if exported(other.Code) == exported(code) {
			name += fmt.Sprint("Other", i)
		}
	}
	return name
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
