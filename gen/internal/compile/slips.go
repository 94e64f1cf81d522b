package compile

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/srsval/srsval/internal/rule"
)

// This file finds what the phrasebook's language can say, but is surely a slip.

// mixedUnits describes two fields in different units that are compared, added or subtracted, or returns "".
// The language converts nothing. Decibels of different kinds may be added.
func mixedUnits(node rule.Node) string {
	operands := rule.Operands(node)
	for _, operand := range operands {
		if slip := mixedUnits(operand); slip != "" {
			return slip
		}
	}
	compares := false
	switch node := node.(type) {
	case rule.Compare, rule.Near:
		compares = true
	case rule.Arithmetic:
		if node.Operator == rule.Times || node.Operator == rule.DividedBy {
			return ""
		}
		compares = node.Operator != rule.Plus && node.Operator != rule.Minus
	default:
		return ""
	}
	left, right := unitOf(operands[0]), unitOf(operands[1])
	if left == "" || right == "" || left == right || !compares && inDecibels(left) && inDecibels(right) {
		return ""
	}
	name := func(operand rule.Operand) string {
		if fields := rule.OwnFields(operand); fields != nil {
			return rule.FieldName(fields[0])
		}
		return "the angle" // no other operand has a unit without a field
	}
	return fmt.Sprintf(`%s is in %s and %s in %s: convert one of them with "times" or "divided by"`, name(operands[0]), left, name(operands[1]), right)
}

// leastConversion is below the smallest factor between two units, which is 60, from minutes to degrees.
const leastConversion = 50

// unitOf returns the unit of a field, also in a calculation that cannot have converted it, such as half of a bandwidth
// plus a margin. A sum of decibels has none that is sure.
func unitOf(operand rule.Operand) string {
	switch operand := operand.(type) {
	case rule.Absolute:
		return unitOf(operand.Value)
	case rule.Value:
		if operand.Field.UnitFrom != "" {
			return "the unit that " + operand.Field.Table.Name + "." + operand.Field.UnitFrom + " gives"
		}
	}
	calculation, _ := operand.(rule.Arithmetic)
	left, right := calculation.Left, calculation.Right
	switch calculation.Operator {
	case rule.Plus, rule.Minus:
		if unit := cmp.Or(unitOf(left), unitOf(right)); !inDecibels(unit) {
			return unit
		}
	case rule.Lesser, rule.Greater:
		return cmp.Or(unitOf(left), unitOf(right))
	case rule.Times, rule.DividedBy:
		if keepsUnit(right) {
			return unitOf(left)
		}
		if keepsUnit(left) && calculation.Operator == rule.Times {
			return unitOf(right)
		}
	case rule.AngleBetween, rule.Clockwise:
	}
	return rule.UnitOf(operand)
}

func keepsUnit(factor rule.Operand) bool {
	constant, _ := factor.(rule.Constant)
	return 1.0/leastConversion < constant && constant < leastConversion
}

func inDecibels(unit string) bool { return strings.HasPrefix(unit, "dB") }

// misusedRepeat describes a "unique" or "the same in every" that is negated or is a condition, or returns "". Those
// compare a row only with the rows before it, so that each fault gives one finding, and the first row always meets them.
func misusedRepeat(expr rule.Expr, required bool) string {
	// requiredPart is the part that is required if the whole is, or -1 for all.
	requiredPart := -1
	switch expr.(type) {
	case rule.Unique, rule.Uniform:
		if !required {
			return fmt.Sprintf(`"%s" can only be required, and never negated or made a condition`, rule.Describe(expr))
		}
	case rule.If:
		requiredPart = 1
	case rule.Not, rule.Known, rule.Exists:
		required = false
	case rule.Graded, rule.Unless, rule.Counting:
		requiredPart = 0
	case rule.All, rule.Any, rule.Every:
	}
	for i, part := range rule.Parts(expr) {
		if slip := misusedRepeat(part, required && (requiredPart < 0 || i == requiredPart)); slip != "" {
			return slip
		}
	}
	return ""
}

// misplacedKey describes a look-up that compares a column of its table with another field than the layout does, or returns "".
func (c *compiler) misplacedKey(node rule.Expr) string {
	lookup, ok := node.(rule.Lookup)
	if !ok {
		return ""
	}
	for i, field := range lookup.Fields {
		column := lookup.Reference.Columns[i]
		if wanted := c.Model.Reference(lookup.Reference.Name).From[column]; wanted != nil && wanted != field {
			return fmt.Sprintf("column %d of table %s holds %s, so a combination must have that in this place", i+1, lookup.Reference.Name, rule.FieldName(wanted))
		}
	}
	return ""
}
