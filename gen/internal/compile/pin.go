package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// ruleState is what has become, in this edition, of the rule that an entry of spec/ was written for.
type ruleState int

const (
	// kept: the rule has the entry's sentence, under any number.
	kept ruleState = iota
	// reworded: no rule has the sentence, and another rule has its number.
	reworded
	gone
	// ambiguous: the entry could belong to more than one rule.
	ambiguous
)

// ruleMatch is the result of looking for an entry's rule. An entry applies only to a rule that was kept.
type ruleMatch struct {
	state ruleState
	// rule is nil only if it is gone. others are the further rules that an ambiguous entry could belong to.
	rule   *model.Rule
	others []*model.Rule
}

// textOf chooses the text that an entry quotes.
type textOf func(*model.Rule) string

func asPrinted(r *model.Rule) string { return r.Quoted() }
func asRead(r *model.Rule) string    { return r.Text }

// findRule finds an entry's rule. Only the whole sentence, with every number and symbol, identifies a rule.
// So an entry survives renumbering, and never passes to a similar sentence.
func (c *compiler) findRule(pin specdata.Pin, text textOf) ruleMatch {
	item := c.pinnedItem(pin.Item, pin.Rule)
	sentence, former := c.expand(pin.Sentence), withNumberOf(item, pin.Rule)
	same := rulesWhere(item, func(r *model.Rule) bool {
		return grammar.Difference(sentence, grammar.Unframe(text(r)).Sentence) == nil
	})
	switch {
	case slices.Contains(same, former):
		return ruleMatch{state: kept, rule: former}
	case same == nil && former == nil:
		return ruleMatch{state: gone}
	case same == nil:
		return ruleMatch{state: reworded, rule: former}
	case former != nil && grammar.SameWording(sentence, grammar.Unframe(text(former)).Sentence):
		// Either the rule moved, or its values changed and a new rule has the old ones.
		return ruleMatch{ambiguous, former, same}
	case len(same) > 1:
		return ruleMatch{ambiguous, same[0], same[1:]}
	}
	return ruleMatch{state: kept, rule: same[0]}
}

// pinnedItem finds the item of an entry that was written for a rule with this id.
func (c *compiler) pinnedItem(name, id string) *model.Item {
	item := c.item(name)
	if item == nil {
		number, _, _ := strings.Cut(id, "/")
		c.noteUnmatched(name, number)
	}
	return item
}

// rulesWhere returns nil for an item that is gone.
func rulesWhere(item *model.Item, holds func(*model.Rule) bool) (rules []*model.Rule) {
	if item == nil {
		return nil
	}
	for _, r := range item.Rules {
		if holds(r) {
			rules = append(rules, r)
		}
	}
	return rules
}

func numbered(item *model.Item, number string) *model.Rule {
	return cmp.Or(rulesWhere(item, func(r *model.Rule) bool { return r.Number == number })...)
}

// withNumberOf returns the item's rule with the number that an entry of spec/ was written for, or nil.
func withNumberOf(item *model.Item, id string) *model.Rule {
	_, number, _ := strings.Cut(id, "/")
	return numbered(item, number)
}

// entryKind holds the parts of the problem that is reported when an entry of one kind is stale.
type entryKind struct {
	problem ProblemKind
	file    string
	text    textOf
	// opening starts the message, and next says what to do about a rule that was reworded or is gone.
	opening, next string
}

// staleEntry explains why an entry applies to no rule.
func (c *compiler) staleEntry(kind entryKind, pin specdata.Pin, match ruleMatch) Problem {
	if match.state == gone {
		why, next := "or has both another number and other words", kind.next
		if pin.Item != "" && c.item(pin.Item) == nil {
			why = "since this edition has no item " + pin.Item
			next += "; but if the item has moved, add a [[moved]] to spec/layout.toml"
		}
		return Problem{Kind: kind.problem, File: kind.file, Rule: pin.Rule, Message: kind.opening + ": the rule is gone, " + why, Next: next}
	}
	problem := Problem{Kind: kind.problem, Line: match.rule.Line, Rule: match.rule.ID()}
	if match.state == ambiguous {
		ids := []string{match.rule.ID()}
		for _, other := range match.others {
			ids = append(ids, other.ID())
		}
		problem.Message = fmt.Sprintf("the entry of spec/%s for %s could now belong to %s", kind.file, pin.Rule, strings.Join(ids, " or "))
		problem.Next = "give the entry the rule and the sentence of the one that it is meant for, or delete it"
		return problem
	}
	text := kind.text(match.rule)
	frame := grammar.Unframe(text)
	problem.Message, problem.Next = kind.opening+": the rule was reworded", kind.next
	if difference := grammar.Difference(c.expand(pin.Sentence), frame.Sentence); difference != nil {
		problem.Message += ", and " + difference.Message
		problem.Text, problem.Offset = text, frame.Offset+difference.Offset
		if explained, ok := c.explainLostItem(problem, pin.Sentence, text[problem.Offset:]); ok {
			return explained
		}
	}
	problem.Entry = fmt.Sprintf("# in spec/%s, if the entry still holds for the new wording\n%s", kind.file, c.pinLines(match.rule, kind.text))
	return problem
}

// newEntry writes an entry for a maintainer to paste, with the keys that are left to fill in.
func (c *compiler) newEntry(file, table string, r *model.Rule, keys ...string) string {
	return fmt.Sprintf("# in spec/%s\n[[%s]]\n%s\n%s", file, table, c.pinLines(r, asPrinted), strings.Join(keys, "\n"))
}

func (c *compiler) pinLines(r *model.Rule, text textOf) string {
	sentence := c.withItemNames(grammar.Unframe(text(r)).Sentence)
	return fmt.Sprintf("rule = %q\nitem = %q\nsentence = %s", r.ID(), r.Item.Name, specdata.Quote(sentence))
}

// withItemNames is the reverse of expand.
func (c *compiler) withItemNames(sentence string) string {
	for _, mention := range slices.Backward(grammar.Mentions(sentence)) {
		rest, plain := strings.CutPrefix(sentence[mention.Offset:], strconv.Itoa(mention.Number))
		if item := c.Model.Item(mention.Number); item != nil && item.Field != nil && plain && !mention.Appendix {
			sentence = sentence[:mention.Offset] + "{" + item.Name + "}" + rest
		}
	}
	return sentence
}

// findSelected finds a selector's rule. Unlike other entries, a selector still applies after its rule is
// reworded under the same number, if no other rule of the item contains the selector's words.
func (c *compiler) findSelected(selector specdata.Selector) ruleMatch {
	item := c.pinnedItem(selector.Item, selector.Rule)
	if item == nil || item.Field == nil && !item.General {
		return ruleMatch{state: gone}
	}
	words, former := c.expand(selector.Says), withNumberOf(item, selector.Rule)
	matching := rulesWhere(item, func(r *model.Rule) bool {
		return words == "" || grammar.Says(r.Text, words) || r.Restatement != nil && grammar.Says(r.Printed, words)
	})
	if selector.Sentence != "" {
		if match := c.findRule(selector.Pin, asPrinted); match.state == ambiguous || match.state == kept && slices.Contains(matching, match.rule) {
			return match
		}
	}
	switch {
	case matching == nil && former == nil:
		return ruleMatch{state: gone}
	case matching == nil:
		return ruleMatch{state: reworded, rule: former}
	case len(matching) == 1 && matching[0] == former, former != nil && words+selector.Sentence == "":
		return ruleMatch{state: kept, rule: former}
	case former != nil:
		return ruleMatch{ambiguous, former, slices.DeleteFunc(matching, func(r *model.Rule) bool { return r == former })}
	case len(matching) == 1 && selector.Sentence == "":
		return ruleMatch{state: kept, rule: matching[0]}
	case len(matching) == 1:
		return ruleMatch{state: reworded, rule: matching[0]}
	}
	return ruleMatch{ambiguous, matching[0], matching[1:]}
}

// selectedRules returns the rules that selectors of the readings choose for a use. A rule that is gone is
// dropped with a note; one that was reworded, or is in doubt, needs a decision.
func (c *compiler) selectedRules(selectors []specdata.Selector, use string) (rules []*model.Rule) {
	found := make([]ruleMatch, len(selectors))
	for i, selector := range selectors {
		if item := c.item(selector.Item); item != nil && item.Field != nil && selector.Rule+selector.Sentence+selector.Says == "" {
			rules = append(rules, item.Rules...)
			continue
		}
		found[i] = c.findSelected(selector)
		if found[i].state == kept {
			rules = append(rules, found[i].rule)
		}
	}
	for i, selector := range selectors {
		kind := entryKind{StaleBinding, specdata.ReadingsFile, asPrinted, use, "update or delete its entry in spec/readings.toml"}
		if selector.Says != "" {
			kind.opening += fmt.Sprintf(" because it says %q", c.expand(selector.Says))
		}
		switch match := found[i]; {
		case match.state == kept:
		case match.state == ambiguous, match.state == reworded && match.rule.Expr != nil && !slices.Contains(rules, match.rule):
			c.report(c.staleEntry(kind, selector.Pin, match))
		case match.state == gone || match.rule.Status != model.Broken:
			c.note(c.staleEntry(kind, selector.Pin, match))
		}
	}
	return rules
}
