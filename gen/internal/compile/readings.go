package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

const exitUse = "an early exit runs this rule"

func (c *compiler) applyReadings() {
	readings := c.spec.Readings
	notice := c.Model.Tables[0]
	c.Model.Satellite = c.rowCondition(readings.Satellite, notice)
	for _, r := range c.selectedRules(readings.SuppliedByBR, "--external leaves this rule out") {
		r.Internal = true
	}
	var stopping []*model.Rule
	for _, entry := range readings.Exits {
		exit := model.Exit{Complete: entry.Complete}
		if entry.WhenFails == nil {
			exit.When = c.rowCondition(entry.When, notice)
		} else if rules := c.selectedRules([]specdata.Selector{*entry.WhenFails}, exitUse); rules != nil && rules[0].Expr != nil &&
			!rules[0].Item.General && rules[0].Item.Field.Table == notice {
			exit.When = rule.Negate(rules[0].Expr)
			stopping = append(stopping, rules[0])
		}
		if exit.When != nil {
			exit.Rules = c.selectedRules(entry.Rules, exitUse)
		}
		// To stop a notice without saying why would be a silent pass.
		if exit.When != nil && (exit.Complete || slices.ContainsFunc(exit.Rules, func(r *model.Rule) bool { return r.Expr != nil })) {
			c.Model.Exits = append(c.Model.Exits, exit)
		}
	}
	for r := range c.Model.Rules() {
		if r.Stops && r.Expr != nil && !slices.Contains(stopping, r) {
			c.Model.Exits = append(c.Model.Exits, model.Exit{When: rule.Negate(r.Expr), Rules: []*model.Rule{r}})
		}
	}
	for _, entry := range readings.Suppressions {
		c.readSuppression(entry)
	}
	c.readModification()
}

// rowCondition compiles a condition on a row that has nothing below it yet.
func (c *compiler) rowCondition(text string, table *runtime.Table) rule.Expr {
	condition := c.condition(text, specdata.ReadingsFile)
	_, inBand := rule.First[rule.InBand](condition)
	_, inBands := rule.First[rule.InBands](condition)
	if inBand || inBands || slices.ContainsFunc(rule.Fields(condition), func(field *runtime.Column) bool { return field.Table != table }) {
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
		if field := table.Column(name); field != nil {
			suppression.Fields = append(suppression.Fields, field)
		} else {
			c.note(Problem{Kind: BadSpec, File: specdata.ReadingsFile, Message: fmt.Sprintf("suppression: %s.%s is gone", table.Name, name), Next: "delete it from the entry"})
		}
	}
	c.Model.Suppressions = append(c.Model.Suppressions, suppression)
}
