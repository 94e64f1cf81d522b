package compile

import (
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// addHints gives rules what their findings should add. A hint changes no verdict, so one that has lost
// its rule does not stop generation.
func (c *compiler) addHints() {
	for _, entry := range c.spec.Amendments.Hints {
		rule := c.hintedRule(entry.Selector)
		if rule == nil {
			c.note(Problem{Kind: StaleAmendment, File: specdata.AmendmentsFile, Rule: entry.Rule, Message: "a hint chooses no rule", Next: "update or delete the entry"})
			continue
		}
		hint := model.Hint{Table: c.Model.Table(entry.Table), Text: entry.Text}
		if entry.Table == "" && rule.Item.Field != nil {
			hint.Table = rule.Item.Field.Table
		}
		if hint.Text == "" || hint.Table == nil {
			c.badSpec(specdata.AmendmentsFile, "the hint for %s needs a text and, on a rule about all tables, a known table", entry.Rule)
			continue
		}
		if entry.When != "" {
			hint.When = c.conditionOn(entry.When, hint.Table)
		}
		rule.Hints = append(rule.Hints, hint)
	}
}

func (c *compiler) hintedRule(selector specdata.Selector) *model.Rule {
	item := c.item(selector.Item)
	if item == nil || item.Field == nil && !item.General {
		return nil
	}
	rules := append([]*model.Rule{formerly(item, selector.Rule)}, item.Rules...)
	if i := slices.IndexFunc(rules, func(rule *model.Rule) bool { return rule != nil && prose.Says(rule.Text, c.expand(selector.Says)) }); i >= 0 {
		return rules[i]
	}
	return nil
}
