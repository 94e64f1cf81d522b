package emit

import (
	"fmt"
	"go/token"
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
func FuncName(rule *model.Rule) string {
	if rule.Status == runtime.Declarative {
		return ""
	}
	if rule.Advice != nil {
		return adviceFuncName(rule.Advice)
	}
	return fmt.Sprintf("rule%d_%s", rule.Item.Number, strings.ReplaceAll(rule.Number, ".", "_"))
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

// rowMembers are the names that a typed row has from runtime.Row or from the emitter.
var rowMembers = strings.Fields("Row Table Cells Parent Below Inputs Index Suppressed Submitted Target Number Symbol Date DayOfRun " +
	"Receipt ReceiptLimit Only See Lookup Unique UniqueWithBlanks UniqueWithin UniqueWithBlanksWithin UniqueInTable SameAsSiblings HasSmallest Spectrum")

// method names the accessor of a field, clear of the row's other members and of similar fields.
func method(m *model.Model, field *runtime.Column) string {
	name := exported(field.Name)
	taken := slices.Contains(rowMembers, name) || slices.ContainsFunc(m.Tables, func(table *runtime.Table) bool {
		return slices.Contains([]string{accessor(table), "Any" + accessor(table), "Every" + accessor(table), accessor(table) + "s"}, name)
	})
	if taken {
		name += "Field"
	}
	for i, other := range field.Table.Columns {
		if other.Name == field.Name {
			break
		}
		if exported(other.Name) == exported(field.Name) {
			name += fmt.Sprint(i)
		}
	}
	return name
}

func rowType(table *runtime.Table) string { return exported(table.Name) }

// accessor names the way from one row to a related row of the table: "Beam".
func accessor(table *runtime.Table) string {
	name := exported(table.Title)
	if slices.Contains(rowMembers, name) {
		return name + "Row"
	}
	return name
}

// reserved are the names that generated functions use beside Go's own.
var reserved = strings.Fields("runtime extended srs words conditions passed")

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

func columnVar(m *model.Model) func(*runtime.Column) *jen.Statement {
	return func(field *runtime.Column) *jen.Statement { return jen.Qual(srsPath, columnName(m, field)) }
}

func referenceName(reference *runtime.Reference) string {
	return exported(reference.Name) + "Reference"
}

func appendixName(appendix *rule.Appendix, use string) string {
	return fmt.Sprintf("Appendix%d%s", appendix.Number, use)
}

func kindName(kind runtime.Kind) string { return exported(kind.String()) }
