package emit

import (
	"cmp"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule"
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

// tree writes an expression that runs on a row of the table, as a rule.Tree.
func tree(m *model.Model, table *runtime.Table, expr rule.Expr) *jen.Statement {
	return literalWriter{m, table}.write(rule.Tree{Root: expr})
}

// hasTree reports whether a rule runs on the rows of its item's table.
func hasTree(r *model.Rule) bool { return r != nil && r.Expr != nil && !r.Item.General }

func addTrees(file *jen.File, m *model.Model, rules []*model.Rule) {
	add := func(r *model.Rule, function string) {
		if hasTree(r) {
			file.Line()
			file.Var().Id(treeName(function)).Op("=").Add(tree(m, r.Item.Field.Table, r.Expr))
		}
	}
	for _, r := range rules {
		add(r, FuncName(r))
		add(r.Amended, amendedFuncName(r))
	}
}

func describeItem(m *model.Model, item *model.Item) *jen.Statement {
	entry := runtime.Item{
		Number: item.Number, Column: item.Field, FormerColumns: item.FormerColumns, Ap4: item.Ap4, Format: item.Format, Errata: item.Errata,
		Mandatory: item.Mandatory, NotValidated: item.NotValidated, ZeroIsBlank: item.ZeroIsBlank, File: Folder + "/" + ItemFile(item),
	}
	if !item.General && item.Field.Kind == runtime.KindSymbol {
		entry.Width = item.Field.Format.Width
	}
	description := membersOf(m, entry)
	if !item.General {
		description.add("NoticeType", jen.Id(noticeTypeName(m, item.TypeCode)))
	}
	if item.Allowed != nil {
		description.add("Allowed", check(m, item.Field.Table, item.Allowed))
	}
	description.add("Rules", listOf[runtime.Rule](each(item.Rules, func(r *model.Rule) *jen.Statement { return describeInPractice(m, r) })))
	return pointerTo[runtime.Item](description)
}

// describeInPractice describes the rule as it runs by default, with the printed one inside it.
func describeInPractice(m *model.Model, r *model.Rule) *jen.Statement {
	description := describeRule(m, r.InPractice(), amendedFuncName(r))
	if r.Amendments != nil {
		description.add("Amendments", literal(m, r.Amendments))
	}
	if r.Amended != nil {
		description.add("AsPrinted", pointerTo[runtime.Rule](describeRule(m, r, FuncName(r))))
	}
	return lines(description...)
}

func describeRule(m *model.Model, r *model.Rule, function string) members {
	call, _ := r.Call()
	entry := runtime.Rule{
		ID: r.ID(), Identity: cmp.Or(r.Identity, r.ID()), Unconfirmed: r.Unconfirmed,
		Text: r.Quoted(), Errata: r.Errata, Reading: r.Reading(), Missing: r.Missing(), Expects: r.Expects(),
		Severity: r.Severity, Status: r.Status, Scope: r.Scope, Internal: r.Internal, Postponed: r.Postponed,
		Reads: r.Reads(), Consults: r.Consults(), Func: function, Calls: call.Func, About: r.About,
	}
	if r.Restatement != nil {
		entry.Restated, entry.RestatedBecause = r.Restatement.Read, r.Restatement.Reason
	}
	if r.Advice != nil {
		entry.Advice, entry.Basis = true, r.Advice.Basis
	}
	addTraits(&entry, r)

	description := membersOf(m, entry)
	if r.Advice != nil && r.Advice.PointsAt != nil {
		description.add("PointsAt", itemVar(r.Advice.PointsAt))
	}
	if r.Advice != nil && r.Advice.YieldsTo != nil {
		description.add("YieldsTo", listOf[runtime.Check](each(r.Advice.YieldsTo, func(other *model.Rule) *jen.Statement {
			return rt(english.Choose(other.Item.Field.Table == r.Item.Field.Table, "On", "OnParent")).Call(jen.Id(FuncName(other)))
		})))
	}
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
	if r.Hints != nil {
		description.add("Hints", listOf[runtime.Hint](each(r.Hints, func(hint model.Hint) *jen.Statement { return describeHint(m, hint) })))
	}
	return description
}

func describeHint(m *model.Model, hint model.Hint) *jen.Statement {
	description := membersOf(m, runtime.Hint{Table: hint.Table, Text: hint.Text, Replaces: hint.Replaces, Values: hint.Values})
	if hint.When != nil {
		description.add("When", check(m, hint.Table, hint.When))
	}
	return lines(description...)
}

func addCheck(description *members, r *model.Rule, function string) {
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
