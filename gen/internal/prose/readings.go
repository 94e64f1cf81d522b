package prose

import (
	"fmt"
	"slices"

	"github.com/srsval/srsval/internal/rule"
)

// Where English allows two readings, a production asks p.other which to take. The text is read once
// each way, and accepted only if both ways mean the same, or only one makes sense.

// fork is a kind of place where readings part.
type fork uint16

const (
	whichItem fork = 1 << iota
	whichGrouping
	whichCases
	whichRows
	reachOfCondition
	reachOfNegation
	replacesOrAdds
	allowsOrDemands
	howMany
	aloneOrTogether
)

var forkQuestions = map[fork]string{
	whichItem:        "which item is meant",
	whichGrouping:    `how "and" and "or" are grouped`,
	whichCases:       `whether "and" lists cases or joins conditions`,
	whichRows:        "which rows are meant",
	reachOfCondition: "how far the condition reaches",
	reachOfNegation:  "how far the negation reaches",
	replacesOrAdds:   "whether this replaces what came before or adds to it",
	allowsOrDemands:  `whether "only" forbids the other cases or leaves them free`,
	howMany:          "how many of the items are meant",
	aloneOrTogether:  "whether each item is meant or their combination",
}

type forkAt struct {
	fork
	at int
}

// other notes that readings part at a token, and reports whether to take the second.
func (p *parser) other(kind fork, at int) bool {
	p.forks = append(slices.Clip(p.forks), forkAt{kind, at})
	p.met |= kind
	return p.flipped&kind != 0
}

// A production of a whole text. It may match without giving a test.
type whole func(*parser) (rule.Expr, bool)

// unambiguous reads a text in every way that it allows, and returns the parser that read its one meaning.
func unambiguous(text string, scope Scope, production whole) (*parser, rule.Expr, *Error) {
	read := func(flipped fork) (*parser, rule.Expr, bool) {
		p := newParser(text, scope)
		p.flipped = flipped
		test, ok := production(p)
		return p, test, ok && p.done()
	}
	p, test, ok := read(0)
	if !ok {
		err := p.failure()
		if p.met&whichItem == 0 || err.Cause == TwoReadings {
			return nil, nil, err
		}
		// What cannot be said of this item may be said of the one named last, provided that the rule is still about this one.
		if p, test, ok = read(whichItem); !ok || comparesWithItself(test) || !slices.Contains(rule.Fields(test), scope.Self) {
			return nil, nil, err
		}
	}
	tried := p.flipped
	for _, place := range p.forks {
		if tried&place.fork != 0 {
			continue
		}
		tried |= place.fork
		if _, second, ok := read(p.flipped | place.fork); ok && !rule.Same(test, second) && !comparesWithItself(second) {
			return nil, nil, &Error{Offset: p.offset(place.at), Cause: TwoReadings, Message: fmt.Sprintf(
				"it has two readings, since it does not say %s: (1) %s; (2) %s", forkQuestions[place.fork], rule.Requirement(test), rule.Requirement(second))}
		}
	}
	return p, test, nil
}

func comparesWithItself(test rule.Expr) bool {
	for node := range rule.Walk(test) {
		if compare, ok := node.(rule.Compare); ok && fieldOf(compare.Left) != nil && fieldOf(compare.Left) == fieldOf(compare.Right) {
			return true
		}
	}
	return false
}
