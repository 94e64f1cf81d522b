package compile

import (
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

var hintEntry = entryKind{StaleAmendment, specdata.AmendmentsFile, asPrinted, "a hint is left out", "update or delete the entry in spec/amendments.toml"}

// addHints gives rules what their findings should add. A hint changes no verdict, so one that has lost
// its rule does not stop generation.
func (c *compiler) addHints() {
	for _, entry := range c.spec.Amendments.Hints {
		now := c.followSelector(entry.Selector)
		if now.fate != kept {
			c.note(c.lostEntry(hintEntry, entry.Pin, now))
			continue
		}
		rule := now.rule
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
