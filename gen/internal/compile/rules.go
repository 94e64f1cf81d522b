package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// readRules gives every rule its status and what it states. A pending mark comes first, then a
// binding, and only then the grammar.
func (c *compiler) readRules() {
	for r := range c.Model.Rules() {
		frame := grammar.Unframe(r.Text)
		r.Severity, r.Internal = frame.Severity, frame.Internal
		if r.Item.Field == nil && !r.Item.General {
			r.Status = model.Broken
		}
	}
	c.postponeRules()
	c.bindRules()
	for _, item := range c.Model.Items {
		scope := c.scope(item.Field)
		for _, r := range item.Rules {
			if r.Status == "" {
				c.parseRule(r, scope)
			}
			if characters, ok := rule.First[rule.Characters](r.Stated); ok {
				scope.CharactersRead = characters.To
			}
			if r.Stated != nil && r.Severity == runtime.NoSeverity && !c.hasStaleErratum(r) {
				c.report(Problem{
					Kind: MissingSeverity, Line: r.Line, Rule: r.ID(), Message: "the rule does not end in (F) or (W)",
					Next:  "give it a severity in spec/errata.toml, " + nextPending,
					Entry: c.newEntry(specdata.ErrataFile, "rule", r, `severity = "" # F or W`, `reason = ""`),
				})
			}
			r.Stated = c.declare(r.Stated)
			item.Mandatory = item.Mandatory || hasPart(rule.Conjuncts(r.Stated), rule.Provided{Field: item.Field})
		}
		c.checkAnnouncements(item)
	}
}

func (c *compiler) parseRule(r *model.Rule, scope grammar.Scope) {
	frame := grammar.Unframe(r.Text)
	refused := c.reportMissingItems(r)
	if refused {
		return
	}
	sentence, err := c.parseSentence(r, frame.Sentence, scope)
	if err != nil {
		problem := Problem{Kind: NotUnderstood, Message: err.Message, Text: r.Text, Offset: frame.Offset + err.Offset}
		explained, lacksUnit := c.askForUnits(problem, r, func() bool { _, err := c.parseSentence(r, frame.Sentence, scope); return err == nil })
		if !lacksUnit {
			explained = c.withRemedies(problem, r, err.Cause)
		}
		c.refuse(r, explained)
		return
	}
	r.Stated, r.Declares, r.Asides = sentence.Expr, sentence.Declares, sentence.Asides
	r.Stops, r.Internal = sentence.Stops, r.Internal || sentence.Internal
	c.announced[r] = sentence.Announced
	if sentence.NewValue != nil {
		c.newValues[scope.Self] = *sentence.NewValue
	}
	r.Status = runtime.Generated
	switch {
	case sentence.Expr == nil:
		r.Status = runtime.Declarative
		if r.Declares == nil {
			r.Declares = []string{"a heading or remark"}
		}
	case sentence.OtherTypes && rule.Same(sentence.Expr, rule.Not{Expr: rule.Provided{}}):
		r.Scope = runtime.OtherNoticeTypes
	case r.Item.General:
		c.breakRule(r, Problem{
			Kind: NotUnderstood, Message: "a rule about all tables has no row to run on", Next: "bind it to a hand-written check, " + nextPending,
			Entry: c.newEntry(specdata.BindingsFile, "pending", r, `reason = ""`),
		})
	case r.Stops && scope.Self.Table.Parent != nil:
		c.breakRule(r, Problem{Kind: NotUnderstood, Message: "only a rule on the notice itself can stop validation", Next: nextErratum + ", " + nextPending})
	}
}

// reportMissingItems refuses a rule that names an item which the document lacks, and reports whether it did.
func (c *compiler) reportMissingItems(r *model.Rule) bool {
	missing := false
	for _, mention := range grammar.Mentions(r.Text) {
		if !mention.Appendix && c.Model.Item(mention.Number) == nil {
			missing = true
			c.refuse(r, Problem{
				Kind: MissingItem, Message: fmt.Sprintf("there is no item %d", mention.Number), Text: r.Text, Offset: mention.Offset,
				Next:  "correct the number in spec/errata.toml, " + nextPending,
				Entry: c.newErratum(r, mention.Offset),
			})
		}
	}
	return missing
}

// checkAnnouncements refuses "check against item N" unless this rule or a later one of the item reads item N.
// The phrase itself does not say what to check.
func (c *compiler) checkAnnouncements(item *model.Item) {
	for i, r := range item.Rules {
		for _, field := range c.announced[r] {
			carriesOut := func(later *model.Rule) bool {
				return later.Status == runtime.Pending || later.Status == model.Broken || slices.Contains(rule.Fields(later.Stated), field)
			}
			if !slices.ContainsFunc(item.Rules[i:], carriesOut) {
				problem := Problem{Kind: NotUnderstood, Message: fmt.Sprintf("it asks for a check against %s, but no rule of the item says which", field)}
				c.refuse(r, c.withRemedies(problem, r, grammar.UnknownPhrase))
			}
		}
	}
}
