package grammar

import "github.com/srsval/srsval/internal/rule"

// ambiguity is what a sentence with two readings leaves unsaid.
type ambiguity string

const (
	whichItem        ambiguity = "which item is meant"
	whichGrouping    ambiguity = `how "and" and "or" are grouped`
	whichCases       ambiguity = `whether "and" lists cases or joins conditions`
	whichRows        ambiguity = "which rows are meant"
	reachOfCondition ambiguity = "how far the condition reaches"
	reachOfNegation  ambiguity = "how far the negation reaches"
	replacesOrAdds   ambiguity = "whether one part replaces another or adds to it"
	aloneOrTogether  ambiguity = "whether each item is meant or their combination"
	someOrEvery      ambiguity = "whether some row is meant, every row, or the one that matches"
	whichFrequency   ambiguity = "whether the band is that of this assignment, or of any in its group"
	reachOfAdjective ambiguity = "which of the cases the other words describe"
	meaningOfOnly    ambiguity = `whether "only" limits the rule, or means that there is nothing else`
	rangeOrMinus     ambiguity = "whether the dash is a range of items or a minus"
	whichWayRound    ambiguity = "what happens where the angles go round the circle"
	whichSide        ambiguity = "whether a value on the other side passes"
	conditionOrRule  ambiguity = "whether these words are a condition or a requirement"
)

func (a ambiguity) at(offset int) *Error {
	return &Error{Offset: offset, Cause: TwoReadings, Message: "it has two readings, since it does not say " + string(a)}
}

// ambiguous records that the words at a token have two readings. The parse goes on, so that no other production
// takes those words, and the sentence is refused at its end.
func (p *parser) ambiguous(at int, unsaid ambiguity) {
	if p.doubt == nil {
		p.doubt = unsaid.at(p.offset(at))
	}
}

// whole is a production of a whole text. It may match and give no expression.
type whole func(*parser) (rule.Expr, bool)

// unambiguous reads a text that has one meaning, and returns the parser that read it. Where "it" may be this item
// or the item named last, the predicate must fit only this item.
func unambiguous(text string, scope Scope, production whole) (*parser, rule.Expr, *Error) {
	p := newParser(text, scope)
	expr, ok := production(p)
	switch {
	case !ok || !p.done():
		return nil, nil, p.failure()
	case p.doubt != nil:
		return nil, nil, p.doubt
	case p.pronouns == nil:
		return p, expr, nil
	}
	again := newParser(text, scope)
	again.pronounIsTopic = true
	if second, ok := production(again); ok && again.done() && !rule.Same(expr, second) && !comparesWithItself(second) {
		return nil, nil, whichItem.at(p.offset(p.pronouns[0]))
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
