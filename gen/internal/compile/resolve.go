package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// resolveRules completes each sentence with what it leaves implicit, and with what the item's other rules state.
func (c *compiler) resolveRules() {
	for _, item := range c.Model.Items {
		if item.Field != nil {
			checkKindOnce(item)
			c.classify(item)
		}
	}
	for r := range c.Model.Rules() {
		c.resolveRule(r)
	}
}

func (c *compiler) resolveRule(r *model.Rule) {
	if r.Stated == nil || r.Item.General {
		r.Expr = r.Stated
		return
	}
	if !c.resolveLookups(r) || c.refuseTestOfZero(r) {
		return
	}
	field := r.Item.Field
	r.Stated = beforeReceipt(c.skipIncompleteRows(r.Stated), field, c.Model.Receipt)
	r.Expr = quantify(c.requireForm(r, skipWhenBlank(r.Stated, field)), inView{field.Table})
	if c.runsWithoutRows(r) {
		r.Scope = runtime.EachRowOrNone
	}
}

func (c *compiler) classify(item *model.Item) {
	readings := c.spec.Readings
	item.NotValidated = len(item.Rules) > 0 && slices.Contains(item.Rules[0].Declares, grammar.NotValidated)
	item.ZeroIsBlank = readings.AttachmentPrefix != "" && strings.HasPrefix(item.Field.Name, readings.AttachmentPrefix)
	for _, r := range item.Rules {
		for _, part := range rule.Conjuncts(r.Stated) {
			list, _ := part.(rule.OneOf)
			isFlag := list.Field == item.Field && list.OrBlank && slices.Contains(list.Symbols, readings.FlagSymbol) && !slices.Contains(list.Symbols, "0")
			item.ZeroIsBlank = item.ZeroIsBlank || isFlag
		}
	}
}

// checkKindOnce makes a value of the wrong kind fail exactly one rule: the first that says "numeric" or
// "valid date" without a condition, or else the first that sets a limit.
func checkKindOnce(item *model.Item) {
	wellFormed := rule.WellFormed{Field: item.Field}
	isKindCheck := func(part rule.Expr) bool { return part == wellFormed }
	isLimit := func(part rule.Expr) bool {
		own := rule.Value{Field: item.Field}
		between, isRange := part.(rule.Between)
		compare, isOrder := part.(rule.Compare)
		return isRange && between.Value == own || isOrder && compare.Left == own && compare.Relation != rule.Equal
	}
	firstWith := func(matches func(rule.Expr) bool) int {
		return slices.IndexFunc(item.Rules, func(r *model.Rule) bool { return slices.ContainsFunc(rule.Conjuncts(r.Stated), matches) })
	}
	checking := firstWith(isKindCheck)
	if checking < 0 {
		checking = firstWith(isLimit)
		if checking < 0 {
			return
		}
		item.Rules[checking].Stated = rule.And(wellFormed, item.Rules[checking].Stated)
	}
	for i, r := range item.Rules {
		if i == checking || r.Stated == nil {
			continue
		}
		r.Stated = rule.Rewrite(r.Stated, func(node rule.Expr) rule.Expr {
			if all, ok := node.(rule.All); ok && slices.ContainsFunc(all, isLimit) {
				return rule.And(slices.DeleteFunc(slices.Clone(all), isKindCheck)...)
			}
			return node
		})
	}
}

// resolveLookups finds the table that "valid for the administration" means. It also makes every look-up accept
// the placeholder for a new value, except the look-up that asks whether BR has added the value.
func (c *compiler) resolveLookups(r *model.Rule) bool {
	var unpaired *runtime.Column
	stated := r.Stated
	r.Stated = rule.Rewrite(stated, func(node rule.Expr) rule.Expr {
		switch node := node.(type) {
		case rule.Paired:
			node.Reference = cmp.Or(node.Reference, c.pairingTable(node.Symbol))
			if node.Reference == nil {
				unpaired = node.Symbol
			}
			return node
		case rule.Lookup:
			return c.allowNewValues(node, stated)
		}
		return node
	})
	if unpaired != nil {
		c.breakRule(r, Problem{
			Kind: NotUnderstood, Message: fmt.Sprintf("no reference table pairs %s with an administration", unpaired),
			Next: "add one that lists it to spec/layout.toml, " + nextPending,
		})
	}
	return unpaired == nil
}

func (c *compiler) pairingTable(symbol *runtime.Column) *runtime.Reference {
	var candidates []*runtime.Reference
	if item := c.Model.ItemOf(symbol); item != nil {
		for _, r := range item.Rules {
			if lookup, ok := rule.First[rule.Lookup](r.Stated); ok && lookup.Fields[0] == symbol {
				candidates = append(candidates, lookup.Reference)
			}
		}
	}
	for _, reference := range c.Model.References {
		if reference.Lists == symbol {
			candidates = append(candidates, reference.Reference)
		}
	}
	if len(candidates) == 0 || len(candidates[0].Columns) < 2 || candidates[0].Columns[1].Kind != runtime.KindSymbol {
		return nil
	}
	return candidates[0]
}

func (c *compiler) allowNewValues(lookup rule.Lookup, stated rule.Expr) rule.Expr {
	var expr rule.Expr = lookup
	for i, field := range lookup.Fields {
		newValue, hasOne := c.newValues[field]
		if !hasOne || field.Kind != runtime.KindNumber {
			continue
		}
		isNew := rule.NumberIn{Value: rule.Value{Field: field}, Numbers: []float64{newValue}}
		if lookup.AddedByBR && i == len(lookup.Fields)-1 {
			return rule.Negate(isNew)
		}
		if !offersBeside(stated, lookup, isNew) {
			expr = rule.Or(expr, isNew)
		}
	}
	return expr
}

// offersBeside reports whether a sentence has the two as alternatives already, as a printed reading does.
func offersBeside(stated, one, other rule.Expr) bool {
	for node := range rule.Walk(stated) {
		if alternatives, ok := node.(rule.Any); ok && hasPart(alternatives, one) && hasPart(alternatives, other) {
			return true
		}
	}
	return false
}

func hasPart(parts []rule.Expr, wanted rule.Expr) bool {
	return slices.ContainsFunc(parts, func(part rule.Expr) bool { return rule.Same(part, wanted) })
}

// refuseTestOfZero refuses a rule that is about the value 0 of an item in which 0 counts as not provided, since no
// rule ever sees that value. It reports whether it did.
func (c *compiler) refuseTestOfZero(r *model.Rule) bool {
	for node := range rule.Walk(r.Stated) {
		fields := rule.OwnFields(node)
		if len(fields) != 1 || !singlesOutZero(node) {
			continue
		}
		if item := c.Model.ItemOf(fields[0]); item != nil && item.ZeroIsBlank {
			message := fmt.Sprintf("it tests for 0 in item %d, where 0 counts as not provided", item.Number)
			c.refuse(r, c.withRemedies(Problem{Kind: NotUnderstood, Message: message}, r, grammar.TwoReadings))
			return true
		}
	}
	return false
}

// singlesOutZero reports whether a predicate names 0, or sets a limit between 0 and 1.
func singlesOutZero(node rule.Expr) bool {
	switch node := node.(type) {
	case rule.OneOf:
		return slices.Contains(node.Symbols, "0")
	case rule.NumberIn:
		return slices.Contains(node.Numbers, 0)
	case rule.Between:
		return node.Low == rule.Bound{}
	case rule.Compare:
		excludesLimit := node.Relation == rule.Above || node.Relation == rule.AtMost
		return node.Right == rule.Constant(0) && (excludesLimit || node.Relation == rule.Equal) || node.Right == rule.Constant(1) && !excludesLimit && node.Relation != rule.Equal
	}
	return false
}

// skipIncompleteRows exempts a row that lacks a mandatory item from a check of uniqueness. Another rule reports that row.
func (c *compiler) skipIncompleteRows(stated rule.Expr) rule.Expr {
	return rule.Rewrite(stated, func(node rule.Expr) rule.Expr {
		if unique, ok := node.(rule.Unique); ok && c.isMandatory(unique.Fields[0]) {
			unique.EveryRow = false
			return unique
		}
		return node
	})
}

func (c *compiler) isMandatory(field *runtime.Column) bool {
	item := c.Model.ItemOf(field)
	return item != nil && item.Mandatory
}

// skipWhenBlank puts "if it is provided" before each unconditional predicate that a blank in the item would fail.
func skipWhenBlank(stated rule.Expr, own *runtime.Column) rule.Expr {
	if graded, ok := stated.(rule.Graded); ok {
		graded.Expr = skipWhenBlank(graded.Expr, own)
		return graded
	}
	parts := slices.Clone(rule.Conjuncts(stated))
	for i, part := range parts {
		if failsWhenBlank(part, own) {
			parts[i] = rule.If{Condition: rule.Provided{Field: own}, Then: part}
		}
	}
	return rule.And(parts...)
}

// failsWhenBlank reports whether an expression can be false because own is blank. One that asks for a value does not count.
func failsWhenBlank(expr rule.Expr, own *runtime.Column) bool {
	switch expr.(type) {
	case rule.Provided:
		return false
	case rule.Any, rule.All:
		parts := rule.Parts(expr)
		aboutPresence := slices.ContainsFunc(parts, func(part rule.Expr) bool { return rule.Same(part, rule.Provided{Field: own}) })
		hasLookup := slices.ContainsFunc(parts, func(part rule.Expr) bool { _, ok := part.(rule.Lookup); return ok })
		return !aboutPresence && !hasLookup && slices.ContainsFunc(parts, func(part rule.Expr) bool { return failsWhenBlank(part, own) })
	}
	return slices.Contains(rule.Blanks(expr), rule.Blank{Field: own, Verdict: runtime.False})
}

// requireForm runs a check of single characters only on a symbol that has the form that its item requires.
func (c *compiler) requireForm(r *model.Rule, expr rule.Expr) rule.Expr {
	field := c.needsFormOf[r]
	if characters, ok := rule.First[rule.Characters](expr); ok {
		field = characters.Field
	}
	if field == nil || c.Model.ItemOf(field) == nil {
		return expr
	}
	conditional, _ := expr.(rule.If)
	for _, other := range c.Model.ItemOf(field).Rules {
		if code, ok := other.Stated.(rule.Code); ok && code.Field == field && !hasPart(rule.Conjuncts(conditional.Condition), code) {
			return rule.When(code, expr)
		}
	}
	return expr
}

// runsWithoutRows reports whether the rule may fail because its table has no row. A table with a mandatory item
// has a rule of its own for that.
func (c *compiler) runsWithoutRows(r *model.Rule) bool {
	own := r.Item.Field.Table
	return !slices.ContainsFunc(own.Columns, c.isMandatory) && failsWithoutRow(r.Expr, own)
}

// receiptField returns the date of receipt, or nil if the readings name none.
func (c *compiler) receiptField() *runtime.Column {
	name := c.spec.Readings.Receipt
	field := c.field(name)
	if name != "" && (field == nil || field.Kind != runtime.KindDate) {
		c.badSpec(specdata.ReadingsFile, "receipt: there is no date column %q", name)
		return nil
	}
	return field
}

// beforeReceipt rewrites comparisons with the date of receipt for a filer's view, in which BR receives the filing
// on the day of the run at the earliest. own is the field of the rule's item.
func beforeReceipt(stated rule.Expr, own, receipt *runtime.Column) rule.Expr {
	if receipt == nil {
		return stated
	}
	var received, today rule.Operand = rule.Value{Field: receipt}, rule.DayOfRun{}
	return rule.Rewrite(stated, func(node rule.Expr) rule.Expr {
		expr, ok := node.(rule.Compare)
		switch {
		case !ok:
			return node
		case expr.Left == received && expr.Right == today && (expr.Relation == rule.Below || expr.Relation == rule.AtLeast):
			expr.Right = rule.ReceiptLimit{}
		case own != receipt:
			expr.Left, expr.Right = orDayOfRun(expr.Left, receipt), orDayOfRun(expr.Right, receipt)
		}
		return expr
	})
}

func orDayOfRun(operand rule.Operand, receipt *runtime.Column) rule.Operand {
	switch operand := operand.(type) {
	case rule.Shifted:
		operand.Date = orDayOfRun(operand.Date, receipt)
		return operand
	case rule.Value:
		if operand.Field == receipt {
			return rule.Receipt(operand)
		}
	}
	return operand
}
