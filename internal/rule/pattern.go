package rule

import (
	"fmt"
	"reflect"
	"regexp"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// An entry gives its English as patterns. The same pattern prints a node here, and parses it in the generator:
//
//	{Value} <is> a multiple of {Step:quantity}
//
// The verb, in angle brackets, is conjugated. A hole, in braces, names a member of the node, or is "." for all of it.
// The member's type and the option after the colon say how it is written; see slots. A hole that leads through a
// pointer, as {Field.Table} does, says what follows from another hole, and the parser checks that it agrees.

// forms is the English of a kind of node. The first form that fits a node prints it, and all of them parse.
type forms[T Node] []struct {
	pattern string
	// fill sets the members that the pattern has no hole for, where they are not zero. It may be nil.
	fill func(*T)
}

// say returns the forms of a node whose patterns need no fill.
func say[T Node](patterns ...string) forms[T] {
	all := make(forms[T], len(patterns))
	for i, pattern := range patterns {
		all[i].pattern = pattern
	}
	return all
}

// Level is how far a form reaches. A form is put in brackets where its level is above that of its hole.
type Level uint8

// The levels.
const (
	// Bracketed is the level of a hole that takes everything in brackets.
	Bracketed Level = iota
	// Closed forms end where their words do: "x is provided".
	Closed
	// Open forms end in a part, so only the last of a list can do without brackets: "the beam has some group where ...".
	// An operand is open if it starts or ends with another.
	Open
	// List is parts with "and" between them, or else with "or".
	List
	// Conditional forms govern the rest of the sentence: "if ..., then ...".
	Conditional
	// Trailing forms follow a whole sentence: "...; this does not apply when ...".
	Trailing
)

// Slot is how the value of a hole is written.
type Slot uint8

// The slots.
const (
	ExprSlot Slot = iota + 1
	// ConditionSlot is an expression that says "is" even where the form around it says "must be".
	ConditionSlot
	OperandSlot
	FieldSlot
	FieldsSlot
	TableSlot
	PluralSlot
	ReferenceSlot
	AppendixSlot
	// RegulationsSlot is the words RegulationsName, which stand for the Regulations' tables.
	RegulationsSlot
	NumberSlot
	// QuantitySlot is a number in the unit of the form's subject, as those of the next two slots are.
	QuantitySlot
	QuantitiesSlot
	BoundSlot
	CountSlot
	CountsSlot
	TextSlot
	TextsSlot
	CharactersSlot
	DaySlot
	DaysSlot
	MonthsSlot
	// CheckSlot is the description of a hand-written check.
	CheckSlot
)

// slots gives the slot of each type of member, and of each type with an option.
var slots = map[string]Slot{
	"rule.Expr": ExprSlot, "rule.Expr:condition": ConditionSlot, "rule.Operand": OperandSlot,
	"*runtime.Column": FieldSlot, "[]*runtime.Column": FieldsSlot, "*runtime.Table": TableSlot, "*runtime.Table:plural": PluralSlot,
	"*runtime.Reference": ReferenceSlot, "*rule.Appendix": AppendixSlot, "*runtime.Regulations": RegulationsSlot,
	"float64": NumberSlot, "rule.Constant": NumberSlot, "float64:quantity": QuantitySlot, "[]float64": QuantitiesSlot, "rule.Bound": BoundSlot,
	"int": CountSlot, "[]int": CountsSlot, "int:days": DaysSlot, "int:months": MonthsSlot, "rule.Day": DaySlot,
	"string": TextSlot, "[]string": TextsSlot, "string:characters": CharactersSlot, "rule.Call": CheckSlot,
}

// kindOptions limit an operand or a field to a kind. Without one, an operand is a number and a field is of any kind.
var kindOptions = map[string]runtime.Kind{"number": runtime.KindNumber, "date": runtime.KindDate, "symbol": runtime.KindSymbol}

// Form is a compiled pattern.
type Form struct {
	Parts []Part
	Level Level
	// VerbAt is the index of the verb among the parts, or 0. The parts before it are the subject.
	VerbAt  int
	pattern string
	kind    reflect.Type
	// finish makes the node, given a pointer to one that has the values of the holes.
	finish func(pointer any) (Node, error)
}

// String returns the pattern.
func (f *Form) String() string { return f.pattern }

// Part is a piece of a pattern: words with the spaces around them, a verb, or a hole.
type Part struct {
	Words string
	Verb  *Verb
	Hole  *Hole
}

// Hole is the place of a value in a pattern.
type Hole struct {
	Slot Slot
	// Level is the highest that an expression or an operand may have without brackets.
	Level Level
	// Derived marks a value that follows from another hole.
	Derived bool
	// Kind is the one that an operand or a field must have, or nil.
	Kind *runtime.Kind
	path []string
}

// Admits reports whether a value is of the kind that the hole takes.
func (h *Hole) Admits(value any) bool {
	if h.Kind == nil {
		return true
	}
	if field, ok := value.(*runtime.Column); ok {
		return field != nil && field.Kind == *h.Kind
	}
	return KindOf(value.(Operand)) == *h.Kind
}

// Verb is a verb in all the forms that the language has.
type Verb struct{ is, isNot, must, mustNot string }

var irregularVerbs = map[string]Verb{
	"is":       {"is", "is not", "must be", "must not be"},
	"has":      {"has", "does not have", "must have", "must not have"},
	"has some": {"has some", "has no", "must have some", "must have no"},
	"is not":   {is: "is not", must: "must not be"},
}

func conjugate(verb string) *Verb {
	if irregular, ok := irregularVerbs[verb]; ok {
		return &irregular
	}
	stem := strings.TrimSuffix(verb, "s")
	return &Verb{verb, "does not " + stem, "must " + stem, "must not " + stem}
}

// In returns the verb of a requirement or of a condition. It is "" if the verb cannot be negated.
func (v *Verb) In(must, negated bool) string {
	if must {
		return english.Choose(negated, v.mustNot, v.must)
	}
	return english.Choose(negated, v.isNot, v.is)
}

// compile returns the forms at a level. validate may be nil.
func (all forms[T]) compile(level Level, validate func(T) error) (compiled []*Form) {
	for _, form := range all {
		finish := func(pointer any) (Node, error) {
			node := pointer.(*T)
			if form.fill != nil {
				form.fill(node)
			}
			if validate == nil {
				return *node, nil
			}
			return *node, validate(*node)
		}
		compiled = append(compiled, newForm(form.pattern, reflect.TypeFor[T](), level, finish))
	}
	return compiled
}

var patternPart = regexp.MustCompile(`<[a-z ]+>|\{[^}]+\}|[^<{]+`)

func newForm(pattern string, kind reflect.Type, level Level, finish func(any) (Node, error)) *Form {
	form := &Form{pattern: pattern, kind: kind, finish: finish}
	for i, text := range patternPart.FindAllString(pattern, -1) {
		var part Part
		switch text[0] {
		case '<':
			part.Verb, form.VerbAt = conjugate(text[1:len(text)-1]), i
		case '{':
			part.Hole = newHole(text[1:len(text)-1], kind)
		default:
			part.Words = text
		}
		form.Parts = append(form.Parts, part)
	}
	form.setLevels(level)
	return form
}

func newHole(text string, kind reflect.Type) *Hole {
	path, option, _ := strings.Cut(text, ":")
	hole := &Hole{path: strings.FieldsFunc(path, func(r rune) bool { return r == '.' })}
	for _, name := range hole.path {
		for kind.Kind() != reflect.Struct {
			kind, hole.Derived = kind.Elem(), true
		}
		member, ok := kind.FieldByName(name)
		if !ok {
			panic(fmt.Sprintf("the hole {%s} names no member of %s", text, kind))
		}
		kind = member.Type
	}
	if limit, ok := kindOptions[option]; ok {
		hole.Kind, option = &limit, ""
	}
	hole.Slot = slots[strings.TrimSuffix(kind.String()+":"+option, ":")]
	if hole.Slot == 0 {
		panic(fmt.Sprintf("the hole {%s} is a %s, for which there is no slot", text, kind))
	}
	if hole.Slot == OperandSlot && hole.Kind == nil {
		hole.Kind = new(runtime.KindNumber)
	}
	return hole
}

// setLevels decides where the form needs brackets, around it and inside it. level is that of its entry.
func (f *Form) setLevels(level Level) {
	isOperand := f.kind.Implements(reflect.TypeFor[Operand]())
	f.Level = Closed
	for i, part := range f.Parts {
		hole := part.Hole
		switch {
		case hole == nil:
		case hole.Slot == OperandSlot && (!isOperand || i > 0 && strings.HasSuffix(f.Parts[i-1].Words, "(")):
			hole.Level = Open
		case hole.Slot == OperandSlot:
			f.Level, hole.Level = Open, Closed
		case hole.Slot == CheckSlot:
			f.Level = Conditional
		case hole.Slot != ExprSlot && hole.Slot != ConditionSlot:
		case level == Closed:
			hole.Level = Bracketed
		case hole.Slot == ConditionSlot:
			f.Level, hole.Level = level, min(level, List)
		default:
			f.Level, hole.Level = level, level
		}
	}
}

// in returns the hole's member of a node. It is not valid if a pointer on the way is nil.
func (h *Hole) in(node reflect.Value) reflect.Value {
	for _, name := range h.path {
		if node.Kind() == reflect.Slice && node.Len() > 0 {
			node = node.Index(0)
		}
		node = reflect.Indirect(node)
		if node.Kind() != reflect.Struct {
			return reflect.Value{}
		}
		node = node.FieldByName(name)
	}
	return node
}

// Of returns the hole's value in a node, or nil.
func (h *Hole) Of(node Node) any {
	if value := h.in(reflect.ValueOf(node)); value.IsValid() {
		return value.Interface()
	}
	return nil
}

// Build returns the node that has a value for each of the form's parts. Only those of holes that are not derived count.
// The error says why the values make no sense together.
func (f *Form) Build(values []any) (Node, error) {
	node := reflect.New(f.kind)
	for i, part := range f.Parts {
		if part.Hole != nil && !part.Hole.Derived && values[i] != nil {
			member := part.Hole.in(node.Elem())
			member.Set(reflect.ValueOf(values[i]).Convert(member.Type()))
		}
	}
	return f.finish(node.Interface())
}

// valuesOf returns a node's value for each of the form's parts.
func (f *Form) valuesOf(node Node) []any {
	values := make([]any, len(f.Parts))
	for i, part := range f.Parts {
		if part.Hole != nil {
			values[i] = part.Hole.Of(node)
		}
	}
	return values
}

// fits reports whether the form, with the values, says all of a node.
func (f *Form) fits(node Node, values []any) bool {
	for i, part := range f.Parts {
		if part.Hole != nil && !part.Hole.Admits(values[i]) {
			return false
		}
	}
	built, _ := f.Build(values)
	return Key(built) == Key(node)
}

// UnitOf returns the unit in which the numbers of a form are, given the value of its first part. It is "" if there is none.
func UnitOf(subject any) string {
	if operand, ok := subject.(Operand); ok {
		return operand.operator().unitOf(operand)
	}
	if field, _ := subject.(*runtime.Column); field != nil && field.Unit != clause.ClockUnit {
		return field.Unit
	}
	return ""
}
