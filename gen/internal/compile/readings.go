package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

const exitUse = "an early exit runs this rule"

func (c *compiler) applyReadings() {
	readings := c.spec.Readings
	notice := c.Model.Tables[0]
	c.Model.Satellite = c.rowCondition(readings.Satellite, notice)
	for _, rule := range c.selectedRules(readings.SuppliedByBR, "--external leaves this rule out") {
		rule.Internal = true
	}
	var stopping []*model.Rule
	for _, entry := range readings.Exits {
		exit := model.Exit{Complete: entry.Complete}
		if entry.WhenFails == nil {
			exit.When = c.rowCondition(entry.When, notice)
		} else if rules := c.selectedRules([]specdata.Selector{*entry.WhenFails}, exitUse); rules != nil && rules[0].Expr != nil &&
			!rules[0].Item.General && rules[0].Item.Field.Table == notice {
			exit.When = model.Negate(rules[0].Expr)
			stopping = append(stopping, rules[0])
		}
		if exit.When != nil {
			exit.Rules = c.selectedRules(entry.Rules, exitUse)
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
