package rule

import (
	"fmt"
	"strings"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/runtime"
)

// Describe prints an expression as a condition: "x is provided".
func Describe(expr Expr) string { return printer{}.print(expr) }

// Requirement prints an expression as a requirement: "x must be provided".
func Requirement(expr Expr) string { return printer{must: true}.print(expr) }

// RequirementOn is Requirement with one field called "it", and with each condition after its consequent.
func RequirementOn(self *runtime.Column, expr Expr) string {
	return printer{must: true, self: self, hasSelf: true}.print(expr)
}

// printer writes a tree in English.
type printer struct {
	must, negated bool
	// self is called "it" when hasSelf is set.
	self    *runtime.Column
	hasSelf bool
	// qualified gives table.field in place of the field and its item number.
	qualified bool
}

func (p printer) print(expr Expr) string {
	if expr == nil {
		return ""
	}
	return expr.operator().print(expr, p)
}

func (p printer) operand(operand Operand) string { return operand.operator().print(operand, p) }

func (p printer) asCondition() printer {
	p.must, p.negated = false, false
	return p
}

// clause puts the verb between a predicate's words.
func (p printer) clause(subject, complement string) string {
	switch {
	case subject == "":
		return complement
	case p.must && p.negated:
		return subject + " must not be " + complement
	case p.must:
		return subject + " must be " + complement
	case p.negated:
		return subject + " is not " + complement
	}
	return subject + " is " + complement
}

// join prints parts with "and" between them, or else with "or".
func (p printer) join(parts []Expr, conjunction bool) string {
	separator, whenEmpty := " or ", "never"
	if conjunction {
		separator, whenEmpty = " and ", "always"
	}
	if len(parts) == 0 {
		return whenEmpty
	}
	texts := make([]string, len(parts))
	previous := ""
	for i, part := range parts {
		var subject, complement string
		if entry, ok := predicateOf(part); ok {
			subject, complement = entry.words(part, p)
		}
		if !p.negated && subject != "" && subject == previous {
			// "x must be a number and x must be above 1" reads better without the second subject.
			texts[i] = complement
		} else {
			texts[i] = p.nested(part)
		}
		previous = subject
	}
	return strings.Join(texts, separator)
}

// nested prints a part of a connective, in brackets if it joins several.
func (p printer) nested(expr Expr) string {
	inner := expr
	if not, negated := expr.(Not); negated {
		inner = not.Expr
	}
	switch inner.(type) {
	case All, Any, If:
		return "(" + p.print(expr) + ")"
	}
	return p.print(expr)
}

func (p printer) field(field *runtime.Column) string {
	switch {
	case p.hasSelf && field == p.self:
		return "it"
	case field == nil:
		return "the item"
	case p.qualified || field.Item == 0:
		return field.String()
	}
	return fmt.Sprintf("%s (item %d)", field.Name, field.Item)
}

func (p printer) fields(fields []*runtime.Column) string {
	if len(fields) == 1 {
		return p.field(fields[0])
	}
	p.hasSelf = false
	return "the combination of " + english.List(lists.Map(fields, p.field), "and")
}

func quote(symbol string) string { return `"` + symbol + `"` }
