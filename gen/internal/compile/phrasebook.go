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
// Where both read it and differ, the grammar's meaning stays, as it was in earlier releases, and a note gives the other.
func (c *compiler) parseSentence(r *model.Rule, text string, scope grammar.Scope) (grammar.Sentence, *grammar.Error) {
	byMaintainer := r.Restatement != nil || r.Advice != nil
	strict, strictErr := c.parseStrictly(text, scope.Self)
	accept := func() (grammar.Sentence, *grammar.Error) {
		r.Scope = strict.Scope
		return grammar.Sentence{Expr: strict.Expr}, nil
	}
	// A placeholder by itself names an item only in the phrasebook's language.
	if strictErr == nil && c.hasBarePlaceholder[r] {
		return accept()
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
	case strict.Scope == runtime.EachRow && rule.Same(strict.Expr, rule.Simplified(loose.Expr)):
		return loose, nil
	case byMaintainer && phrasebook.SameWords(text, strict.String()):
		c.noteTwoMeanings(r, strict, rule.Reading{Expr: loose.Expr})
		return accept()
	}
	c.noteTwoMeanings(r, rule.Reading{Expr: loose.Expr}, strict)
	return loose, nil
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

func (c *compiler) noteTwoMeanings(r *model.Rule, taken, other rule.Reading) {
	c.note(Problem{
		Kind: NotUnderstood, Line: r.Line, Rule: r.ID(),
		Message: fmt.Sprintf("the phrasebook and the grammar of BR's wordings differ: it is read as [%s], and not as [%s]", taken.Stable(), other.Stable()),
		Next:    "restate the rule in the words of the one that is meant",
	})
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

// mixedUnits describes two fields in different units that are compared, added or subtracted, or returns "".
// The language converts nothing. Decibels of different kinds may be added.
func mixedUnits(node rule.Node) string {
	operands := rule.Operands(node)
	for _, operand := range operands {
		if slip := mixedUnits(operand); slip != "" {
			return slip
		}
	}
	compares := false
	switch node := node.(type) {
	case rule.Compare, rule.Near:
		compares = true
	case rule.Arithmetic:
		if node.Operator == rule.Times || node.Operator == rule.DividedBy {
			return ""
		}
		compares = node.Operator != rule.Plus && node.Operator != rule.Minus
	default:
		return ""
	}
	left, right := unitOf(operands[0]), unitOf(operands[1])
	if left == "" || right == "" || left == right || !compares && strings.HasPrefix(left, "dB") && strings.HasPrefix(right, "dB") {
		return ""
	}
	name := func(operand rule.Operand) string {
		if fields := rule.OwnFields(operand); fields != nil {
			return rule.FieldName(fields[0])
		}
		return "the angle" // no other operand has a unit without a field
	}
	return fmt.Sprintf(`%s is in %s and %s in %s: convert one of them with "times" or "divided by"`, name(operands[0]), left, name(operands[1]), right)
}

// unitOf returns the unit of a field, also where it is scaled by too little to be converted, as in half of a bandwidth.
func unitOf(operand rule.Operand) string {
	product, _ := operand.(rule.Arithmetic)
	factor, _ := product.Right.(rule.Constant)
	if (product.Operator == rule.Times || product.Operator == rule.DividedBy) && 0.1 < factor && factor < 10 {
		return unitOf(product.Left)
	}
	return rule.UnitOf(operand)
}

// misusedRepeat describes a "unique" or "the same in every" that is negated or is a condition, or returns "". Those
// compare a row only with the rows before it, so that each fault gives one finding, and the first row always meets them.
func misusedRepeat(expr rule.Expr, required bool) string {
	// requiredPart is the part that is required if the whole is, or -1 for all.
	requiredPart := -1
	switch expr.(type) {
	case rule.Unique, rule.Uniform:
		if !required {
			return fmt.Sprintf(`"%s" can only be required, and never negated or made a condition`, rule.Describe(expr))
		}
	case rule.If:
		requiredPart = 1
	case rule.Not, rule.Known, rule.Exists:
		required = false
	}
	if _, modified := rule.Modified(expr); modified {
		requiredPart = 0
	}
	for i, part := range rule.Parts(expr) {
		if slip := misusedRepeat(part, required && (requiredPart < 0 || i == requiredPart)); slip != "" {
			return slip
		}
	}
	return ""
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
