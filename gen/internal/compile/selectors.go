package compile

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/prose"
	"github.com/srsval/srsval/gen/internal/specdata"
)

// followSelector finds a selector's rule. Unlike other entries, it holds while its rule is reworded in
// place, as long as that rule alone says its words.
func (c *compiler) followSelector(selector specdata.Selector) pinned {
	item := c.item(selector.Item)
	if item == nil || item.Field == nil && !item.General {
		return pinned{fate: gone}
	}
	words, former := c.expand(selector.Says), formerly(item, selector.Rule)
	saying := rulesWhere(item, func(rule *model.Rule) bool {
		return words == "" || prose.Says(rule.Text, words) || rule.Restatement != nil && prose.Says(rule.Printed, words)
	})
	if selector.Sentence != "" {
		if now := c.follow(selector.Pin, asPrinted); now.fate == doubtful || now.fate == kept && slices.Contains(saying, now.rule) {
			return now
		}
	}
	switch {
	case saying == nil && former == nil:
		return pinned{fate: gone}
	case saying == nil:
		return pinned{fate: reworded, rule: former}
	case len(saying) == 1 && saying[0] == former, former != nil && words+selector.Sentence == "":
		return pinned{fate: kept, rule: former}
	case former != nil:
		return pinned{doubtful, former, slices.DeleteFunc(saying, func(rule *model.Rule) bool { return rule == former })}
	case len(saying) == 1 && selector.Sentence == "":
		return pinned{fate: kept, rule: saying[0]}
	case len(saying) == 1:
		return pinned{fate: reworded, rule: saying[0]}
	}
	return pinned{doubtful, saying[0], saying[1:]}
}

// selectedRules returns the rules that selectors of the readings choose for a use. A rule that is gone is
// dropped with a note; one that was reworded, or is in doubt, needs a decision.
func (c *compiler) selectedRules(selectors []specdata.Selector, use string) (rules []*model.Rule) {
	found := make([]pinned, len(selectors))
	for i, selector := range selectors {
		if item := c.item(selector.Item); item != nil && item.Field != nil && selector.Rule+selector.Sentence+selector.Says == "" {
			rules = append(rules, item.Rules...)
		} else if found[i] = c.followSelector(selector); found[i].fate == kept {
			rules = append(rules, found[i].rule)
		}
	}
	for i, selector := range selectors {
		kind := entryKind{StaleBinding, specdata.ReadingsFile, asPrinted, use, "update or delete its entry in spec/readings.toml"}
		if selector.Says != "" {
			kind.lost += fmt.Sprintf(" because it says %q", c.expand(selector.Says))
		}
		switch now := found[i]; {
		case now.fate == kept:
		case now.fate == doubtful, now.fate == reworded && now.rule.Expr != nil && !slices.Contains(rules, now.rule):
			c.report(c.lostEntry(kind, selector.Pin, now))
		case now.fate == gone || now.rule.Status != model.Broken:
			c.note(c.lostEntry(kind, selector.Pin, now))
		}
	}
	return rules
}
