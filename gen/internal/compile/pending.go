package compile

import (
	"fmt"
	"strings"

	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/runtime"
)

var pendingEntry = entryKind{StaleBinding, specdata.BindingsFile, asPrinted, "a pending mark no longer applies", "update or delete the entry in spec/bindings.toml"}

func (c *compiler) postponeRules() {
	for _, pending := range c.spec.Bindings.Pending {
		if strings.TrimSpace(pending.Reason) == "" || (pending.Item == "") != (pending.Sentence == "") {
			c.badSpec(specdata.BindingsFile, "pending rule %s needs a reason, and an item together with its sentence", pending.Rule)
			continue
		}
		switch now := c.followPending(pending); {
		case now.fate == gone:
			c.note(c.lostEntry(pendingEntry, pending.Pin, now))
		case now.fate != kept:
			c.breakRule(now.rule, c.lostEntry(pendingEntry, pending.Pin, now))
		case pending.Text != "" && !prose.Says(now.rule.Text, pending.Text):
			c.breakRule(now.rule, Problem{Kind: StaleBinding, Message: fmt.Sprintf("it was marked pending when it said %q", pending.Text), Next: pendingEntry.next})
		case now.rule.Status == "":
			now.rule.Status, now.rule.Postponed = runtime.Pending, pending.Reason
		}
	}
}

// followPending also takes the marks of release 0.1.0, which have only a number to go by.
func (c *compiler) followPending(pending specdata.Pending) pinned {
	if pending.Sentence != "" {
		return c.follow(pending.Pin, asPrinted)
	}
	rule := c.Model.Rule(pending.Rule)
	if rule == nil {
		return pinned{fate: gone}
	}
	c.note(Problem{
		Kind: StaleBinding, File: specdata.BindingsFile, Rule: pending.Rule,
		Message: "its pending mark has no sentence, so it would pass to any rule that took this number",
		Entry:   "# in spec/bindings.toml, in the place of the entry's rule\n" + c.pinLines(rule, asPrinted),
	})
	return pinned{fate: kept, rule: rule}
}
