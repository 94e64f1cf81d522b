package compile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/gen/internal/phrasebook"
	"github.com/srsval/srsval/internal/lists"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// parseSentence reads a rule's sentence in the phrasebook's language, and by the grammar of BR's looser wordings.
// Where both read it and differ, the grammar's meaning stays, as it was in earlier releases, and a note gives the other.
// The exception is a maintainer's sentence that is a printed reading, word for word.
func (c *compiler) parseSentence(r *model.Rule, text string, scope grammar.Scope) (grammar.Sentence, *grammar.Error) {
	byMaintainer := r.Restatement != nil || r.Advice != nil
	loose, looseErr := grammar.Parse(text, scope)
	strict, strictErr := c.parseStrictly(text, scope.Self)
	switch {
	case strictErr != nil && looseErr != nil && byMaintainer:
		return loose, betterRefusal(strictErr, looseErr)
	case strictErr != nil:
		return loose, looseErr
	}
	verbatim := byMaintainer && phrasebook.SameWords(text, strict.String())
	switch {
	case looseErr == nil && strict.Scope == runtime.EachRow && rule.Same(strict.Expr, rule.Simplified(loose.Expr)):
		return loose, nil
	case looseErr == nil && !verbatim:
		c.noteTwoMeanings(r, rule.Requirement(loose.Expr), strict.String())
		return loose, nil
	case looseErr == nil:
		c.noteTwoMeanings(r, strict.String(), rule.Requirement(loose.Expr))
	case verbatim, isUnknownWording(looseErr), byMaintainer && looseErr.Cause == grammar.TwoReadings:
	case byMaintainer:
		looseErr.Message += "; to mean just what the words say, write: " + strict.String()
		return loose, looseErr
	default:
		return loose, looseErr // BR does not write by the phrasebook's conventions, so they settle no doubt
	}
	r.Scope = strict.Scope
	return grammar.Sentence{Expr: strict.Expr}, nil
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

func (c *compiler) noteTwoMeanings(r *model.Rule, taken, other string) {
	c.note(Problem{
		Kind: NotUnderstood, Line: r.Line, Rule: r.ID(),
		Message: fmt.Sprintf("the phrasebook and the grammar of BR's wordings differ: it is read as [%s], and not as [%s]", taken, other),
		Next:    "if the second is meant, restate the rule in exactly those words",
	})
}

// parseStrictly also refuses what the language can say, but is surely a slip.
func (c *compiler) parseStrictly(text string, self *runtime.Column) (rule.Reading, *phrasebook.Error) {
	if self == nil {
		return rule.Reading{}, &phrasebook.Error{Message: "a rule about all tables has no row to run on"}
	}
	reading, err := phrasebook.Parse(text, phrasebook.Scope{Model: c.Model, Self: self})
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

// mixedUnits describes two fields in different units that are compared, added or subtracted, or returns "".
// The language converts nothing. Decibels of different kinds may be added.
func mixedUnits(node rule.Node) string {
	operands := rule.Operands(node)
	for _, operand := range operands {
		if slip := mixedUnits(operand); slip != "" {
			return slip
		}
	}
	sum, _ := node.(rule.Arithmetic)
	_, compares := node.(rule.Compare)
	if !compares && sum.Operator != rule.Plus && sum.Operator != rule.Minus {
		return ""
	}
	left, right := rule.UnitOf(operands[0]), rule.UnitOf(operands[1])
	if left == "" || right == "" || left == right || !compares && strings.HasPrefix(left, "dB") && strings.HasPrefix(right, "dB") {
		return ""
	}
	names := lists.Map(rule.OwnFields(node), rule.FieldName)
	return fmt.Sprintf(`%s is in %s and %s in %s: convert one of them with "times" or "divided by"`, names[0], left, names[1], right)
}

// misplacedKey describes a look-up that compares a column of its table with another field than the layout does, or returns "".
func (c *compiler) misplacedKey(node rule.Expr) string {
	lookup, ok := node.(rule.Lookup)
	if !ok {
		return ""
	}
	for i, field := range lookup.Fields {
		column := lookup.Reference.Columns[i]
		if wanted := c.Model.Reference(lookup.Reference.Name).From[column]; wanted != nil && wanted != field {
			return fmt.Sprintf("column %d of table %s holds %s, so a combination must have that in this place", i+1, lookup.Reference.Name, rule.FieldName(wanted))
		}
	}
	return ""
}

// verifyReadings parses each rule's printed reading back. A maintainer confirms those words, so they must say the tree.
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
			}
		}
	}
}

// mention matches a placeholder, with the word before it that makes it an item's number, and with the rest of a list.
var mention = regexp.MustCompile(strings.ReplaceAll(
	`(?i)\bitems @(?:(?:,? (?:and|or|to) |, |/| ?- ?)@)*|\b(?:item(?: no\.?| number)?|rule) @(?:/@)*|@`, "@", `\{\w+\.\w+\}`))

// expandSentence is expand for a whole sentence, in which a placeholder that does not follow "item" still names the item.
// Its bare number would be read as a constant.
func (c *compiler) expandSentence(text string) string {
	return c.expand(mention.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '{' {
			return "item " + found
		}
		return found
	}))
}
