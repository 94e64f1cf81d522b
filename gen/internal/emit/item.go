package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// itemFile holds what an auditor reads: the item's sentences, and their functions.
func itemFile(m *model.Model, item *model.Item) *jen.File {
	file := newFile(rulesPath)
	comment(file, "Item %d: %s", item.Number, item.Name)
	for _, erratum := range item.Errata {
		comment(file, "Erratum: %s", erratum)
	}
	for _, r := range item.Rules {
		file.Line()
		comment(file, "%s: %s", r.ID(), r.Quoted())
		for _, erratum := range r.Errata {
			file.Comment("//")
			comment(file, "Erratum: %s", erratum)
		}
		if r.Restatement != nil {
			file.Comment("//")
			comment(file, "Restated as %s", r.Restatement)
		}
		if r.Amended == nil {
			commentAmendments(file, r)
		}
		if r.Status == runtime.Declarative {
			comment(file, "Nothing to check.")
		} else {
			file.Func().Id(FuncName(r)).Add(checkFunc(m, r))
		}
		addAmendedFunc(file, m, r)
	}
	return file
}

// checkFunc writes the signature and the body of a rule's function.
func checkFunc(m *model.Model, r *model.Rule) *jen.Statement {
	code := exprWriter{model: m}
	var head *jen.Statement
	switch {
	case !r.Item.General:
		code.scope = []*runtime.Table{r.Item.Field.Table}
		head = signature(r.Item.Field.Table, r.Expr)
	case r.Scope == runtime.OtherNoticeTypes:
		head = jen.Params(jen.Id("value").Add(rt("Cell"))).Add(rt("Outcome"))
	case r.Scope == runtime.EachText:
		head = jen.Params(jen.Id("text").Add(rt("Text"))).Add(rt("Outcome"))
	case r.Status == runtime.Pending:
		head = jen.Params(jen.Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	default:
		head = jen.Params(jen.Id("row").Op("*").Add(rt("Row"))).Add(rt("Outcome"))
	}
	if r.Status == runtime.Pending {
		return head.Block(jen.Return(rt("Postponed").Call(text(r.Postponed))))
	}
	return head.Block(jen.Return(code.term(r.Expr)))
}

func commentAmendments(file *jen.File, r *model.Rule) {
	for _, amendment := range r.Amendments {
		file.Comment("//")
		comment(file, "Amendment: %s", amendment)
	}
}

// addAmendedFunc writes the rule as BR applies it, below the printed one.
func addAmendedFunc(file *jen.File, m *model.Model, r *model.Rule) {
	if r.Amended == nil {
		return
	}
	file.Line()
	comment(file, "%s: %s", r.ID(), r.Quoted())
	commentAmendments(file, r)
	file.Func().Id(amendedFuncName(r)).Add(checkFunc(m, r.Amended))
}
