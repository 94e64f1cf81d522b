package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/srsval/srsval/internal/english"
	"github.com/srsval/srsval/runtime"
	"github.com/srsval/srsval/runtime/internal/engine"
	"github.com/srsval/srsval/runtime/internal/reason"
	"github.com/srsval/srsval/runtime/internal/validation"
)

// EveryGap lists the rules that were not checked and, with no rule, the notices that were cut short or lack their target.
func EveryGap(s validation.Summary) []engine.Unchecked {
	notices := []engine.Unchecked{{Reason: reason.Stopped.Reason(), Notices: s.Stopped}, {Reason: reason.Unmerged.Reason(), Notices: s.Unmerged}}
	return append(slices.DeleteFunc(notices, func(gap engine.Unchecked) bool { return gap.Notices == 0 }), s.Unchecked...)
}

// Gap is something that was not checked, in a filer's words.
type Gap struct {
	// Rules is empty for a part of a notice: the rest of one that a fault stopped, or what a modification inherits.
	Rules []string
	// Fields has the labels of the fields that the rules are about, or the name of that part.
	Fields []string
	// Fatal, Warnings and Advice count the rules by the worst that each could have found.
	Fatal, Warnings, Advice int
	// Notices is the most that any of the rules missed.
	Notices int
	// Reason is the engine's, which programs read. Why is a sentence for a filer.
	Reason, Why string
	Remedy      Remedy
}

// Rule is the rules' ids on one line.
func (g Gap) Rule() string { return strings.Join(g.Rules, ", ") }

// CouldBeFatal reports whether BR may find a fatal fault where srsval could not look.
func (g Gap) CouldBeFatal() bool { return g.Fatal > 0 || len(g.Rules) == 0 }

// Subject says what was not checked: "Operating agency".
func (g Gap) Subject() string {
	const most = 4
	fields := g.Fields
	if len(fields) > most {
		fields = append(slices.Clone(fields[:most-1]), Count(len(fields)-most+1, "more field"))
	}
	return Capital(english.List(fields, "and"))
}

// Weight says how much could be at stake: "2 fatal rules".
func (g Gap) Weight() string {
	var counts []string
	for _, kind := range []struct {
		count int
		noun  string
	}{{g.Fatal, "fatal rule"}, {g.Warnings, "warning rule"}, {g.Advice, "advice check"}} {
		if kind.count > 0 {
			counts = append(counts, Count(kind.count, kind.noun))
		}
	}
	if counts == nil {
		return "could be fatal"
	}
	return strings.Join(counts, ", ")
}

// Sentence is "Operating agency (2 fatal rules): BR's list of agencies was not given."
func (g Gap) Sentence() string { return fmt.Sprintf("%s (%s): %s", g.Subject(), g.Weight(), g.Why) }

// WithRemedy is the sentence and the command line's remedy.
func (g Gap) WithRemedy() string { return g.Sentence() + " " + g.Remedy.String() }

// Gaps puts together the rules that were not checked for one cause. Those that could be fatal come first.
func (r Run) Gaps(s validation.Summary) (groups []Gap) {
	type cause struct {
		why    string
		remedy Remedy
	}
	places := map[cause]int{}
	for _, gap := range r.GapsByRule(s) {
		place, seen := places[cause{gap.Why, gap.Remedy}]
		if !seen {
			places[cause{gap.Why, gap.Remedy}], groups = len(groups), append(groups, gap)
		} else {
			groups[place].add(gap)
		}
	}
	slices.SortStableFunc(groups, func(a, b Gap) int { return a.rank() - b.rank() })
	return groups
}

func (g Gap) rank() int {
	if g.CouldBeFatal() {
		return 0
	}
	return 1
}

func (g *Gap) add(one Gap) {
	if g.Notices = max(g.Notices, one.Notices); slices.Contains(g.Rules, one.Rule()) {
		return
	}
	g.Rules = append(g.Rules, one.Rules...)
	g.Fatal, g.Warnings, g.Advice = g.Fatal+one.Fatal, g.Warnings+one.Warnings, g.Advice+one.Advice
	if !slices.Contains(g.Fields, one.Fields[0]) {
		g.Fields = append(g.Fields, one.Fields[0])
	}
}

// GapsByRule words each of EveryGap, in its order.
func (r Run) GapsByRule(s validation.Summary) (gaps []Gap) {
	rules := rulesByID(r.Catalogue)
	// A table such as grp is in the filing and in the SRS. It is the filing that lacks it if a rule misses it that consults no SRS.
	inFiling := map[runtime.Reason]bool{}
	for _, unchecked := range s.Unchecked {
		if !rules[unchecked.Rule].consultsSRS() {
			inFiling[unchecked.Reason] = true
		}
	}
	for _, unchecked := range EveryGap(s) {
		gap := Gap{Reason: unchecked.Reason.String(), Notices: unchecked.Notices}
		around := circumstances{schema: r.Catalogue.Schema, hasSRS: len(r.SRS) > 0, hasRef: len(r.Ref) > 0}
		if rule := rules[unchecked.Rule]; rule.consultsSRS() && !inFiling[unchecked.Reason] {
			around.lookedUp = rule.Consults
		}
		gap.Why, gap.Remedy = explainReason(unchecked.Reason, around)
		switch reason.KindOf(unchecked.Reason) {
		case reason.Stopped:
			gap.Fields = []string{"the rest of " + Count(gap.Notices, "notice")}
		case reason.Unmerged:
			gap.Fields = []string{"what " + Count(gap.Notices, "modification") + " would inherit"}
		default:
			rules[unchecked.Rule].describe(unchecked.Rule, &gap)
		}
		gaps = append(gaps, gap)
	}
	return gaps
}

// placedRule is a rule with its item. Both are nil for an id that the catalogue lacks.
type placedRule struct {
	*runtime.Rule
	item *runtime.Item
}

func rulesByID(catalogue *runtime.Catalogue) map[string]placedRule {
	rules := map[string]placedRule{}
	// An id of advice may stand on several items, of which the first names it.
	for _, item := range slices.Backward(catalogue.Items) {
		for i := range item.Rules {
			rules[item.Rules[i].ID] = placedRule{&item.Rules[i], item}
		}
	}
	return rules
}

func (p placedRule) consultsSRS() bool { return p.Rule != nil && slices.Contains(p.Consults, "notice") }

func (p placedRule) describe(id string, gap *Gap) {
	gap.Rules, gap.Fields = []string{id}, []string{"the notice's completeness"}
	if p.item != nil && p.item.Column != nil {
		gap.Fields[0] = p.item.Column.Called()
	}
	switch {
	case p.Rule != nil && p.Advice:
		gap.Advice = 1
	case p.Rule != nil && p.Severity == runtime.Warning && !p.FatalInSomeCases:
		gap.Warnings = 1
	default:
		gap.Fatal = 1
	}
}

// Capital starts the text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}
