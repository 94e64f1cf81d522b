package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const wordsPath = "github.com/srsval/srsval/internal/message"

func say(name string, arguments ...jen.Code) *jen.Statement {
	return jen.Qual(wordsPath, name).Call(arguments...)
}

// sayEach is say with a line for each argument.
func sayEach(name string, arguments ...jen.Code) *jen.Statement {
	return jen.Qual(wordsPath, name).Custom(jen.Options{Open: "(", Close: ")", Separator: ",", Multi: len(arguments) > 0}, arguments...)
}

// worded reports whether the rule's findings are worded from its expression. Hand-written checks word their own,
// and the engine those of the rules about all tables.
func worded(rule *model.Rule) bool {
	_, bound := rule.Call()
	return rule.Status == runtime.Generated && !rule.Item.General && !bound
}

// wordingName names what words the failures of a rule's function.
func wordingName(function string) string {
	name := strings.TrimPrefix(function, "rule")
	return "why" + strings.ToUpper(name[:1]) + name[1:]
}

// addWordings writes each rule again, in parts that keep their verdicts.
func addWordings(file *jen.File, m *model.Model, rules []*model.Rule) {
	first := true
	add := func(rule *model.Rule, function string) {
		if rule == nil || !worded(rule) {
			return
		}
		if file.Line(); first {
			comment(file, "The rest words the findings. It runs only after a rule has failed, and decides nothing.")
			file.Line()
		}
		first = false
		file.Var().Id(wordingName(function)).Op("=").Add(say("On", jen.Func().Add(rows{model: m}.wordingFunc(rule.Item.Field.Table, rule.Expr))))
	}
	for _, rule := range rules {
		add(rule, FuncName(rule))
		add(rule.Amended, amendedFuncName(rule))
	}
}

// wordingFunc writes a function from a row of the table to the test's parts.
func (r rows) wordingFunc(table *runtime.Table, test rule.Expr) *jen.Statement {
	inner := rows{r.model, append(slices.Clip(r.inHand), table)}
	name := variable(table)
	if rule.Same(test, rule.All{}) || rule.Same(test, rule.Any{}) {
		name = "_"
	}
	return jen.Params(jen.Id(name).Qual(srsPath, rowType(table))).Qual(wordsPath, "Test").Block(jen.Return(inner.wording(test)))
}

func (r rows) wording(test rule.Expr) *jen.Statement {
	quantified := func(name string, table *runtime.Table, inner rule.Expr) *jen.Statement {
		return sayEach(name, r.test(test), r.row(table.Parent).Dot("Row"), tableVar(table), jen.Func().Add(r.wordingFunc(table, inner)))
	}
	switch part := test.(type) {
	case rule.All:
		if equality, ok := rule.AsEquality(part); ok {
			return r.comparison(r.test(test), equality)
		}
		return sayEach("All", each(part, r.wording)...)
	case rule.Any:
		return sayEach("Any", each(part, r.wording)...)
	case rule.Not:
		return say("Not", r.wording(part.Expr))
	case rule.If:
		return sayEach("If", r.wording(part.Condition), r.wording(part.Then))
	case rule.Graded, rule.Unless, rule.Known:
		// These say whether a failure counts and how much, not what failed.
		return r.wording(rule.Parts(test)[0])
	case rule.Counting:
		return say("Counting", r.row(part.Field.Table).Dot("Row"), columnVar(r.model)(part.Field), text(part.Symbol), text(part.As), r.test(part.When),
			jen.Func().Params().Qual(wordsPath, "Test").Block(jen.Return(r.wording(part.Expr))))
	case rule.Exists:
		return quantified("Some", part.Table, part.Expr)
	case rule.Every:
		return quantified("Every", part.Table, part.Expr)
	case rule.Compare:
		return r.comparison(r.test(test), part)
	}
	name, details := r.leaf(test)
	return say(name, append([]jen.Code{r.test(test)}, details...)...)
}

func (r rows) comparison(outcome jen.Code, test rule.Compare) *jen.Statement {
	name := map[rule.Relation]string{rule.Equal: "Equal", rule.Below: "Below", rule.AtMost: "AtMost", rule.Above: "Above", rule.AtLeast: "AtLeast"}[test.Relation]
	return sayEach("Compare", outcome, r.wordedOperand(test.Left), jen.Qual(wordsPath, name), r.wordedOperand(test.Right))
}

// leaf returns the function of package words for a test, and what it takes after the outcome.
func (r rows) leaf(test rule.Expr) (name string, details []jen.Code) {
	integer := func(n int) *jen.Statement { return jen.Lit(n) }
	reference := func(table *runtime.Reference) jen.Code { return jen.Qual(srsPath, referenceName(table)) }
	fields := each(rule.OwnFields(test), r.wordedField)
	switch test := test.(type) {
	case rule.Provided:
		return "Provided", fields
	case rule.WellFormed:
		return "WellFormed", fields
	case rule.ClockTime:
		return "ClockTime", fields
	case rule.Printable:
		return "Printable", fields
	case rule.UniqueInTable:
		return "UniqueInTable", fields
	case rule.Uniform:
		return "Uniform", fields
	case rule.Smallest:
		return "Smallest", fields
	case rule.OneOf:
		return "OneOf", slices.Concat(fields, []jen.Code{jen.Lit(test.OrBlank)}, each(test.Symbols, text))
	case rule.NumberIn:
		return "NumberIn", append([]jen.Code{r.wordedOperand(test.Value)}, each(test.Numbers, number)...)
	case rule.Between:
		return "Between", []jen.Code{jen.Line().Add(r.wordedOperand(test.Value)), number(test.Low.Limit), jen.Lit(test.Low.Inclusive), number(test.High.Limit), jen.Lit(test.High.Inclusive)}
	case rule.MultipleOf:
		return "MultipleOf", []jen.Code{r.wordedOperand(test.Value), number(test.Step)}
	case rule.Prefix:
		return "Prefix", append(fields, text(test.Text))
	case rule.Length:
		return "Length", append(fields, each(test.Lengths, integer)...)
	case rule.Code:
		return "Code", append(fields, jen.Lit(test.Length))
	case rule.Characters:
		return "Characters", append(fields, jen.Lit(test.From), jen.Lit(test.To), jen.Lit(test.Count), jen.Lit(test.Set))
	case rule.Lookup:
		return "Lookup", append([]jen.Code{jen.Line().Add(reference(test.Reference))}, fields...)
	case rule.Paired:
		return "Paired", append([]jen.Code{jen.Line().Add(reference(test.Reference))}, fields...)
	case rule.Unique:
		return "Unique", append([]jen.Code{jen.Line().Add(tableVar(cmp.Or(test.Within, test.Fields[0].Table.Parent)))}, fields...)
	case rule.InBand:
		preposition, band := rule.BandWords(test.Band)
		return "InBand", []jen.Code{text(preposition), text(band)}
	case rule.InBands:
		return "InBand", []jen.Code{text("in"), text("a band listed in " + test.Appendix.Name() + " of BR's validation rules")}
	}
	panic(fmt.Sprintf("no wording for %T", test))
}

func (r rows) wordedField(field *runtime.Column) *jen.Statement {
	return say("Field", r.row(field.Table).Dot("Row"), columnVar(r.model)(field))
}

func (r rows) wordedOperand(operand rule.Operand) *jen.Statement {
	cell := r.operand(operand).Dot("Cell")
	switch operand := operand.(type) {
	case rule.Value:
		return r.wordedField(operand.Field)
	case rule.Constant, rule.Day:
		return say("Stated", cell)
	case rule.DayOfRun, rule.ReceiptLimit:
		return say("Today", cell, r.anyRow().Dot("Row"))
	case rule.Receipt:
		return say("Receipt", cell, r.wordedField(operand.Field))
	case rule.Digits:
		return say("Digits", cell, r.wordedField(operand.Field), jen.Lit(operand.From), jen.Lit(operand.To))
	case rule.LastDigits:
		return say("LastDigits", cell, r.wordedField(operand.Field), jen.Lit(operand.Count))
	case rule.Arithmetic:
		return sayEach("Calculated", cell, r.wordedOperand(operand.Left), text(string(operand.Operator)), r.wordedOperand(operand.Right))
	case rule.Absolute:
		return say("Absolute", cell, r.wordedOperand(operand.Value))
	case rule.Decibels:
		return say("Decibels", cell, r.wordedOperand(operand.Value))
	case rule.Shifted:
		return sayEach("Shifted", cell, r.wordedOperand(operand.Date), jen.Lit(operand.Months), jen.Lit(operand.Days))
	}
	panic(fmt.Sprintf("no wording for %T", operand))
}
