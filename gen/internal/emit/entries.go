package emit

import (
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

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
	description.add("Rules", jen.Index().Add(rt("Rule"), lines(each(item.Rules, func(r *model.Rule) *jen.Statement { return describeInPractice(m, r) })...)))
	return jen.Op("&").Add(rt("Item"), lines(description...))
}

// describeInPractice describes the rule as it runs by default, with the printed one inside it.
func describeInPractice(m *model.Model, r *model.Rule) *jen.Statement {
	description := describeRule(m, r.InPractice(), amendedFuncName(r))
	if r.Amendments != nil {
		description.add("Amendments", jen.Index().Add(rt("Amendment"), lines(each(r.Amendments, func(amendment runtime.Amendment) *jen.Statement {
			var one fields
			one.text("Change", amendment.Change)
			one.text("Evidence", amendment.Evidence)
			return lines(one...)
		})...)))
	}
	if r.Amended != nil {
		description.add("AsPrinted", jen.Op("&").Add(rt("Rule"), lines(describeRule(m, r, FuncName(r))...)))
	}
	return lines(description...)
}

func describeRule(m *model.Model, r *model.Rule, function string) fields {
	var description fields
	description.text("ID", r.ID())
	description.text("Text", r.Quoted())
	addErrata(&description, r.Errata)
	if r.Restatement != nil {
		description.text("Restated", r.Restatement.Read)
		description.text("RestatedBecause", r.Restatement.Reason)
	}
	description.text("Reading", r.Reading())
	description.text("Missing", r.Missing())
	description.text("Expects", r.Expects())
	if r.Severity != runtime.NoSeverity {
		description.add("Severity", severity(r.Severity))
	}
	description.add("Status", rt(exported(string(r.Status))))
	if r.Scope != runtime.EachRow {
		description.add("Scope", rt(r.Scope.String()))
	}
	description.flag("Internal", r.Internal)
	addTraits(&description, r)
	if reads := r.Reads(); len(reads) > 0 {
		description.add("Reads", columnList(m, reads))
	}
	if consults := r.Consults(); consults != nil {
		description.add("Consults", jen.Index().String().Values(each(consults, text)...))
	}
	description.text("Func", function)
	if call, bound := r.Call(); bound {
		description.text("Calls", call.Func)
	}
	description.text("Postponed", r.Postponed)
	if r.Status != runtime.Declarative {
		addCheck(&description, r, function)
	}
	if hasTree(r) {
		description.add("Tree", jen.Id(treeName(function)))
	}
	// A hand-written check gives its own messages.
	if hasTree(r) && r.Status == runtime.Generated {
		description.add("Word", jen.Qual(messagePath, "ForRule").Call(jen.Id(treeName(function))))
	}
	addHints(&description, m, r.Hints)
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

func addHints(description *fields, m *model.Model, hints []model.Hint) {
	if hints == nil {
		return
	}
	description.add("Hints", jen.Index().Add(rt("Hint"), lines(each(hints, func(hint model.Hint) *jen.Statement {
		var one fields
		one.add("Table", tableVar(hint.Table))
		if hint.When != nil {
			one.add("When", check(m, hint.Table, hint.When))
		}
		one.text("Text", hint.Text)
		return lines(one...)
	})...)))
}

func addCheck(description *fields, r *model.Rule, function string) {
	switch {
	case r.Scope == runtime.OtherNoticeTypes:
		description.add("CheckValue", jen.Id(function))
	case r.Scope == runtime.EachText:
		description.add("CheckText", jen.Id(function))
	case r.Item.General:
		description.add("Check", jen.Id(function))
	default:
		description.add("Check", rt("On").Call(jen.Id(function)))
	}
}
