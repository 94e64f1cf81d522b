package diff

import (
	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/model"
)

// illustrate adds examples to a rule that is new, or may have another meaning.
func (c *comparison) illustrate(p rulePair, change Change) Change {
	if p.after == nil || change.Kind == Renumbered || change.Kind == Wording {
		return change
	}
	now := c.after.subject(p.after, change.New)
	var old *example.Subject
	if p.before != nil {
		before := c.before.subject(p.before, change.Old)
		old = &before
	}
	examples := example.Find(now, old)
	change.Examples, change.Remarks = &examples, check.Remarks(now.Model, now.Rule)
	return change
}

// subject returns the rule whose reading is shown, which may be the one without errata.
func (e *Edition) subject(rule *model.Rule, shown *Version) example.Subject {
	if rule.Reading() != shown.Reading {
		return example.Subject{Model: e.printed, Rule: e.printedRules[rule.ID()]}
	}
	return example.Subject{Model: e.corrected, Rule: rule}
}
