package compile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// resolveRules adds to each sentence what goes without saying, and what only its neighbours say.
func (c *compiler) resolveRules() {
	for _, item := range c.Model.Items {
		if item.Field != nil {
			checkKindOnce(item)
			c.classify(item)
		}
	}
	for rule := range c.Model.Rules() {
		c.resolveRule(rule)
	}
}

func (c *compiler) resolveRule(rule *model.Rule) {
	if rule.Stated == nil || rule.Item.General {
		rule.Expr = rule.Stated
		return
	}
	if !c.resolveLookups(rule) {
		return
	}
	field := rule.Item.Field
	rule.Stated = beforeReceipt(c.skipIncompleteRows(rule.Stated), field, c.Model.Receipt)
	rule.Expr = quantify(c.afterForm(rule, skipWhenBlank(rule.Stated, field)), inView{field.Table})
	if c.runsWithoutRows(rule) {
		rule.Scope = runtime.EachRowOrNone
	}
}

func (c *compiler) classify(item *model.Item) {
	readings := c.spec.Readings
	item.NotValidated = len(item.Rules) > 0 && slices.Contains(item.Rules[0].Declares, prose.NotValidated)
	item.ZeroIsBlank = readings.AttachmentPrefix != "" && strings.HasPrefix(item.Field.Name, readings.AttachmentPrefix)
	for _, r := range item.Rules {
		for _, part := range rule.Conjuncts(r.Stated) {
			switch part := part.(type) {
			case rule.Provided:
				item.Mandatory = item.Mandatory || part.Field == item.Field
			case rule.OneOf:
				flag := part.Field == item.Field && part.OrBlank && slices.Contains(part.Symbols, readings.FlagSymbol) && !slices.Contains(part.Symbols, "0")
				item.ZeroIsBlank = item.ZeroIsBlank || flag
			}
		}
	}
}

// checkKindOnce makes a value of the wrong kind fail exactly one rule: the first that says "numeric" or
// "valid date" without a condition, or else the first that sets a limit.
func checkKindOnce(item *model.Item) {
	wellFormed := rule.WellFormed{Field: item.Field}
	isKindTest := func(part rule.Expr) bool { test, ok := part.(rule.WellFormed); return ok && test == wellFormed }
	isLimit := func(part rule.Expr) bool {
		own := rule.Value{Field: item.Field}
		between, isRange := part.(rule.Between)
		compare, isOrder := part.(rule.Compare)
		return isRange && between.Value == own || isOrder && compare.Left == own && compare.Relation != rule.Equal
	}
	firstWith := func(test func(rule.Expr) bool) int {
		return slices.IndexFunc(item.Rules, func(r *model.Rule) bool { return slices.ContainsFunc(rule.Conjuncts(r.Stated), test) })
	}
	keeper := firstWith(isKindTest)
	if keeper < 0 {
		if keeper = firstWith(isLimit); keeper < 0 {
			return
		}
		item.Rules[keeper].Stated = rule.And(wellFormed, item.Rules[keeper].Stated)
	}
	for i, r := range item.Rules {
		if i == keeper || r.Stated == nil {
			continue
		}
		r.Stated = rule.Rewrite(r.Stated, func(node rule.Expr) rule.Expr {
			if all, ok := node.(rule.All); ok && slices.ContainsFunc(all, isLimit) {
				return rule.And(slices.DeleteFunc(slices.Clone(all), isKindTest)...)
			}
			return node
		})
	}
}

// resolveLookups finds the table that "valid for the administration" means, and lets the value that
// stands for "new" through every look-up but the one about BR having added it.
func (c *compiler) resolveLookups(r *model.Rule) bool {
	var tableless *runtime.Column
	r.Stated = rule.Rewrite(r.Stated, func(node rule.Expr) rule.Expr {
		switch node := node.(type) {
		case rule.Paired:
			if node.Reference = c.pairingTable(node.Symbol); node.Reference == nil {
				tableless = node.Symbol
			}
			return node
		case rule.Lookup:
			return c.allowNewValues(node)
		}
		return node
	})
	if tableless != nil {
		c.breakRule(r, Problem{
			Kind: NotUnderstood, Message: fmt.Sprintf("no reference table pairs %s with an administration", tableless),
			Next: "add one that lists it to spec/layout.toml, " + nextPending,
		})
	}
	return tableless == nil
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

func (c *compiler) allowNewValues(lookup rule.Lookup) rule.Expr {
	var test rule.Expr = lookup
	for i, field := range lookup.Fields {
		newValue, hasOne := c.newValues[field]
		if !hasOne || field.Kind != runtime.KindNumber {
			continue
		}
		isNew := rule.NumberIn{Value: rule.Value{Field: field}, Numbers: []float64{newValue}}
		if lookup.AddedByBR && i == len(lookup.Fields)-1 {
			return rule.Negate(isNew)
		}
		test = rule.Or(test, isNew)
	}
	return test
}

// skipIncompleteRows leaves a row without a mandatory item to the rule that demands the item.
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

// skipWhenBlank guards the unconditional tests of the item's value that a blank would fail.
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

// failsWhenBlank reports whether a test of own's value, and not of its presence, can be false without one.
func failsWhenBlank(test rule.Expr, own *runtime.Column) bool {
	switch test := test.(type) {
	case rule.Any, rule.All:
		parts := rule.Parts(test)
		aboutPresence := slices.ContainsFunc(parts, func(part rule.Expr) bool { return rule.Same(part, rule.Provided{Field: own}) })
		undecided := slices.ContainsFunc(parts, func(part rule.Expr) bool { _, ok := part.(rule.Lookup); return ok })
		return !aboutPresence && !undecided && slices.ContainsFunc(parts, func(part rule.Expr) bool { return failsWhenBlank(part, own) })
	case rule.OneOf:
		return test.Field == own && !test.OrBlank
	case rule.NumberIn, rule.Printable, rule.Prefix:
		return rule.OwnFields(test)[0] == own
	case rule.Compare:
		return test.Relation == rule.Equal && rule.OwnFields(test)[0] == own
	}
	return false
}

// afterForm runs a test of single characters only on a symbol that has the form that its item demands.
func (c *compiler) afterForm(r *model.Rule, test rule.Expr) rule.Expr {
	field := c.needsFormOf[r]
	if characters, ok := rule.First[rule.Characters](test); ok {
		field = characters.Field
	}
	if field == nil || c.Model.ItemOf(field) == nil {
		return test
	}
	for _, other := range c.Model.ItemOf(field).Rules {
		if code, ok := other.Stated.(rule.Code); ok && code.Field == field {
			return rule.When(code, test)
		}
	}
	return test
}

// runsWithoutRows reports whether the rule demands its item for reasons that lie outside its table.
// No rows then fail it, unless the table is required and so has a rule of its own.
func (c *compiler) runsWithoutRows(r *model.Rule) bool {
	own := r.Item.Field
	required := slices.ContainsFunc(own.Table.Columns, c.isMandatory)
	conditional, ok := r.Expr.(rule.If)
	if required || !ok || !slices.ContainsFunc(rule.Conjuncts(conditional.Then), func(part rule.Expr) bool { return rule.Same(part, rule.Provided{Field: own}) }) {
		return false
	}
	return !slices.ContainsFunc(rule.Fields(conditional.Condition), func(field *runtime.Column) bool { return field.Table.Within(own.Table) })
}
