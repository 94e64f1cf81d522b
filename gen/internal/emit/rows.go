package emit

import (
	"cmp"
	"iter"
	"reflect"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

func schemaFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	file.PackageComment("Package srs holds a typed row for each SRS table, the reference tables' layout and the appendices.")
	file.PackageComment("It changes with the rules document, and is not an API.")
	comment(file, "Schema is every table that srsval reads.")
	references := each(m.References, func(reference *model.Reference) *jen.Statement { return literal(m, reference.Reference) })
	file.Var().Id("Schema").Op("=").Add(rt("NewSchema")).
		Call(listOf[*runtime.Table](each(m.Tables, tableVar)), listOf[*runtime.Reference](references)).
		Dot("WithConsulted").Call(listOf[*runtime.Table](each(m.Consulted, tableVar)))
	comment(file, "Frequencies says where a group's frequencies are.")
	file.Var().Id("Frequencies").Op("=").Add(pointerTo[runtime.FrequencyColumns](membersOf(m, *m.Frequency)))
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
		comment(file, "%s is met when %s %s of the %s meets the predicate.", name, quantifier.meaning, child.Title, table.Title)
		rowMethod(file, table, name).Params(jen.Id("predicate").Func().Params(jen.Id(rowType(child))).Add(rt("Outcome"))).Add(rt("Outcome")).Block(
			jen.Return(rt(quantifier.name+"Row").Call(jen.Id("r").Dot("Row"), tableVar(child), jen.Id("predicate"))))
	}
}

func describeTable(file *jen.File, m *model.Model, table *runtime.Table) {
	columnVar := func(column *runtime.Column) *jen.Statement { return literal(m, column) }
	comment(file, "The columns of table %s.", table.Name)
	file.Var().Defs(each(table.Columns, func(column *runtime.Column) *jen.Statement {
		return columnVar(column).Op("=").Add(pointerTo[runtime.Column](describeColumn(m, *column)))
	})...)

	// NewSchema sets the links, and Columns is added with one on each line.
	entry := *table
	entry.Children, entry.Index, entry.Position, entry.Columns = nil, 0, 0, nil
	description := membersOf(m, entry)
	description.add("Columns", listOf[*runtime.Column](each(table.Columns, columnVar)))
	comment(file, "%sTable describes table %s.", rowType(table), table.Name)
	file.Var().Add(tableVar(table)).Op("=").Add(pointerTo[runtime.Table](description))
}

// describeColumn leaves out the links that NewSchema sets, and what only the generator reads.
func describeColumn(m *model.Model, column runtime.Column) members {
	column.Table, column.Index, column.Names = nil, 0, nil
	if column.Item == 0 {
		column.Format = runtime.Format{}
	}
	return membersOf(m, column)
}

func referencesFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	for _, reference := range m.References {
		// The columns have no variables of their own, so they are written out.
		entry := *reference.Reference
		entry.Columns = nil
		description := membersOf(m, entry)
		description.add("Columns", listOf[*runtime.Column](each(reference.Columns, func(column *runtime.Column) *jen.Statement {
			return jen.Values(describeColumn(m, *column)...)
		})))
		comment(file, "%s describes reference table %s.", referenceName(reference.Reference), reference.Name)
		file.Var().Id(referenceName(reference.Reference)).Op("=").Add(pointerTo[runtime.Reference](description))
	}
	return file
}

func appendicesFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	for _, appendix := range m.Appendices {
		for use, rows := range appendixUses(appendix) {
			name := appendixName(appendix, use)
			comment(file, "%s is %s: %s.", name, appendix.Name(), appendix.Title)
			for _, erratum := range appendix.Errata {
				comment(file, "Erratum: %s", erratum)
			}
			file.Var().Id(name).Op("=").Add(literal(m, rows))
		}
	}
	return file
}

// regulationsFile is written even without the tables, because hand-written code names its variable.
func regulationsFile(m *model.Model) *jen.File {
	file := newFile(srsPath)
	tables := membersOf(m, *cmp.Or(m.Regulations, &runtime.Regulations{}))
	comment(file, "Regulations holds the tables of the Radio Regulations, from the .tsv files of spec/. They are not BR's.")
	file.Var().Id("Regulations").Op("=").Add(rt("NewRegulations")).Call(rt("Regulations").Add(lines(tables...)))
	return file
}

// appendixUses yields each list of typed rows that an appendix has, with the name of its member.
func appendixUses(appendix *rule.Appendix) iter.Seq2[string, any] {
	// The hand-written checks find a pair by a binary search.
	sorted := *appendix
	sorted.Pairs = slices.SortedStableFunc(slices.Values(appendix.Pairs), func(a, b runtime.Pair) int { return strings.Compare(a.From, b.From) })
	return func(yield func(string, any) bool) {
		for _, use := range []string{"Bands", "Limits", "Pairs"} {
			rows := reflect.ValueOf(sorted).FieldByName(use)
			if rows.Len() > 0 && !yield(use, rows.Interface()) {
				return
			}
		}
	}
}
