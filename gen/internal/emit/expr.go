package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
)

// rows writes expressions for a function that has a variable for a row of each of these tables.
type rows struct {
	model  *model.Model
	inHand []*model.Table
}

// row leads to the row of a table from the innermost variable that sees it.
func (r rows) row(table *model.Table) *jen.Statement {
	if slices.Contains(r.inHand, table) {
		return jen.Id(variable(table))
	}
	for _, from := range slices.Backward(r.inHand) {
		if from.Sees(table) {
			return jen.Id(variable(from)).Dot(accessor(table)).Call()
		}
	}
	panic("no row of " + table.Name + " is in view: the expression was not quantified")
}

// anyRow is a variable, for what every row can reach.
func (r rows) anyRow() *jen.Statement {
	if len(r.inHand) == 0 {
		return jen.Id("row")
	}
	return jen.Id(variable(r.inHand[0]))
}

func (r rows) value(field *model.Field) *jen.Statement {
	if field == nil {
		return jen.Id("value")
	}
	return r.row(field.Table).Dot(method(r.model, field)).Call()
}

func (r rows) cell(field *model.Field) *jen.Statement { return r.value(field).Dot("Cell") }

// chainWidth is the length of code from which each step of a chain gets a line.
const chainWidth = 100

func chain(first *jen.Statement, name string, arguments ...jen.Code) *jen.Statement {
	if len(fmt.Sprintf("%#v", first.Clone().Dot(name).Call(arguments...))) > chainWidth {
		return first.Op(".").Line().Id(name).Call(arguments...)
	}
	return first.Dot(name).Call(arguments...)
}

func (r rows) test(test model.Expr) *jen.Statement {
	switch test := test.(type) {
	case model.All:
		return r.joined(test, "And", true)
	case model.Any:
		return r.joined(test, "Or", false)
	case model.Not:
		if provided, ok := test.Test.(model.Provided); ok {
			return r.value(provided.Field).Dot("NotProvided").Call()
		}
		return r.test(test.Test).Dot("Not").Call()
	case model.If:
		return chain(rt("If").Call(r.test(test.Condition)), "Then", r.test(test.Then))
	case model.Graded:
		return chain(r.test(test.Test), "SeverityIf", severity(test.Severity), r.test(test.When))
	case model.Unless:
		return chain(r.test(test.Test), "Unless", r.test(test.When))
	case model.Counting:
		return r.counting(test)
	case model.Known:
		return rt("Holds").Call(r.test(test.Test).Dot("Met").Call())
	case model.Exists:
		return r.quantified("Any", test.Table, test.Test)
	case model.Every:
		return r.quantified("Every", test.Table, test.Test)
	case model.Call:
		subject := r.anyRow()
		if test.OfText {
			subject = jen.Id("text")
		}
		return jen.Qual(extendedPath, test.Func).Call(append([]jen.Code{subject}, each(test.Arguments, argument)...)...)
	}
	return r.valueTest(test)
}

func (r rows) joined(parts []model.Expr, name string, whenEmpty bool) *jen.Statement {
	if len(parts) == 0 {
		return rt("Holds").Call(jen.Lit(whenEmpty))
	}
	code := r.test(parts[0])
	for _, part := range parts[1:] {
		code = chain(code, name, r.test(part))
	}
	return code
}

func (r rows) quantified(name string, table *model.Table, test model.Expr) *jen.Statement {
	if r.shares(table, test) {
		// Searched anew for each row in hand, a large group would take quadratic time.
		search := rows{r.model, []*model.Table{table.Parent}}.quantified(name, table, test)
		return rt("Once").Call(r.row(table.Parent), jen.Func().Add(signature(table.Parent, model.Exists{Table: table, Test: test})).Block(jen.Return(search)))
	}
	inner := rows{r.model, append(slices.Clip(r.inHand), table)}
	return r.row(table.Parent).Dot(name + accessor(table)).Call(jen.Func().Add(signature(table, test)).Block(jen.Return(inner.test(test))))
}

// shares reports whether a search of the table ends alike for all the rows in hand that are below one parent of it.
func (r rows) shares(table *model.Table, test model.Expr) bool {
	below := func(own *model.Table) bool { return own != table.Parent && own.Within(table.Parent) && !own.Single }
	searched := func(own *model.Table) bool { return own.Within(table) }
	outside := func(field *model.Field) bool { return !searched(field.Table) }
	return slices.ContainsFunc(r.inHand, below) && !slices.ContainsFunc(r.inHand, searched) &&
		!slices.ContainsFunc(model.Fields(test), outside) && !readsSpectrumOutside(test, table)
}

func readsSpectrumOutside(test model.Expr, table *model.Table) bool {
	band, hasBand := model.First[model.InBand](test)
	bands, hasBands := model.First[model.InBands](test)
	return hasBand && !band.Group.Within(table) || hasBands && !bands.Group.Within(table)
}

// signature leaves the parameter unnamed if the test is a constant.
func signature(table *model.Table, test model.Expr) *jen.Statement {
	name := variable(table)
	if model.Same(test, model.All{}) || model.Same(test, model.Any{}) || test == nil {
		name = "_"
	}
	return jen.Params(jen.Id(name).Qual(srsPath, rowType(table))).Add(rt("Outcome"))
}

func (r rows) valueTest(test model.Expr) *jen.Statement {
	integer := func(n int) *jen.Statement { return jen.Lit(n) }
	switch test := test.(type) {
	case model.Provided:
		return r.value(test.Field).Dot("Provided").Call()
	case model.WellFormed:
		return r.value(test.Field).Dot("WellFormed").Call()
	case model.OneOf:
		code := r.value(test.Field).Dot("Is").Call(symbols(test.Symbols)...)
		if test.OrBlank {
			return chain(code, "Or", r.value(test.Field).Dot("NotProvided").Call())
		}
		return code
	case model.NumberIn:
		return r.operand(test.Value).Dot("Is").Call(each(test.Numbers, number)...)
	case model.Between:
		return r.operand(test.Value).Dot("Between").Call(bound(test.Low), bound(test.High))
	case model.Compare:
		return r.operand(test.Left).Dot(relation(test)).Call(r.operand(test.Right))
	case model.MultipleOf:
		return r.operand(test.Value).Dot("MultipleOf").Call(number(test.Step))
	case model.ClockTime:
		return r.value(test.Field).Dot("ClockTime").Call()
	case model.Printable:
		return r.value(test.Field).Dot("Printable").Call()
	case model.Prefix:
		return r.value(test.Field).Dot("StartsWith").Call(text(test.Text))
	case model.Length:
		return r.value(test.Field).Dot("HasLength").Call(each(test.Lengths, integer)...)
	case model.Code:
		return r.value(test.Field).Dot("IsCode").Call(jen.Lit(test.Length))
	case model.Characters:
		span := []jen.Code{jen.Lit(test.From), jen.Lit(test.To), jen.Lit(test.Set)}
		if test.Count == test.To-test.From+1 {
			return r.value(test.Field).Dot("CharactersIn").Call(span...)
		}
		return r.value(test.Field).Dot("CountIn").Call(append(span, jen.Lit(test.Count))...)
	}
	return r.widerTest(test)
}

func (r rows) widerTest(test model.Expr) *jen.Statement {
	lookup := func(reference *model.Reference) *jen.Statement {
		return r.anyRow().Dot("Lookup").Call(jen.Qual(srsPath, referenceName(reference)))
	}
	onColumns := func(name string, fields ...*model.Field) *jen.Statement {
		return r.row(fields[0].Table).Dot(name).Call(each(fields, columnVar(r.model))...)
	}
	switch test := test.(type) {
	case model.Lookup:
		return lookup(test.Reference).Dot("Has").Call(each(test.Fields, r.cell)...)
	case model.Paired:
		name := "Pairs"
		if test.NeedsOwner {
			name = "OwnedBy"
		}
		return lookup(test.Reference).Dot(name).Call(r.cell(test.Symbol), r.cell(test.Owner))
	case model.Unique:
		name := "Unique"
		if test.EveryRow {
			name += "WithBlanks"
		}
		if test.Within != nil {
			return r.row(test.Fields[0].Table).Dot(name + "Within").Call(append([]jen.Code{tableVar(test.Within)}, each(test.Fields, columnVar(r.model))...)...)
		}
		return onColumns(name, test.Fields...)
	case model.UniqueInTable:
		return onColumns("UniqueInTable", test.Field)
	case model.Uniform:
		return onColumns("SameAsSiblings", test.Field)
	case model.Smallest:
		return onColumns("HasSmallest", test.Field)
	case model.InBand:
		return r.row(test.Group).Dot("Spectrum").Call().Dot("InBand").Call(number(test.Band.Low), number(test.Band.High))
	case model.InBands:
		spectrum, bands := r.row(test.Group).Dot("Spectrum").Call(), jen.Qual(srsPath, appendixName(test.Appendix, "Bands"))
		if test.Unlisted != "" {
			return spectrum.Dot("InPartlyListedBands").Call(bands, jen.Line().Add(text(test.Gap())))
		}
		return spectrum.Dot("InAnyBand").Call(bands)
	}
	panic(fmt.Sprintf("no code for %T", test))
}

func (r rows) operand(operand model.Operand) *jen.Statement {
	switch operand := operand.(type) {
	case model.Value:
		return r.value(operand.Field)
	case model.Constant:
		return rt("Const").Call(number(float64(operand)))
	case model.Day:
		return rt("Day").Call(jen.Lit(operand.Year), jen.Lit(operand.Month), jen.Lit(operand.Day))
	case model.DayOfRun:
		return r.anyRow().Dot("DayOfRun").Call()
	case model.Receipt:
		return r.anyRow().Dot("Receipt").Call(r.value(operand.Field))
	case model.ReceiptLimit:
		return r.anyRow().Dot("ReceiptLimit").Call()
	case model.Digits:
		return r.value(operand.Field).Dot("Digits").Call(jen.Lit(operand.From), jen.Lit(operand.To), jen.Lit(operand.Field.Format.Width))
	case model.LastDigits:
		code := r.value(operand.Field)
		if operand.Field.Kind == model.Date {
			code = code.Dot("Year").Call()
		}
		return code.Dot("LastDigits").Call(jen.Lit(operand.Count))
	case model.Arithmetic:
		name := map[model.Operator]string{model.Plus: "Plus", model.Minus: "Minus", model.Times: "Times", model.DividedBy: "DividedBy"}[operand.Operator]
		return r.operand(operand.Left).Dot(name).Call(r.operand(operand.Right))
	case model.Absolute:
		return r.operand(operand.Value).Dot("Absolute").Call()
	case model.Decibels:
		return r.operand(operand.Value).Dot("Decibels").Call()
	case model.Shifted:
		if operand.Days != 0 {
			return r.operand(operand.Date).Dot("PlusDays").Call(jen.Lit(operand.Days))
		}
		if operand.Months%12 == 0 {
			return r.operand(operand.Date).Dot("PlusYears").Call(jen.Lit(operand.Months / 12))
		}
		return r.operand(operand.Date).Dot("PlusMonths").Call(jen.Lit(operand.Months))
	}
	panic(fmt.Sprintf("no code for %T", operand))
}

func relation(test model.Compare) string {
	if test.Left.Kind() == model.Date {
		return map[model.Relation]string{model.Equal: "Equals", model.Below: "Before", model.AtMost: "NotAfter", model.Above: "After", model.AtLeast: "NotBefore"}[test.Relation]
	}
	return map[model.Relation]string{model.Equal: "Equals", model.Below: "Below", model.AtMost: "AtMost", model.Above: "Above", model.AtLeast: "AtLeast"}[test.Relation]
}

func bound(end model.Bound) *jen.Statement {
	if end.Inclusive {
		return rt("Inclusive").Call(number(end.Limit))
	}
	return rt("Exclusive").Call(number(end.Limit))
}

// symbols breaks a long list into lines.
func symbols(list []string) []jen.Code {
	const perLine = 10
	codes := each(list, text)
	for i := 0; len(list) > perLine && i < len(list); i += perLine {
		codes[i] = jen.Line().Add(codes[i])
	}
	return codes
}

func argument(argument model.Argument) *jen.Statement {
	switch argument.Kind {
	case model.NumberArgument:
		return number(argument.Number).Comment("/* " + argument.Name + " */")
	case model.SymbolsArgument:
		return jen.Index().String().Values(each(argument.Symbols, text)...)
	default:
		return jen.Qual(srsPath, appendixName(argument.Appendix, exported(string(argument.Kind))))
	}
}

func severity(letter model.Severity) *jen.Statement {
	return rt(map[model.Severity]string{model.Fatal: "Fatal", model.Warning: "Warning"}[letter])
}
