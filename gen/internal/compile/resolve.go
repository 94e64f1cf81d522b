package compile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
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
	rule.Stated = beforeReceipt(skipIncompleteRows(rule.Stated), field, c.Model.Receipt)
	rule.Expr = quantify(c.afterForm(rule, skipWhenBlank(rule.Stated, field)), inView{field.Table})
	if runsWithoutRows(rule) {
		rule.Scope = model.EachRowOrNone
	}
}

func (c *compiler) classify(item *model.Item) {
	readings := c.spec.Readings
	item.NotValidated = len(item.Rules) > 0 && slices.Contains(item.Rules[0].Declares, prose.NotValidated)
	item.ZeroIsBlank = readings.AttachmentPrefix != "" && strings.HasPrefix(item.Field.Name, readings.AttachmentPrefix)
	for _, rule := range item.Rules {
		for _, part := range model.Conjuncts(rule.Stated) {
			switch part := part.(type) {
			case model.Provided:
				item.Mandatory = item.Mandatory || part.Field == item.Field
			case model.OneOf:
				flag := part.Field == item.Field && part.OrBlank && slices.Contains(part.Symbols, readings.FlagSymbol) && !slices.Contains(part.Symbols, "0")
				item.ZeroIsBlank = item.ZeroIsBlank || flag
			}
		}
	}
}

// checkKindOnce makes a value of the wrong kind fail exactly one rule: the first that says "numeric" or
// "valid date" without a condition, or else the first that sets a limit.
func checkKindOnce(item *model.Item) {
	wellFormed := model.WellFormed{Field: item.Field}
	isKindTest := func(part model.Expr) bool { test, ok := part.(model.WellFormed); return ok && test == wellFormed }
	isLimit := func(part model.Expr) bool {
		own := model.Value{Field: item.Field}
		between, isRange := part.(model.Between)
		compare, isOrder := part.(model.Compare)
		return isRange && between.Value == own || isOrder && compare.Left == own && compare.Relation != model.Equal
	}
	firstWith := func(test func(model.Expr) bool) int {
		return slices.IndexFunc(item.Rules, func(rule *model.Rule) bool { return slices.ContainsFunc(model.Conjuncts(rule.Stated), test) })
	}
	keeper := firstWith(isKindTest)
	if keeper < 0 {
		if keeper = firstWith(isLimit); keeper < 0 {
			return
		}
		item.Rules[keeper].Stated = model.And(wellFormed, item.Rules[keeper].Stated)
	}
	for i, rule := range item.Rules {
		if i == keeper || rule.Stated == nil {
			continue
		}
		rule.Stated = model.Rewrite(rule.Stated, func(node model.Expr) model.Expr {
			if all, ok := node.(model.All); ok && slices.ContainsFunc(all, isLimit) {
				return model.And(slices.DeleteFunc(slices.Clone(all), isKindTest)...)
			}
			return node
		})
	}
}

// resolveLookups finds the table that "valid for the administration" means, and lets the value that
// stands for "new" through every look-up but the one about BR having added it.
func (c *compiler) resolveLookups(rule *model.Rule) bool {
	var tableless *model.Field
	rule.Stated = model.Rewrite(rule.Stated, func(node model.Expr) model.Expr {
		switch node := node.(type) {
		case model.Paired:
			if node.Reference = c.pairingTable(node.Symbol); node.Reference == nil {
				tableless = node.Symbol
			}
			return node
		case model.Lookup:
			return c.allowNewValues(node)
		}
		return node
	})
	if tableless != nil {
		c.breakRule(rule, Problem{
			Kind: NotUnderstood, Message: fmt.Sprintf("no reference table pairs %s with an administration", tableless),
			Next: "add one that lists it to spec/layout.toml, " + nextPending,
		})
	}
	return tableless == nil
}

func (c *compiler) pairingTable(symbol *model.Field) *model.Reference {
	var candidates []*model.Reference
	if symbol.Item != nil {
		for _, rule := range symbol.Item.Rules {
			if lookup, ok := model.First[model.Lookup](rule.Stated); ok && lookup.Fields[0] == symbol {
				candidates = append(candidates, lookup.Reference)
			}
		}
	}
	for _, reference := range c.Model.References {
		if reference.Lists == symbol {
			candidates = append(candidates, reference)
		}
	}
	if len(candidates) == 0 || len(candidates[0].Columns) < 2 || candidates[0].Columns[1].Kind != model.Symbol {
		return nil
	}
	return candidates[0]
}

func (c *compiler) allowNewValues(lookup model.Lookup) model.Expr {
	var test model.Expr = lookup
	for i, field := range lookup.Fields {
		newValue, hasOne := c.newValues[field]
		if !hasOne || field.Kind != model.Number {
			continue
		}
		isNew := model.NumberIn{Value: model.Value{Field: field}, Numbers: []float64{newValue}}
		if lookup.AddedByBR && i == len(lookup.Fields)-1 {
			return model.Negate(isNew)
		}
		test = model.Or(test, isNew)
	}
	return test
}

// skipIncompleteRows leaves a row without a mandatory item to the rule that demands the item.
func skipIncompleteRows(stated model.Expr) model.Expr {
	return model.Rewrite(stated, func(node model.Expr) model.Expr {
		if unique, ok := node.(model.Unique); ok && unique.Fields[0].Item != nil && unique.Fields[0].Item.Mandatory {
			unique.EveryRow = false
			return unique
		}
		return node
	})
}

// skipWhenBlank guards the unconditional tests of the item's value that a blank would fail.
func skipWhenBlank(stated model.Expr, own *model.Field) model.Expr {
	if graded, ok := stated.(model.Graded); ok {
		graded.Test = skipWhenBlank(graded.Test, own)
		return graded
	}
	parts := slices.Clone(model.Conjuncts(stated))
	for i, part := range parts {
		if failsWhenBlank(part, own) {
			parts[i] = model.If{Condition: model.Provided{Field: own}, Then: part}
		}
	}
	return model.And(parts...)
}

// failsWhenBlank reports whether a test of own's value, and not of its presence, can be false without one.
func failsWhenBlank(test model.Expr, own *model.Field) bool {
	switch test := test.(type) {
	case model.Any, model.All:
		parts := model.Parts(test)
		aboutPresence := slices.ContainsFunc(parts, func(part model.Expr) bool { return model.Same(part, model.Provided{Field: own}) })
		undecided := slices.ContainsFunc(parts, func(part model.Expr) bool { _, ok := part.(model.Lookup); return ok })
		return !aboutPresence && !undecided && slices.ContainsFunc(parts, func(part model.Expr) bool { return failsWhenBlank(part, own) })
	case model.OneOf:
		return test.Field == own && !test.OrBlank
	case model.NumberIn, model.Printable, model.Prefix:
		return model.OwnFields(test)[0] == own
	case model.Compare:
		return test.Relation == model.Equal && model.OwnFields(test)[0] == own
	}
	return false
}

// afterForm runs a test of single characters only on a symbol that has the form that its item demands.
func (c *compiler) afterForm(rule *model.Rule, test model.Expr) model.Expr {
	field := c.needsFormOf[rule]
	if characters, ok := model.First[model.Characters](test); ok {
		field = characters.Field
	}
	if field == nil || field.Item == nil {
		return test
	}
	for _, other := range field.Item.Rules {
		if code, ok := other.Stated.(model.Code); ok && code.Field == field {
			return model.When(code, test)
		}
	}
	return test
}

// runsWithoutRows reports whether the rule demands its item for reasons that lie outside its table.
// No rows then fail it, unless the table is required and so has a rule of its own.
func runsWithoutRows(rule *model.Rule) bool {
	own := rule.Item.Field
	required := slices.ContainsFunc(own.Table.Fields, func(field *model.Field) bool { return field.Item != nil && field.Item.Mandatory })
	conditional, ok := rule.Expr.(model.If)
	if required || !ok || !slices.ContainsFunc(model.Conjuncts(conditional.Then), func(part model.Expr) bool { return model.Same(part, model.Provided{Field: own}) }) {
		return false
	}
	return !slices.ContainsFunc(model.Fields(conditional.Condition), func(field *model.Field) bool { return field.Table.Within(own.Table) })
}
