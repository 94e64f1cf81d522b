package compile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// fate is what an edition has done to the rule that an entry of spec/ was written for.
type fate int

const (
	// kept: the rule has the entry's sentence, under any number.
	kept fate = iota
	// reworded: no rule has the sentence, and another one stands at its number.
	reworded
	gone
	// doubtful: the entry could belong to more than one rule.
	doubtful
)

// pinned is where an entry's rule is now. An entry applies only to a rule that was kept.
type pinned struct {
	fate fate
	// rule is nil only if it is gone. rivals are the other rules that a doubtful entry could belong to.
	rule   *model.Rule
	rivals []*model.Rule
}

// textOf chooses the text that an entry quotes.
type textOf func(*model.Rule) string

func asPrinted(rule *model.Rule) string { return rule.Quoted() }
func asRead(rule *model.Rule) string    { return rule.Text }

// follow finds an entry's rule. Only the whole sentence, with every number and symbol, identifies a rule:
// so renumbering is free, and a like sentence never takes the entry over.
func (c *compiler) follow(pin specdata.Pin, text textOf) pinned {
	item := c.item(pin.Item)
	if item == nil {
		return pinned{fate: gone}
	}
	sentence, former := c.expand(pin.Sentence), formerly(item, pin.Rule)
	same := rulesWhere(item, func(rule *model.Rule) bool {
		return prose.Difference(sentence, prose.Unframe(text(rule)).Sentence) == nil
	})
	switch {
	case slices.Contains(same, former):
		return pinned{fate: kept, rule: former}
	case same == nil && former == nil:
		return pinned{fate: gone}
	case same == nil:
		return pinned{fate: reworded, rule: former}
	case former != nil && prose.SameWording(sentence, prose.Unframe(text(former)).Sentence):
		// Either the rule moved, or its values changed and a new rule has the old ones.
		return pinned{doubtful, former, same}
	case len(same) > 1:
		return pinned{doubtful, same[0], same[1:]}
	}
	return pinned{fate: kept, rule: same[0]}
}

func rulesWhere(item *model.Item, holds func(*model.Rule) bool) (rules []*model.Rule) {
	for _, rule := range item.Rules {
		if holds(rule) {
			rules = append(rules, rule)
		}
	}
	return rules
}

func numbered(item *model.Item, number string) *model.Rule {
	if i := slices.IndexFunc(item.Rules, func(rule *model.Rule) bool { return rule.Number == number }); i >= 0 {
		return item.Rules[i]
	}
	return nil
}

// formerly returns the item's rule with the number that an entry of spec/ was written for, or nil.
func formerly(item *model.Item, id string) *model.Rule {
	_, number, _ := strings.Cut(id, "/")
	return numbered(item, number)
}

// entryKind words the stops of one kind of entry.
type entryKind struct {
	problem ProblemKind
	file    string
	text    textOf
	// lost opens the message, and next says what to do about a rule that was reworded or is gone.
	lost, next string
}

// lostEntry explains why an entry applies to no rule.
func (c *compiler) lostEntry(kind entryKind, pin specdata.Pin, now pinned) Problem {
	if now.fate == gone && pin.Item != "" && c.item(pin.Item) == nil {
		return Problem{
			Kind: kind.problem, File: kind.file, Rule: pin.Rule, Next: kind.next,
			Message: fmt.Sprintf("%s: the rule is gone, since this edition has no item %s", kind.lost, pin.Item),
		}
	}
	if now.fate == gone {
		return Problem{
			Kind: kind.problem, File: kind.file, Rule: pin.Rule, Next: kind.next,
			Message: fmt.Sprintf("%s: the rule is gone, or has both another number and other words", kind.lost),
		}
	}
	problem := Problem{Kind: kind.problem, Line: now.rule.Line, Rule: now.rule.ID()}
	if now.fate == doubtful {
		ids := []string{now.rule.ID()}
		for _, rival := range now.rivals {
			ids = append(ids, rival.ID())
		}
		problem.Message = fmt.Sprintf("the entry of spec/%s for %s could now belong to %s", kind.file, pin.Rule, strings.Join(ids, " or "))
		problem.Next = "give the entry the rule and the sentence of the one that it is meant for, or delete it"
		return problem
	}
	text := kind.text(now.rule)
	frame := prose.Unframe(text)
	problem.Message, problem.Next = kind.lost+": the rule was reworded", kind.next
	if difference := prose.Difference(c.expand(pin.Sentence), frame.Sentence); difference != nil {
		problem.Message += ", and " + difference.Message
		problem.Text, problem.Offset = text, frame.Offset+difference.Offset
	}
	problem.Entry = fmt.Sprintf("# in spec/%s, if the entry still holds for the new wording\n%s", kind.file, c.pinLines(now.rule, kind.text))
	return problem
}

// newEntry writes an entry for a maintainer to paste, with the keys that are left to fill in.
func (c *compiler) newEntry(file, table string, rule *model.Rule, keys ...string) string {
	return fmt.Sprintf("# in spec/%s\n[[%s]]\n%s\n%s", file, table, c.pinLines(rule, asPrinted), strings.Join(keys, "\n"))
}

func (c *compiler) pinLines(rule *model.Rule, text textOf) string {
	sentence := c.withItemNames(prose.Unframe(text(rule)).Sentence)
	return fmt.Sprintf("rule = %q\nitem = %q\nsentence = %s", rule.ID(), rule.Item.Name, tomlString(sentence))
}

// withItemNames is the reverse of expand.
func (c *compiler) withItemNames(sentence string) string {
	for _, mention := range slices.Backward(prose.Mentions(sentence)) {
		rest, plain := strings.CutPrefix(sentence[mention.Offset:], strconv.Itoa(mention.Number))
		if item := c.Model.Item(mention.Number); item != nil && item.Field != nil && plain && !mention.Appendix {
			sentence = sentence[:mention.Offset] + "{" + item.Name + "}" + rest
		}
	}
	return sentence
}

var needsEscape = regexp.MustCompile(`["\\\x00-\x1f\x7f]`)

func tomlString(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r == '\'' || r < ' ' || r == '\x7f' }) {
		return "'" + text + "'"
	}
	return `"` + needsEscape.ReplaceAllStringFunc(text, func(mark string) string {
		if mark == `"` || mark == `\` {
			return `\` + mark
		}
		return fmt.Sprintf(`\u%04X`, mark[0])
	}) + `"`
}
