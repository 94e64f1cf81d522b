package diff

import (
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/check"
	"github.com/srsval/srsval/gen/internal/example"
	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/pairing"
	"github.com/srsval/srsval/runtime"
)

func (c *comparison) compareRules() {
	for _, p := range c.rules {
		change, changed := c.ruleChange(p)
		if changed {
			c.report.Rules = append(c.report.Rules, c.illustrate(p, change))
			c.reviewRule(p, change)
		}
		if p.Before != nil && p.After != nil && pairing.SameText(p.Before.Printed, p.After.Printed) {
			c.compareContext(p)
		}
	}
}

func (c *comparison) ruleChange(p rulePair) (change Change, changed bool) {
	switch {
	case p.Before == nil:
		return Change{Kind: Added, ID: p.After.ID(), New: ruleVersion(p.After)}, true
	case p.After == nil:
		return Change{Kind: Removed, ID: p.Before.ID(), Old: ruleVersion(p.Before)}, true
	case pairing.SameText(p.Before.Printed, p.After.Printed):
		return describeRules(p, Renumbered, nil), p.Before.ID() != p.After.ID()
	}
	// An erratum that applies to one side only would hide BR's change, or pass for one.
	judged := p
	if !sameErrata(p.Before.Errata, p.After.Errata) {
		judged.Before, judged.After = c.before.printed().Rule(p.Before.ID()), c.after.printed().Rule(p.After.ID())
	}
	kind, details := c.compareSentences(judged)
	if marks := changedMarks(judged); marks != nil {
		if kind == Wording {
			details = nil
		}
		kind, details = Meaning, append(details, marks...)
	}
	return describeRules(judged, kind, details), true
}

func describeRules(p rulePair, kind Kind, details []string) Change {
	return Change{Kind: kind, Details: details, Old: ruleVersion(p.Before), New: ruleVersion(p.After), Unsure: p.Unsure}.identify(p.Before.ID(), p.After.ID())
}

func ruleVersion(rule *model.Rule) *Version {
	return &Version{Line: rule.Line, Text: rule.Printed, Reading: rule.Reading(), Restatement: rule.Restatement, Amendments: rule.Amendments}
}

func sameErrata(before, after []runtime.Erratum) bool {
	return slices.EqualFunc(before, after, func(a, b runtime.Erratum) bool { return a.Reason == b.Reason })
}

// compiledAlike reports whether both rules were understood, and by the same means.
func compiledAlike(p rulePair) bool {
	return p.Before.Status != model.Broken && p.After.Status != model.Broken &&
		(p.Before.Status == runtime.Extended) == (p.After.Status == runtime.Extended)
}

// compareSentences judges two rules apart from the marks at their ends.
func (c *comparison) compareSentences(p rulePair) (Kind, []string) {
	printed, now := grammar.Unframe(p.Before.Printed).Sentence, grammar.Unframe(p.After.Printed).Sentence
	was := c.pairs.Renumber(printed)
	if compiledAlike(p) {
		if details := c.changedBehaviour(p); details != nil {
			return Meaning, details
		}
	}
	// The expression of a hand-bound rule or a declaration does not hold all of its numbers.
	opaque := p.Before.Status == runtime.Extended || p.After.Status == runtime.Extended ||
		p.Before.Status == runtime.Declarative && p.After.Status == runtime.Declarative
	switch values := changedValues(was, now); {
	case pairing.SameText(printed, now):
		if moved := c.movedReferences(p.Before); moved != nil {
			return Meaning, moved
		}
		return Wording, nil
	case pairing.SameText(was, now):
		return Wording, []string{"its references follow the renumbering"}
	case opaque && values != nil:
		return Meaning, values
	case compiledAlike(p):
		return Wording, nil
	}
	return compareTexts(was, now)
}

// changedBehaviour describes what two compiled rules do differently.
func (c *comparison) changedBehaviour(p rulePair) (details []string) {
	before, after := p.Before, p.After
	switch {
	case before.Expr == nil || after.Expr == nil:
		if before.Expr != nil || after.Expr != nil || !slices.Equal(asSet(before.Declares), asSet(after.Declares)) {
			details = []string{arrow("["+before.Reading()+"]", "["+after.Reading()+"]")}
		}
	case c.equivalent(before.Expr, after.Expr):
	case c.equivalent(before.Stated, after.Stated):
		details = c.differences(before.Expr, after.Expr, requirement)
	default:
		details = c.differences(before.Stated, after.Stated, requirement)
	}
	if before.Stops != after.Stops {
		details = append(details, nowOrNoLonger(after.Stops)+" stops validation")
	}
	if details == nil && before.Scope != after.Scope {
		details = append(details, "runs on "+arrow("["+scopeWords[before.Scope]+"]", "["+scopeWords[after.Scope]+"]"))
	}
	return details
}

// scopeWords says what a rule of each scope runs on.
var scopeWords = map[runtime.Scope]string{
	runtime.EachRow:          "each row",
	runtime.EachRowOrNone:    "each row, and where there is none",
	runtime.OtherNoticeTypes: "each item that the notice's type excludes",
	runtime.RequiredTables:   "each required table that has no row",
	runtime.EachText:         "each text item",
}

// changedMarks compares the severities as printed, and whether the rules are for BR alone.
func changedMarks(p rulePair) (details []string) {
	before, after := grammar.Unframe(p.Before.Printed), grammar.Unframe(p.After.Printed)
	if before.Severity != after.Severity {
		details = append(details, arrow(severityName(before.Severity), severityName(after.Severity)))
	}
	if compiledAlike(p) {
		before.Internal, after.Internal = p.Before.Internal, p.After.Internal
	}
	if before.Internal != after.Internal {
		details = append(details, nowOrNoLonger(after.Internal)+" internal to BR")
	}
	return details
}

func severityName(severity runtime.Severity) string {
	if severity == runtime.NoSeverity {
		return "no severity"
	}
	return severity.String()
}

func nowOrNoLonger(holds bool) string {
	if holds {
		return "now"
	}
	return "no longer"
}

// compareContext finds what other changes do to a rule that is printed as before.
func (c *comparison) compareContext(p rulePair) {
	details := c.movedReferences(p.Before)
	if compiledAlike(p) && sameErrata(p.Before.Errata, p.After.Errata) {
		details = append(details, c.changedBehaviour(p)...)
	}
	if details != nil {
		c.report.Affected = append(c.report.Affected, c.illustrate(p, describeRules(p, Affected, details)))
	}
}

// movedReferences names the numbers in a rule that now refer to something else, or to nothing.
func (c *comparison) movedReferences(rule *model.Rule) (details []string) {
	for _, mention := range grammar.Mentions(rule.Text) {
		was, now := c.pairs.Follow(mention)
		// An erratum's own references follow a renumbering by themselves.
		if was == now || !strings.Contains(rule.Printed, was) {
			continue
		}
		if now != "" {
			details = append(details, "it still refers to "+was+", which is now "+now)
		} else if c.before.corrected.Item(mention.Number) != nil {
			details = append(details, "it still refers to "+was+", which is gone")
		}
	}
	return asSet(details)
}

// illustrate adds examples to a rule that is new, or may have another meaning.
func (c *comparison) illustrate(p rulePair, change Change) Change {
	if p.After == nil || change.Kind == Renumbered || change.Kind == Wording {
		return change
	}
	now := c.after.subject(p.After, change.New)
	var old *example.Subject
	if p.Before != nil {
		before := c.before.subject(p.Before, change.Old)
		old = &before
	}
	examples := example.Find(now, old)
	change.Examples, change.Remarks = &examples, check.Remarks(now.Model, now.Rule)
	return change
}

// subject returns the rule whose reading is shown, which may be the one without errata.
func (e *Edition) subject(rule *model.Rule, shown *Version) example.Subject {
	if rule.Reading() != shown.Reading {
		return example.Subject{Model: e.printed(), Rule: e.printed().Rule(rule.ID())}
	}
	return example.Subject{Model: e.corrected, Rule: rule}
}
