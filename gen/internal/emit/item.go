package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
)

func itemVar(item *model.Item) *jen.Statement { return jen.Id(fmt.Sprint("item", item.Number)) }

// itemFile puts the checks first, for the auditor, and what the engine needs after them.
func itemFile(m *model.Model, item *model.Item) *jen.File {
	file := newFile(rulesPath)
	comment(file, "Item %d: %s", item.Number, item.Name)
	for _, erratum := range item.Errata {
		comment(file, "Erratum: %s", describeErratum(erratum))
	}
	for _, rule := range item.Rules {
		file.Line()
		comment(file, "%s: %s", rule.ID(), rule.Quoted())
		for _, erratum := range rule.Errata {
			file.Comment("//")
			comment(file, "Erratum: %s", describeErratum(erratum))
		}
		if rule.Restatement != nil {
			file.Comment("//")
			comment(file, "Restated as %s", rule.Restatement)
		}
		if rule.Amended == nil {
			commentAmendments(file, rule)
		}
		if rule.Status == model.Declarative {
			comment(file, "Nothing to check.")
		} else {
			file.Func().Id(FuncName(rule)).Add(checkFunc(m, rule))
		}
		addAmendedFunc(file, m, rule)
	}
	var description fields
	description.add("Number", jen.Lit(item.Number))
	if !item.General {
		description.add("Column", columnVar(m)(item.Field))
		description.add("NoticeType", noticeTypeVar(m, item.TypeCode))
	}
	description.text("Ap4", item.Ap4)
	description.text("Format", item.Format)
	if !item.General && item.Field.Kind == model.Symbol {
		description.add("Width", jen.Lit(item.Field.Format.Width))
	}
	addErrata(&description, item.Errata)
	description.flag("Mandatory", item.Mandatory)
	description.flag("NotValidated", item.NotValidated)
	description.flag("ZeroIsBlank", item.ZeroIsBlank)
	if item.Allowed != nil {
		description.add("Allowed", check(m, item.Field.Table, item.Allowed))
	}
	description.text("File", Folder+"/"+ItemFile(item))
	description.add("Rules", jen.Index().Add(rt("Rule"), lines(each(item.Rules, func(rule *model.Rule) *jen.Statement { return describeInPractice(m, rule) })...)))
	file.Line()
	file.Var().Add(itemVar(item)).Op("=").Op("&").Add(rt("Item"), lines(description...))
	addWordings(file, m, item.Rules)
	return file
}

func checkFunc(m *model.Model, rule *model.Rule) *jen.Statement {
	code := rows{model: m}
	var head *jen.Statement
	switch {
	case !rule.Item.General:
		code.inHand = []*model.Table{rule.Item.Field.Table}
		head = signature(rule.Item.Field.Table, rule.Expr)
	case rule.Scope == model.OtherNoticeTypes:
		head = jen.Params(jen.Id("value").Add(rt("Cell"))).Add(rt("Outcome"))
	case rule.Scope == model.EachText:
		head = jen.Params(jen.Id("text").Add(rt("Text"))).Add(rt("Outcome"))
	case rule.Status == model.Pending:
		head = jen.Params(jen.Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	default:
		head = jen.Params(jen.Id("row").Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	}
	if rule.Status == model.Pending {
		return head.Block(jen.Return(rt("Postponed").Call(text(rule.Postponed))))
	}
	return head.Block(jen.Return(code.test(rule.Expr)))
}

func describeRule(m *model.Model, rule *model.Rule, function string) fields {
	var description fields
	description.text("ID", rule.ID())
	description.text("Text", rule.Quoted())
	addErrata(&description, rule.Errata)
	if rule.Restatement != nil {
		description.text("Restated", rule.Restatement.Read)
		description.text("RestatedBecause", rule.Restatement.Reason)
	}
	description.text("Reading", rule.Reading())
	description.text("Missing", rule.Missing())
	description.text("Expects", rule.Expects())
	if rule.Severity != "" {
		description.add("Severity", severity(rule.Severity))
	}
	description.add("Status", rt(exported(string(rule.Status))))
	if rule.Scope != model.EachRow {
		description.add("Scope", rt(string(rule.Scope)))
	}
	description.flag("Internal", rule.Internal)
	addTraits(&description, rule)
	if reads := rule.Reads(); len(reads) > 0 {
		description.add("Reads", columnList(m, reads))
	}
	if values, local := rule.Local(); local {
		var one fields
		if values != nil {
			one.add("Values", columnList(m, values))
		}
		description.add("Local", jen.Op("&").Add(rt("Local")).Values(one...))
	}
	if consults := rule.Consults(); consults != nil {
		description.add("Consults", jen.Index().String().Values(each(consults, text)...))
	}
	description.text("Func", function)
	if call, bound := rule.Call(); bound {
		description.text("Calls", call.Func)
	}
	description.text("Postponed", rule.Postponed)
	if rule.Status != model.Declarative {
		addCheck(&description, rule, function)
	}
	if worded(rule) {
		description.add("Word", jen.Id(wordingName(function)))
	}
	addHints(&description, m, rule.Hints)
	return description
}

func addErrata(description *fields, errata []model.Erratum) {
	if errata == nil {
		return
	}
	description.add("Errata", jen.Index().Add(rt("Erratum"), lines(each(errata, func(erratum model.Erratum) *jen.Statement {
		var one fields
		one.text("Printed", erratum.Printed)
		one.text("Read", erratum.Read)
		one.text("Reason", erratum.Reason)
		return lines(one...)
	})...)))
}
