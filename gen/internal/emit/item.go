package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

func itemVar(item *model.Item) *jen.Statement { return jen.Id(fmt.Sprint("item", item.Number)) }

// itemFile holds what an auditor reads: the item's sentences, and their functions.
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
		if rule.Status == runtime.Declarative {
			comment(file, "Nothing to check.")
		} else {
			file.Func().Id(FuncName(rule)).Add(checkFunc(m, rule))
		}
		addAmendedFunc(file, m, rule)
	}
	return file
}

// addItemData adds two files for each table: its items' entries in the catalogue, and their trees.
func addItemData(sources map[string]*jen.File, m *model.Model) {
	for _, item := range m.Items {
		table, _, _ := strings.Cut(item.Name, ".")
		entries, trees := "rules/catalogue_"+table+"_items.go", "rules/catalogue_"+table+"_trees.go"
		if sources[entries] == nil {
			sources[entries] = newFile(rulesPath)
		}
		sources[entries].Line()
		sources[entries].Var().Add(itemVar(item)).Op("=").Add(describeItem(m, item))
		if item.General {
			continue
		}
		if sources[trees] == nil {
			sources[trees] = newFile(rulesPath)
		}
		addTrees(sources[trees], m, item.Rules)
	}
}

func describeItem(m *model.Model, item *model.Item) *jen.Statement {
	var description fields
	description.add("Number", jen.Lit(item.Number))
	if !item.General {
		description.add("Column", columnVar(m)(item.Field))
		description.add("NoticeType", jen.Id(noticeTypeName(m, item.TypeCode)))
	}
	description.text("Ap4", item.Ap4)
	description.text("Format", item.Format)
	if !item.General && item.Field.Kind == runtime.KindSymbol {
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
	return jen.Op("&").Add(rt("Item"), lines(description...))
}

func checkFunc(m *model.Model, rule *model.Rule) *jen.Statement {
	code := rows{model: m}
	var head *jen.Statement
	switch {
	case !rule.Item.General:
		code.inHand = []*runtime.Table{rule.Item.Field.Table}
		head = signature(rule.Item.Field.Table, rule.Expr)
	case rule.Scope == runtime.OtherNoticeTypes:
		head = jen.Params(jen.Id("value").Add(rt("Cell"))).Add(rt("Outcome"))
	case rule.Scope == runtime.EachText:
		head = jen.Params(jen.Id("text").Add(rt("Text"))).Add(rt("Outcome"))
	case rule.Status == runtime.Pending:
		head = jen.Params(jen.Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	default:
		head = jen.Params(jen.Id("row").Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	}
	if rule.Status == runtime.Pending {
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
	if rule.Severity != runtime.NoSeverity {
		description.add("Severity", severity(rule.Severity))
	}
	description.add("Status", rt(exported(string(rule.Status))))
	if rule.Scope != runtime.EachRow {
		description.add("Scope", rt(rule.Scope.String()))
	}
	description.flag("Internal", rule.Internal)
	addTraits(&description, rule)
	if reads := rule.Reads(); len(reads) > 0 {
		description.add("Reads", columnList(m, reads))
	}
	if consults := rule.Consults(); consults != nil {
		description.add("Consults", jen.Index().String().Values(each(consults, text)...))
	}
	description.text("Func", function)
	if call, bound := rule.Call(); bound {
		description.text("Calls", call.Func)
	}
	description.text("Postponed", rule.Postponed)
	if rule.Status != runtime.Declarative {
		addCheck(&description, rule, function)
	}
	if hasTree(rule) {
		description.add("Tree", jen.Id(treeName(function)))
	}
	// A hand-written check gives its own messages.
	if hasTree(rule) && rule.Status == runtime.Generated {
		description.add("Word", jen.Qual(messagePath, "ForRule").Call(jen.Id(treeName(function))))
	}
	addHints(&description, m, rule.Hints)
	return description
}

func addErrata(description *fields, errata []runtime.Erratum) {
	if errata == nil {
		return
	}
	description.add("Errata", jen.Index().Add(rt("Erratum"), lines(each(errata, func(erratum runtime.Erratum) *jen.Statement {
		var one fields
		one.text("Printed", erratum.Printed)
		one.text("Read", erratum.Read)
		one.text("Reason", erratum.Reason)
		return lines(one...)
	})...)))
}
