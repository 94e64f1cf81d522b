package rule

import (
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule/clause"
	"github.com/srsval/srsval/runtime"
)

// Describe prints an expression as a condition: "x is provided".
func Describe(expr Expr) string { return printer{}.expr(expr, Trailing) }

// Requirement prints an expression as a requirement: "x must be provided".
func Requirement(expr Expr) string { return printer{must: true}.expr(expr, Trailing) }

// StableCondition is Describe with {table.field} for each field.
func StableCondition(expr Expr) string { return printer{naming: byPlaceholder}.expr(expr, Trailing) }

// FieldName returns what a reading calls a field: "the maximum antenna gain (item 1034)".
func FieldName(field *runtime.Column) string { return printer{}.field(field) }

// printer writes a tree in English, by the patterns of its nodes.
type printer struct {
	must   bool
	naming naming
}

// naming is how a printer refers to fields.
type naming uint8

const (
	// byLabel gives the label and the item's number, and gives numbers their unit.
	byLabel naming = iota
	// byPlaceholder gives {table.field}.
	byPlaceholder
	// byColumn gives table.field.
	byColumn
)

// phrase is a node with the form that prints it.
type phrase struct {
	node Node
	// form is nil for a list.
	form    *Form
	values  []any
	negated bool
}

// phraseOf puts a negation into the verb, where there is one that takes it.
func phraseOf(node Node) phrase {
	if not, ok := node.(Not); ok {
		inner := phraseOf(not.Expr)
		if inner.hasVerb() && !inner.negated && inner.form.Parts[inner.form.VerbAt].Verb.isNot != "" {
			inner.negated = true
			return inner
		}
	}
	form, values := formOf(node)
	return phrase{node: node, form: form, values: values}
}

func (ph phrase) hasVerb() bool { return ph.form != nil && ph.form.VerbAt > 0 }

func (ph phrase) level() Level {
	if ph.form == nil {
		return List
	}
	return ph.form.Level
}

// conjunction is the word between the parts of a list.
func (ph phrase) conjunction() string {
	_, all := ph.node.(All)
	return english.Choose(all, "and", "or")
}

func (p printer) expr(expr Expr, most Level) string {
	if expr == nil {
		return ""
	}
	return p.print(phraseOf(expr), most)
}

func (p printer) operand(operand Operand) string { return p.print(phraseOf(operand), Open) }

// print writes a phrase, in brackets if its level is above the most that its place allows.
func (p printer) print(ph phrase, most Level) string {
	switch {
	case ph.level() > most:
		return "(" + p.print(ph, Trailing) + ")"
	case ph.form == nil:
		return p.list(ph)
	}
	return p.parts(ph, 0, len(ph.form.Parts))
}

// list leaves out a subject that the part before has too: "x must be a number and must be above 1".
func (p printer) list(ph phrase) string {
	parts := Parts(ph.node.(Expr))
	texts := make([]string, len(parts))
	previous := ""
	for i, part := range parts {
		item, most, subject := phraseOf(part), Closed, ""
		if i == len(parts)-1 {
			most = Open
		}
		if item.hasVerb() && item.level() <= most {
			subject = p.parts(item, 0, item.form.VerbAt)
		}
		texts[i] = p.print(item, most)
		if subject == previous {
			texts[i] = strings.TrimPrefix(texts[i], subject)
		}
		previous = subject
	}
	return strings.Join(texts, " "+ph.conjunction()+" ")
}

// parts writes some of a form's parts.
func (p printer) parts(ph phrase, from, to int) string {
	var text strings.Builder
	for i := from; i < to; i++ {
		switch part := ph.form.Parts[i]; {
		case part.Verb != nil:
			text.WriteString(part.Verb.In(p.must, ph.negated))
		case part.Hole != nil:
			text.WriteString(p.inside(part.Hole).hole(part.Hole, ph.values[i], p.unit(ph)))
		default:
			text.WriteString(part.Words)
		}
	}
	return text.String()
}

// inside returns the printer for what stands in a hole.
func (p printer) inside(hole *Hole) printer {
	p.must = p.must && hole.Slot == ExprSlot
	return p
}

// unit returns that of a phrase's numbers, or "". The constants of a calculation have none.
func (p printer) unit(ph phrase) string {
	if p.naming != byLabel || !ph.hasVerb() {
		return ""
	}
	return UnitOf(ph.values[0])
}

func (p printer) hole(hole *Hole, value any, unit string) string {
	quantity := func(number float64) string { return Quantity(number, unit) }
	switch hole.Slot {
	case ExprSlot, ConditionSlot:
		expr, _ := value.(Expr)
		return p.expr(expr, hole.Level)
	case OperandSlot:
		if constant, ok := value.(Constant); ok {
			return quantity(float64(constant))
		}
		return p.print(phraseOf(value), hole.Level)
	case FieldSlot:
		return p.field(value.(*runtime.Column))
	case FieldsSlot:
		fields := value.([]*runtime.Column)
		return english.Choose(len(fields) > 1, "the combination of ", "") + english.List(lists.Map(fields, p.field), "and")
	case TableSlot, PluralSlot:
		table, _ := value.(*runtime.Table)
		if table == nil {
			return "database"
		}
		return english.Choose(hole.Slot == PluralSlot, table.PluralTitle(), table.Title)
	case ReferenceSlot:
		if reference := value.(*runtime.Reference); reference != nil {
			return reference.Name
		}
		return "of the item" // a sentence may leave the table to the item's other rules
	case AppendixSlot:
		return value.(*Appendix).Name()
	case RegulationsSlot:
		return RegulationsName
	case NumberSlot:
		return runtime.FormatNumber(reflect.ValueOf(value).Float())
	case QuantitySlot:
		return quantity(value.(float64))
	case QuantitiesSlot:
		return english.List(lists.Map(value.([]float64), quantity), "or")
	case BoundSlot:
		return value.(Bound).in(unit)
	case CountSlot:
		return strconv.Itoa(value.(int))
	case CountsSlot:
		return english.List(lists.Map(value.([]int), strconv.Itoa), "or")
	case TextSlot:
		return strconv.Quote(value.(string))
	case TextsSlot:
		return english.List(lists.Map(value.([]string), strconv.Quote), "or")
	case CharactersSlot:
		return english.List(lists.Map(strings.Split(value.(string), ""), strconv.Quote), "or")
	case DaySlot:
		return Env{}.Value(value.(Day)).String()
	case DaysSlot:
		return shift(value.(int), "day")
	case MonthsSlot:
		count, unit := Shifted{Months: value.(int)}.period()
		return shift(count, unit.english)
	case CheckSlot:
		return p.check(value.(Call))
	}
	panic(fmt.Sprint("slot ", hole.Slot, " is not printed"))
}

// Quantity returns "2 degrees", "1 degree" or, without a unit, "2".
func Quantity(number float64, unit string) string {
	if number == 1 && len(unit) > len("ms") {
		unit = strings.TrimSuffix(unit, "s")
	}
	return strings.TrimSpace(runtime.FormatNumber(number) + " " + unit)
}

// shift returns "minus 3 years".
func shift(count int, unit string) string {
	size := max(count, -count)
	return fmt.Sprint(english.Choose(count < 0, "minus ", "plus "), size, " ", unit, english.Choose(size == 1, "", "s"))
}

func (p printer) field(field *runtime.Column) string {
	switch {
	case field == nil:
		return "the item"
	case p.naming == byPlaceholder:
		return "{" + field.String() + "}"
	case p.naming == byColumn, field.Label == "" && field.Item == 0:
		return field.String()
	case field.Label == "":
		return fmt.Sprintf("%s (item %d)", field.Name, field.Item)
	case field.Item == 0:
		return fmt.Sprintf("the %s (%s)", clause.Phrase(field), field)
	}
	return fmt.Sprintf("the %s (item %d)", clause.Phrase(field), field.Item)
}

var columnName = regexp.MustCompile(`\w+`)

// check describes a hand-written check. Its description calls columns by their names, so their labels follow it.
func (p printer) check(call Call) string {
	var legend []string
	for _, word := range columnName.FindAllString(call.Reading, -1) {
		var labels []string
		for _, field := range call.Reads {
			if p.naming == byLabel && field.Name == word && field.Label != "" {
				labels = lists.AppendNew(labels, p.field(field))
			}
		}
		if labels != nil {
			legend = lists.AppendNew(legend, word+" is "+english.List(labels, "or"))
		}
	}
	if legend == nil {
		return call.Reading
	}
	return call.Reading + "; here " + english.List(legend, "and")
}
