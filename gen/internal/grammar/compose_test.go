package grammar_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/internal/rule"
	"github.com/srsval/srsval/runtime"
)

// phrase is some words, and what their writer means by them.
type phrase struct {
	words string
	means rule.Expr
}

// composer writes sentences that the document does not have, from phrases that it does.
type composer struct {
	*rapid.T
	model *model.Model
	self  *runtime.Column
}

func pick[T any](c composer, choices ...T) T { return rapid.SampledFrom(choices).Draw(c.T, "choice") }

func (c composer) field(kinds ...runtime.Kind) *runtime.Column {
	var fields []*runtime.Column
	for _, item := range c.model.Items {
		if item.Field != nil && slices.Contains(kinds, item.Field.Kind) {
			fields = append(fields, item.Field)
		}
	}
	return pick(c, fields...)
}

// subject returns a field of one of the kinds, often the rule's own, and a way to name it.
func (c composer) subject(kinds ...runtime.Kind) (*runtime.Column, string) {
	if slices.Contains(kinds, c.self.Kind) && pick(c, true, false) {
		return c.self, pick(c, "this item", "value")
	}
	field := c.field(kinds...)
	return field, fmt.Sprint("item ", field.Item)
}

func (c composer) number() (float64, string) {
	number := float64(rapid.IntRange(-9999, 99999).Draw(c.T, "number")) / pick(c, 1.0, 10, 100)
	return number, strconv.FormatFloat(number, 'f', -1, 64)
}

// is writes "SUBJECT is PREDICATE" with the given forms of the verb.
func (c composer) is(affirmed, denied string) phrase {
	field, subject := c.subject(runtime.KindSymbol, runtime.KindNumber, runtime.KindDate)
	predicate := phrase{"provided", rule.Provided{Field: field}}
	switch {
	case pick(c, true, false, false):
	case field.Kind == runtime.KindSymbol:
		predicate = c.symbols(field)
	case field.Kind == runtime.KindNumber:
		predicate = pick(c, c.between, c.comparison)(field)
	}
	if pick(c, true, false, false) {
		return phrase{subject + " " + denied + " " + predicate.words, rule.Not{Expr: predicate.means}}
	}
	return phrase{subject + " " + affirmed + " " + predicate.words, predicate.means}
}

func (c composer) symbols(field *runtime.Column) phrase {
	known := rapid.SampledFrom([]string{"A", "M", "TC", "9.7A", "11.2", "API/A", "AP5#6.E.1", "RES SPA2-3AA", "OR"})
	symbols := rapid.SliceOfNDistinct(known, 1, 4, rapid.ID).Draw(c.T, "symbols")
	words, last := "", len(symbols)-1
	if last > 0 {
		words = pick(c, "", "one of ", "either ") + `"` + strings.Join(symbols[:last], pick(c, `", "`, `" or "`)) + `" or `
	} else {
		words = pick(c, "", "= ", "equal to ")
	}
	return phrase{words + `"` + symbols[last] + `"`, rule.OneOf{Field: field, Symbols: symbols}}
}

func (c composer) between(field *runtime.Column) phrase {
	bound := func() (rule.Bound, string) {
		limit, words := c.number()
		if pick(c, true, false) {
			return rule.Bound{Limit: limit, Inclusive: true}, words + " (inclusive)"
		}
		return rule.Bound{Limit: limit}, words + " (exclusive)"
	}
	low, lowWords := bound()
	high, highWords := bound()
	return phrase{"between " + lowWords + " and " + highWords, rule.Between{Value: rule.Value{Field: field}, Low: low, High: high}}
}

func (c composer) comparison(field *runtime.Column) phrase {
	relation := pick(c, rule.Below, rule.AtMost, rule.Above, rule.AtLeast)
	words := pick(c, string(relation), map[rule.Relation]string{
		rule.Below: "less than", rule.AtMost: "less than or equal to", rule.Above: "greater than", rule.AtLeast: "greater than or equal to",
	}[relation])
	test := rule.Compare{Left: rule.Value{Field: field}, Relation: relation}
	if other := c.field(runtime.KindNumber); other.Unit == field.Unit && other.UnitFrom == field.UnitFrom {
		test.Right = rule.Value{Field: other}
		return phrase{fmt.Sprint(words, " item ", other.Item), test}
	}
	limit, digits := c.number()
	test.Right = rule.Constant(limit)
	return phrase{words + " " + digits, test}
}

func (c composer) simpleCondition() phrase {
	if pick(c, true, true, true, false) {
		return c.is("is", "is not")
	}
	low := rapid.IntRange(1, 400).Draw(c.T, "band")
	return phrase{
		fmt.Sprintf("%s in the band %d%s%d.5 GHz", pick(c, "there are frequencies", "the frequencies for the group are"), low, pick(c, "-", " - "), low),
		rule.InBand{Group: c.model.Table("grp"), Band: runtime.Band{Low: float64(low) * 1000, High: float64(low)*1000 + 500}},
	}
}

func (c composer) simpleConsequent() phrase {
	if pick(c, true, true, true, false) {
		modal := pick(c, "must", "should")
		return c.is(modal+" be", modal+" not be")
	}
	field, subject := c.subject(runtime.KindSymbol)
	return pick(c,
		phrase{subject + " is mandatory", rule.Provided{Field: field}},
		phrase{subject + ` must be present in the reference table "rf_adm"`, rule.Lookup{Reference: c.model.Reference("rf_adm").Reference, Fields: []*runtime.Column{field}}},
	)
}

// logic joins parts with "and" or with "or".
func (c composer) logic(part func() phrase) phrase {
	word, join := " and ", rule.And
	if pick(c, true, false) {
		word, join = " or ", rule.Or
	}
	whole := part()
	for range pick(c, 0, 0, 1, 2) {
		next := part()
		whole = phrase{whole.words + word + next.words, join(whole.means, next.means)}
	}
	return whole
}

func (c composer) condition() phrase {
	return c.logic(func() phrase {
		if pick(c, true, true, true, true, false) {
			return c.simpleCondition()
		}
		inner := c.logic(c.simpleCondition)
		return phrase{"(" + inner.words + ")", inner.means}
	})
}

func (c composer) sentence() phrase {
	consequent := c.logic(c.simpleConsequent)
	if pick(c, true, false, false, false) {
		return consequent
	}
	condition := c.condition()
	return phrase{
		fmt.Sprintf(pick(c, "if %s, then %s", "if %s then %s", "%[2]s if %[1]s"), condition.words, consequent.words),
		rule.If{Condition: condition.means, Then: consequent.means},
	}
}

// example is a sentence of some item's rule.
type example struct {
	phrase
	scope grammar.Scope
}

// examples returns the same sentences in every run.
func examples(t *testing.T) []example {
	m := edition(t)
	sentences := rapid.Custom(func(t *rapid.T) example {
		c := composer{T: t, model: m}
		c.self = c.field(runtime.KindSymbol, runtime.KindNumber, runtime.KindDate)
		return example{c.sentence(), grammar.Scope{Model: m, Self: c.self}}
	})
	all := make([]example, 2000)
	for seed := range all {
		all[seed] = sentences.Example(seed)
	}
	return all
}

func outline(expr rule.Expr) []byte {
	text, _ := json.Marshal(rule.OutlineOf(expr))
	return text
}

func TestComposedSentencesMeanWhatWasIntended(t *testing.T) {
	all, stopped := examples(t), 0
	for _, sentence := range all {
		parsed, err := grammar.Parse(sentence.words, sentence.scope)
		// Chance also writes sentences that leave the reach of a condition open, or the rows that it is about.
		if err != nil && err.Cause == grammar.TwoReadings {
			stopped++
			continue
		}
		if err != nil {
			t.Fatalf("%s\n%v, at %q", sentence.words, err, sentence.words[err.Offset:])
		}
		if !rule.Same(parsed.Expr, sentence.means) {
			t.Fatalf("%s\n got %s\nwant %s", sentence.words, outline(parsed.Expr), outline(sentence.means))
		}
	}
	if stopped > len(all)/2 {
		t.Errorf("%d of %d sentences were said to have two readings", stopped, len(all))
	}
}

func TestNoAddedClauseIsDropped(t *testing.T) {
	tails := []string{" on Sundays", " except in Region 2", "; the licence must be current", " (unless waived)", " - not for ships", " 7", " and", " or the moon is full"}
	for i, sentence := range examples(t) {
		text := sentence.words + tails[i%len(tails)]
		if parsed, err := grammar.Parse(text, sentence.scope); err == nil {
			t.Fatalf("%s\nwas read as %s", text, outline(parsed.Expr))
		}
	}
}
