package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

func (c *compiler) applyReadings() {
	readings := c.spec.Readings
	notice := c.Model.Tables[0]
	c.Model.Satellite = c.rowCondition(readings.Satellite, notice)
	for _, selector := range readings.SuppliedByBR {
		rules := c.selected(selector)
		if rules == nil {
			c.note(Problem{Kind: BadSpec, File: specdata.ReadingsFile, Rule: selector.Rule, Message: "supplied_by_br chooses no rule", Next: "update or delete the entry"})
		}
		for _, rule := range rules {
			rule.Internal = true
		}
	}
	var stopping []*model.Rule
	for _, entry := range readings.Exits {
		exit := model.Exit{Complete: entry.Complete}
		if entry.WhenFails == nil {
			exit.When = c.rowCondition(entry.When, notice)
		} else if rules := c.selected(*entry.WhenFails); rules != nil && rules[0].Expr != nil && rules[0].Item.Field.Table == notice {
			exit.When = model.Negate(rules[0].Expr)
			stopping = append(stopping, rules[0])
		}
		if exit.When != nil {
			exit.Rules = c.selectedRules(entry.Rules, "an early exit runs this rule")
		}
		// To stop a notice without saying why would be a silent pass.
		if exit.When != nil && (exit.Complete || slices.ContainsFunc(exit.Rules, func(rule *model.Rule) bool { return rule.Expr != nil })) {
			c.Model.Exits = append(c.Model.Exits, exit)
		}
	}
	for rule := range c.Model.Rules() {
		if rule.Stops && rule.Expr != nil && !slices.Contains(stopping, rule) {
			c.Model.Exits = append(c.Model.Exits, model.Exit{When: model.Negate(rule.Expr), Rules: []*model.Rule{rule}})
		}
	}
	for _, entry := range readings.Suppressions {
		c.readSuppression(entry)
	}
	c.readModification()
}

// rowCondition compiles a condition on a row that has nothing below it yet.
func (c *compiler) rowCondition(text string, table *model.Table) model.Expr {
	condition := c.condition(text, specdata.ReadingsFile)
	_, inBand := model.First[model.InBand](condition)
	_, inBands := model.First[model.InBands](condition)
	if inBand || inBands || slices.ContainsFunc(model.Fields(condition), func(field *model.Field) bool { return field.Table != table }) {
		c.badSpec(specdata.ReadingsFile, "%q may read only table %s", text, table.Name)
		return nil
	}
	c.adopt(condition)
	return condition
}

func (c *compiler) selected(selector specdata.Selector) (rules []*model.Rule) {
	if item := c.item(selector.Item); item != nil && item.Field != nil {
		for _, rule := range item.Rules {
			if selector.Says == "" || prose.Says(rule.Text, c.expand(selector.Says)) {
				rules = append(rules, rule)
			}
		}
	}
	// A new rule may happen to say the same words.
	if i := slices.IndexFunc(rules, func(rule *model.Rule) bool { return rule == formerly(rule.Item, selector.Rule) }); i >= 0 {
		return rules[i : i+1]
	}
	return rules
}

// selectedRules returns the chosen rules. One that is gone is dropped; one that was reworded needs a decision.
func (c *compiler) selectedRules(selectors []specdata.Selector, use string) (rules []*model.Rule) {
	for _, selector := range selectors {
		rules = append(rules, c.selected(selector)...)
	}
	for _, selector := range selectors {
		item := c.item(selector.Item)
		if item == nil || c.selected(selector) != nil {
			continue
		}
		if rule := formerly(item, selector.Rule); rule != nil && rule.Expr != nil && !slices.Contains(rules, rule) {
			c.report(Problem{
				Kind: StaleBinding, Line: rule.Line, Rule: rule.ID(),
				Message: fmt.Sprintf("%s because it says %q, which it no longer does", use, c.expand(selector.Says)),
				Next:    "update or delete its entry in spec/readings.toml",
			})
		}
	}
	return rules
}

func (c *compiler) readSuppression(entry specdata.Suppression) {
	table := c.Model.Table(entry.Table)
	if table == nil {
		c.badSpec(specdata.ReadingsFile, "suppression: there is no table %q", entry.Table)
		return
	}
	suppression := model.Suppression{Table: table, When: c.rowCondition(entry.When, table)}
	for _, name := range entry.Fields {
		if field := table.Field(name); field != nil {
			suppression.Fields = append(suppression.Fields, field)
		} else {
			c.note(Problem{Kind: BadSpec, File: specdata.ReadingsFile, Message: fmt.Sprintf("suppression: %s.%s is gone", table.Name, name), Next: "delete it from the entry"})
		}
	}
	c.Model.Suppressions = append(c.Model.Suppressions, suppression)
}
