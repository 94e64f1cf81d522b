package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// amendedFuncName returns the name of the function that runs by default, or "" if the rule has none.
func amendedFuncName(rule *model.Rule) string {
	if rule.Amended == nil {
		return FuncName(rule)
	}
	return FuncName(rule) + "_amended"
}

func commentAmendments(file *jen.File, rule *model.Rule) {
	for _, amendment := range rule.Amendments {
		file.Comment("//")
		comment(file, "Amendment: %s", amendment)
	}
}

// addAmendedFunc writes the rule as BR applies it, below the printed one.
func addAmendedFunc(file *jen.File, m *model.Model, rule *model.Rule) {
	if rule.Amended == nil {
		return
	}
	file.Line()
	comment(file, "%s: %s", rule.ID(), rule.Quoted())
	commentAmendments(file, rule)
	file.Func().Id(amendedFuncName(rule)).Add(checkFunc(m, rule.Amended))
}

// describeInPractice describes the rule as it runs by default, with the printed one inside it.
func describeInPractice(m *model.Model, rule *model.Rule) *jen.Statement {
	description := describeRule(m, rule.InPractice(), amendedFuncName(rule))
	if rule.Amendments != nil {
		description.add("Amendments", jen.Index().Add(rt("Amendment"), lines(each(rule.Amendments, func(amendment runtime.Amendment) *jen.Statement {
			var one fields
			one.text("Change", amendment.Change)
			one.text("Evidence", amendment.Evidence)
			return lines(one...)
		})...)))
	}
	if rule.Amended != nil {
		description.add("AsPrinted", jen.Op("&").Add(rt("Rule"), lines(describeRule(m, rule, FuncName(rule))...)))
	}
	return lines(description...)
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
