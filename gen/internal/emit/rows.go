package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

func schemaFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	file.PackageComment("Package srs holds a typed row for each SRS table, the reference tables' layout and the appendices.")
	file.PackageComment("It changes with the rules document, and is not an API.")
	comment(file, "Schema is every table that srsval reads.")
	references := each(m.References, func(reference *model.Reference) *jen.Statement { return jen.Id(referenceName(reference.Reference)) })
	file.Var().Id("Schema").Op("=").Add(rt("NewSchema")).Call(
		jen.Index().Op("*").Add(rt("Table"), lines(each(m.Tables, tableVar)...)),
		jen.Index().Op("*").Add(rt("Reference"), lines(references...)),
	).Dot("WithConsulted").Call(jen.Index().Op("*").Add(rt("Table"), lines(each(m.Consulted, tableVar)...)))
	var frequency fields
	frequency.add("Megahertz", columnVar(m)(m.Frequency.Megahertz))
	frequency.add("Unit", columnVar(m)(m.Frequency.Unit))
	frequency.add("Value", columnVar(m)(m.Frequency.Value))
	frequency.add("WidthKHz", columnVar(m)(m.Frequency.WidthKHz))
	comment(file, "Frequencies says where a group's frequencies are.")
	file.Var().Id("Frequencies").Op("=").Op("&").Add(rt("FrequencyColumns"), lines(frequency...))
	return file
}

func consultedFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	for _, table := range m.Consulted {
		describeTable(file, m, table)
	}
	return file
}

func tableFile(m *model.Model, table *runtime.Table) *jen.File {
	file := newFile(srsPath)
	comment(file, "%s is a row of table %s: one %s.", rowType(table), table.Name, table.Title)
	file.Type().Id(rowType(table)).Struct(jen.Op("*").Add(rt("Row")))
	for i, field := range table.Columns {
		name := method(m, field)
		if field.Item == 0 {
			comment(file, "%s is %s, which is no item.", name, field.Name)
		} else {
			comment(file, "%s is item %d, %s, with format %s.", name, field.Item, field.Name, field.Format.Text)
		}
		rowMethod(file, table, name).Params().Add(rt(kindName(field.Kind))).Block(jen.Return(jen.Id("r").Dot(kindName(field.Kind)).Call(jen.Lit(i))))
	}
	for _, other := range m.Tables {
		if other != table && table.Sees(other) {
			comment(file, "%s returns the row's %s.", accessor(other), other.Title)
			rowMethod(file, table, accessor(other)).Params().Id(rowType(other)).Block(jen.Return(jen.Id(rowType(other)).Values(path(table, other))))
		} else if other.Parent == table {
			childMethods(file, table, other)
		}
	}
	if table == m.Frequency.WidthKHz.Table {
		comment(file, "Spectrum returns the bands that the %s's assignments occupy.", table.Title)
		rowMethod(file, table, "Spectrum").Params().Op("*").Add(rt("Spectrum")).Block(jen.Return(rt("SpectrumOf").Call(jen.Id("r").Dot("Row"), jen.Id("Frequencies"))))
	}
	describeTable(file, m, table)
	return file
}

func rowMethod(file *jen.File, table *runtime.Table, name string) *jen.Statement {
	return file.Func().Params(jen.Id("r").Id(rowType(table))).Id(name)
}

// path leads from r, a row of one table, to the row of another that it sees.
func path(from, to *runtime.Table) *jen.Statement {
	if !from.Within(to) {
		return path(from, to.Parent).Dot("Only").Call(tableVar(to))
	}
	code := jen.Id("r")
	for table := from; table != to; table = table.Parent {
		code = code.Dot("Parent")
	}
	return code
}

func childMethods(file *jen.File, table, child *runtime.Table) {
	for _, quantifier := range []struct{ name, meaning string }{{"Any", "some"}, {"Every", "every"}} {
		name := quantifier.name + accessor(child)
		comment(file, "%s is met when %s %s of the %s meets the test.", name, quantifier.meaning, child.Title, table.Title)
		rowMethod(file, table, name).Params(jen.Id("test").Func().Params(jen.Id(rowType(child))).Add(rt("Outcome"))).Add(rt("Outcome")).Block(
			jen.Return(rt(quantifier.name+"Row").Call(jen.Id("r").Dot("Row"), tableVar(child), jen.Id("test"))))
	}
}

func describeTable(file *jen.File, m *model.Model, table *runtime.Table) {
	comment(file, "The columns of table %s.", table.Name)
	file.Var().Defs(each(table.Columns, func(field *runtime.Column) *jen.Statement {
		return jen.Id(columnName(m, field)).Op("=").Op("&").Add(rt("Column"), column(field))
	})...)
	columns := func() *jen.Statement { return jen.Index().Op("*").Add(rt("Column")) }
	var description fields
	description.text("Name", table.Name)
	description.text("Title", table.Title)
	description.text("Plural", table.Plural)
	if table.AddedIn != 0 {
		description.add("AddedIn", jen.Lit(table.AddedIn))
	}
	if table.Parent != nil {
		description.add("Parent", tableVar(table.Parent))
		description.add("Join", columns().Values(each(table.Join, columnVar(m))...))
	}
	description.add("Key", columns().Values(each(table.Key, columnVar(m))...))
	if table.Frequency != nil {
		description.add("Frequency", jen.Id("Frequencies"))
	}
	description.flag("Single", table.Single)
	description.flag("Distinct", table.Distinct)
	description.add("Columns", columns().Add(lines(each(table.Columns, columnVar(m))...)))
	comment(file, "%sTable describes table %s.", rowType(table), table.Name)
	file.Var().Add(tableVar(table)).Op("=").Op("&").Add(rt("Table"), lines(description...))
}

func column(field *runtime.Column) *jen.Statement {
	var description fields
	description.text("Name", field.Name)
	if field.Aliases != nil {
		description.add("Aliases", jen.Index().String().Values(each(field.Aliases, text)...))
	}
	description.add("Kind", rt("Kind"+kindName(field.Kind)))
	if field.Item != 0 {
		description.add("Item", jen.Lit(field.Item))
		description.add("Format", format(field.Format))
	}
	description.flag("Short", field.Short)
	if field.DroppedIn != 0 {
		description.add("DroppedIn", jen.Lit(field.DroppedIn))
		description.text("Successor", field.Successor)
	}
	if field.Label == "" && field.Unit == "" && field.Ap4 == "" && field.Meanings == nil {
		return jen.Values(description...)
	}
	description.text("Label", field.Label)
	description.text("Phrase", field.Phrase)
	description.text("Unit", field.Unit)
	description.text("UnitFrom", field.UnitFrom)
	description.text("Ap4", field.Ap4)
	if field.Meanings != nil {
		description.add("Meanings", jen.Index().Add(rt("Meaning"), lines(each(field.Meanings, meaning)...)))
	}
	return lines(description...)
}

func format(f runtime.Format) *jen.Statement {
	var description fields
	description.text("Text", f.Text)
	description.flag("Numeric", f.Numeric)
	description.flag("Signed", f.Signed)
	description.add("Width", jen.Lit(f.Width))
	if f.Decimals > 0 {
		description.add("Decimals", jen.Lit(f.Decimals))
	}
	return rt("Format").Values(description...)
}

func meaning(m runtime.Meaning) *jen.Statement {
	var description fields
	description.text("Symbol", m.Symbol)
	description.text("Means", m.Means)
	description.text("Says", m.Says)
	if m.Names != nil {
		description.add("Names", jen.Index().String().Values(each(m.Names, text)...))
	}
	return jen.Values(description...)
}

func referencesFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	for _, reference := range m.References {
		var description fields
		description.text("Name", reference.Name)
		description.text("Title", reference.Title)
		description.text("Printed", reference.Printed)
		description.flag("InSRS", reference.InSRS)
		description.flag("BuiltIn", reference.BuiltIn)
		description.add("Keys", jen.Lit(reference.Keys))
		description.add("Columns", jen.Index().Op("*").Add(rt("Column"), lines(each(reference.Columns, column)...)))
		comment(file, "%s describes reference table %s.", referenceName(reference.Reference), reference.Name)
		file.Var().Id(referenceName(reference.Reference)).Op("=").Op("&").Add(rt("Reference"), lines(description...))
	}
	return file
}

func appendicesFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	for _, appendix := range m.Appendices {
		table := func(use, element string, rows []jen.Code) {
			if len(rows) == 0 {
				return
			}
			name := appendixName(appendix, use)
			comment(file, "%s is %s: %s.", name, appendix.Name(), appendix.Title)
			for _, erratum := range appendix.Errata {
				comment(file, "Erratum: %s", describeErratum(erratum))
			}
			file.Var().Id(name).Op("=").Index().Add(rt(element), lines(rows...))
		}
		table("Bands", "Band", each(appendix.Bands, func(band runtime.Band) *jen.Statement {
			return jen.Values(jen.Id("Low").Op(":").Add(number(band.Low)), jen.Id("High").Op(":").Add(number(band.High)))
		}))
		table("Limits", "Limit", each(appendix.Limits, func(limit runtime.Limit) *jen.Statement {
			var row fields
			row.add("Megahertz", number(limit.Megahertz))
			row.flag("Above", limit.Above)
			row.add("WidthKHz", number(limit.WidthKHz))
			return jen.Values(row...)
		}))
		table("Pairs", "Pair", each(appendix.Pairs, func(pair runtime.Pair) *jen.Statement {
			return jen.Values(jen.Id("From").Op(":").Lit(pair.From), jen.Id("To").Op(":").Lit(pair.To))
		}))
	}
	return file
}

func describeErratum(erratum runtime.Erratum) string {
	if erratum.Printed == "" {
		return fmt.Sprintf("add [%s]. %s", erratum.Read, erratum.Reason)
	}
	return fmt.Sprintf("read [%s] as [%s]. %s", erratum.Printed, erratum.Read, erratum.Reason)
}
