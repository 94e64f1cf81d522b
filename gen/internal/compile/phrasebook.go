package compile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// parseSentence reads a rule's sentence in the phrasebook's language, and by the grammar of BR's looser wordings.
// The grammar never overrules the phrasebook: a sentence that they read differently is refused.
func (c *compiler) parseSentence(r *model.Rule, text string, scope grammar.Scope) (grammar.Sentence, *grammar.Error) {
	byMaintainer := r.Restatement != nil || r.Advice != nil
	strict, strictErr := c.parseStrictly(text, scope.Self)
	accept := func() (grammar.Sentence, *grammar.Error) {
		r.Scope = strict.Scope
		return grammar.Sentence{Expr: strict.Expr}, nil
	}
	// Only the phrasebook's language has a placeholder by itself, and a printed reading is in it by definition.
	switch {
	case strictErr == nil && byMaintainer && (c.hasBarePlaceholder[r] || phrasebook.SameWords(text, strict.String())):
		return accept()
	case strictErr != nil && strictErr.Unsound && c.hasBarePlaceholder[r]:
		return grammar.Sentence{}, &grammar.Error{Offset: strictErr.Offset, Message: strictErr.Message}
	}
	loose, looseErr := grammar.Parse(text, scope)
	switch {
	case strictErr != nil && looseErr != nil && byMaintainer:
		return loose, betterRefusal(strictErr, looseErr)
	case strictErr != nil:
		return loose, looseErr
	case looseErr != nil && (byMaintainer || isUnknownWording(looseErr)):
		return accept()
	case looseErr != nil:
		return loose, looseErr // BR does not write by the phrasebook's conventions, so they settle no doubt
	case strict.Scope == runtime.EachRow && rule.Same(c.canonical(strict.Expr), c.canonical(loose.Expr)):
		return loose, nil
	}
	const differ = "it has two readings: [%s] in the phrasebook's language, and [%s] in BR's wordings"
	return grammar.Sentence{}, &grammar.Error{Cause: grammar.TwoReadings, Message: fmt.Sprintf(differ, strict.Stable(), rule.Reading{Expr: loose.Expr}.Stable())}
}

// canonical takes out the differences between two parsers' trees that are no doubt about the sentence. All but one change
// no verdict: the grammar reads "equal to" beside a calculation as "exactly", as the released phrasebook did.
func (c *compiler) canonical(expr rule.Expr) rule.Expr {
	return rule.Rewrite(c.skipIncompleteRows(rule.Simplified(expr)), func(node rule.Expr) rule.Expr {
		if conditional, ok := node.(rule.If); ok {
			return rule.When(conditional.Condition, conditional.Then)
		}
		if list, ok := node.(rule.NumberIn); ok && len(list.Numbers) == 1 {
			return rule.Exactly(list.Value, rule.Constant(list.Numbers[0]))
		}
		if compare, ok := node.(rule.Compare); ok && compare.Relation == rule.Equal {
			return rule.Exactly(compare.Left, compare.Right)
		}
		return node
	})
}

func isUnknownWording(err *grammar.Error) bool {
	return err.Cause != grammar.TwoReadings && err.Cause != grammar.Unsound
}

// betterRefusal returns the refusal of the parser that understood more of the sentence.
func betterRefusal(strict *phrasebook.Error, loose *grammar.Error) *grammar.Error {
	further := strict.Offset > loose.Offset || strict.Offset == loose.Offset && loose.Cause != grammar.Misprint
	if isUnknownWording(loose) && (strict.Unsound || further) {
		return &grammar.Error{Offset: strict.Offset, Message: strict.Message}
	}
	return loose
}

// parseStrictly also refuses what the language can say, but is surely a slip.
func (c *compiler) parseStrictly(text string, self *runtime.Column) (rule.Reading, *phrasebook.Error) {
	if self == nil {
		return rule.Reading{}, &phrasebook.Error{Message: "a rule about all tables has no row to run on"}
	}
	reading, err := phrasebook.Parse(text, phrasebook.Scope{Model: c.Model, Self: self, NewField: c.describedField})
	if err != nil {
		return reading, err
	}
	for node := range rule.Walk(reading.Expr) {
		if slip := mixedUnits(node) + c.misplacedKey(node); slip != "" {
			return reading, &phrasebook.Error{Message: slip, Unsound: true}
		}
	}
	return reading, nil
}

// describedField returns a column that the model lacks so far, if spec/fields.toml has it. One with a unit holds numbers.
func (c *compiler) describedField(table *runtime.Table, name string) *runtime.Column {
	field := &runtime.Column{Table: table, Name: name}
	if _, described := c.spec.Fields.ByName[field.String()]; !described {
		return nil
	}
	c.describeField(field)
	if field.Unit != "" {
		field.Kind = runtime.KindNumber
	}
	return field
}

// verifyReadings parses each rule's printed reading back. A maintainer confirms those words, so they must say the tree,
// and mean what it does.
func (c *compiler) verifyReadings() {
	if slices.ContainsFunc(c.Problems, func(problem Problem) bool { return problem.Kind == BadRow }) {
		return // an item's number may not lead to its field
	}
	for printed := range c.Model.RulesAndAdvice() {
		for _, r := range lists.AppendNew(nil, printed, printed.InPractice()) {
			if r.Expr == nil {
				continue
			}
			if err := phrasebook.Verify(c.Model, r, r.Reading()); err != nil {
				c.breakRule(printed, Problem{
					Kind: NotUnderstood, Message: "its reading does not parse back to the same rule: " + err.Message, Text: r.Reading(), Offset: err.Offset,
					Next: "restate it in the words of docs/maintain/phrasebook.md, " + nextPending,
				})
			} else if slip := misusedRepeat(r.Expr, true); slip != "" {
				c.breakRule(printed, Problem{Kind: NotUnderstood, Message: slip, Next: `restate it with "the number of different values of", ` + nextPending})
			}
		}
	}
}

// mention matches a placeholder, with the word before it that makes it an item's number, and with the rest of a list.
var mention = regexp.MustCompile(strings.ReplaceAll(
	`(?i)\bitems @(?:(?:,? (?:and|or|to) |, |/| ?- ?)@)*|\b(?:item(?: no\.?| number)?|rule) @(?:/@)*|@`, "@", `\{\w+\.\w+\}`))

// expandSentence is expand for the sentence that a maintainer gives a rule, in which a placeholder that does not follow "item" still names the item.
// Its bare number would be read as a constant.
func (c *compiler) expandSentence(r *model.Rule, text string) string {
	expanded := c.expand(mention.ReplaceAllStringFunc(text, func(found string) string {
		return english.Choose(found[0] == '{', "item ", "") + found
	}))
	c.hasBarePlaceholder[r] = expanded != c.expand(text)
	return expanded
}
