// Package pairing finds which items and rules of two editions are the same. Both `srsgen diff` and the rules'
// identities go by it. It needs only texts, so an edition may be a model or what spec/confirmed.toml records.
package pairing

import (
	"slices"
	"strconv"
	"strings"

	"github.com/srsval/srsval/gen/internal/grammar"
	"github.com/srsval/srsval/gen/internal/model"
	"github.com/srsval/srsval/runtime"
)

// Item is what tells an item from the others.
type Item struct {
	Number      int
	Column, Ap4 string
	Rules       []*Rule
	// Model is nil for an item that is only recorded.
	Model *model.Item
}

// Rule is what tells a rule from the others.
type Rule struct {
	Item *Item
	// Text is as it is printed. Reading is the stable one, and "" for a rule that is pending or not understood.
	Number, Text, Reading string
	// Removed marks a rule that the old edition had already lost. It comes back only with the same text.
	Removed bool
	// Model is nil for a rule that is only recorded.
	Model *model.Rule
}

// ID returns item/number.
func (r *Rule) ID() string { return strconv.Itoa(r.Item.Number) + "/" + r.Number }

// ItemOf describes an item of a model, with some of its rules.
func ItemOf(item *model.Item, rules []*model.Rule) *Item {
	described := &Item{Number: item.Number, Column: item.Name, Ap4: item.Ap4, Model: item}
	for _, r := range rules {
		described.Rules = append(described.Rules, &Rule{Item: described, Number: r.Number, Text: r.Quoted(), Reading: Reading(r), Model: r})
	}
	return described
}

// Reading returns a rule's stable reading, or "" if it has none.
func Reading(r *model.Rule) string {
	if r.Status == runtime.Pending || r.Status == model.Broken {
		return ""
	}
	return r.StableReading()
}

// Editions is the pairs of two editions, in the new one's order.
type Editions struct {
	Items []Pair[Item]
	Rules []Pair[Rule]
	// numbers and ids give what an old item and an old rule are now called.
	numbers map[int]int
	ids     map[string]string
	// columns replaces {table.field} for the items that have moved.
	columns *strings.Replacer
}

// Of pairs two editions.
func Of(before, after []*Item) *Editions {
	e := &Editions{Items: pairItems(before, after), numbers: map[int]int{}, ids: map[string]string{}}
	var moves []string
	for _, p := range e.Items {
		if p.Before == nil || p.After == nil || p.Before.removed() {
			continue
		}
		e.numbers[p.Before.Number] = p.After.Number
		if !p.Unsure && p.Before.Column != p.After.Column {
			moves = append(moves, "{"+p.Before.Column+"}", "{"+p.After.Column+"}")
		}
	}
	e.columns = strings.NewReplacer(moves...)
	for _, p := range e.Items {
		e.Rules = append(e.Rules, e.pairRules(p)...)
	}
	for _, p := range e.Rules {
		if p.Before != nil && p.After != nil && !p.Before.Removed {
			e.ids[p.Before.ID()] = p.After.ID()
		}
	}
	return e
}

// pairItems goes by the column before the number, since BR may renumber. An item in another column needs two more
// likenesses, because a new item may take a dropped one's number, and many items have the same sentences.
func pairItems(before, after []*Item) []Pair[Item] {
	sameNumber := func(a, b *Item) bool { return !a.removed() && a.Number == b.Number }
	sameColumn := func(a, b *Item) bool { return a.Column == b.Column }
	declaredMove := func(a, b *Item) bool { return !a.removed() && b.Model != nil && b.Model.Formerly == a.Column }
	sameField := func(a, b *Item) bool { return !a.removed() && a.field() == b.field() }
	sameAp4 := func(a, b *Item) bool { return a.Ap4 != "" && SameText(a.Ap4, b.Ap4) }
	shareText := func(a, b *Item) bool {
		return slices.ContainsFunc(a.Rules, func(old *Rule) bool {
			return slices.ContainsFunc(b.Rules, func(now *Rule) bool { return SameText(old.Text, now.Text) })
		})
	}
	return Match(before, after,
		[]Criterion[Item]{
			Both(sameNumber, sameColumn), sameColumn, declaredMove,
			Both(sameField, sameNumber), Both(sameField, sameAp4), Both(sameNumber, Both(sameAp4, shareText)),
		},
		[]Criterion[Item]{sameColumn, sameNumber, Both(sameField, shareText)})
}

func (i *Item) field() string {
	_, field, _ := strings.Cut(i.Column, ".")
	return field
}

func (i *Item) removed() bool {
	return len(i.Rules) > 0 && !slices.ContainsFunc(i.Rules, func(r *Rule) bool { return !r.Removed })
}

func (i *Item) rules() []*Rule {
	if i == nil {
		return nil
	}
	return i.Rules
}

// pairRules goes by the text before the number, so that an inserted rule does not change all after it.
func (e *Editions) pairRules(items Pair[Item]) []Pair[Rule] {
	sentence := func(r *Rule) string { return grammar.Unframe(r.Text).Sentence }
	present := func(a, _ *Rule) bool { return !a.Removed }
	sameNumber := Both(present, func(a, b *Rule) bool { return a.Number == b.Number })
	// A number that is gone and another that is new are a removal and an addition, however alike.
	shifted := Both(present, func(a, b *Rule) bool {
		return slices.ContainsFunc(b.Item.Rules, func(other *Rule) bool { return sameNumber(a, other) }) ||
			slices.ContainsFunc(a.Item.Rules, func(other *Rule) bool { return sameNumber(other, b) })
	})
	sameText := func(a, b *Rule) bool { return SameText(e.Renumber(a.Text), b.Text) }
	sameSentence := Both(present, func(a, b *Rule) bool { return SameText(e.Renumber(sentence(a)), sentence(b)) })
	sameReading := Both(present, func(a, b *Rule) bool { return a.Reading != "" && e.Move(a.Reading) == b.Reading })
	adjusted := func(a, b *Rule) bool {
		return isAdjustment(e.Renumber(sentence(a)), sentence(b)) || a.Reading != "" && isAdjustment(e.Move(a.Reading), b.Reading)
	}
	sameWording := func(a, b *Rule) bool { return grammar.SameWording(sentence(a), sentence(b)) }
	alike := func(a, b *Rule) bool { return resembles(sentence(a), sentence(b)) }
	pairs := Match(items.Before.rules(), items.After.rules(),
		[]Criterion[Rule]{
			Both(sameNumber, sameText), Both(present, sameText), sameText,
			Both(sameNumber, sameSentence), sameSentence,
			Both(sameNumber, sameReading), sameReading,
			Both(sameNumber, adjusted), Both(shifted, adjusted),
		},
		[]Criterion[Rule]{
			sameSentence, sameReading,
			Both(sameNumber, sameWording), Both(shifted, sameWording),
			Both(sameNumber, alike), Both(shifted, alike),
			sameNumber,
		})
	for i, p := range pairs {
		pairs[i].Unsure = p.Unsure || items.Unsure && p.Before != nil && p.After != nil
	}
	return pairs
}

// NewID returns what an old rule is now called, or "" if it is gone.
func (e *Editions) NewID(old string) string { return e.ids[old] }

// Move rewrites each {table.field} of an old text whose item is now in another column.
func (e *Editions) Move(text string) string { return e.columns.Replace(text) }

// Renumber rewrites an old text's references to items and rules with their new numbers.
func (e *Editions) Renumber(text string) string {
	for _, mention := range slices.Backward(grammar.Mentions(text)) {
		if was, now := e.Follow(mention); now != "" {
			if rest, found := strings.CutPrefix(text[mention.Offset:], was); found {
				text = text[:mention.Offset] + now + rest
			}
		}
	}
	return text
}

// Follow returns a reference of the old edition, and what it is called now, or "" if it is gone.
func (e *Editions) Follow(mention grammar.Mention) (was, now string) {
	was = strconv.Itoa(mention.Number)
	if mention.Appendix {
		return was, was
	}
	if id := was + "/" + mention.Rule; e.ids[id] != "" {
		return id, e.ids[id]
	}
	if number, kept := e.numbers[mention.Number]; kept {
		return was, strconv.Itoa(number)
	}
	return was, ""
}
