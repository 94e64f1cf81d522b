package emit

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// literalWriter writes any value as Go: a tree, a table, or an entry of the catalogue. It goes by reflection, so
// a new operator or a new member of a struct needs nothing here.
type literalWriter struct {
	model *model.Model
	// table is set for a tree. Its hand-written checks run on that table's rows.
	table *runtime.Table
}

// literal writes a value that is no tree.
func literal(m *model.Model, value any) *jen.Statement { return literalWriter{model: m}.write(value) }

// membersOf writes the members of a struct. The caller adds those that are code, such as functions.
func membersOf(m *model.Model, value any) members {
	return literalWriter{model: m}.members(reflect.ValueOf(value))
}

// write gives the name of a value that has a constant or a variable, and a literal for any other.
func (w literalWriter) write(value any) *jen.Statement {
	switch value := value.(type) {
	case *runtime.Column:
		return jen.Qual(srsPath, columnName(w.model, value))
	case *runtime.Table:
		return tableVar(value)
	case *runtime.Reference:
		return jen.Qual(srsPath, referenceName(value))
	case *runtime.FrequencyColumns:
		return jen.Qual(srsPath, "Frequencies")
	case *runtime.Regulations:
		return jen.Qual(srsPath, "Regulations")
	case runtime.Regions:
		return regionsValue(value)
	case *rule.Appendix:
		return appendixValue(value)
	case runtime.Severity:
		return rt([...]string{"NoSeverity", "Warning", "Fatal"}[value])
	case runtime.Status:
		return rt(exported(string(value)))
	case runtime.Scope:
		return rt(value.String())
	case runtime.Kind:
		return rt("Kind" + kindName(value))
	case rule.Constant:
		return jen.Qual(rulePath, "Constant").Call(number(float64(value)))
	case float64:
		return number(value)
	case int, bool:
		return jen.Lit(value)
	}
	reflected := reflect.ValueOf(value)
	switch reflected.Kind() {
	case reflect.String:
		return text(reflected.String())
	case reflect.Slice, reflect.Struct:
		return typeName(reflected.Type()).Add(w.braces(reflected))
	default:
		panic(fmt.Sprintf("no code for %T", value))
	}
}

// braces writes a list or a struct without its type.
func (w literalWriter) braces(value reflect.Value) *jen.Statement {
	expr, isExpr := value.Interface().(rule.Expr)
	onLines := isExpr && (!rule.IsPredicate(expr) || rule.TraitsOf(expr).Reach == rule.HandWritten)
	var elements []jen.Code
	switch {
	case value.Kind() == reflect.Struct:
		elements = w.members(value)
	case value.Type().Elem().Kind() == reflect.Struct, value.Type().Elem().Kind() == reflect.Slice:
		onLines = true
		for _, element := range value.Seq2() {
			elements = append(elements, w.braces(element))
		}
	default:
		for _, element := range value.Seq2() {
			elements = append(elements, w.write(element.Interface()))
		}
	}
	if onLines {
		return lines(elements...)
	}
	return jen.Values(elements...)
}

// members writes the exported members of a struct that are neither zero nor an empty list.
func (w literalWriter) members(value reflect.Value) (written members) {
	for member, content := range value.Fields() {
		empty := content.IsZero() || content.Kind() == reflect.Slice && content.Len() == 0
		if member.IsExported() && !empty {
			written.add(member.Name, w.write(content.Interface()))
		}
	}
	if call, handWritten := value.Interface().(rule.Call); handWritten {
		written.add("Check", check(w.model, w.table, call))
	}
	return written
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
	var written members
	written.add("Number", jen.Lit(appendix.Number))
	for use := range appendixUses(appendix) {
		written.add(use, jen.Qual(srsPath, appendixName(appendix, use)))
	}
	return jen.Op("&").Qual(rulePath, "Appendix").Values(written...)
}

func regionsValue(regions runtime.Regions) *jen.Statement {
	if regions == runtime.AllRegions {
		return rt("AllRegions")
	}
	return jen.Custom(jen.Options{Separator: "|"}, each(regions.Numbers(), func(number string) *jen.Statement { return rt("Region" + number) })...)
}

// members collects the members of a struct literal, in order.
type members []jen.Code

func (m *members) add(name string, value jen.Code) { *m = append(*m, jen.Id(name).Op(":").Add(value)) }

// pointerTo writes &T{...}, with a member on each line.
func pointerTo[T any](written members) *jen.Statement {
	return jen.Op("&").Add(typeName(reflect.TypeFor[T]()), lines(written...))
}

// listOf writes []T{...}, with an element on each line.
func listOf[T any](elements []jen.Code) *jen.Statement {
	return typeName(reflect.TypeFor[[]T]()).Add(lines(elements...))
}

// lines writes the elements of a composite literal, one on each line.
func lines(values ...jen.Code) *jen.Statement {
	if len(values) == 0 {
		return jen.Values()
	}
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, values...)
}

// text writes a string literal, in back quotes where that saves escaping.
func text(value string) *jen.Statement {
	if strings.Contains(value, `"`) && !strings.ContainsFunc(value, func(r rune) bool { return r == '`' || r < ' ' || r > '~' }) {
		return jen.Id("`" + value + "`")
	}
	return jen.Lit(value)
}

func number(value float64) *jen.Statement { return jen.Id(runtime.FormatNumber(value)) }
