package emit

import (
	"fmt"
	"go/token"
	"reflect"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// ItemFile returns the path of an item's file under Folder.
func ItemFile(item *model.Item) string { return fmt.Sprintf("rules/item%04d.go", item.Number) }

// FuncName returns the name of a rule's function, or "" if it has none.
func FuncName(r *model.Rule) string {
	if r.Status == runtime.Declarative {
		return ""
	}
	if r.Advice != nil {
		return adviceFuncName(r.Advice)
	}
	return fmt.Sprintf("rule%d_%s", r.Item.Number, strings.ReplaceAll(r.Number, ".", "_"))
}

// exported turns "tgt_ntc_id" into "TgtNtcID".
func exported(name string) string {
	var result strings.Builder
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if word == "id" {
			word = "ID"
		}
		result.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return result.String()
}

// isRowMember reports whether a typed row has a member of that name from runtime.Row, or from the emitter.
func isRowMember(name string) bool {
	row := reflect.TypeFor[*runtime.Row]()
	_, isMethod := row.MethodByName(name)
	_, isField := row.Elem().FieldByName(name)
	return isMethod || isField || name == "Row" || name == "Spectrum"
}

// method names the accessor of a field, avoiding the row's other members and the accessors of similar fields.
func method(m *model.Model, field *runtime.Column) string {
	plain := exported(field.Name)
	name := plain
	taken := isRowMember(name) || slices.ContainsFunc(m.Tables, func(table *runtime.Table) bool {
		rows := accessor(table)
		return name == rows || name == "Any"+rows || name == "Every"+rows || name == rows+"s"
	})
	if taken {
		name += "Field"
	}
	for i, other := range field.Table.Columns {
		if other.Name == field.Name {
			break
		}
		if exported(other.Name) == plain {
			name += fmt.Sprint(i)
		}
	}
	return name
}

func rowType(table *runtime.Table) string { return exported(table.Name) }

// accessor names the method that leads from a row to its row of the table: "Beam".
func accessor(table *runtime.Table) string {
	name := exported(table.Title)
	if isRowMember(name) {
		return name + "Row"
	}
	return name
}

// reserved are the names that generated functions use beside Go's own.
var reserved = strings.Fields("runtime extended srs message rule conditions passed")

// variable names a row of the table: "beam".
func variable(table *runtime.Table) string {
	name := accessor(table)
	name = strings.ToLower(name[:1]) + name[1:]
	if token.IsKeyword(name) || slices.Contains(reserved, name) {
		return name + "Row"
	}
	return name
}

func tableVar(table *runtime.Table) *jen.Statement { return jen.Qual(srsPath, rowType(table)+"Table") }

func columnName(m *model.Model, field *runtime.Column) string {
	return rowType(field.Table) + method(m, field) + "Column"
}

func referenceName(reference *runtime.Reference) string {
	return exported(reference.Name) + "Reference"
}

func appendixName(appendix *rule.Appendix, use string) string {
	return fmt.Sprintf("Appendix%d%s", appendix.Number, use)
}

func kindName(kind runtime.Kind) string { return exported(kind.String()) }

// amendedFuncName returns the name of the function that runs by default, or "" if the rule has none.
func amendedFuncName(r *model.Rule) string {
	if r.Amended == nil {
		return FuncName(r)
	}
	return FuncName(r) + "_amended"
}

func itemVar(item *model.Item) *jen.Statement { return jen.Id(fmt.Sprint("item", item.Number)) }

// treeName names the tree of a rule's function: tree1672_5.
func treeName(function string) string {
	name := strings.TrimPrefix(function, "rule")
	return "tree" + strings.ToUpper(name[:1]) + name[1:]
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
