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
		when, failing := c.exitCondition(entry)
		if when == nil {
			continue
		}
		stopping = append(stopping, failing)
		exit := model.Exit{When: when, Rules: c.selectedRules(entry.Rules, exitUse), Complete: entry.Complete}
		// To stop a notice without saying why would be a silent pass.
		if exit.Complete || slices.ContainsFunc(exit.Rules, func(r *model.Rule) bool { return r.Expr != nil }) {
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

// exitCondition returns when an exit is taken, or nil. If that is the failure of a rule, it returns the rule too.
func (c *compiler) exitCondition(entry specdata.Exit) (when rule.Expr, failing *model.Rule) {
	notice := c.Model.Tables[0]
	if entry.WhenFails == nil {
		return c.rowCondition(entry.When, notice), nil
	}
	rules := c.selectedRules([]specdata.Selector{*entry.WhenFails}, exitUse)
	if rules == nil || rules[0].Expr == nil || rules[0].Item.General || rules[0].Item.Field.Table != notice {
		return nil, nil
	}
	return rule.Negate(rules[0].Expr), rules[0]
}

// rowCondition compiles a condition on a row that has nothing below it yet.
func (c *compiler) rowCondition(text string, table *runtime.Table) rule.Expr {
	condition := c.condition(text, specdata.ReadingsFile)
	otherTable := func(read *runtime.Table) bool { return read != table }
	for node := range rule.Walk(condition) {
		if rule.TraitsOf(node).Reach == rule.Spectrum || rule.Summarised(node) != nil || slices.ContainsFunc(rule.TablesRead(node), otherTable) {
			c.badSpec(specdata.ReadingsFile, "%q may read only table %s", text, table.Name)
			return nil
		}
	}
	return c.declare(condition)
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

func (c *compiler) readModification() {
	entry := c.spec.Readings.Modification
	if entry == nil {
		return
	}
	method := &model.Modification{
		When: c.rowCondition(entry.When, c.Model.Tables[0]), Published: c.field(entry.Published),
		NeverInherited: c.mergedFields(entry.NeverInherited), AsSubmitted: c.selectedRules(entry.AsSubmitted, "this rule judges a modification as it was submitted"),
	}
	if method.Published == nil || method.Published.Table.Parent != nil {
		c.badSpec(specdata.ReadingsFile, "modification: published must name a column of the notice, and not %q", entry.Published)
	}
	for _, names := range entry.Alternatives {
		method.Alternatives = append(method.Alternatives, c.mergedParts(names))
	}
	for _, dependence := range entry.Dependences {
		method.Dependences = append(method.Dependences, runtime.Dependence{On: c.mergedFields(dependence.On), NotInherited: c.mergedParts(dependence.NotInherited)})
	}
	c.Model.Modification = method
}

func (c *compiler) mergedParts(names []string) (parts []runtime.Part) {
	for _, name := range names {
		if field := c.field(name); field != nil {
			parts = append(parts, runtime.Part{Table: field.Table, Column: field})
		} else if table := c.Model.Table(name); table != nil {
			parts = append(parts, runtime.Part{Table: table})
		} else {
			c.note(Problem{Kind: BadSpec, File: specdata.ReadingsFile, Message: fmt.Sprintf("modification: %s is gone", name), Next: "delete it from the entry"})
		}
	}
	return parts
}

func (c *compiler) mergedFields(names []string) (fields []*runtime.Column) {
	for _, part := range c.mergedParts(names) {
		if part.Column == nil {
			c.badSpec(specdata.ReadingsFile, "modification: %s is a table, where a field is needed", part.Table.Name)
			continue
		}
		fields = append(fields, part.Column)
	}
	return fields
}
