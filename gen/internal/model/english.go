package model

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Reading writes the rule back from its expression, in English.
func (r *Rule) Reading() string {
	switch {
	case r.Status == Pending:
		return "not checked: " + r.Postponed
	case r.Status == Broken:
		return "not understood"
	case r.Expr == nil:
		return "nothing to check: " + strings.Join(r.Declares, "; ")
	case r.Scope == OtherNoticeTypes:
		return "where an item's notice type does not apply, " + Demand(r.Expr)
	}
	if bands, ok := First[InBands](r.Expr); ok && bands.Unlisted != "" {
		return Demand(r.Expr) + "; a result that depends on a frequency outside those bands is not checked, since " + bands.Gap()
	}
	return Demand(r.Expr)
}

// Gap says why a frequency outside the appendix's bands settles nothing.
func (b InBands) Gap() string {
	return "the rule also covers " + b.Unlisted + ", which " + b.Appendix.Name() + " does not list"
}

// Expects is what a compiled rule asks of its item, in the document's terms.
func (r *Rule) Expects() string {
	if r.Status != Generated {
		return ""
	}
	stated := r.Stated
	if graded, isGraded := stated.(Graded); isGraded {
		stated = graded.Test
	}
	return voice{must: true, self: r.Item.Field, hasSelf: true}.say(stated)
}

// Demand words a test as a requirement.
func Demand(test Expr) string { return voice{must: true}.say(test) }

// Describe words a test as a condition.
func Describe(test Expr) string { return voice{}.say(test) }

// voice is how a test is being worded.
type voice struct {
	must, negated bool
	// self is called "it" when hasSelf is set.
	self    *Field
	hasSelf bool
	// qualified gives table.field in place of the field and its item number.
	qualified bool
}

func (v voice) asCondition() voice {
	v.must, v.negated = false, false
	return v
}

func (v voice) say(test Expr) string {
	switch test := test.(type) {
	case All:
		if equality, ok := AsEquality(test); ok {
			return v.say(equality)
		}
		return v.join(test, !v.negated)
	case Any:
		return v.join(test, v.negated)
	case Not:
		v.negated = !v.negated
		return v.say(test.Test)
	case If:
		return v.conditional(test)
	case Exists:
		article := "some "
		if v.negated {
			article = "no "
		}
		return "for " + article + test.Table.Title + " " + v.asCondition().nested(test.Test)
	case Every:
		return "for every " + test.Table.Title + " " + v.nested(test.Test)
	case Graded:
		return fmt.Sprintf("%s; the severity is %s if %s", v.say(test.Test), test.Severity, v.asCondition().say(test.When))
	case Unless:
		return v.say(test.Test) + "; this does not apply when " + v.asCondition().say(test.When)
	case Counting:
		return v.say(test.Test) + "; " + test.Change()
	case Known:
		return v.say(test.Test)
	case Call:
		return test.Reading
	}
	subject, complement := v.atom(test)
	return subject + v.verb() + complement
}

func (v voice) verb() string {
	switch {
	case v.must && v.negated:
		return " must not be "
	case v.must:
		return " must be "
	case v.negated:
		return " is not "
	}
	return " is "
}

func (v voice) conditional(test If) string {
	condition := v.asCondition().say(test.Condition)
	if v.negated {
		return "(" + condition + " and " + v.nested(test.Then) + ")"
	}
	consequence := v.say(test.Then)
	if _, inner := First[If](test.Then); inner {
		consequence = "(" + consequence + ")"
	}
	if v.hasSelf {
		return consequence + " when " + condition
	}
	return "if " + condition + ", then " + consequence
}

func (v voice) join(parts []Expr, and bool) string {
	if len(parts) == 0 {
		return map[bool]string{true: "always", false: "never"}[and]
	}
	word := map[bool]string{true: " and ", false: " or "}[and]
	var text strings.Builder
	previous := ""
	for i, part := range parts {
		subject, complement := v.atom(part)
		switch {
		case i == 0:
			text.WriteString(v.nested(part))
		case !v.negated && subject != "" && subject == previous:
			// "x must be a number and x must be above 1" reads better without the second subject.
			text.WriteString(word + complement)
		default:
			text.WriteString(word + v.nested(part))
		}
		previous = subject
	}
	return text.String()
}

func (v voice) nested(test Expr) string {
	inner := test
	if not, negated := test.(Not); negated {
		inner = not.Test
	}
	switch inner.(type) {
	case All, Any, If:
		return "(" + v.say(test) + ")"
	}
	return v.say(test)
}

// atom returns the words before and after "is" or "must be". Both are "" for a test that is not worded so.
func (v voice) atom(test Expr) (subject, complement string) {
	switch test := test.(type) {
	case Provided:
		return v.field(test.Field), "provided"
	case WellFormed:
		return v.field(test.Field), map[Kind]string{Number: "a number", Date: "a valid date"}[test.Field.Kind]
	case OneOf:
		choices := quoted(test.Symbols)
		if test.OrBlank {
			choices = append(choices, "blank")
		}
		return v.field(test.Field), List(choices, "or")
	case NumberIn:
		return v.operand(test.Value), List(numbers(test), "or")
	case Between:
		return v.operand(test.Value), "between " + test.Low.String() + " and " + test.High.String()
	case Compare:
		return v.operand(test.Left), relationWords(test) + " " + v.operand(test.Right)
	case MultipleOf:
		return v.operand(test.Value), "a multiple of " + FormatNumber(test.Step)
	case Lookup:
		return v.fields(test.Fields), "in table " + test.Reference.Name
	case Paired:
		return v.field(test.Symbol), "listed for " + v.field(test.Owner) + " in table " + test.Reference.Name
	case Unique:
		return v.fields(test.Fields), "unique in the " + cmp.Or(test.Within, test.Fields[0].Table.Parent).Title
	case UniqueInTable:
		return v.field(test.Field), "unique in the whole table"
	case Uniform:
		return v.field(test.Field), "the same in every " + test.Field.Table.Title + " of the " + test.Field.Table.Parent.Title
	case Smallest:
		return v.field(test.Field), "the smallest in the " + test.Field.Table.Parent.Title
	case InBand:
		return "the " + test.Group.Title, test.Band.String()
	case InBands:
		return "the " + test.Group.Title, "in a band of " + test.Appendix.Name()
	}
	return v.form(test)
}

func (v voice) form(test Expr) (subject, complement string) {
	switch test := test.(type) {
	case ClockTime:
		return v.field(test.Field), "a time as hhmm"
	case Printable:
		return v.field(test.Field), "a symbol of printable ASCII characters"
	case Prefix:
		return v.field(test.Field), fmt.Sprintf("a symbol that starts with %q", test.Text)
	case Length:
		lengths := make([]string, len(test.Lengths))
		for i, length := range test.Lengths {
			lengths[i] = strconv.Itoa(length)
		}
		return v.field(test.Field), "of length " + List(lengths, "or")
	case Code:
		return v.field(test.Field), fmt.Sprintf(`exactly %d characters of A-Z, 0-9 and "-"`, test.Length)
	case Characters:
		subject = fmt.Sprintf("exactly %d of characters %d to %d", test.Count, test.From, test.To)
		if test.From == test.To && test.Count == 1 {
			subject = fmt.Sprintf("character %d", test.From)
		} else if test.Count == test.To-test.From+1 {
			subject = fmt.Sprintf("each of characters %d to %d", test.From, test.To)
		}
		return subject + " of " + v.field(test.Field), "one of " + strings.Join(strings.Split(test.Set, ""), " ")
	}
	return "", ""
}

func (v voice) field(field *Field) string {
	switch {
	case v.hasSelf && field == v.self:
		return "it"
	case field == nil:
		return "the item"
	case v.qualified || field.Item == nil:
		return field.String()
	}
	return fmt.Sprintf("%s (item %d)", field.Name, field.Item.Number)
}

func (v voice) fields(fields []*Field) string {
	if len(fields) == 1 {
		return v.field(fields[0])
	}
	v.hasSelf = false
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = v.field(field)
	}
	return "the combination of " + List(names, "and")
}

func (v voice) operand(operand Operand) string {
	switch operand := operand.(type) {
	case Value:
		return v.field(operand.Field)
	case Constant:
		return FormatNumber(float64(operand))
	case Day:
		return fmt.Sprintf("%04d-%02d-%02d", operand.Year, operand.Month, operand.Day)
	case DayOfRun:
		return "the day of the run"
	case Receipt:
		return v.field(operand.Field) + " (with --external and no such date, the day of the run)"
	case ReceiptLimit:
		return "the day of the run (with --external, the day after it)"
	case Digits:
		return fmt.Sprintf("digits %d to %d of %s (padded to %d)", operand.From, operand.To, v.field(operand.Field), operand.Field.Format.Width)
	case LastDigits:
		year := map[Kind]string{Date: "the year of "}[operand.Field.Kind]
		return fmt.Sprintf("the last %d digits of %s%s", operand.Count, year, v.field(operand.Field))
	}
	return v.calculation(operand)
}

func relationWords(test Compare) string {
	if test.Left.Kind() == Date {
		return map[Relation]string{Equal: "on", Below: "before", AtMost: "on or before", Above: "after", AtLeast: "on or after"}[test.Relation]
	}
	return map[Relation]string{Equal: "equal to", Below: "below", AtMost: "at most", Above: "above", AtLeast: "at least"}[test.Relation]
}

// String returns the bound as the document would write it.
func (b Bound) String() string {
	if b.Inclusive {
		return FormatNumber(b.Limit) + " (inclusive)"
	}
	return FormatNumber(b.Limit) + " (exclusive)"
}

// String returns the argument as a reading shows it.
func (a Argument) String() string {
	switch a.Kind {
	case NumberArgument:
		return FormatNumber(a.Number)
	case SymbolsArgument:
		return List(quoted(a.Symbols), "or")
	default:
		return a.Appendix.Name()
	}
}

// FormatNumber writes the shortest plain decimal.
func FormatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func numbers(test NumberIn) []string {
	texts := make([]string, len(test.Numbers))
	for i, number := range test.Numbers {
		texts[i] = FormatNumber(number)
	}
	return texts
}

func quoted(symbols []string) []string {
	texts := slices.Clone(symbols)
	for i, symbol := range texts {
		texts[i] = `"` + symbol + `"`
	}
	return texts
}

// List joins words as "a, b or c".
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}
