package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// readRules gives every rule its status and what it states. A pending mark comes first, then a
// binding, and only then the grammar.
func (c *compiler) readRules() {
	for rule := range c.Model.Rules() {
		frame := prose.Unframe(rule.Text)
		rule.Severity, rule.Internal = frame.Severity, frame.Internal
		if rule.Item.Field == nil && !rule.Item.General {
			rule.Status = model.Broken
		}
	}
	c.postponeRules()
	c.bindRules()
	for _, item := range c.Model.Items {
		scope := c.scope(item.Field)
		for _, rule := range item.Rules {
			if rule.Status == "" {
				c.parseRule(rule, scope)
			}
			if characters, ok := model.First[model.Characters](rule.Stated); ok {
				scope.CharactersRead = characters.To
			}
			if rule.Stated != nil && rule.Severity == "" && !c.lostItsErratum(rule) {
				c.report(Problem{
					Kind: MissingSeverity, Line: rule.Line, Rule: rule.ID(), Message: "the rule does not end in (F) or (W)",
					Next:  "give it a severity in spec/errata.toml, " + nextPending,
					Entry: c.newEntry(specdata.ErrataFile, "rule", rule, `severity = "" # F or W`, `reason = ""`),
				})
			}
			c.adopt(rule.Stated)
			c.typeAppendices(rule.Stated)
		}
		c.checkAnnouncements(item)
	}
}

func (c *compiler) parseRule(rule *model.Rule, scope prose.Scope) {
	frame := prose.Unframe(rule.Text)
	if !c.mentionsExist(rule) {
		return
	}
	sentence, err := prose.Parse(frame.Sentence, scope)
	if err != nil {
		problem := Problem{Kind: NotUnderstood, Message: err.Message, Text: rule.Text, Offset: frame.Offset + err.Offset}
		c.refuse(rule, c.withRemedies(problem, rule, err.Cause))
		return
	}
	rule.Stated, rule.Declares, rule.Asides = sentence.Expr, sentence.Declares, sentence.Asides
	rule.Stops, rule.Internal = sentence.Stops, rule.Internal || sentence.Internal
	c.announced[rule] = sentence.Announced
	if sentence.NewValue != nil {
		c.newValues[scope.Self] = *sentence.NewValue
	}
	rule.Status = model.Generated
	switch {
	case sentence.Expr == nil:
		rule.Status = model.Declarative
		if rule.Declares == nil {
			rule.Declares = []string{"a heading or remark"}
		}
	case sentence.OtherTypes && model.Same(sentence.Expr, model.Not{Test: model.Provided{}}):
		rule.Scope = model.OtherNoticeTypes
	case rule.Item.General:
		c.breakRule(rule, Problem{
			Kind: NotUnderstood, Message: "a rule about all tables has no row to run on", Next: "bind it to a hand-written check, " + nextPending,
			Entry: c.newEntry(specdata.BindingsFile, "pending", rule, `reason = ""`),
		})
	case rule.Stops && scope.Self.Table.Parent != nil:
		c.breakRule(rule, Problem{Kind: NotUnderstood, Message: "only a rule on the notice itself can stop validation", Next: nextErratum + ", " + nextPending})
	}
}

func (c *compiler) mentionsExist(rule *model.Rule) bool {
	exist := true
	for _, mention := range prose.Mentions(rule.Text) {
		if !mention.Appendix && c.Model.Item(mention.Number) == nil {
			exist = false
			c.refuse(rule, Problem{
				Kind: MissingItem, Message: fmt.Sprintf("there is no item %d", mention.Number), Text: rule.Text, Offset: mention.Offset,
				Next:  "correct the number in spec/errata.toml, " + nextPending,
				Entry: c.newErratum(rule, mention.Offset),
			})
		}
	}
	return exist
}

// checkAnnouncements makes sure that "check against item N" is an aside: this rule or a later one of
// the item must carry it out.
func (c *compiler) checkAnnouncements(item *model.Item) {
	for i, rule := range item.Rules {
		for _, field := range c.announced[rule] {
			carriesOut := func(later *model.Rule) bool {
				return later.Status == model.Pending || later.Status == model.Broken || slices.Contains(model.Fields(later.Stated), field)
			}
			if !slices.ContainsFunc(item.Rules[i:], carriesOut) {
				problem := Problem{Kind: NotUnderstood, Message: fmt.Sprintf("it asks for a check against %s, but no rule of the item says which", field)}
				c.refuse(rule, c.withRemedies(problem, rule, prose.UnknownPhrase))
			}
		}
	}
}
