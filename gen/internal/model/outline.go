package model

import (
	"bytes"
	"encoding/json"
	"reflect"
	"strings"
)

// Outline is an expression as plain data. It names fields and not item numbers, so that two
// editions can be compared. Its JSON has "test", which names a type of expr.go, that test's attributes, and any "parts".
type Outline struct {
	Test       string
	Attributes []Attribute
	Parts      []Outline
}

// Attribute is a named detail of a test. Value is JSON.
type Attribute struct {
	Name, Value string
	// Bound names the end of a range, if the attribute says whether that is inclusive.
	Bound string
}

func inclusion(bound string, inclusive bool) Attribute {
	described := attribute(bound+" inclusive", inclusive)
	described.Bound = bound
	return described
}

// Same reports whether two tests mean the same.
func Same(a, b Expr) bool { return reflect.DeepEqual(OutlineOf(a), OutlineOf(b)) }

// OutlineOf returns a test's outline, which is empty for nil.
func OutlineOf(test Expr) Outline {
	if test == nil {
		return Outline{}
	}
	outline := Outline{Test: reflect.TypeOf(test).Name(), Attributes: attributes(test)}
	for _, part := range Parts(test) {
		outline.Parts = append(outline.Parts, OutlineOf(part))
	}
	return outline
}

func attribute[T any](name string, value T) Attribute {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // only strings, finite numbers and lists of them are given
	}
	return Attribute{Name: name, Value: strings.TrimSpace(text.String())}
}

func ifSet[T comparable](name string, value T) []Attribute {
	var unset T
	if value == unset {
		return nil
	}
	return []Attribute{attribute(name, value)}
}

func attributes(test Expr) []Attribute {
	var fields []string
	for _, field := range OwnFields(test) {
		if field != nil {
			fields = append(fields, field.String())
		}
	}
	if fields == nil {
		return details(test)
	}
	return append([]Attribute{attribute("fields", fields)}, details(test)...)
}

func details(test Expr) []Attribute {
	name := func(operand Operand) string { return voice{qualified: true}.operand(operand) }
	switch test := test.(type) {
	case Exists:
		return []Attribute{attribute("table", test.Table.Name)}
	case Every:
		return []Attribute{attribute("table", test.Table.Name)}
	case Graded:
		return []Attribute{attribute("severity", test.Severity)}
	case OneOf:
		return []Attribute{attribute("symbols", test.Symbols), attribute("blank allowed", test.OrBlank)}
	case NumberIn:
		return []Attribute{attribute("value", name(test.Value)), attribute("numbers", test.Numbers)}
	case Between:
		return []Attribute{
			attribute("value", name(test.Value)),
			attribute("lower bound", test.Low.Limit), inclusion("lower bound", test.Low.Inclusive),
			attribute("upper bound", test.High.Limit), inclusion("upper bound", test.High.Inclusive),
		}
	case MultipleOf:
		return []Attribute{attribute("value", name(test.Value)), attribute("step", test.Step)}
	case Compare:
		limit := attribute("limit", name(test.Right))
		if constant, fixed := test.Right.(Constant); fixed {
			limit = attribute("limit", constant)
		}
		return []Attribute{attribute("value", name(test.Left)), attribute("relation", test.Relation), limit}
	case Counting:
		return []Attribute{attribute("field", test.Field.String()), attribute("symbol", test.Symbol), attribute("counts as", test.As)}
	case Prefix:
		return []Attribute{attribute("start", test.Text)}
	case Length:
		return []Attribute{attribute("lengths", test.Lengths)}
	case Code:
		return []Attribute{attribute("length", test.Length)}
	case Characters:
		return []Attribute{attribute("from", test.From), attribute("to", test.To), attribute("count", test.Count), attribute("characters", test.Set)}
	case Lookup:
		return []Attribute{attribute("reference table", test.Reference.Name)}
	case Paired:
		return append([]Attribute{attribute("reference table", test.Reference.Name)}, ifSet("needs owner", test.NeedsOwner)...)
	case Unique:
		if test.Within != nil {
			return append(ifSet("every row", test.EveryRow), attribute("within", test.Within.Name))
		}
		return ifSet("every row", test.EveryRow)
	case InBand:
		return []Attribute{attribute("lower edge in MHz", test.Band.Low), attribute("upper edge in MHz", test.Band.High)}
	case InBands:
		return append([]Attribute{attribute("appendix", test.Appendix.Number)}, ifSet("unlisted bands", test.Unlisted)...)
	case Call:
		return callDetails(test)
	}
	return nil
}

func callDetails(call Call) []Attribute {
	list := []Attribute{attribute("function", call.Func)}
	for _, argument := range call.Arguments {
		switch argument.Kind {
		case NumberArgument:
			list = append(list, attribute(argument.Name, argument.Number))
		case SymbolsArgument:
			list = append(list, attribute(argument.Name, argument.Symbols))
		case LimitsArgument, PairsArgument:
			list = append(list, attribute(argument.Name, argument.Appendix.Name()))
		}
	}
	return list
}

// MarshalJSON writes one object with the attributes in order, their names in snake case.
func (o Outline) MarshalJSON() ([]byte, error) {
	members := append([]Attribute{attribute("test", o.Test)}, o.Attributes...)
	if o.Parts != nil {
		members = append(members, attribute("parts", o.Parts))
	}
	texts := make([]string, len(members))
	for i, member := range members {
		texts[i] = `"` + strings.ToLower(strings.ReplaceAll(member.Name, " ", "_")) + `":` + member.Value
	}
	return []byte("{" + strings.Join(texts, ",") + "}"), nil
}
