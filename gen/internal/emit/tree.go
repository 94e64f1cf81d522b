package emit

import (
	"reflect"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// tree writes an expression that runs on a row of the table, as a rule.Tree.
func tree(m *model.Model, table *runtime.Table, expr rule.Expr) *jen.Statement {
	root := treeWriter{m, table}.value(reflect.ValueOf(expr))
	return jen.Qual(rulePath, "Tree").Values(jen.Id("Root").Op(":").Add(root))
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

// treeWriter writes nodes as Go literals. It goes by their members, and so knows no operator.
type treeWriter struct {
	model *model.Model
	table *runtime.Table
}

func (w treeWriter) value(value reflect.Value) *jen.Statement {
	switch content := value.Interface().(type) {
	case *runtime.Column, *runtime.Table, *runtime.Reference, runtime.Severity, float64, int, bool:
		return literal(w.model, content)
	case rule.Constant:
		return jen.Qual(rulePath, "Constant").Call(number(float64(content)))
	case *rule.Appendix:
		return appendixValue(content)
	}
	switch value.Kind() {
	case reflect.Interface:
		return w.value(value.Elem())
	case reflect.String:
		return text(value.String())
	case reflect.Slice:
		var elements []jen.Code
		for _, element := range value.Seq2() {
			elements = append(elements, w.value(element))
		}
		return composite(value, elements)
	default:
		return composite(value, w.members(value))
	}
}

func (w treeWriter) members(value reflect.Value) (members fields) {
	for member, content := range value.Fields() {
		if !content.IsZero() {
			members.add(member.Name, w.value(content))
		}
	}
	if call, handWritten := value.Interface().(rule.Call); handWritten {
		members.add("Check", check(w.model, w.table, call))
	}
	return members
}

// composite writes a literal of the value's type. Each element of a connective or a call gets a line.
func composite(value reflect.Value, elements []jen.Code) *jen.Statement {
	expr, isExpr := value.Interface().(rule.Expr)
	if isExpr && (!rule.IsPredicate(expr) || rule.TraitsOf(expr).Reach == rule.HandWritten) {
		return typeName(value.Type()).Add(lines(elements...))
	}
	return typeName(value.Type()).Values(elements...)
}

func typeName(t reflect.Type) *jen.Statement {
	switch {
	case t.Name() != "" && t.PkgPath() == "":
		return jen.Id(t.Name())
	case t.Name() != "":
		return jen.Qual(t.PkgPath(), t.Name())
	case t.Kind() == reflect.Pointer:
		return jen.Op("*").Add(typeName(t.Elem()))
	}
	return jen.Index().Add(typeName(t.Elem()))
}

// appendixValue refers to the rows that package srs holds.
func appendixValue(appendix *rule.Appendix) *jen.Statement {
	var members fields
	members.add("Number", jen.Lit(appendix.Number))
	addRows := func(use string, count int) {
		if count > 0 {
			members.add(use, jen.Qual(srsPath, appendixName(appendix, use)))
		}
	}
	addRows("Bands", len(appendix.Bands))
	addRows("Limits", len(appendix.Limits))
	addRows("Pairs", len(appendix.Pairs))
	return jen.Op("&").Qual(rulePath, "Appendix").Values(members...)
}
