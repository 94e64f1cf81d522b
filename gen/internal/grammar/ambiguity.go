package grammar

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/rule"
)

// Where English allows two readings, a production asks secondReading which to take. The text is parsed once
// each way, and accepted only if both ways mean the same, or only one of them parses.

// ambiguity is a kind of place that has two readings. The values are bits of a set.
type ambiguity uint16

const (
	whichItem ambiguity = 1 << iota
	whichGrouping
	whichCases
	whichRows
	reachOfCondition
	reachOfNegation
	replacesOrAdds
	allowsOrRequires
	howMany
	aloneOrTogether
)

var ambiguityQuestions = map[ambiguity]string{
	whichItem:        "which item is meant",
	whichGrouping:    `how "and" and "or" are grouped`,
	whichCases:       `whether "and" lists cases or joins conditions`,
	whichRows:        "which rows are meant",
	reachOfCondition: "how far the condition reaches",
	reachOfNegation:  "how far the negation reaches",
	replacesOrAdds:   "whether this replaces what came before or adds to it",
	allowsOrRequires: `whether "only" forbids the other cases or leaves them free`,
	howMany:          "how many of the items are meant",
	aloneOrTogether:  "whether each item is meant or their combination",
}

type ambiguityAt struct {
	ambiguity
	at int
}

// secondReading records an ambiguity at a token, and reports whether this parse takes its second reading.
func (p *parser) secondReading(kind ambiguity, at int) bool {
	p.ambiguities = append(slices.Clip(p.ambiguities), ambiguityAt{kind, at})
	p.encountered |= kind
	return p.flipped&kind != 0
}

// whole is a production of a whole text. It may match and give no expression.
type whole func(*parser) (rule.Expr, bool)

// unambiguous reads a text in every way that it allows, and returns the parser that read its one meaning.
func unambiguous(text string, scope Scope, production whole) (*parser, rule.Expr, *Error) {
	read := func(flipped ambiguity) (*parser, rule.Expr, bool) {
		p := newParser(text, scope)
		p.flipped = flipped
		expr, ok := production(p)
		return p, expr, ok && p.done()
	}
	p, expr, ok := read(0)
	if !ok {
		err := p.failure()
		if p.encountered&whichItem == 0 || err.Cause == TwoReadings {
			return nil, nil, err
		}
		// If the predicate does not fit this item, "it" may mean the item named last. The rule must still read this item.
		p, expr, ok = read(whichItem)
		if !ok || comparesWithItself(expr) || !slices.Contains(rule.Fields(expr), scope.Self) {
			return nil, nil, err
		}
	}
	tried := p.flipped
	for _, place := range p.ambiguities {
		if tried&place.ambiguity != 0 {
			continue
		}
		tried |= place.ambiguity
		if _, second, ok := read(p.flipped | place.ambiguity); ok && !rule.Same(expr, second) && !comparesWithItself(second) {
			return nil, nil, &Error{Offset: p.offset(place.at), Cause: TwoReadings, Message: fmt.Sprintf(
				"it has two readings, since it does not say %s: (1) %s; (2) %s", ambiguityQuestions[place.ambiguity], rule.Requirement(expr), rule.Requirement(second))}
		}
	}
	return p, expr, nil
}

func comparesWithItself(expr rule.Expr) bool {
	for node := range rule.Walk(expr) {
		if compare, ok := node.(rule.Compare); ok && fieldOf(compare.Left) != nil && fieldOf(compare.Left) == fieldOf(compare.Right) {
			return true
		}
	}
	return false
}
