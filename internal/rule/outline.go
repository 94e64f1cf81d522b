package rule

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"

	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// Every member of a node counts in its key and shows in its outline, under its name in lower case. The struct tag
// `outline:"name,option"` gives it another name, and "-" leaves it out of both. The option omitzero leaves a zero
// value out of the outline, and the option number writes a Constant as a number.
const (
	outlineTag = "outline"
	ignored    = "-"
)

// Same reports whether two expressions are equal. Tables and fields are compared by name and appendices by
// number, so the two may come from different editions.
func Same(a, b Expr) bool { return reflect.TypeOf(a) == reflect.TypeOf(b) && Key(a) == Key(b) }

// Key returns a text that is equal only for nodes that are the same.
func Key(node Node) string { return string(appendKey(nil, reflect.ValueOf(node))) }

func appendKey(key []byte, value reflect.Value) []byte {
	switch value.Kind() {
	case reflect.Invalid:
		return append(key, "nil"...)
	case reflect.Interface:
		return appendKey(key, value.Elem())
	case reflect.Pointer:
		if value.IsNil() {
			return append(key, "nil"...)
		}
		return fmt.Append(key, identifier(value.Interface()))
	case reflect.Slice:
		key = append(key, value.Type().Name()+"["...)
		for i := range value.Len() {
			key = append(appendKey(key, value.Index(i)), ',')
		}
		return append(key, ']')
	case reflect.Struct:
		key = append(key, value.Type().Name()+"{"...)
		for member, content := range value.Fields() {
			if member.Tag.Get(outlineTag) != ignored {
				key = append(appendKey(key, content), ',')
			}
		}
		if digits, ok := value.Interface().(Digits); ok {
			key = fmt.Append(key, digits.Field.Format.Width) // the padding decides which digits are meant
		}
		return append(key, '}')
	default:
		return fmt.Appendf(key, "%#v", value)
	}
}

// identifier returns what a member is known by in every edition.
func identifier(member any) any {
	switch member := member.(type) {
	case *runtime.Column:
		return member.String()
	case *runtime.Table:
		return member.Name
	case *runtime.Reference:
		return member.Name
	case *Appendix:
		return member.Number
	}
	return member
}

// Parameter is a member of a node other than its parts and its plain fields.
type Parameter struct {
	// Name is the one in the outline, such as "lower bound".
	Name  string
	Value any
	// With returns the node with another value, of the same type, for the parameter.
	With   func(value any) Node
	option string
}

// Parameters returns a node's parameters in order.
func Parameters(node Node) []Parameter {
	whole := reflect.ValueOf(node)
	if whole.Kind() != reflect.Struct {
		return nil
	}
	var parameters []Parameter
	for member, content := range whole.Fields() {
		name, option, _ := strings.Cut(member.Tag.Get(outlineTag), ",")
		plainField := name == "" && (member.Type == fieldList || member.Type == fieldList.Elem())
		if name == ignored || plainField || member.Type == reflect.TypeFor[Expr]() {
			continue
		}
		with := func(value any) Node {
			changed := reflect.New(whole.Type()).Elem()
			changed.Set(whole)
			changed.FieldByIndex(member.Index).Set(reflect.ValueOf(value))
			return changed.Interface()
		}
		parameters = append(parameters, Parameter{cmp.Or(name, strings.ToLower(member.Name)), content.Interface(), with, option})
	}
	return parameters
}

// Outline is an expression as plain data. It names fields and not item numbers, so that two editions can be
// compared. Its JSON has "test", which is the Kind, then the attributes, and any "parts".
type Outline struct {
	// Kind is the name of the node's type.
	Kind       string
	Attributes []Attribute
	Parts      []Outline
}

// Attribute is a named detail of an expression. Value is JSON.
type Attribute struct {
	Name, Value string
	// Bound is "lower bound" for the attribute "lower bound inclusive", and so on. It is "" for any other.
	Bound string
}

// OutlineOf returns an expression's outline, which is empty for nil.
func OutlineOf(expr Expr) Outline {
	if expr == nil {
		return Outline{}
	}
	outline := Outline{Kind: reflect.TypeOf(expr).Name()}
	if fields := OwnFields(expr); len(fields) > 0 && fields[0] != nil {
		outline.Attributes = append(outline.Attributes, attribute("fields", lists.Map(fields, (*runtime.Column).String)))
	}
	for _, parameter := range Parameters(expr) {
		outline.Attributes = append(outline.Attributes, parameter.attributes()...)
	}
	for _, part := range Parts(expr) {
		outline.Parts = append(outline.Parts, OutlineOf(part))
	}
	return outline
}

func (p Parameter) attributes() []Attribute {
	if p.option == "omitzero" && reflect.ValueOf(p.Value).IsZero() {
		return nil
	}
	switch value := p.Value.(type) {
	case Operand:
		if constant, ok := value.(Constant); ok && p.option == "number" {
			return []Attribute{attribute(p.Name, constant)}
		}
		return []Attribute{attribute(p.Name, printer{naming: byColumn}.operand(value))}
	case Bound:
		inclusive := attribute(p.Name+" inclusive", value.Inclusive)
		inclusive.Bound = p.Name
		return []Attribute{attribute(p.Name, value.Limit), inclusive}
	case runtime.Band:
		return []Attribute{attribute("lower edge in MHz", value.Low), attribute("upper edge in MHz", value.High)}
	case runtime.Severity:
		return []Attribute{attribute(p.Name, value.String())}
	case []Argument:
		return lists.Map(value, Argument.attribute)
	}
	return []Attribute{attribute(p.Name, identifier(p.Value))}
}

func (a Argument) attribute() Attribute {
	switch a.Kind {
	case NumberArgument:
		return attribute(a.Name, a.Number)
	case SymbolsArgument:
		return attribute(a.Name, a.Symbols)
	default:
		return attribute(a.Name, a.Appendix.Name())
	}
}

func attribute(name string, value any) Attribute {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err) // only strings, finite numbers and lists of them are given
	}
	return Attribute{Name: name, Value: strings.TrimSpace(text.String())}
}

// MarshalJSON writes one object with the attributes in order, their names in snake case.
func (o Outline) MarshalJSON() ([]byte, error) {
	attributes := append([]Attribute{attribute("test", o.Kind)}, o.Attributes...)
	if o.Parts != nil {
		attributes = append(attributes, attribute("parts", o.Parts))
	}
	texts := lists.Map(attributes, func(a Attribute) string {
		return `"` + strings.ToLower(strings.ReplaceAll(a.Name, " ", "_")) + `":` + a.Value
	})
	return []byte("{" + strings.Join(texts, ",") + "}"), nil
}
